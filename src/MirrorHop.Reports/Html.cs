namespace MirrorHop.Reports;

/// <summary>The parts that all pages share. Pages have no script, and their policy forbids scripts and the network.</summary>
internal static class Html
{
    /// <summary>The first cell of each row is its heading; the others are td elements.</summary>
    public static Markup Table(
        IEnumerable<string> headings,
        IEnumerable<(string Heading, IEnumerable<Markup> Cells)> rows,
        string? textColumn = null
    ) =>
        $"""
            <div class="scroll"><table>
            <thead><tr>{headings.Select(h =>
                Markup.Of($"<th scope=\"col\" class=\"{(h == textColumn ? "text" : "")}\">{h}</th>")
            )}</tr></thead>
            <tbody>{rows.Select(row =>
                Markup.Of($"\n<tr><th scope=\"row\">{row.Heading}</th>{row.Cells}</tr>")
            )}</tbody>
            </table></div>
            """;

    public static Markup Cell(string text, string? style = null) =>
        style is null ? Markup.Of($"<td>{text}</td>") : Markup.Of($"<td class=\"{style}\">{text}</td>");

    public static Markup Paragraphs(IEnumerable<string> texts, string style = "") =>
        $"{texts.Select(text => Markup.Of($"<p class=\"{style}\">{text}</p>\n"))}";

    /// <summary>A picture in a file beside the page, with a link to its numbers.</summary>
    public static Markup LinkedFigure(string svg, string csv, string caption) =>
        $"<figure><img src=\"{svg}\" alt=\"{caption}\"><figcaption>{caption} <a href=\"{csv}\">CSV</a></figcaption></figure>\n";

    public static string Page(string title, Markup body, Markup? styles = null, bool linksImages = false)
    {
        using var css = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("page.css")!);
        return Markup
            .Of(
                $"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:{Markup.Trusted(
                    linksImages ? " 'self' file:" : ""
                )}">
                <link rel="icon" href="data:,">
                <title>{title}</title>
                <style>
                {Markup.Trusted(css.ReadToEnd())}{styles}
                </style>
                </head>
                <body>
                <h1>{title}</h1>
                {body}
                </body>
                </html>

                """
            )
            .ToString();
    }
}
