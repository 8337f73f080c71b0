using System.Text;
using System.Text.RegularExpressions;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Tables;

/// <summary>Reads the numbers of one table. Whether 1,234 is a decimal or a thousand is settled by the table's other cells, or refused.</summary>
internal sealed partial class CellNumbers
{
    private readonly bool commaIsDecimal,
        pointMayGroup;

    public CellNumbers(IEnumerable<string> sample, char separator)
    {
        string[] numbers = [.. sample.Select(Plain).Where(LooksNumeric)];
        bool sureComma = numbers.Any(n => n.Contains(',') && !Grouped().IsMatch(n)),
            surePoint = numbers.Any(n => n.Contains('.') && !Grouped().IsMatch(n));
        commaIsDecimal = !surePoint && (sureComma || separator == ';');
        pointMayGroup = sureComma || (commaIsDecimal && numbers.Any(n => n.Contains(',')));
    }

    /// <summary>True for a finite number with either decimal mark.</summary>
    public static bool LooksNumeric(string cell) => NumberText.Parse(Plain(cell).Replace(',', '.')) is not null;

    /// <summary>The number, or what is wrong with the cell.</summary>
    public (double Value, string? Problem) Read(string cell)
    {
        string text = Plain(cell);
        bool comma = text.Contains(',');
        if (NumberText.Parse(comma ? text.Replace(',', '.') : text) is not { } value)
        {
            string hint = ManyMarks().IsMatch(text) ? "; remove the thousands separators" : "";
            return (
                double.NaN,
                cell.Length == 0
                    ? "expected a number, found an empty cell"
                    : $"expected a finite number, found {UserText.Quote(cell)}{hint}"
            );
        }
        return (comma ? !commaIsDecimal : pointMayGroup) && Grouped().IsMatch(text)
            ? (
                double.NaN,
                $"{UserText.Quote(cell)} could be a decimal or a number in the thousands; use one decimal mark throughout, and no thousands separators"
            )
            : (value, null);
    }

    /// <summary>Replaces typeset minus signs and full-width characters.</summary>
    private static string Plain(string cell) =>
        Ascii.IsValid(cell)
            ? cell
            : string.Concat(
                cell.Select(c =>
                    c is '−' or '–' or '‒' or '‐' or '‑' ? '-'
                    : c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0)
                    : c
                )
            );

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?[0-9]{1,3}([.,\s'][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex ManyMarks();
}
