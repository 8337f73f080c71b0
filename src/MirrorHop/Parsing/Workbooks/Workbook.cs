using System.Xml;

namespace MirrorHop.Parsing.Workbooks;

/// <summary>A sheet's name on its tab, and the part that holds its cells.</summary>
internal sealed record Sheet(string Name, string Part, bool IsHidden);

/// <summary>
/// What the sheets of an .xlsx file share. Elements are matched by local name, which reads Strict workbooks too.
/// </summary>
internal sealed class Workbook
{
    private const string PackageLinks = "_rels/.rels";
    private const int MostSheets = 1000;

    public Workbook(WorkbookPackage package, string file)
    {
        Package = package;
        string main = MainPart(file);
        string folder = main[..(main.LastIndexOf('/') + 1)];
        List<Link> links = LinksIn($"{folder}_rels/{main[folder.Length..]}.rels", folder);
        Sheets = SheetsIn(main, links);
        AwaitsCalculation = package.Elements(main).Any(AsksForCalculation);
        if (Sheets.Count > MostSheets)
            throw new InvalidInputException($"the workbook has more than {MostSheets} sheets", file: file);
        SharedStrings = PartOf("sharedStrings", links) is { } strings ? StringsIn(strings) : [];
        Formats = PartOf("styles", links) is { } styles ? CellFormat.AllIn(package.Elements(styles)) : [];
    }

    public WorkbookPackage Package { get; }

    public List<Sheet> Sheets { get; }

    public List<string> SharedStrings { get; }

    /// <summary>By the index of a cell's style.</summary>
    public List<CellFormat> Formats { get; }

    /// <summary>Whether the program that saved it says that its formulas' values are still to be worked out.</summary>
    public bool AwaitsCalculation { get; }

    /// <summary>Whether this element of a workbook or of a sheet says so.</summary>
    public static bool AsksForCalculation(XmlReader element) =>
        element.LocalName is "calcPr" or "sheetCalcPr"
        && (
            element["fullCalcOnLoad"] is "1" or "true"
            || element["calcCompleted"] is "0" or "false"
            || (element["calcMode"] is "manual" && element["calcOnSave"] is "0" or "false")
        );

    private string MainPart(string file)
    {
        string? main = Package.Has(PackageLinks) ? PartOf("officeDocument", LinksIn(PackageLinks, folder: "")) : null;
        main ??= "xl/workbook.xml";

        // The root element tells a workbook from a Word or PowerPoint file, whatever the part is called.
        bool isXml = Package.Has(main) && main.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
        if (isXml && Package.Elements(main).Select(element => element.LocalName).FirstOrDefault() == "workbook")
            return main;

        string found = "a zip archive that holds no workbook";
        if (Package.Has("content.xml"))
            found = "an OpenDocument file (.ods), which is not read";
        else if (Package.Has("xl/workbook.bin"))
            found = "a binary workbook (.xlsb), which is not read";
        throw new InvalidInputException($"this is {found}; save the table as .xlsx or CSV", file: file);
    }

    private string? PartOf(string kind, List<Link> links) =>
        links.Find(link => link.Kind == kind)?.Part is { } part && Package.Has(part) ? part : null;

    /// <summary>A link is only ever looked up inside the archive.</summary>
    private List<Link> LinksIn(string part, string folder)
    {
        List<Link> links = [];
        foreach (XmlReader element in Package.Elements(part))
        {
            if (element["Id"] is not { } id || element["Type"] is not { } type || element["Target"] is not { } target)
                continue;
            string kind = type[(type.LastIndexOf('/') + 1)..];
            string path = target is ['/' or '\\', ..] ? target : folder + target;
            links.Add(new Link(id, kind, WorkbookPackage.PartName(path)));
        }
        return links;
    }

    /// <summary>A tab that holds only a chart is left out.</summary>
    private List<Sheet> SheetsIn(string main, List<Link> links)
    {
        ILookup<string?, Link> worksheets = links
            .Where(link => link.Kind == "worksheet")
            .ToLookup(string? (link) => link.Id);
        List<Sheet> sheets = [];
        foreach (XmlReader element in Package.Elements(main).Where(element => element.LocalName == "sheet"))
        {
            string name = element["name"] ?? "";
            bool isHidden = element["state"] is "hidden" or "veryHidden";
            if (worksheets[LinkIdOf(element)].FirstOrDefault() is { } link)
                sheets.Add(new Sheet(name, link.Part, isHidden));
        }
        return sheets;
    }

    private static string? LinkIdOf(XmlReader element)
    {
        while (element.MoveToNextAttribute())
        {
            if (element.LocalName == "id")
                return element.Value;
        }
        return null;
    }

    private List<string> StringsIn(string part) =>
        [
            .. Package
                .Elements(part)
                .Where(element => element.LocalName == "si")
                .Select(element => CellContent.Read(element).Value),
        ];

    private sealed record Link(string Id, string Kind, string Part);
}
