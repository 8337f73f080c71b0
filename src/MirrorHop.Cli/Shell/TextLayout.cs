using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>Tables and paragraphs in plain text.</summary>
internal static class TextLayout
{
    /// <summary>The first column and those listed are set left, and the others right.</summary>
    public static void WriteTable(
        this TextWriter output,
        string[] headings,
        IEnumerable<string[]> rows,
        params int[] leftColumns
    )
    {
        string[][] all = [.. rows.Prepend(headings).Select(row => Array.ConvertAll(row, UserText.Printable))];
        int[] widths = [.. headings.Select((_, column) => all.Max(row => row[column].Length))];
        foreach (string[] row in all)
            output.WriteLine(
                (
                    "  "
                    + string.Join(
                        "  ",
                        row.Select(
                            (cell, i) =>
                                i == 0 || leftColumns.Contains(i) ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i])
                        )
                    )
                ).TrimEnd()
            );
    }

    public static void WriteLines(this TextWriter output, IEnumerable<string?> lines)
    {
        foreach (string line in lines.OfType<string>())
            output.WriteLine(UserText.Printable(line));
    }

    public static void WriteHeading(this TextWriter output, string heading) => output.Write($"\n{heading}\n");
}
