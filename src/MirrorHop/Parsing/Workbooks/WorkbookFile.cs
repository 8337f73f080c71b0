using System.Globalization;
using System.Text;
using System.Xml;
using MirrorHop.Files;
using MirrorHop.Parsing.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Workbooks;

/// <summary>Opens a workbook, and chooses the sheet that holds the table.</summary>
/// <remarks>
/// ExcelDataReader 3.6 cannot replace this reader: it gives an empty cell for #DIV/0! and for a formula with no saved
/// value, both of which must be refused. It also limits neither what a part unpacks to nor the length of a tag, so one
/// long tag in a workbook of 1.6 MB took it 7 seconds.
/// </remarks>
internal sealed class WorkbookFile(string file, TableKind kind, Action<string>? warn)
{
    private const int MostSheetsShown = 12;
    private const string NoCell = "the table is empty: no visible sheet has a cell";

    public RowSource Read(ReadOnlySpan<byte> bytes, string? sheetName, int mostBytes)
    {
        SheetRows Choose(Workbook book) =>
            sheetName is null ? LikeliestSheet(book) : RowsOf(book, Named(sheetName, book.Sheets));
        return Read(bytes, mostBytes, book => [Choose(book)])[0];
    }

    /// <summary>Every visible sheet that has a cell.</summary>
    public RowSource[] ReadEach(ReadOnlySpan<byte> bytes, int mostBytes)
    {
        IEnumerable<SheetRows> Visible(Workbook book) =>
            book.Sheets.Where(sheet => !sheet.IsHidden).Select(sheet => RowsOf(book, sheet));
        RowSource[] sheets = Read(bytes, mostBytes, book => [.. Visible(book).Where(rows => rows.MostRows > 0)]);
        return sheets is [] ? throw Refusal(NoCell) : sheets;
    }

    private RowSource[] Read(ReadOnlySpan<byte> bytes, int mostBytes, Func<Workbook, SheetRows[]> choose)
    {
        if (bytes.StartsWith(FileSignature.CompoundFile))
            throw Refusal(WhyNotRead(bytes));
        try
        {
            using var package = new WorkbookPackage(bytes.ToArray(), file, mostBytes);
            SheetRows[] chosen = choose(new(package, file));
            Array.ForEach(chosen, CheckFormulas);
            return chosen;
        }
        catch (XmlException)
        {
            throw Refusal("the workbook's XML is damaged or has a DTD, which is not read; save it again");
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            throw Refusal("the workbook is damaged or cut short; save it again, as .xlsx or CSV");
        }
    }

    private static string WhyNotRead(ReadOnlySpan<byte> compoundFile) =>
        compoundFile.IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0
            ? "the workbook is encrypted; save a copy without a password"
            : "this is an old (.xls) or encrypted workbook, which is not read; save the table as .xlsx or CSV";

    private static string NamesOf(List<Sheet> sheets)
    {
        IEnumerable<string> names = sheets.Take(MostSheetsShown).Select(sheet => UserText.Quote(sheet.Name));
        return Phrase.List(sheets.Count > MostSheetsShown ? names.Append("more") : names);
    }

    private SheetRows RowsOf(Workbook book, Sheet sheet)
    {
        long enoughRows = (long)kind.MostRowsTaken + TableLayout.MostSampleRows;
        var reader = new SheetReader(book);
        return new SheetRows(file, sheet.Name, reader.Rows(sheet, enoughRows))
        {
            LineWithoutValue = reader.LineWithoutValue,
            LineWithDoubtfulValue = reader.LineWithDoubtfulValue,
        };
    }

    /// <summary>
    /// Under a header, a formula with no value is refused where its number is needed, so a spare column may hold one.
    /// With no header every column is needed, and a column of formulas would pass for names.
    /// </summary>
    private void CheckFormulas(SheetRows rows)
    {
        if (rows.LineWithoutValue is { } line)
        {
            const string Cause = $"a formula in this row was never worked out; {CellNumbers.FormulaRemedy}";
            if (!TableLayout.HasHeader(rows, kind))
                throw new InvalidInputException(Cause, file: file, line: line);
            warn?.Invoke($"{file}:{line}: {Cause}");
        }
        else if (rows.LineWithDoubtfulValue is { } doubtful)
        {
            warn?.Invoke(
                $"{file}:{doubtful}: the formulas' saved values were read, but the workbook says that they may be "
                    + $"out of date; {CellNumbers.FormulaRemedy}"
            );
        }
    }

    private Sheet Named(string name, List<Sheet> sheets)
    {
        Sheet? found = sheets.Find(sheet => sheet.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            found ??= sheets.ElementAtOrDefault(number - 1);
        return found ?? throw Refusal($"there is no sheet {UserText.Quote(name)}; it has {NamesOf(sheets)}");
    }

    /// <summary>The first with a known header, or else with any cell. Sheets named for the table come first.</summary>
    private SheetRows LikeliestSheet(Workbook book)
    {
        SheetRows? chosen = null;
        IEnumerable<Sheet> visible = book.Sheets.Where(sheet => !sheet.IsHidden);
        foreach (Sheet sheet in visible.OrderByDescending(sheet => kind.IsNamedIn(sheet.Name)))
        {
            SheetRows rows = RowsOf(book, sheet);
            if (rows.MostRows == 0)
                continue;
            chosen ??= rows;
            bool isNamedTable = kind.IsNamedIn(sheet.Name) && rows.Rows().Any(row => row.HasMeasure());
            if (isNamedTable || TableLayout.HasHeader(rows, kind))
            {
                chosen = rows;
                break;
            }
        }

        if (chosen is null)
            throw Refusal(NoCell);
        if (book.Sheets.Count > 1)
        {
            string sheet = UserText.Quote(chosen.SheetName);
            string remedy = kind.HasFlags
                ? $"{kind.SheetFlag} chooses another"
                : $"a sheet called {kind.SheetWords[0]} would come first";
            warn?.Invoke($"{file}: read the sheet {sheet}, of {NamesOf(book.Sheets)}; {remedy}");
        }
        return chosen;
    }

    private InvalidInputException Refusal(string cause) => new(cause, file: file);

    private sealed class SheetRows(string file, string name, List<TableRow> rows) : RowSource(file)
    {
        public int? LineWithoutValue { get; init; }

        public int? LineWithDoubtfulValue { get; init; }

        public override string SheetName => name;

        public override double MostRows => rows.Count;

        public override double Bytes => rows.Sum(row => row.Cells.Sum(cell => (double)sizeof(char) * cell.Length));

        public override IEnumerable<TableRow> Rows() => rows;
    }
}
