using MirrorHop.Wording;

namespace MirrorHop.Formats.Tables;

/// <summary>
/// Finds the columns of a table of positions that has no header. The numbers are x, y and perhaps z, with a name before
/// or after them. A table that could mean something else is refused.
/// </summary>
internal static class HeaderlessPositions
{
    /// <summary>Fewer rows than this could count up by chance.</summary>
    private const int FewestRowsToCount = 3;

    /// <summary>A title with one of these words in it was probably meant as a header.</summary>
    private static readonly string[] HeadingWords =
    [
        "x",
        "y",
        "z",
        "name",
        "id",
        "facing",
        "lat",
        "lon",
        "latitude",
        "longitude",
        "easting",
        "northing",
    ];

    public static PositionColumns ColumnsOf(TextTable table)
    {
        Column? name = FindName(table);
        int first = name?.Index == 0 ? 1 : 0;
        int coordinates = name is null ? table.Width : table.Width - 1;

        int firstLine = table.Sample[0].Line;
        if (coordinates is not (2 or 3))
            throw Refusal(table, firstLine, $"expected two or three numbers a row, found {coordinates}");
        if (coordinates == 3 && CountsTheRows(table.Sample, first))
            throw Refusal(table, firstLine, "the first column counts the rows, so it could be a number or x");
        RefuseOtherHeader(table);

        Column? z = coordinates == 3 ? Column.Unnamed(first + 2) : null;
        return new PositionColumns(Column.Unnamed(first), Column.Unnamed(first + 1), z, name);
    }

    private static Column? FindName(TextTable table)
    {
        bool hasRoomBesideXAndY = table.Width > 2;
        if (!hasRoomBesideXAndY)
            return null;
        if (HoldsNoNumber(table.Sample, 0))
            return Column.Unnamed(0);
        int last = table.Width - 1;
        return HoldsNoNumber(table.Sample, last) ? Column.Unnamed(last) : null;
    }

    private static bool HoldsNoNumber(List<TableRow> rows, int column) =>
        !rows.Any(row => CellNumbers.LooksNumeric(row[column]));

    private static bool CountsTheRows(List<TableRow> rows, int column) =>
        rows.Count >= FewestRowsToCount && (CountsFrom(0, rows, column) || CountsFrom(1, rows, column));

    private static bool CountsFrom(int start, List<TableRow> rows, int column)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            if (!int.TryParse(rows[i][column], out int number) || number != start + i)
                return false;
        }
        return true;
    }

    /// <summary>"lat, lon" or "x, z" must not be passed over as a title, with its columns read as x and y.</summary>
    private static void RefuseOtherHeader(TextTable table)
    {
        TableRow? above = table.Titles.LastOrDefault();
        if (above is null || above.Cells.Length != table.Width)
            return;
        if (!Column.AllOf(above.Cells).Any(LooksLikeHeading))
            return;
        string header = UserText.Quote(string.Join(", ", above.Cells));
        throw Refusal(table, above.Line, $"the header {header} does not name both x and y");
    }

    private static bool LooksLikeHeading(Column column)
    {
        bool hasUnitOtherThanMetres = Units.NamedIn(column.Unit) is not (null or "m");
        return hasUnitOtherThanMetres || column.Name.Split('_').Any(word => HeadingWords.Contains(word));
    }

    private static InvalidInputException Refusal(TextTable table, int line, string cause) =>
        new($"{cause}; add a header that names the columns, such as name, x, y, z", file: table.File, line: line);
}
