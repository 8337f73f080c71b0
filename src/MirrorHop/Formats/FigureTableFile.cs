using System.Diagnostics.CodeAnalysis;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Files;
using MirrorHop.Formats.FigureTables;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Parsing.Tables;

namespace MirrorHop;

/// <summary>
/// Reads and writes figures as CSV, one row a configuration: surface_k, rate_mbps_k, tracked_mbps_k and
/// pointed_mbps_k_n, where k is a user and n a surface, or 0 for the base station.
/// </summary>
/// <remarks>
/// An .npz or .mat holds the arrays surfaces, rate_mbps and tracked_mbps, each [configuration, user], with
/// pointed_mbps[configuration, user, pointing] and direct_path. A file's name picks the format to write, and its
/// content the one to read.
/// </remarks>
public static class FigureTableFile
{
    /// <summary>Longer text would not fit in one string.</summary>
    private const int MostBytes = 1000 << 20;

    /// <summary>Reads CSV, a workbook or arrays. The pointed figures may be left out, and so may any rows.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read or is not valid. Its problems are listed.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "It is shipped, and the longer one has no defaults.")]
    public static FigureTable Load(string path, Action<string>? warn = null) => Load(path, warn, options: null);

    /// <summary>Reads a table in a given encoding, or from a given sheet of a workbook.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <param name="options">The encoding or the sheet.</param>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read or is not valid. Its problems are listed.
    /// </exception>
    public static FigureTable Load(string path, Action<string>? warn, TableOptions? options)
    {
        using ArrayFile? arrays = ArrayContent.Open(path, NamedArrays.Surfaces, options);
        if (arrays is not null)
            return FigureArrayReader.Read(arrays, warn);

        // A large room's table passes the limit on other files, so this one grows with the memory.
        int limit = (int)Math.Clamp(Limits.MemoryBytes / 8, Limits.FileBytes, MostBytes);
        return FigureTableReader.Parse(TableFile.Open(path, FigureTableReader.Kind, options, warn, limit), warn);
    }

    /// <summary>Writes a table atomically, with numbers that read back exactly.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Save(FigureTable table, string path)
    {
        ArgumentNullException.ThrowIfNull(table);
        SaveBatches([table], path, threads: 1);
    }

    /// <summary>Writes several tables of one shape as one. CSV holds one at a time, and arrays hold all.</summary>
    /// <param name="batches">Such as <see cref="PlanningSession.EvaluateInBatches"/> gives.</param>
    /// <param name="path">The file, which lands atomically.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The file cannot be written, or the tables differ in shape.</exception>
    public static void SaveBatches(
        IEnumerable<FigureTable> batches,
        string path,
        int? threads = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(batches);
        var work = Work.With(threads, progress: null, cancellationToken);
        if (ArrayWriter.Suits(path))
            FigureArrayWriter.Save(batches, path, work);
        else
            AtomicFile.WriteText(path, csv => Write(csv, batches, work));
    }

    /// <summary>Checks, before any is computed, that the figures of all configurations can go to this file.</summary>
    /// <exception cref="InvalidInputException">
    /// The arrays would not fit in memory, or one would pass the 2 GiB that a MAT-file allows.
    /// </exception>
    public static void RequireFit(PlanningSession session, string path)
    {
        ArgumentNullException.ThrowIfNull(session);
        FigureSource source = session.Source;
        // No format helps a room that is too large to go through, and evaluating it says so.
        if (ArrayWriter.Suits(path) && source.Count.Value <= Limits.Exhaustive)
            FigureArrayWriter.RequireFit(source.Count.Value, source.Layout, source.HasPointed, path);
    }

    private static void Write(TextWriter csv, IEnumerable<FigureTable> batches, Work work)
    {
        FigureColumn[]? columns = null;
        foreach (FigureTable batch in batches)
        {
            FigureColumn[] own = FigureColumn.AllOf(batch);
            if (columns is null)
                csv.WriteRow([.. Csv.SurfaceHeadings(batch.Users), .. own.Select(column => column.Heading)]);
            else if (!own.SequenceEqual(columns))
                throw new InvalidInputException("expected tables with the same users and pointings", nameof(batches));
            columns = own;
            ParallelText.Write(
                csv,
                batch.Count,
                (row, text) => WriteRow(text, batch, row, own),
                work.Threads,
                work.Cancellation
            );
        }
    }

    private static void WriteRow(TextWriter csv, FigureTable table, int row, FigureColumn[] columns)
    {
        Span<short> paths = table.Paths(row);
        for (int k = 0; k < paths.Length; k++)
            csv.WriteCell(paths[k], first: k == 0);
        Span<double> figures = table.Row(row);
        foreach (FigureColumn column in columns)
            csv.WriteCell(figures[column.Offset]);
        csv.Write('\n');
    }
}
