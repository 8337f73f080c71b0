using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Formats;
using MirrorHop.Formats.Tables;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>
/// Reads and writes figures as CSV, one row a configuration: surface_k, rate_mbps_k, tracked_mbps_k and
/// pointed_mbps_k_n, where k is a user and n a surface, or 0 for the base station.
/// </summary>
public static class FigureTableFile
{
    /// <summary>Reads a table. The pointed columns may be left out, and so may any rows.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">The file cannot be read or is not valid. Its problems are listed.</exception>
    public static FigureTable Load(string path, Action<string>? warn = null) =>
        Parse(
            TextFile.Read(path, warn, (int)Math.Clamp(Limits.MemoryBytes / 8, Limits.FileBytes, 1000 << 20)),
            path,
            warn
        );

    /// <summary>Writes a table atomically, with numbers that read back exactly.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Save(FigureTable table, string path)
    {
        ArgumentNullException.ThrowIfNull(table);
        AtomicFile.WriteText(path, writer =>
        {
            WriteHeader(writer, table);
            WriteRows(writer, table, new(1));
        });
    }

    internal static void WriteHeader(TextWriter writer, FigureTable shape) =>
        writer.WriteRow([
            .. Enumerable.Range(1, shape.Users).Select(k => $"surface_{k}"),
            .. Layout(shape).Select(c => c.Name.Insert(c.Name.IndexOf('_'), "_mbps")),
        ]);

    internal static void WriteRows(TextWriter writer, FigureTable table, Work work)
    {
        int[] offsets = [.. Layout(table).Select(column => column.Offset)];
        ParallelText.Write(writer, table.Count, work, (row, text) =>
        {
            for (int k = 0; k < table.Users; k++)
                text.WriteCell(table.Paths(row)[k], first: k == 0);
            foreach (int offset in offsets)
                text.WriteCell(table.Row(row)[offset]);
            text.Write('\n');
        });
    }

    internal static FigureTable Parse(string text, string file, Action<string>? warn)
    {
        var table = new TextTable(text, file, PathColumns.AreIn, warn);
        if (table.Header is not { } header)
            throw new InvalidInputException(
                "expected a header with surface_1, rate_mbps_1, tracked_mbps_1 and so on for each user, as `mirrorhop evaluate --out` writes",
                file: file,
                line: 1
            );
        var paths = PathColumns.Of(table);
        int users = paths.IsJoined
            ? header.Count(c => c.Name.StartsWith("rate_", StringComparison.Ordinal))
            : paths.Count;
        int[] pointed =
        [
            .. header
                .Select(c => c.Name.Split('_') is ["pointed", _, var path] && int.TryParse(path, out int n) ? n : -1)
                .Where(n => n >= 0),
        ];
        if (users is 0 or > Limits.Users || pointed.Any(n => n > Limits.Surfaces))
            throw new InvalidInputException(
                $"expected columns for 1 to {Limits.Users} users and at most {Limits.Surfaces} surfaces",
                file: file,
                line: table.HeaderLine
            );

        // Without pointed columns, the paths in use are all that tells how many pointings there are.
        int[] known =
            pointed.Length > 0
                ? pointed
                : [.. table.Rows().SelectMany(row => paths.Read(row)?.Surfaces ?? []).Distinct()];
        table.ThrowIfAny();
        var builder = new FigureTableBuilder(users, known.Max(), known.Contains(0), pointed.Length > 0);
        Limits.RequireMemory(
            (text.AsSpan().Count('\n') + 1.0) * (builder.Table.BytesARow + 150) + 2.0 * text.Length,
            $"the table in {file}",
            "keep fewer rows"
        );
        var byName = header.ToLookup(column => column.Name);
        List<(Column Column, int Offset)> columns = [];
        foreach (var (name, offset) in Layout(builder.Table))
        {
            if (byName[name].ToArray() is [var column])
                columns.Add((table.Checked(column, Quantity.Rate), offset));
            else
                table.Fail(
                    table.HeaderLine,
                    null,
                    $"the column {name.Insert(name.IndexOf('_'), "_mbps")} is {(byName[name].Any() ? "given twice" : "missing")}"
                );
        }
        if (
            header.FirstOrDefault(c =>
                c.Name.Split('_') is ["rate" or "tracked" or "pointed", var k, ..]
                && int.TryParse(k, out int user)
                && user > users
            ) is
            { } extra
        )
            table.Fail(
                table.HeaderLine,
                extra,
                $"there is no column surface_{users + 1} to say which surface serves this user"
            );
        table.ThrowIfAny();

        double[] figures = new double[builder.Table.RowLength];
        foreach (TableRow row in table.Rows())
        {
            bool numbers = true;
            foreach (var (column, offset) in columns)
                numbers &= !double.IsNaN(figures[offset] = table.Number(row, column, Quantity.Rate));
            if (
                paths.Read(row) is { } configuration
                && numbers
                && (
                    configuration.Paths.Length != users
                        ? $"expected {Phrase.Count(users, "path")}, found {configuration.Paths.Length}"
                        : builder.Add(configuration, figures)
                )
                    is { } problem
            )
                table.Fail(row.Line, null, problem);
        }
        table.ThrowIfAny();
        return builder.Table;
    }

    /// <summary>Each figure's column name, without its unit, and its place in a row of the table.</summary>
    private static IEnumerable<(string Name, int Offset)> Layout(FigureTable shape)
    {
        int stride = shape.Pointings + 2;
        for (int figure = 0; figure < 2; figure++)
        for (int k = 0; k < shape.Users; k++)
            yield return ($"{(figure == 0 ? "rate" : "tracked")}_{k + 1}", k * stride + figure);
        for (int k = 0; shape.HasPointed && k < shape.Users; k++)
        for (int j = 0; j < shape.Pointings; j++)
            yield return ($"pointed_{k + 1}_{FigureTable.PathOf(j, shape.Surfaces)}", k * stride + 2 + j);
    }
}
