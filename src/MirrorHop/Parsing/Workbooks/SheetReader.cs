using System.Globalization;
using System.Xml;
using MirrorHop.Parsing.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Workbooks;

/// <summary>Reads a sheet's cells as rows of text. A formula gives the value that was saved with it.</summary>
internal sealed class SheetReader(Workbook book)
{
    /// <summary>A sheet's last column is XFD.</summary>
    private const int MostColumns = 16_384;

    private const int Letters = 26;

    /// <summary>What a cell takes in a row, even if it is empty.</summary>
    private const int BytesACell = 8;

    private bool awaitsCalculation = book.AwaitsCalculation;
    private int line;

    /// <summary>The first row with a formula that was never worked out, or null.</summary>
    public int? LineWithoutValue { get; private set; }

    /// <summary>The first row with a formula whose saved value may be out of date, or null.</summary>
    public int? LineWithDoubtfulValue { get; private set; }

    /// <summary>Blank rows are left out, and so are blank columns on the left. A row's line is its number.</summary>
    /// <param name="sheet">One of the workbook's.</param>
    /// <param name="enoughRows">Reading stops after this many that are not comments.</param>
    public List<TableRow> Rows(Sheet sheet, long enoughRows)
    {
        List<TableRow> rows = [];
        long rowsOfData = 0;
        line = 0;
        foreach (XmlReader element in book.Package.Elements(sheet.Part))
        {
            // A sheet asks for a calculation only after its rows, so they must then be judged again.
            if (!awaitsCalculation && Workbook.AsksForCalculation(element))
            {
                awaitsCalculation = true;
                return Rows(sheet, enoughRows);
            }
            if (element.LocalName != "row")
                continue;
            line = WholeIn(element["r"]) ?? line + 1;
            string[] cells = CellsOf(element);
            if (cells.Length == 0)
                continue;
            rows.Add(new TableRow(line, cells));
            if (!cells.Any(cell => cell.StartsWith('#')))
                rowsOfData++;
            if (rowsOfData == enoughRows)
                break;
        }

        int margin = rows.Count == 0 ? 0 : rows.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        return margin == 0 ? rows : rows.ConvertAll(row => row with { Cells = row.Cells[margin..] });
    }

    private static int? WholeIn(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    /// <summary>0 for A7, and 26 for AA7.</summary>
    private static int ColumnOf(string reference)
    {
        int number = 0;
        foreach (char letter in reference.TakeWhile(char.IsAsciiLetter))
            number = Math.Min(number * Letters + (char.ToUpperInvariant(letter) - 'A' + 1), MostColumns + 1);
        return number - 1;
    }

    private string[] CellsOf(XmlReader reader)
    {
        List<string> cells = [];
        int column = -1;
        int depth = reader.Depth;
        while (WorkbookPackage.MoveWithin(reader, depth))
        {
            if (reader.NodeType != XmlNodeType.Element || reader.LocalName != "c")
                continue;
            column = reader["r"] is { } reference ? ColumnOf(reference) : column + 1;
            if (column < cells.Count || column >= MostColumns)
                throw new InvalidDataException("A cell is out of place.");
            string text = TextOf(reader);
            book.Package.CountCells(text.Length);
            if (string.IsNullOrWhiteSpace(text))
                continue;

            int gap = column - cells.Count;
            book.Package.CountCells(BytesACell * (gap + 1));
            cells.AddRange(Enumerable.Repeat("", gap));
            cells.Add(text.Trim());
        }
        return [.. cells];
    }

    private string TextOf(XmlReader cell)
    {
        string type = cell["t"] ?? "n";
        CellFormat format = book.Formats.ElementAtOrDefault(WholeIn(cell["s"]) ?? 0) ?? CellFormat.Plain;
        var content = CellContent.Read(cell);

        if (content.Formula is not null && LacksValue(content.Value, type))
        {
            LineWithoutValue ??= line;
            return "=" + content.Formula;
        }
        if (content.Formula is not null && awaitsCalculation)
            LineWithDoubtfulValue ??= line;
        if (content.Value.Length == 0)
            return "";
        return type switch
        {
            "s" => SharedString(content.Value),
            "b" => content.Value == "1" ? "TRUE" : "FALSE",
            "n" when NumberText.Parse(content.Value) is { } number => format.Show(number),
            _ => content.Value,
        };
    }

    /// <summary>
    /// A program that writes a formula cannot work it out. It leaves the value out, or writes 0 and asks for a
    /// calculation. A formula that was worked out to "" has the type str.
    /// </summary>
    private bool LacksValue(string value, string type) =>
        awaitsCalculation ? value.Length == 0 || NumberText.Parse(value) == 0 : value.Length == 0 && type != "str";

    private string SharedString(string index) =>
        book.SharedStrings.ElementAtOrDefault(WholeIn(index.Trim()) ?? -1)
        ?? throw new InvalidDataException("A shared string is missing.");
}
