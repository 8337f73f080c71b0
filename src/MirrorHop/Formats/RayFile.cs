using System.Collections.Concurrent;
using MirrorHop.Channel.Tracing;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Formats.Rays;
using MirrorHop.Parsing.Tables;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>Tables of rays, one row a ray. docs/ray-tracers.md gives the columns.</summary>
public static class RayFile
{
    /// <summary>
    /// Names a table of rays for <see cref="Propagation.Rays"/>. It is read when a room first needs it.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">The file cannot be opened.</exception>
    public static TracedRays Open(string path, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Of(LinkedFile.In("", path), warn);
    }

    /// <summary>Writes the points to trace as CSV: role, name, x_m, y_m and z_m.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void SavePoints(TracingPoints points, string path)
    {
        ArgumentNullException.ThrowIfNull(points);
        AtomicFile.WriteText(path, csv =>
        {
            csv.WriteRow("role", "name", "x_m", "y_m", "z_m");
            foreach (var (name, at) in points.Sites)
                csv.WriteRow("site", name, at.X, at.Y, at.Z);
            foreach (var (name, at) in points.Receivers)
                csv.WriteRow("receiver", name, at.X, at.Y, at.Z);
        });
    }

    /// <summary>
    /// Writes the rays that the scenario's own walls and materials give from each site to each receiver, with digits
    /// that read back exactly.
    /// </summary>
    /// <param name="points">The scenario's points. Any imported rays that it names are not used.</param>
    /// <param name="path">The file.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work, and leaves the file as it was.</param>
    /// <returns>The number of rows.</returns>
    /// <exception cref="InvalidInputException">The file cannot be written, or would pass the limit on rows.</exception>
    public static int Save(
        TracingPoints points,
        string path,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(points);
        var work = Work.With(threads: 1, progress, cancellationToken);
        int rows = 0;
        AtomicFile.WriteText(path, csv =>
        {
            RayTableWriter.WriteHeader(csv);
            foreach (RayRow row in points.OwnRays(work))
            {
                RayTableWriter.Write(csv, row);
                rows++;
            }
        });
        return rows;
    }

    /// <summary>
    /// Reads the rays that a room needs now, with progress and cancellation, and not silently at its first use. It does
    /// nothing for a room without rays.
    /// </summary>
    /// <exception cref="InvalidInputException">The room or its file of rays is not valid.</exception>
    public static void Preload(
        Scenario scenario,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(scenario);
        if (scenario.Propagation.Rays is null)
            return;
        ScenarioValidator.Require(scenario);
        _ = new ImportedTracer(scenario, Work.With(threads: 1, progress, cancellationToken));
    }

    internal static TracedRays Of(LinkedFile file, Action<string>? warn)
    {
        ConcurrentDictionary<string, bool> said = [];
        return new(file, Read);

        IEnumerable<RayRow> Read(Work work)
        {
            // A wrong file shows in its first rows, and a checksum of all of it would keep the user waiting for that.
            if (!file.HasDigest)
                _ = RayTableReader.Rows(file.Path, warn: null, work.Quiet()).FirstOrDefault();
            return RayTableReader.Rows(file.Locate(work), WarnOnce, work);
        }

        void WarnOnce(string message)
        {
            if (said.TryAdd(message, true))
                warn?.Invoke(message);
        }
    }
}
