using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Formats.Rays;
using MirrorHop.Importing;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>A ray tracer's output, converted to a table of rays. docs/ray-tracers.md says what is read.</summary>
public sealed class RayImport
{
    private RayImport(TracerFormat format, double? frequencyGhz, ImportJob job)
    {
        Format = format;
        FrequencyGhz = frequencyGhz;
        Sites = job.Links.Sites;
        Points = job.Links.Points;
        Links = job.Links.Count;
        LinksWithRays = job.Links.WithRays;
        Rays = job.Links.Rays;
        Assumptions = [.. job.Assumptions];
        Warnings = [.. job.Warnings];
    }

    /// <summary>The format that was read.</summary>
    public TracerFormat Format { get; }

    /// <summary>The carrier at which the rays were traced, or null if nothing shows it.</summary>
    public double? FrequencyGhz { get; }

    /// <summary>The number of places where a transmitter stood.</summary>
    public int Sites { get; }

    /// <summary>The number of places where a receiver stood, which may be sites too.</summary>
    public int Points { get; }

    /// <summary>The number of traced pairs of a site and a point.</summary>
    public int Links { get; }

    /// <summary>The number of those pairs that have a ray.</summary>
    public int LinksWithRays { get; }

    /// <summary>The number of rays written.</summary>
    public int Rays { get; }

    /// <summary>What the files did not say and how it was settled, a sentence each.</summary>
    public IReadOnlyList<string> Assumptions { get; }

    /// <summary>What was left out, or looks wrong.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Writes the table, for <see cref="RayFile.Open"/>. A failure leaves an existing one as it was.</summary>
    /// <param name="path">The folder of the tracer's output, or one file of it.</param>
    /// <param name="csvPath">The table to write.</param>
    /// <param name="options">What the files do not say.</param>
    /// <param name="progress">Told how much has been read.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">A file is wrong, or an option is missing or contradicts it.</exception>
    public static RayImport Convert(
        string path,
        string csvPath,
        RayImportOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(csvPath);
        options ??= new();
        options.Validate();
        var job = new ImportJob(path, options, Work.With(threads: 1, progress, cancellation));
        var files = TracerFiles.At(path);
        TracerKind kind = TracerKind.Of(files, options);
        IEnumerable<RayRow> rows = kind.Open(files, job);

        double? frequencyGhz = null;
        AtomicFile.WriteText(csvPath, csv =>
        {
            RayTableWriter.WriteHeader(csv);
            foreach (RayRow row in rows)
                RayTableWriter.Write(csv, row);
            // The rays can still contradict an option, so this comes before the file is kept.
            frequencyGhz = job.Conclude();
        });
        return new(kind.Format, frequencyGhz, job);
    }
}
