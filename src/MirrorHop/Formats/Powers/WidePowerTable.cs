using MirrorHop.Parsing.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Powers;

/// <summary>
/// Reads one surface's table, with a beam in each row and a position in each column. Its headings are the user's own
/// and may be numbers, so the header is known only by its place.
/// </summary>
internal sealed class WidePowerTable(RowSource source, Action<string>? warn)
{
    private const int SampleRows = 50;

    /// <summary>The beam's column and two positions.</summary>
    private const int FewestColumns = 3;

    public static bool HasPowers(RowSource source) =>
        source.Rows().Take(SampleRows).Any(row => row.Cells.Count(PowerCells.LooksLikeAPower) >= 2);

    public void Read(string surface, Measurements into)
    {
        List<TableRow> sample = [.. source.Rows().Take(SampleRows)];
        int titles = CountTitles(sample);
        TableRow header = sample[titles];
        string? unit = UnitIn(sample[titles + 1]);
        int firstOfData = titles + (unit is null ? 1 : 2);
        sample = sample[firstOfData..];

        int beam = Math.Max(0, Array.FindIndex(header.Cells, IsBeamHeading));
        int[] columns = ColumnsOfPowers(header, beam, sample);
        int[] positions = PositionsIn(header, columns, into);
        var cells = new PowerCells(sample.SelectMany(row => columns.Select(i => row[i])), source.Separator, unit ?? "");
        double[] powers = new double[columns.Length];
        foreach (TableRow row in source.Rows().Skip(firstOfData).Where(row => !IsComment(row)))
        {
            var place = new RowPlace(source.File, row.Line);
            if (row.Cells.Length > header.Cells.Length)
            {
                into.Fail(WhyTooLong(row, header), place);
                continue;
            }
            for (int i = 0; i < columns.Length; i++)
            {
                CellNumber reading = cells.Read(row[columns[i]]);
                if (reading.Problem is not null)
                    into.Fail(reading.Problem, place, header[columns[i]]);
                powers[i] = reading.Value;
            }
            into.Add(new(surface, row[beam]), positions, powers, place);
        }
        into.ThrowIfAny();
        cells.CheckUnit(source.File, warn);
    }

    private static bool IsBeamHeading(string heading) => heading.Equals("beam", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null unless it is a row of units, all of them the same.</summary>
    private static string? UnitIn(TableRow row)
    {
        string[] units =
        [
            .. row.Cells.Select(cell => cell.Trim('(', ')', '[', ']')).Where(cell => !PowerCells.IsGap(cell)),
        ];
        return units.Distinct().ToArray() is [var only] && units.Length > 1 && PowerCells.IsUnit(only) ? only : null;
    }

    /// <summary>A column of words holds remarks. An empty one is a position whose powers are missing.</summary>
    private int[] ColumnsOfPowers(TableRow header, int beam, List<TableRow> sample)
    {
        bool HoldsRemarks(int column) =>
            sample.Exists(row => !PowerCells.IsGap(row[column]) && row[column].Count(char.IsLetter) > 1)
            && !sample.Exists(row => PowerCells.LooksLikeAPower(row[column]));
        int[] others = [.. Enumerable.Range(0, header.Cells.Length).Where(column => column != beam)];
        int[] remarks = Array.FindAll(others, HoldsRemarks);
        if (remarks is not [])
        {
            string headings = Phrase.List(remarks.Select(column => UserText.Quote(header[column])));
            warn?.Invoke($"{source.File}:{header.Line}: not used, since it holds no powers: column {headings}");
        }
        return [.. others.Except(remarks)];
    }

    private static bool IsComment(TableRow row) => row.StartsLikeAComment && row.CountNumbers() < 2;

    /// <summary>
    /// The header is the first row that is about as wide as the last row of the sample. One that lacks its first cell
    /// is found too, so that the message can say so.
    /// </summary>
    private int CountTitles(List<TableRow> sample)
    {
        if (sample is [])
            throw new InvalidInputException("the table is empty", file: source.File);
        if (!HasPowers(source) || sample.Count < 2)
            throw new InvalidInputException(
                "expected the columns surface, beam, position and power_dbm, or else a wide table: a header of two or "
                    + "more positions, and a row for each beam that starts with its label",
                file: source.File
            );
        int width = sample.CountBy(row => row.Cells.Length).MaxBy(rows => (rows.Value, rows.Key)).Key;
        int titles = sample.FindIndex(row => row.Cells.Length >= Math.Max(FewestColumns, width - 1));
        foreach (TableRow title in sample[..titles].Where(row => row.CountNumbers() > 1))
            warn?.Invoke($"{source.File}:{title.Line}: this line is above the table and was passed over as a title");
        if (titles == sample.Count - 1)
            throw new InvalidInputException("the table has no row of powers below its header", file: source.File);
        return titles;
    }

    private int[] PositionsIn(TableRow header, int[] columns, Measurements into)
    {
        var place = new RowPlace(source.File, header.Line);
        int[] positions = Array.ConvertAll(columns, column => into.Position(header[column], place));
        foreach (var (i, position) in positions.Index())
        {
            if (Array.IndexOf(positions, position) < i)
                into.Fail($"two columns are headed {UserText.Quote(header[columns[i]])}; keep one", place);
        }
        into.ThrowIfAny();
        return positions;
    }

    private string WhyTooLong(TableRow row, TableRow header)
    {
        string cause = $"the header has {Phrase.Count(header.Cells.Length, "cell")}, and this row {row.Cells.Length}";
        if (row.Cells.Length == header.Cells.Length + 1)
            return $"{cause}; the header needs a cell above the beams too, and a label with a separator needs quotes";
        return source.Separator == ',' ? $"{cause}; a decimal comma needs quotes, or semicolons between cells" : cause;
    }
}
