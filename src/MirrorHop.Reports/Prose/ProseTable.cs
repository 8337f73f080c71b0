namespace MirrorHop.Reports.Prose;

/// <summary>A table of text with its title and the sentences below it, which a page or a terminal can set.</summary>
internal sealed record ProseTable(string Title, string[] Headings, string[][] Rows, string[] Notes);
