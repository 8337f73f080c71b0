namespace MirrorHop.Formats.Tables;

/// <summary>Where a table's titles, header and data are, as judged from its first rows.</summary>
/// <param name="Titles">The rows above the header, or above the data if there is no header.</param>
/// <param name="Header">Null if the table has no header that its reader knows.</param>
/// <param name="HeaderLine">The header's line, from 1.</param>
/// <param name="RowsAboveData">The number of titles, headers and rows of units.</param>
/// <param name="Sample">The first rows of data.</param>
/// <param name="Width">The number of columns.</param>
internal sealed record TableLayout(
    List<TableRow> Titles,
    Column[]? Header,
    int? HeaderLine,
    int RowsAboveData,
    List<TableRow> Sample,
    int Width
)
{
    private const int MostSampleRows = 300;
    private const int MostSampleCells = 200_000;

    /// <summary>A header, its units and one row of data are sampled, however wide they are.</summary>
    private const int FewestSampleRows = 3;

    public static TableLayout Of(DelimitedText source, string file, Func<Column[], bool> isHeader)
    {
        List<TableRow> rows = FirstRows(source);
        if (rows.Count == 0)
            throw new InvalidInputException("the table is empty", file: file);

        int headerIndex = rows.FindIndex(row => !row.HasNumber() && isHeader(Column.AllOf(row.Cells)));
        TableLayout layout =
            headerIndex < 0 ? WithoutHeader(rows) : WithHeader(rows, headerIndex, source.IsSpaced, isHeader);
        if (layout.Sample.Count == 0)
            throw new InvalidInputException("the table has no row of numbers", file: file);
        return layout;
    }

    private static List<TableRow> FirstRows(DelimitedText source)
    {
        List<TableRow> rows = [];
        int cells = 0;
        foreach (TableRow row in source.Rows().Take(MostSampleRows))
        {
            cells += row.Cells.Length;
            if (cells >= MostSampleCells && rows.Count >= FewestSampleRows)
                break;
            rows.Add(row);
        }
        return rows;
    }

    private static TableLayout WithoutHeader(List<TableRow> rows)
    {
        int width = CommonestWidth(rows);
        List<TableRow> titles = [.. rows.TakeWhile(row => IsTitle(row, width, rowOfData: rows[^1]))];
        return new TableLayout(titles, Header: null, HeaderLine: null, titles.Count, rows[titles.Count..], width);
    }

    private static TableLayout WithHeader(
        List<TableRow> rows,
        int headerIndex,
        bool isSpaced,
        Func<Column[], bool> isHeader
    )
    {
        TableRow headerRow = rows[headerIndex];
        int firstOfData = headerIndex + 1;
        string[] headings = headerRow.Cells;
        if (isSpaced)
            headings = WithoutLeadingTitle(headings, CommonestWidth(rows[firstOfData..]), isHeader);

        Column[] header = Column.AllOf(headings);
        if (firstOfData < rows.Count && IsRowOfUnits(rows[firstOfData]))
        {
            TableRow units = rows[firstOfData];
            header = Array.ConvertAll(header, column => WithUnit(column, units[column.Index]));
            firstOfData++;
        }
        return new TableLayout(
            rows[..headerIndex],
            header,
            headerRow.Line,
            firstOfData,
            rows[firstOfData..],
            header.Length
        );
    }

    /// <summary>The greater width wins a tie, and no rows give 0.</summary>
    private static int CommonestWidth(List<TableRow> rows) =>
        rows.GroupBy(row => row.Cells.Length)
            .OrderBy(sameWidth => sameWidth.Count())
            .ThenBy(sameWidth => sameWidth.Key)
            .Select(sameWidth => sameWidth.Key)
            .LastOrDefault();

    /// <summary>With spaces, "UE positions x y z" is a title and a header on one line.</summary>
    private static string[] WithoutLeadingTitle(string[] words, int width, Func<Column[], bool> isHeader)
    {
        if (width == 0 || words.Length <= width)
            return words;
        string[] lastWords = words[^width..];
        return isHeader(Column.AllOf(lastWords)) ? lastWords : words;
    }

    private static bool IsRowOfUnits(TableRow row) =>
        row.Cells.Any(cell => Units.NamedIn(cell) is not null) && !row.HasNumber();

    /// <summary>An unknown unit is kept as it was written, to be refused if its column is used.</summary>
    private static Column WithUnit(Column column, string cell) =>
        cell is "" or Units.None ? column : column with { Unit = Units.NamedIn(cell) ?? cell };

    /// <summary>
    /// A row of data with a slip in it must not pass for a title, so a title has no number unless its shape differs
    /// too.
    /// </summary>
    private static bool IsTitle(TableRow row, int width, TableRow rowOfData) =>
        row.CountNumbers() switch
        {
            0 => !row.Cells.All(StartsLikeANumber),
            1 => !CellNumbers.LooksNumeric(row[0]) && DiffersInShape(row, width, rowOfData),
            _ => row.StartsLikeAComment,
        };

    private static bool StartsLikeANumber(string cell) => char.IsAsciiDigit(cell.TrimStart('-').FirstOrDefault());

    /// <summary>For a row with one number, such as "Floor 3 users".</summary>
    private static bool DiffersInShape(TableRow row, int width, TableRow rowOfData)
    {
        if (row.Cells.Length != width || row[0].StartsWith('#'))
            return true;

        // Where the data is all numbers, one word could be a slip, but two or more are not.
        int words = width - 1;
        return words >= 2 && rowOfData.Cells.All(CellNumbers.LooksNumeric);
    }
}
