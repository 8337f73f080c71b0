using System.Text.RegularExpressions;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Boards;

/// <summary>One line of a codebook's text.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Cells">What stands between its separators.</param>
/// <param name="IsSpaced">Whether only spaces separate them.</param>
internal sealed record WordLine(int Number, string[] Cells, bool IsSpaced);

/// <summary>A codebook's text, without its comments, its empty lines and any title.</summary>
/// <remarks>
/// The reader of tables does not suit it. A line of bits can be longer than any table's, and words are often pasted
/// from a program, with its brackets and quotes.
/// </remarks>
internal sealed partial record WordText(string File, List<WordLine> Lines)
{
    /// <summary>Thousands of words for a large board take more room than other inputs may.</summary>
    private const int MostBytes = 128 << 20;

    /// <summary>A state of one digit and its comma become a string of their own.</summary>
    private const double BytesACharacter = 20;

    private static readonly char[] Separators = [.. ",;\t |\"'`[](){}\u00A0\u202F\u3000\u2018\u2019\u201C\u201D\uFEFF"];

    /// <exception cref="InvalidInputException">It cannot be read, or has nothing in it.</exception>
    public static WordText Read(string path, Action<string>? warn)
    {
        var text = new WordText(path, []);

        // Only comments could depend on the code page, so nothing need be said of it.
        string contents = TextFile.Read(path, warn: null, MostBytes);
        Limits.RequireMemory(BytesACharacter * contents.Length, $"reading {path}", "save the words in an .npz file");
        foreach (var (index, whole) in contents.Split('\n').Index())
        {
            string line = Comment().Replace(whole, "").Trim();
            if (CellsOf(line) is not [_, ..] cells)
                continue;
            if (text.Lines is [] && IsTitle(line))
                warn?.Invoke($"{path}:{index + 1}: {UserText.Quote(line)} was taken for a title, and passed over");
            else
                text.Lines.Add(new(index + 1, cells, IsSpaced: !line.AsSpan().ContainsAny(",;\t|")));
        }
        return text.Lines is [] ? throw text.Fault("expected at least one word, and the file has none") : text;
    }

    public InvalidInputException Fault(string message, WordLine? line = null) =>
        new(message, file: File, line: line?.Number);

    private static string[] CellsOf(string line)
    {
        // Spreadsheets put semicolons or tabs between cells where the comma is the decimal mark.
        string plain = CellsWithDecimalCommas().IsMatch(line) ? line.Replace(',', '.') : line;
        return plain.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A faulty first word must not pass for a title, since every other word would lose its number.</summary>
    private static bool IsTitle(string line)
    {
        bool hasWords = line.Count(letter => char.IsLetter(letter) && !char.IsAsciiHexDigit(letter)) >= 3;
        return hasWords && !SignOfData().IsMatch(line);
    }

    /// <summary>Also a spreadsheet's sep= line, and a fence around code, but not a cell such as #N/A.</summary>
    [GeneratedRegex("(#(?!N/A|[A-Z/0]+[!?])|//|%|^sep=|^```).*")]
    private static partial Regex Comment();

    [GeneratedRegex("[;\t][^;\t]*[0-9],[0-9]")]
    private static partial Regex CellsWithDecimalCommas();

    [GeneratedRegex(
        @"0x|phase_rad|\b(nan|inf|true|false)\b|[0-9a-f]{12}|(\b[0-9]+[,;\s]+){3}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SignOfData();
}
