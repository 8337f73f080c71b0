using MirrorHop.Parsing.Tables;

namespace MirrorHop.Formats.Positions;

/// <summary>
/// Finds the columns of a table of positions that has no header. The numbers are x, y and perhaps z, with a name before
/// or after them. A table that could mean something else is refused.
/// </summary>
internal static class HeaderlessPositions
{
    /// <summary>Fewer rows than this could count up by chance.</summary>
    private const int FewestRowsToCount = 3;

    public static PositionColumns ColumnsOf(TextTable table)
    {
        table.RefuseUnknownHeader("does not name both x and y; use headings such as name, x, y, z");
        Column? name = FindName(table);
        int first = name?.Index == 0 ? 1 : 0;
        int coordinates = name is null ? table.Width : table.Width - 1;

        int firstLine = table.Sample[0].Line;
        if (coordinates is not (2 or 3))
            throw Refusal(table, firstLine, $"expected two or three numbers a row, found {coordinates}");
        if (coordinates == 3 && CountsTheRows(table.Sample, first))
            throw Refusal(table, firstLine, "the first column counts the rows, so it could be a number or x");
        if (coordinates == 3)
            WarnOfIds(table, first);

        Column? z = coordinates == 3 ? Column.Unnamed(first + 2) : null;
        return new PositionColumns(new CoordinateColumns(Column.Unnamed(first), Column.Unnamed(first + 1), z), name);
    }

    private static Column? FindName(TextTable table)
    {
        bool hasRoomBesideXAndY = table.Width > 2;
        if (!hasRoomBesideXAndY)
            return null;
        if (HoldsNames(table.Sample, 0))
            return Column.Unnamed(0);
        int last = table.Width - 1;
        return HoldsNames(table.Sample, last) ? Column.Unnamed(last) : null;
    }

    /// <summary>"5m" is a name if it is the only cell of its row with a unit.</summary>
    private static bool HoldsNames(List<TableRow> rows, int column) =>
        !rows.Any(row =>
            CellNumbers.LooksNumeric(row[column]) || (CellNumbers.HasUnit(row[column]) && row.CountUnits() > 1)
        );

    /// <summary>Three numbers could also be an id with x and y.</summary>
    private static void WarnOfIds(TextTable table, int first)
    {
        const string Remedy = "if it is, add a header such as";
        int line = table.Sample[0].Line;
        if (CouldBeIds(table.Sample, first))
            table.Warn(line, $"column {first + 1} was read as x, but it may be an id; {Remedy} id, x, y");
        else if (CountsTheRows(table.Sample, first + 2))
            table.Warn(line, $"column {first + 3} was read as z, but it may be an id; {Remedy} x, y, id");
    }

    private static bool CouldBeIds(List<TableRow> rows, int column) =>
        rows.All(row => row[column].All(char.IsAsciiDigit))
        && rows.DistinctBy(row => row[column]).Count() == rows.Count;

    private static bool CountsTheRows(List<TableRow> rows, int column) =>
        rows.Count >= FewestRowsToCount && (CountsFrom(0, rows, column) || CountsFrom(1, rows, column));

    private static bool CountsFrom(int start, List<TableRow> rows, int column) =>
        rows.Index().All(row => int.TryParse(row.Item[column], out int number) && number == start + row.Index);

    private static InvalidInputException Refusal(TextTable table, int line, string cause) =>
        table.Refusal(line, null, $"{cause}; add a header that names the columns, such as name, x, y, z");
}
