using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>Tables and paragraphs in plain text.</summary>
internal static class TextLayout
{
    private const string Gap = "  ";

    /// <summary>The first column is set left, and so is the column of text. The others are set right.</summary>
    public static void WriteTable(
        this TextWriter output,
        string[] headings,
        IEnumerable<string[]> rows,
        int textColumn = 0
    )
    {
        string[][] all = [.. rows.Prepend(headings).Select(row => Array.ConvertAll(row, UserText.Printable))];
        int[] widths = [.. headings.Select((_, column) => all.Max(row => row[column].Length))];
        foreach (string[] row in all)
            output.WriteLine((Gap + string.Join(Gap, row.Select(Padded))).TrimEnd());

        string Padded(string cell, int column) =>
            column == 0 || column == textColumn ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);
    }

    /// <summary>Null lines are left out.</summary>
    public static void WriteLines(this TextWriter output, params IEnumerable<string?> lines)
    {
        foreach (string line in lines.OfType<string>())
            output.WriteLine(UserText.Printable(line));
    }

    public static void WriteHeading(this TextWriter output, string heading) => output.Write($"\n{heading}\n");
}
