using MirrorHop.Wording;

namespace MirrorHop.Formats.Tables;

/// <summary>A table as people save it: titles, a header with units, then rows. It gathers every problem, each at its line.</summary>
internal sealed class TextTable
{
    private const int SampleRows = 300,
        MostProblems = 200;

    private readonly DelimitedText source;
    private readonly CellNumbers numbers;
    private readonly List<InputProblem> problems = [];
    private readonly int skipped;

    /// <param name="text">The decoded file.</param>
    /// <param name="file">Its name, for messages.</param>
    /// <param name="isHeader">Whether these could be the reader's columns. Rows above the first such row are titles.</param>
    /// <param name="warn">Told about each row that holds a number and is passed over.</param>
    public TextTable(string text, string file, Func<Column[], bool> isHeader, Action<string>? warn)
    {
        (source, File) = (new(text, file), file);
        int cells = 0;
        List<TableRow> sample =
        [
            .. source.Rows().Take(SampleRows).TakeWhile((row, i) => (cells += row.Cells.Length) < 200_000 || i < 3),
        ];
        if (sample.Count == 0)
            throw new InvalidInputException("the table is empty", file: file);

        int header = sample.FindIndex(row =>
            !row.Cells.Any(CellNumbers.LooksNumeric) && isHeader(ColumnsOf(row.Cells))
        );
        int width = sample
            .Skip(header + 1)
            .CountBy(row => row.Cells.Length)
            .OrderBy(pair => pair.Value)
            .ThenBy(pair => pair.Key)
            .LastOrDefault()
            .Key;
        skipped = header >= 0 ? header + 1 : sample.TakeWhile(row => IsTitle(row, width, sample[^1])).Count();
        Titles = sample[..(header >= 0 ? header : skipped)];
        if (header >= 0)
        {
            // With spaces, "UE positions x y z" is a title and a header on one line.
            string[] headings = sample[header].Cells;
            int extra =
                source.Separator == ' '
                && width > 0
                && headings.Length > width
                && isHeader(ColumnsOf(headings[^width..]))
                    ? headings.Length - width
                    : 0;
            (Header, HeaderLine) = (ColumnsOf(headings[extra..]), sample[header].Line);
            if (
                skipped < sample.Count
                && sample[skipped] is var units
                && units.Cells.Any(cell => Column.UnitIn(cell) is not null)
                && !units.Cells.Any(CellNumbers.LooksNumeric)
            )
                (Header, skipped) = (
                    [
                        .. Header.Select(c =>
                            units[c.Index] is "" or "-"
                                ? c
                                : c with
                                {
                                    Unit = Column.UnitIn(units[c.Index]) ?? units[c.Index],
                                }
                        ),
                    ],
                    skipped + 1
                );
        }

        Sample = sample[skipped..];
        if (Sample.Count == 0)
            throw new InvalidInputException("the table has no row of numbers", file: file);
        Width = Header?.Length ?? width;
        numbers = new(Sample.SelectMany(row => row.Cells), source.Separator);
        foreach (
            TableRow title in Titles.Where(row => row.Cells.Count(CellNumbers.LooksNumeric) > (Header is null ? 0 : 1))
        )
            warn?.Invoke($"{file}:{title.Line}: this line is above the table and was passed over as a title");
    }

    public string File { get; }

    /// <summary>Null if the table has no header that its reader knows.</summary>
    public Column[]? Header { get; }

    public int? HeaderLine { get; }

    public List<TableRow> Titles { get; }

    /// <summary>The first rows of data.</summary>
    public List<TableRow> Sample { get; }

    public int Width { get; }

    /// <summary>The rows of data. A row of the wrong width, or of totals, is reported and left out.</summary>
    public IEnumerable<TableRow> Rows()
    {
        foreach (TableRow row in source.Rows().Skip(skipped))
        {
            bool exact = Header is null || source.Separator == ' ';
            if (
                row.Cells[0].StartsWith("# ", StringComparison.Ordinal)
                && row.Cells.Count(CellNumbers.LooksNumeric) < 2
            )
                continue;
            if (
                row.Cells.Any(cell =>
                    cell.Length < 12
                    && cell.TrimEnd(':').ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM" or "MEAN" or "AVERAGE"
                )
            )
                Fail(row.Line, null, "this looks like a row of totals; delete it, or rename it if it is data");
            else if (row.Cells.Length > Width || (exact && row.Cells.Length < Width))
                Fail(
                    row.Line,
                    null,
                    $"expected {Phrase.Count(Width, "cell")}, found {row.Cells.Length}" + WidthHint(row)
                );
            else
                yield return row;
        }
    }

    /// <summary>The one column with any of these names. Two of them, or a unit that is unknown or of another quantity, is an error.</summary>
    public Column? Find(Quantity quantity, params string[] names)
    {
        Column[] found = [.. (Header ?? []).Where(column => names.Contains(column.Name))];
        if (
            found.Length == 0
            && quantity != Quantity.Plain
            && Header?.FirstOrDefault(c => c.Name.Split('_') is [var stem, _] && names.Contains(stem)) is { } odd
        )
            found = [odd with { Unit = odd.Name.Split('_')[1] }];
        if (found.Length > 1)
            Fail(
                HeaderLine,
                null,
                $"the columns {Phrase.List(found.Select(column => UserText.Quote(column.Heading)))} mean the same; keep one"
            );
        return found.Length == 0 ? null : Checked(found[0], quantity);
    }

    public Column Checked(Column column, Quantity quantity)
    {
        if (column.FactorFor(quantity) is null)
            Fail(
                HeaderLine,
                column,
                $"{UserText.Quote(column.Unit)} is not a unit of {EnumNames.Of(quantity)} that is known here"
            );
        return column;
    }

    /// <summary>The cell in metres, degrees, Mbit/s or dB; NaN, and a problem, if it is not a number.</summary>
    public double Number(TableRow row, Column column, Quantity quantity = Quantity.Plain)
    {
        var (value, problem) = numbers.Read(row[column.Index]);
        if (problem is not null)
            Fail(row.Line, column, problem);
        return value * (column.FactorFor(quantity) ?? 1);
    }

    /// <summary>Null for an absent column or an empty cell.</summary>
    public double? OptionalNumber(TableRow row, Column? column, Quantity quantity = Quantity.Plain) =>
        column is null || row[column.Index].Length == 0 ? null : Number(row, column, quantity);

    /// <summary>Null, and a problem, if the cell is not a whole number. 32.0 is one.</summary>
    public int? Whole(TableRow row, Column column)
    {
        double value = Number(row, column);
        if (double.IsInteger(value) && Math.Abs(value) < int.MaxValue)
            return (int)value;
        if (!double.IsNaN(value))
            Fail(row.Line, column, $"expected a whole number, found {UserText.Quote(row[column.Index])}");
        return null;
    }

    public void Fail(int? line, Column? column, string message)
    {
        problems.Add(new(message, column?.Heading, File, line));
        if (problems.Count >= MostProblems)
            ThrowIfAny();
    }

    public void ThrowIfAny() => InvalidInputException.ThrowIfAny(problems);

    /// <summary>A column of a table without a header.</summary>
    public static Column Unnamed(int index) => new(index, $"column {index + 1}", "", "");

    private static Column[] ColumnsOf(string[] cells) => [.. cells.Select((cell, i) => Column.Of(i, cell))];

    /// <summary>A row of data with a slip in it must not pass for a title, so a title has no number unless its shape differs too.</summary>
    private static bool IsTitle(TableRow row, int width, TableRow data) =>
        row.Cells.Count(CellNumbers.LooksNumeric) switch
        {
            0 => !row.Cells.All(cell => cell.Length > 0 && char.IsAsciiDigit(cell.TrimStart('-').FirstOrDefault())),
            1 => (
                row.Cells.Length != width
                || row.Cells[0].StartsWith('#')
                || (width > 2 && data.Cells.All(CellNumbers.LooksNumeric))
            ) && !CellNumbers.LooksNumeric(row.Cells[0]),
            _ => row.Cells[0].StartsWith("# ", StringComparison.Ordinal),
        };

    private string WidthHint(TableRow row) =>
        row.Cells.Length < Width ? ""
        : source.Separator == ',' ? "; a decimal comma needs quotes, or semicolons between the cells"
        : source.Separator == ' ' ? "; a name with spaces needs quotes"
        : "";
}
