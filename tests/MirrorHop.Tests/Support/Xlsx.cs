using System.IO.Compression;
using System.Text;

namespace MirrorHop.Tests;

/// <summary>Writes small workbooks from the XML of their rows.</summary>
internal sealed class Xlsx
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly Dictionary<string, string> parts = [];
    private readonly StringBuilder sheets = new();
    private readonly StringBuilder links = new();

    /// <summary>The attributes of the workbook's calcPr element.</summary>
    public string Calculation { get; init; } = "";

    /// <summary>How a link spells the part with this name.</summary>
    public Func<string, string> Target { get; init; } = name => name;

    /// <summary>The XML of rows of plain CSV, with inline strings and no references.</summary>
    public static string Rows(string csv)
    {
        static string Cell(string text) =>
            char.IsLetter(text[0]) ? $"<c t='inlineStr'><is><t>{text}</t></is></c>" : $"<c><v>{text}</v></c>";
        static string Row(string line) => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>";

        return string.Concat(csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Row));
    }

    public Xlsx Sheet(string name, string rows, string state = "visible", string prologue = "", string ending = "")
    {
        string id = $"sheet{parts.Count}";
        sheets.Append("<sheet name='" + name + "' state='" + state + "' r:id='" + id + "'/>");
        return Linked(
            "worksheet",
            id,
            $"{prologue}<worksheet {Main}><sheetData>{rows}</sheetData>{ending}</worksheet>"
        );
    }

    public Xlsx Strings(string items) => Linked("sharedStrings", "strings", $"<sst {Main}>{items}</sst>");

    public Xlsx Styles(string sections) => Linked("styles", "styles", $"<styleSheet {Main}>{sections}</styleSheet>");

    public string Save(string path)
    {
        parts["xl/workbook.xml"] =
            $"<workbook {Main} xmlns:r='{Links}'><sheets>{sheets}</sheets><calcPr {Calculation}/></workbook>";
        parts["xl/_rels/workbook.xml.rels"] = $"<Relationships>{links}</Relationships>";
        return Zip(path, parts);
    }

    public static string Zip(string path, Dictionary<string, string> parts)
    {
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        foreach (var (name, text) in parts)
        {
            using Stream entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
            entry.Write(Encoding.UTF8.GetBytes(text));
        }
        return path;
    }

    private Xlsx Linked(string kind, string id, string xml)
    {
        parts[$"xl/{id}.xml"] = xml;
        string link = $"<Relationship Id='{id}' Type='{Links}/{kind}' Target='{Target(id + ".xml")}'/>";
        links.Append(link);
        return this;
    }
}
