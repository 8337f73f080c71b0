using MirrorHop.Wording;

namespace MirrorHop.Parsing.Tables;

/// <summary>
/// A table as people save it: titles, a header with units, then rows. It gathers every problem, each at its line.
/// </summary>
internal sealed class TextTable
{
    private const int MostProblems = 200;
    private const int MostUnusedColumnsShown = 10;

    private readonly RowSource source;
    private readonly Action<string>? warn;
    private readonly TableLayout layout;
    private readonly CellNumbers numbers;
    private readonly List<InputProblem> problems = [];

    /// <summary>The columns in which a cell has named a unit that needs converting.</summary>
    private readonly HashSet<int> convertedColumns = [];

    /// <param name="source">The file's rows.</param>
    /// <param name="kind">Says which row is the header. Rows above it are titles.</param>
    /// <param name="warn">Told about each row that could be data or a header, and is passed over.</param>
    public TextTable(RowSource source, TableKind kind, Action<string>? warn)
    {
        this.source = source;
        this.warn = warn;
        layout = TableLayout.Of(source, kind);
        numbers = new CellNumbers(Sample.SelectMany(row => row.Cells), source.Separator);
    }

    public string File => source.File;

    /// <summary>Null if the table has no header that its reader knows.</summary>
    public Column[]? Header => layout.Header;

    public int? HeaderLine => layout.HeaderLine;

    public List<TableRow> Titles => layout.Titles;

    /// <summary>The first rows of data.</summary>
    public List<TableRow> Sample => layout.Sample;

    public int Width => layout.Width;

    /// <summary>A second number of cells that a row may have, even with spaces between them.</summary>
    public int? ShortWidth { get; init; }

    /// <inheritdoc cref="CellNumbers.SafeMark"/>
    public char? SafeDecimalMark => numbers.SafeMark;

    /// <summary>The rows of data. A row of the wrong width, or of totals, is reported and left out.</summary>
    /// <param name="keepTotals">For a reader that can tell a row of totals from data by its numbers.</param>
    public IEnumerable<TableRow> Rows(bool keepTotals = false) =>
        DataAmong(source.Rows().Skip(layout.RowsAboveData), keepTotals);

    /// <summary>The same for a later part of a file that is read in blocks.</summary>
    public IEnumerable<TableRow> DataAmong(IEnumerable<TableRow> rows, bool keepTotals = false)
    {
        bool cellsHaveUnits = Sample.Find(row => !row.StartsLikeAComment)?.CountUnits() > 0;
        foreach (TableRow row in rows)
        {
            // With two numbers it may be a row whose name starts with #.
            if (row.StartsLikeAComment && row.CountNumbers() + (cellsHaveUnits ? row.CountUnits() : 0) < 2)
                continue;
            if (!keepTotals && TotalsRow.LabelOf(row) is not null)
                Fail(row.Line, null, TotalsRow.Problem);
            else if (ProblemWith(row) is { } problem)
                Fail(row.Line, null, problem);
            else
                yield return row;
        }
    }

    /// <summary>
    /// The one column with any of these names, or null. Two of them is an error, and so is a unit that is unknown or
    /// of another quantity.
    /// </summary>
    public Column? Find(Quantity quantity, params string[] names)
    {
        Column[] found = Array.FindAll(Header ?? [], column => names.Contains(column.Name));
        if (found.Length > 1)
        {
            string headings = Phrase.List(found.Select(column => UserText.Quote(column.Heading)));
            Fail(HeaderLine, null, $"the columns {headings} mean the same; keep one");
        }

        Column? match = found.FirstOrDefault();
        if (match is null && quantity != Quantity.Plain)
            match = FindWithUnknownUnit(names);
        return match is null ? null : Checked(match, quantity);
    }

    /// <summary>The same column, after reporting its unit if that is not one of this quantity.</summary>
    public Column Checked(Column column, Quantity quantity)
    {
        if (column.FactorFor(quantity) is null)
            FailUnit(HeaderLine, column, column.Unit, quantity);
        return column;
    }

    /// <summary>The cell in metres, degrees, Mbit/s or dB; NaN, and a problem, if it is not a number.</summary>
    public double Number(TableRow row, Column column, Quantity quantity = Quantity.Plain)
    {
        CellNumber number = numbers.Read(row[column.Index]);
        if (number.Problem is not null)
            Fail(row.Line, column, number.Problem);
        else if (number.Unit is not null)
            return number.Value * FactorInCell(row, column, number.Unit, quantity);
        return number.Value * (column.FactorFor(quantity) ?? 1);
    }

    /// <summary>Null, and a problem, if the cell is not a whole number. 32.0 is one.</summary>
    public int? Whole(TableRow row, Column column)
    {
        double value = Number(row, column);
        if (double.IsInteger(value) && Math.Abs(value) < int.MaxValue)
            return (int)value;
        bool isReported = double.IsNaN(value);
        if (!isReported)
            Fail(row.Line, column, $"expected a whole number, found {UserText.Quote(row[column.Index])}");
        return null;
    }

    /// <summary>Null for an absent column or an empty cell.</summary>
    public double? OptionalNumber(TableRow row, Column? column, Quantity quantity = Quantity.Plain) =>
        row.Has(column) ? Number(row, column, quantity) : null;

    /// <summary>Null for an absent column or an empty cell.</summary>
    public int? OptionalWhole(TableRow row, Column? column) => row.Has(column) ? Whole(row, column) : null;

    public void Fail(int? line, Column? column, string message)
    {
        problems.Add(new InputProblem(message, column?.Heading, File, line));
        if (problems.Count >= MostProblems)
            ThrowIfAny();
    }

    /// <summary>A problem that leaves nothing more to read.</summary>
    public InvalidInputException Refusal(int? line, Column? column, string message) =>
        new(message, column?.Heading, File, line);

    public void Warn(int? line, string message) => warn?.Invoke($"{File}{(line is null ? "" : $":{line}")}: {message}");

    public void ThrowIfAny() => InvalidInputException.ThrowIfAny(problems);

    /// <summary>
    /// Refuses a row of words above the data that has a cell for each column. It is a header, whose columns may be in
    /// any order, so it cannot be passed over as a title.
    /// </summary>
    /// <param name="fault">What the header lacks, and the remedy. It follows the header in the message.</param>
    public void RefuseUnknownHeader(string fault)
    {
        // Spaces cut a sentence into cells too, so with them only an exact fit counts.
        bool FitsTheData(TableRow row) =>
            source.IsSpaced || row.StartsLikeAComment
                ? row.Cells.Length == Width && !row.HasNumber()
                : row.Cells.Length >= Width;

        // A comment may be a header too, as NumPy writes one, but only just above the data.
        IEnumerable<TableRow> candidates = Titles.Where(row => !row.StartsLikeAComment || row == Titles[^1]);
        if (Header is null && candidates.FirstOrDefault(FitsTheData) is { } header)
            throw Refusal(header.Line, null, $"the header {header.Quoted} {fault}; if it is only a title, remove it");
    }

    /// <summary>Above a header, a title with one number, such as "Floor 3", is plainly not data.</summary>
    public void WarnOfTitles()
    {
        int harmlessNumbers = Header is null ? 0 : 1;
        foreach (TableRow title in Titles)
        {
            bool couldBeHeader = Header is null && (title == Titles[^1] || title.Cells.Length >= Width);
            if (title.CountNumbers() > harmlessNumbers)
                Warn(title.Line, "this line is above the table and was passed over as a title");
            else if (couldBeHeader)
                Warn(
                    title.Line,
                    $"{title.Quoted} could be a header, but its columns are not known, so it was passed over"
                );
        }
    }

    public void WarnOfUnusedColumns(Func<Column, bool> isUsed)
    {
        string[] unused = (Header ?? [])
            .Where(column => column.Heading.Length > 0 && !isUsed(column))
            .Select(column => UserText.Quote(column.Heading))
            .ToArray();
        int notShown = unused.Length - MostUnusedColumnsShown;
        if (notShown > 0)
            unused = [.. unused[..MostUnusedColumnsShown], $"{notShown} more"];
        if (unused.Length > 0)
            Warn(HeaderLine, $"not used: column {Phrase.List(unused)}");
    }

    /// <summary>The cell's own unit overrides its heading's.</summary>
    private double FactorInCell(TableRow row, Column column, string unit, Quantity quantity)
    {
        if (Units.FactorInCell(unit, quantity) is not { } factor)
        {
            FailUnit(row.Line, column, unit, quantity);
            return double.NaN;
        }

        // Among cells in cm, a bare number may be in cm too. Only a unit in the heading settles it.
        bool isFirstOfItsColumn = factor != 1 && column.Unit.Length == 0 && convertedColumns.Add(column.Index);
        if (isFirstOfItsColumn && Sample.Find(other => CellNumbers.LooksNumeric(other[column.Index])) is { } bare)
            Fail(bare.Line, column, $"this number has no unit, and line {row.Line} is in {unit}; give each its unit");
        return factor;
    }

    private void FailUnit(int? line, Column column, string unit, Quantity quantity)
    {
        string wanted = quantity == Quantity.Plain ? "this column" : $"{EnumNames.Of(quantity)} that is known here";
        Fail(line, column, $"{UserText.Quote(unit)} is not a unit of {wanted}");
    }

    /// <summary>A heading such as z_yd must be refused for its unit, and not passed over as another column.</summary>
    private Column? FindWithUnknownUnit(string[] names)
    {
        Column? found = Header?.FirstOrDefault(column => column.Words is [var name, _] && names.Contains(name));
        return found is null ? null : found with { Unit = found.Words[1] };
    }

    private string? ProblemWith(TableRow row)
    {
        if (row.Cells.Length > Width)
            return WrongWidth(row) + HintForExtraCells();

        // Only with a header and real separators is it clear which cells a short row leaves empty.
        bool mayBeShort = Header is not null && !source.IsSpaced;
        return row.Cells.Length == Width || row.Cells.Length == ShortWidth || mayBeShort ? null : WrongWidth(row);
    }

    private string WrongWidth(TableRow row) => $"expected {Phrase.Count(Width, "cell")}, found {row.Cells.Length}";

    private string HintForExtraCells() =>
        source.Separator switch
        {
            ',' => "; a decimal comma needs quotes, or semicolons between the cells",
            ' ' => "; a name with spaces needs quotes",
            _ => "",
        };
}
