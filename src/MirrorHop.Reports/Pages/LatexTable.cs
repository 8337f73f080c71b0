using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>Writes cells of plain text as a LaTeX tabular, which needs no package.</summary>
internal static class LatexTable
{
    /// <param name="tex">Where it goes.</param>
    /// <param name="headings">One for each column.</param>
    /// <param name="rows">The body.</param>
    /// <param name="textColumn">The one column that is set left, from 0.</param>
    public static void Write(TextWriter tex, string[] headings, IEnumerable<string[]> rows, int textColumn)
    {
        string alignment = string.Concat(headings.Select((_, column) => column == textColumn ? 'l' : 'r'));
        tex.WriteLine("% Means over the drops that gave a plan, with 95% confidence intervals.");
        tex.WriteLine($@"\begin{{tabular}}{{{alignment}}}");
        tex.WriteLine(@"\hline");
        WriteRow(tex, headings);
        tex.WriteLine(@"\hline");
        foreach (string[] row in rows)
            WriteRow(tex, row);
        tex.WriteLine(@"\hline");
        tex.WriteLine(@"\end{tabular}");
    }

    private static void WriteRow(TextWriter tex, string[] cells) =>
        tex.WriteLine(string.Join(" & ", cells.Select(Cell)) + @" \\");

    /// <summary>A negative number gets a minus sign in place of its hyphen.</summary>
    private static string Cell(string text) =>
        text is ['-', >= '0' and <= '9', ..] ? "$-$" + Escaped(text[1..]) : Escaped(text);

    private static string Escaped(string text) => string.Concat(UserText.Printable(text).Select(Escaped));

    private static string Escaped(char character) =>
        character switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{character}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '±' => @"$\pm$",

            // At the start of a row, these would be read as options of the line break before it.
            '[' or '*' => $"{{{character}}}",
            _ => character.ToString(),
        };
}
