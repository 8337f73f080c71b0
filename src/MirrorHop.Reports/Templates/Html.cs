namespace MirrorHop.Reports.Templates;

/// <summary>One row of a table: its heading, and its other cells as td elements.</summary>
internal sealed record HtmlRow(string Heading, IEnumerable<Markup> Cells)
{
    /// <summary>A row of plain cells, the first of which is its heading.</summary>
    public static HtmlRow OfText(string[] cells) => new(cells[0], cells.Skip(1).Select(cell => Html.Cell(cell)));
}

/// <summary>
/// The parts that all pages share. Pages have no script, and their policy forbids scripts and the network.
/// </summary>
internal static class Html
{
    /// <param name="title">Its title and first heading.</param>
    /// <param name="body">What follows that heading.</param>
    /// <param name="styles">CSS for this page alone.</param>
    /// <param name="linksImages">Whether it may load pictures from its own folder.</param>
    public static string Page(string title, Markup body, Markup? styles = null, bool linksImages = false)
    {
        var imageSources = Markup.Trusted(linksImages ? "data: 'self' file:" : "data:");
        Markup page = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
              <meta charset="utf-8">
              <meta name="viewport" content="width=device-width, initial-scale=1">
              <meta http-equiv="Content-Security-Policy"
                content="default-src 'none'; style-src 'unsafe-inline'; img-src {imageSources}">
              <link rel="icon" href="data:,">
              <title>{title}</title>
              <style>
            {StyleSheet("look.css")}{StyleSheet("page.css")}{styles}
              </style>
            </head>
            <body>
            <h1>{title}</h1>
            {body}
            </body>
            </html>

            """;
        return page.ToString();
    }

    /// <param name="headings">One for each column, the rows' headings included.</param>
    /// <param name="rows">The body.</param>
    /// <param name="textColumn">The heading of a column of sentences, which is set left.</param>
    public static Markup Table(IEnumerable<string> headings, IEnumerable<HtmlRow> rows, string? textColumn = null)
    {
        Markup head = Markup.Each(headings, heading => Heading(heading, heading == textColumn ? "text" : ""));
        return $"""
            <div class="scroll">
            <table>
            <thead><tr>{head}</tr></thead>
            <tbody>
            {Markup.Lines(rows, Row)}
            </tbody>
            </table>
            </div>
            """;
    }

    public static Markup Cell(string text, string? style = null)
    {
        if (style is null)
            return $"<td>{text}</td>";
        return $"""<td class="{style}">{text}</td>""";
    }

    public static Markup Paragraphs(IEnumerable<string> texts, string style = "") =>
        Markup.Lines(texts, text => $"""<p class="{style}">{text}</p>""");

    /// <summary>A picture in a file beside the page, with links to its numbers and to any PDF of it.</summary>
    public static Markup LinkedFigure(string svg, string csv, string caption, string? pdf = null)
    {
        Markup pdfLink = Markup.Trusted("");
        if (pdf is not null)
            pdfLink = $""" <a href="{pdf}">PDF</a>""";
        return $"""
            <figure>
              <img src="{svg}" alt="{caption}">
              <figcaption>{caption} <a href="{csv}">CSV</a>{pdfLink}</figcaption>
            </figure>
            """;
    }

    private static Markup Heading(string heading, string style) =>
        $"""<th scope="col" class="{style}">{heading}</th>""";

    private static Markup Row(HtmlRow row) =>
        $"""<tr><th scope="row">{row.Heading}</th>{Markup.Each(row.Cells, cell => cell)}</tr>""";

    private static Markup StyleSheet(string name)
    {
        using var css = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return Markup.Trusted(css.ReadToEnd());
    }
}
