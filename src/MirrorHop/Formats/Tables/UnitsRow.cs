namespace MirrorHop.Formats.Tables;

/// <summary>A row of units below a header.</summary>
internal static class UnitsRow
{
    public static bool Is(TableRow row, bool isSpaced) =>
        (isSpaced ? WordsOf(row) : row.Cells).Any(cell => Units.NamedIn(cell) is not null) && !row.HasMeasure();

    /// <summary>The header with its units, from a row in which each unit is in its own column.</summary>
    public static Column[] Apply(TableRow units, Column[] header) =>
        Array.ConvertAll(header, column => WithUnit(column, units[column.Index]));

    /// <summary>
    /// Spaces cannot show an empty cell. So a short row's units go, in order, to the columns that can have one.
    /// </summary>
    public static TableRow Aligned(TableRow row, Column[] header, TableRow? firstOfData, string file)
    {
        string[] units = WordsOf(row);
        if (units.Length == header.Length && !IsCaption(units[0]))
            return row with { Cells = units };
        units = [.. units.SkipWhile(IsCaption)];
        if (units.Length >= header.Length && !units[..^header.Length].Any(word => Units.NamedIn(word) is not null))
            return row with { Cells = units[^header.Length..] };

        bool CanHaveUnit(Column column) =>
            !LabelColumn.IsLabel(column) && CellNumbers.LooksMeasured(firstOfData?[column.Index] ?? "0");
        Column[] measured = Array.FindAll(header, CanHaveUnit);
        if (units.Length > measured.Length)
        {
            const string Cause = "these units do not line up with the columns; give one a column, with - for none";
            throw new InvalidInputException(Cause, file: file, line: row.Line);
        }

        string[] cells = [.. header.Select(_ => "")];
        foreach (var (column, unit) in measured.Zip(units))
            cells[column.Index] = unit;
        return row with { Cells = cells };
    }

    /// <summary>Units in brackets come joined, as they would be to a heading.</summary>
    private static string[] WordsOf(TableRow row) =>
        [.. row.Cells.SelectMany(cell => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries))];

    private static bool IsCaption(string word) => word.TrimEnd(':').ToUpperInvariant() is "#" or "UNIT" or "UNITS";

    /// <summary>An unknown unit is kept as it was written, to be refused if its column is used.</summary>
    private static Column WithUnit(Column column, string cell) =>
        cell is "" or Units.None ? column : column with { Unit = Units.NamedIn(cell) ?? cell };
}
