using System.Text;
using System.Text.RegularExpressions;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Tables;

/// <summary>A cell's number and any unit after it, or NaN and what is wrong with the cell.</summary>
internal readonly record struct CellNumber(double Value, string? Problem = null, string? Unit = null);

/// <summary>
/// Reads the numbers of one table. Whether 1,234 is a decimal or a thousand is settled by the table's other cells, or
/// refused.
/// </summary>
internal sealed partial class CellNumbers
{
    /// <summary>LibreOffice keeps the values that it finds, unless it is asked to recalculate.</summary>
    public const string FormulaRemedy = "open the file in a spreadsheet, recalculate it and save it";

    private const char FirstFullWidth = '\uFF01';
    private const char LastFullWidth = '\uFF5E';

    /// <summary>The full-width forms repeat ASCII in order, from the exclamation mark.</summary>
    private const int FullWidthOffset = FirstFullWidth - '!';

    private readonly bool commaMayGroup;
    private readonly bool pointMayGroup;

    public CellNumbers(IEnumerable<string> sample, char? separator)
    {
        string[] numbers = [.. sample.Select(Straighten).Select(WithoutUnit).Where(LooksNumeric)];
        bool provesDecimalComma = numbers.Any(number => ProvesDecimalMark(number, ','));
        bool provesDecimalPoint = numbers.Any(number => ProvesDecimalMark(number, '.'));

        // Spreadsheets put semicolons between cells where the comma is the decimal mark.
        bool commaIsDecimal = !provesDecimalPoint && (provesDecimalComma || separator == ';');
        commaMayGroup = !commaIsDecimal;
        pointMayGroup = provesDecimalComma || (commaIsDecimal && numbers.Any(number => number.Contains(',')));
    }

    /// <summary>The decimal mark that cannot also mark thousands in this table; null if both could.</summary>
    public char? SafeMark
    {
        get
        {
            if (!pointMayGroup)
                return '.';
            return commaMayGroup ? null : ',';
        }
    }

    /// <summary>True for a finite number with either decimal mark.</summary>
    public static bool LooksNumeric(string cell) => NumberText.Parse(Straighten(cell).Replace(',', '.')) is not null;

    /// <summary>True for a number and a known unit.</summary>
    public static bool HasUnit(string cell) =>
        CellUnits.Split(Straighten(cell)) is { } measure && LooksNumeric(measure.Number);

    public static bool LooksMeasured(string cell) => LooksNumeric(cell) || HasUnit(cell);

    /// <summary>A number known to have a decimal point, spelt so that the point cannot mark thousands.</summary>
    public static string Unambiguous(string number) => OneGroupOfThousands().IsMatch(number) ? number + "0" : number;

    public CellNumber Read(string cell)
    {
        string text = Straighten(cell);
        bool mayHaveUnit = text.Length > 0 && !char.IsAsciiDigit(text[^1]);
        if (mayHaveUnit && CellUnits.Split(text) is { } measure)
            return Read(measure.Number, cell) with { Unit = measure.Unit };
        return Read(text, cell);
    }

    private static string WithoutUnit(string cell) => LooksNumeric(cell) ? cell : CellUnits.Split(cell)?.Number ?? cell;

    private CellNumber Read(string text, string cell)
    {
        bool hasComma = text.Contains(',');
        double? value = NumberText.Parse(hasComma ? text.Replace(',', '.') : text);
        if (value is null)
            return new CellNumber(double.NaN, WhyNotANumber(cell));

        bool markMayGroup = hasComma ? commaMayGroup : pointMayGroup;
        if (markMayGroup && OneGroupOfThousands().IsMatch(text))
            return new CellNumber(double.NaN, WhyAmbiguous(cell));
        return new CellNumber(value.Value);
    }

    private static bool ProvesDecimalMark(string number, char mark) =>
        number.Contains(mark) && !OneGroupOfThousands().IsMatch(number);

    private static string WhyNotANumber(string cell)
    {
        if (cell.Length == 0)
            return "expected a number, found an empty cell";
        string hint = GroupsOfThousands().IsMatch(Straighten(cell)) ? "; remove the thousands separators" : "";
        if (cell[0] == '=')
            hint = $"; this formula has no saved value, so {FormulaRemedy}";
        return $"expected a finite number, found {UserText.Quote(cell)}{hint}";
    }

    private static string WhyAmbiguous(string cell) =>
        $"{UserText.Quote(cell)} could be a decimal or a number in the thousands; "
        + "use one decimal mark throughout, and no thousands separators";

    /// <summary>Replaces typeset minus signs and full-width characters.</summary>
    private static string Straighten(string cell) =>
        Ascii.IsValid(cell) ? cell : string.Concat(cell.Select(PlainFormOf));

    private static char PlainFormOf(char character) =>
        character switch
        {
            // The minus sign, and the hyphens and dashes from U+2010 to the en dash.
            '\u2212' or (>= '\u2010' and <= '\u2013') => '-',
            >= FirstFullWidth and <= LastFullWidth => (char)(character - FullWidthOffset),
            _ => character,
        };

    /// <summary>1,234 or 12.345, but not 0,123 or 1,23.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroupOfThousands();

    /// <summary>1,234,567 or 1.234,5 or 1'234.</summary>
    [GeneratedRegex(@"^[-+]?[0-9]{1,3}([.,\s'][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex GroupsOfThousands();
}
