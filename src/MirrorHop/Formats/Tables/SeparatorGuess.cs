using System.Text.RegularExpressions;

namespace MirrorHop.Formats.Tables;

/// <summary>Guesses what separates a table's cells, from its first lines of data.</summary>
internal static partial class SeparatorGuess
{
    private const int SampleChars = 1 << 18;
    private const int SampleLines = 200;

    /// <summary>
    /// A semicolon or tab on most lines decides. Otherwise it is commas, unless only spaces give clean numbers.
    /// </summary>
    public static char For(string text)
    {
        string[] lines = LinesOfData(text);
        if (Separates(';', lines))
            return ';';
        if (Separates('\t', lines))
            return '\t';
        return SpacesSeparate(lines) ? ' ' : ',';
    }

    /// <summary>The later half of the sampled lines that hold a digit, which leaves out titles and headers.</summary>
    private static string[] LinesOfData(string text)
    {
        string sample = text[..Math.Min(text.Length, SampleChars)];

        // A mark inside quotes separates nothing, so a letter stands in for quoted text.
        string unquoted = QuotedText().Replace(sample, "q");
        string[] lines = unquoted
            .Split('\n')
            .Select(line => line.Trim())
            .Where(line => line.Any(char.IsDigit))
            .Take(SampleLines)
            .ToArray();
        return lines[(lines.Length / 2)..];
    }

    private static bool Separates(char mark, string[] lines)
    {
        bool isOnMostLines = 2 * lines.Count(line => line.Contains(mark)) > lines.Length;
        return isOnMostLines && !lines.All(line => IsOnlyPadding(mark, line));
    }

    /// <summary>Whether the mark follows a comma, or is a tab among spaces that also separate numbers.</summary>
    private static bool IsOnlyPadding(char mark, string line)
    {
        if (line.Contains("," + mark))
            return true;
        return mark == '\t' && line.Split('\t').Any(EndsInTwoNumbers);
    }

    private static bool SpacesSeparate(string[] lines)
    {
        if (!lines.Any(line => line.Any(char.IsWhiteSpace)))
            return false;
        if (!lines.Any(line => line.Contains(',')))
            return true;

        // "1,5 2,5" has both. Splitting it at commas runs numbers together, and splitting it at spaces does not.
        bool commasFail = lines.Any(line => line.Split(',').Any(EndsInTwoNumbers));
        return commasFail && !lines.Any(line => line.Split(' ').Any(HasStrayComma));
    }

    private static bool HasStrayComma(string cell) => cell.Contains(',') && !CellNumbers.LooksNumeric(cell);

    private static bool EndsInTwoNumbers(string cell)
    {
        string[] words = cell.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Length >= 2 && words[^2..].All(CellNumbers.LooksNumeric);
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedText();
}
