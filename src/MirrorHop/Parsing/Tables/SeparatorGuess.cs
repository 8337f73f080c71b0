using System.Text.RegularExpressions;

namespace MirrorHop.Parsing.Tables;

/// <summary>Guesses what separates a table's cells, from its first lines of data.</summary>
internal static partial class SeparatorGuess
{
    private const int SampleChars = 1 << 18;
    private const int SampleLines = 200;
    private const string Marks = ",\t ";

    /// <summary>
    /// A semicolon or tab on most lines decides. Otherwise it is commas, unless only spaces give clean numbers. A mark
    /// that is only part of the names decides nothing.
    /// </summary>
    public static char For(string text)
    {
        string[] sample = FirstLines(text);
        string[] withDigits = [.. sample.Where(line => line.Any(char.IsDigit)).Take(SampleLines)];

        // The later half leaves out titles and headers.
        string[] lines = withDigits[(withDigits.Length / 2)..];
        if (Separates(';', lines) && !IsPartOfNames(';', lines, sample))
            return ';';
        if (Separates('\t', lines) && !IsPartOfNames('\t', lines, sample))
            return '\t';
        return SpacesSeparate(lines) || IsPartOfNames(',', lines, sample) ? ' ' : ',';
    }

    /// <summary>
    /// For a table in which any mark may be part of a label. The one that gives the most numbers decides, and then the
    /// one that gives the most cells.
    /// </summary>
    public static char AmongFreeLabels(string text)
    {
        char usual = For(text);
        if (usual == ' ')
            return usual;
        string[] sample = [.. FirstLines(text).Take(SampleLines)];
        string[] CellsBy(char mark) => [.. sample.SelectMany(line => line.Split(mark, StringSplitOptions.TrimEntries))];
        char[] marks = [usual, ',', ';', '\t'];
        return marks
            .OrderByDescending(mark => CellsBy(mark).Count(CellNumbers.LooksNumeric))
            .ThenByDescending(mark => CellsBy(mark).Length)
            .First();
    }

    private static string[] FirstLines(string text)
    {
        string sample = text[..Math.Min(text.Length, SampleChars)];

        // A mark inside quotes separates nothing, so a letter stands in for quoted text.
        string unquoted = QuotedText().Replace(sample, "q");
        return unquoted.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>As in "a;1,20,5": no header has the mark, and only another mark gives two numbers a line.</summary>
    private static bool IsPartOfNames(char mark, string[] lines, string[] sample)
    {
        static bool GivesTwoNumbers(char separator, string line) =>
            line.Split(separator, StringSplitOptions.TrimEntries).Where(CellNumbers.LooksMeasured).Skip(1).Any();
        bool CouldBeHeader(string line) => line.Contains(mark) && !Marks.Any(other => GivesTwoNumbers(other, line));

        if (lines.Length == 0 || lines.Any(line => GivesTwoNumbers(mark, line)))
            return false;
        bool anotherSeparates = Marks.Any(other => lines.All(line => GivesTwoNumbers(other, line)));
        return anotherSeparates && !sample.Take(SampleLines).Any(CouldBeHeader);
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
