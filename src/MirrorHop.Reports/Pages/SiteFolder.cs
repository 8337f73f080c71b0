using MirrorHop.Files;
using MirrorHop.Parsing.Tables;
using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pages;

/// <summary>A folder for an index page, and the pictures and tables that it links to.</summary>
internal sealed class SiteFolder
{
    private readonly string root;

    public SiteFolder(string root)
    {
        this.root = root;
        AtomicFile.CreateFolder(root);
    }

    public void WriteIndex(string title, Markup body) =>
        AtomicFile.WriteText(Path.Combine(root, "index.html"), Html.Page(title, body, linksImages: true));

    public void WritePicture(string name, Markup svg) => AtomicFile.WriteText(Path.Combine(root, name), svg + "\n");

    public void WriteTable(string name, CsvTable table) => WriteText(name, table.WriteTo);

    public void WriteText(string name, Action<TextWriter> write) =>
        AtomicFile.WriteText(Path.Combine(root, name), write);

    public void WriteBytes(string name, byte[] bytes) =>
        AtomicFile.Write(Path.Combine(root, name), stream => stream.Write(bytes));

    /// <summary>Writes NAME.svg and NAME.csv, and returns the figure that links to both.</summary>
    public Markup WriteFigure(string name, string caption, Markup svg, CsvTable numbers)
    {
        WritePicture($"{name}.svg", svg);
        WriteTable($"{name}.csv", numbers);
        return Html.LinkedFigure($"{name}.svg", $"{name}.csv", caption);
    }
}

/// <summary>Rows of text and numbers under their headings.</summary>
internal sealed class CsvTable(params string[] headings)
{
    private readonly List<object[]> rows = [];

    public void Add(params object[] cells) => rows.Add(cells);

    public void WriteTo(TextWriter csv)
    {
        csv.WriteRow(headings);
        foreach (object[] row in rows)
            csv.WriteRow(row);
    }
}
