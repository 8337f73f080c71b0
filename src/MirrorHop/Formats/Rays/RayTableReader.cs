using MirrorHop.Channel.RayChecks;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Parsing.Tables;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Rays;

/// <summary>
/// Reads a table of rays a block at a time. The first block is read as any other table is, and settles the separator,
/// the columns and the decimal mark for the rest.
/// </summary>
internal sealed class RayTableReader
{
    /// <summary>Over 800 bytes for each row that is allowed, so a larger file need not be read to be refused.</summary>
    private const long MostBytes = 16L << 30;

    private readonly TextTable table;
    private readonly RayColumns columns;
    private readonly double[] values = new double[RayColumns.Count];

    private RayTableReader(RowSource start, Action<string>? warn)
    {
        // Spaces cannot show an empty cell, so a pair with no rays is its coordinates alone.
        table = new(start, RayColumns.Kind, warn) { ShortWidth = RayColumns.Gain };
        columns = new(table);
        table.WarnOfTitles();
    }

    /// <summary>The file is opened when the first row is asked for, and its first problem ends the reading.</summary>
    public static IEnumerable<RayRow> Rows(string path, Action<string>? warn, Work work)
    {
        using FileStream file = TextFile.Open(path);
        int count = 0;
        foreach (List<RayRow> batch in Batches(file, path, warn))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            work.Report("Reading rays", (double)file.Position / Math.Max(1, file.Length));
            count += batch.Count;
            if (count > Limits.RayRows)
                throw TooLarge(path, Phrase.Count(Limits.RayRows, "row"));
            foreach (RayRow row in batch)
                yield return row;
        }
    }

    private static InvalidInputException TooLarge(string path, string limit) =>
        new($"the file has more than the limit of {limit}; trace fewer receivers, or keep fewer rays", file: path);

    private static IEnumerable<List<RayRow>> Batches(FileStream file, string path, Action<string>? warn)
    {
        byte[] start = FileFault.Reading(path, () => Peek(file));
        RawTracerFile.Refuse(start, path);
        if (file.Length > MostBytes)
            throw TooLarge(path, $"{MostBytes >> 30} GB");
        if (!FileSignature.IsWorkbook(start))
            return TextBatches(TextDecoder.AsUtf8(file, start), path, warn);
        RowSource sheet = TableFile.Open(path, RayColumns.Kind, options: null, warn);
        return [new RayTableReader(sheet, warn).ReadFirstRows()];
    }

    private static byte[] Peek(FileStream file)
    {
        byte[] start = new byte[RawTracerFile.BytesLookedAt];
        int count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return start[..count];
    }

    /// <summary>One list serves for every block.</summary>
    private static IEnumerable<List<RayRow>> TextBatches(Stream utf8, string path, Action<string>? warn)
    {
        var blocks = new TextBlocks(utf8, path);
        TextBlock first = blocks.Next();
        var start = new DelimitedText(first.Text, path);
        var reader = new RayTableReader(start, warn);
        reader.CheckEnding(first, start);
        List<RayRow> rows = reader.ReadFirstRows();
        yield return rows;

        TextTable table = reader.table;
        PlainRayRows? plain = table.SafeDecimalMark is { } mark ? new(reader.columns, table.Width, mark) : null;
        while (blocks.Next() is { Text.Length: > 0 } block)
        {
            reader.CheckEnding(block, start);
            var text = new DelimitedText(block, start);
            rows.Clear();
            if (plain?.TryRead(text, rows) != true)
            {
                rows.Clear();
                rows.AddRange(reader.Read(table.DataAmong(text.Rows())).Select(each => each.Row));
            }
            yield return rows;
        }
    }

    private List<RayRow> ReadFirstRows()
    {
        List<NumberedRay> rows = Read(table.Rows());
        RefuseMistakenAngles(rows);
        WarnOfSmallPhases(rows.FindAll(each => each.Row.Ray is not null));
        return rows.ConvertAll(each => each.Row);
    }

    private void RefuseMistakenAngles(List<NumberedRay> rows)
    {
        RayDirections directions = StraightRays.Of(rows.Select(each => each.Row)).Directions;
        if (directions.FindMistake() is not { } mistake)
            return;
        int line = rows.Find(each => each.Row.Ray == directions.FirstAstray!.Ray).Line;
        string cause = $"the straight rays do not point from one end to the other, but would if {mistake.Cause}";
        throw table.Refusal(line, null, cause);
    }

    /// <summary>A column that is empty of meaning, or in the wrong unit, shows even where no ray is straight.</summary>
    private void WarnOfSmallPhases(List<NumberedRay> rows)
    {
        // Fewer rays than this could all have small phases by chance.
        const int FewestRays = 8;
        TracedRay[] rays = [.. rows.Select(each => each.Row.Ray!.Value)];
        if (rays.DistinctBy(ray => ray.DelayNs).Count() < FewestRays)
            return;
        string all = $"the first {NumberText.Count(rays.Length)} rays all have";
        if (rays.All(ray => ray.PhaseDeg == 0))
            table.Warn(rows[0].Line, $"{all} a phase of 0, as if the file had none; {RayColumns.NeedsPhases}");
        else if (rays.All(ray => Math.Abs(ray.PhaseDeg) <= Math.Tau))
            table.Warn(rows[0].Line, $"{all} a phase within 6.3 degrees of 0; if those are radians, name it phase_rad");
    }

    private List<NumberedRay> Read(IEnumerable<TableRow> rows)
    {
        // Tables that were joined end to end repeat their header.
        bool IsHeader(TableRow row) => row.Cells.SequenceEqual(table.Header!.Select(column => column.Heading));

        List<NumberedRay> read =
        [
            .. rows.Where(row => !IsHeader(row)).Select(row => new NumberedRay(row.Line, Read(row))),
        ];
        table.ThrowIfAny();
        return read;
    }

    private RayRow Read(TableRow cells)
    {
        bool hasRay = cells.Has(columns[RayColumns.Gain]);
        for (int place = 0; place < (hasRay ? RayColumns.Count : RayColumns.Gain); place++)
            values[place] = Number(cells, place);

        RayRow row = RayColumns.RowOf(values, hasRay);
        if (RayRanges.FaultIn(values, row) is { } fault)
            Refuse(cells, fault);
        return row;
    }

    private double Number(TableRow cells, int place)
    {
        Column column = columns[place];
        if (place == RayColumns.Phase && !cells.Has(column))
            Refuse(cells, new(place, "a phase", RayColumns.NeedsPhases));
        if (
            place >= RayColumns.Gain
            && cells[column.Index].ToUpperInvariant() is "NAN" or "-INF" or "-INFINITY" or "NA"
        )
            Refuse(cells, new(place, "a finite number", "for a pair with no rays, leave the gain empty"));

        double value = table.Number(cells, column, RayColumns.QuantityAt(place));
        if (double.IsInfinity(value))
            Refuse(cells, new(place, "a smaller number"));
        if (double.IsNaN(value))
            table.ThrowIfAny();
        return value;
    }

    private void Refuse(TableRow cells, RayFault fault)
    {
        Column column = columns[fault.Place];
        string found = cells.Has(column) ? UserText.Quote(cells[column.Index]) : "an empty cell";
        string hint = fault.Hint is null ? "" : $"; {fault.Hint}";
        table.Fail(cells.Line, column, $"expected {fault.Expected}, found {found}{hint}");
        table.ThrowIfAny();
    }

    /// <summary>A line that was cut off before its gain would pass for a pair with no rays.</summary>
    private void CheckEnding(TextBlock block, DelimitedText start)
    {
        int lineStart = block.Text.LastIndexOf('\n') + 1;
        if (lineStart == block.Text.Length)
            return;
        var last = new TextBlock(block.Text[lineStart..], block.FirstLine - 1 + TextFile.LineAt(block.Text, lineStart));
        if (new DelimitedText(last, start).Rows().FirstOrDefault() is not { StartsLikeAComment: false } row)
            return;

        int lastIndex = columns.Indices.Max();
        bool showsEmptyCells = !start.IsSpaced && last.Text.AsSpan().Count(start.Separator!.Value) >= lastIndex;
        if (row.Cells.Length > lastIndex || (showsEmptyCells && !row.Has(columns[RayColumns.Gain])))
        {
            table.Warn(row.Line, "the last line has no line end, so the file may have been cut short");
            return;
        }
        const string Cause =
            "the file stops in the middle of this line, so it seems cut short; copy or export it again";
        throw table.Refusal(row.Line, null, Cause);
    }

    /// <summary>A row of rays, and its line.</summary>
    private readonly record struct NumberedRay(int Line, RayRow Row);
}
