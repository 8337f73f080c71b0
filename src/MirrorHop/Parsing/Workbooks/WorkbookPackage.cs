using System.IO.Compression;
using System.Xml;
using MirrorHop.Common;

namespace MirrorHop.Parsing.Workbooks;

/// <summary>
/// The XML parts inside an .xlsx file. What is unpacked, and the cells that it stands for, are each held to the limit
/// on a file's size.
/// </summary>
internal sealed class WorkbookPackage(byte[] bytes, string file, int mostBytes) : IDisposable
{
    /// <summary>Real sheets pack to about a tenth. A large part that packs far better is only padding.</summary>
    private const int MostCompression = 100;

    private readonly ZipArchive archive = new(new MemoryStream(bytes));
    private ILookup<string, ZipArchiveEntry>? entries;
    private long unpackedBytes;
    private long cellBytes;

    /// <summary>A part's one name. A link to it is a URI, which may hold escapes, "." and "..".</summary>
    public static string PartName(string path)
    {
        List<string> steps = [];
        foreach (string step in Uri.UnescapeDataString(path).Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step is not ("" or "." or ".."))
                steps.Add(step);
        }
        return string.Join('/', steps);
    }

    public bool Has(string part) => Find(part) is not null;

    /// <summary>The same reader, at each element in turn. The caller may read on within the element.</summary>
    public IEnumerable<XmlReader> Elements(string part)
    {
        ZipArchiveEntry entry = Find(part) ?? throw new InvalidDataException("A part is missing.");

        // An entry's stream ends at the length that it declares, so a false length gains nothing.
        bool isPadding = entry.Length > Limits.FileBytes && entry.Length / MostCompression > bytes.Length;
        if (isPadding || entry.Length < 0 || entry.Length > mostBytes - unpackedBytes)
            throw TooLarge(isPadding ? Limits.FileBytes : mostBytes);
        unpackedBytes += entry.Length;

        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
        using var text = new MarkupText(entry.Open());
        using var reader = XmlReader.Create(text, settings);
        while (Advance(reader))
        {
            if (reader.NodeType == XmlNodeType.Element)
                yield return reader;
        }
    }

    /// <summary>Moves to the next node inside the element at this depth. False at that element's end.</summary>
    public static bool MoveWithin(XmlReader reader, int depth)
    {
        bool hasNoContent = reader.Depth == depth && reader.IsEmptyElement;
        return !hasNoContent && Advance(reader) && reader.Depth > depth;
    }

    /// <summary>A few bytes of XML can stand for a long shared string, or for thousands of empty cells.</summary>
    public void CountCells(long size)
    {
        cellBytes += size;
        if (cellBytes > mostBytes)
            throw TooLarge(mostBytes);
    }

    public void Dispose() => archive.Dispose();

    private static bool Advance(XmlReader reader) =>
        reader.Depth <= Limits.Nesting ? reader.Read() : throw new InvalidDataException("It is nested too deep.");

    private ZipArchiveEntry? Find(string part)
    {
        entries ??= archive.Entries.ToLookup(entry => PartName(entry.FullName), StringComparer.OrdinalIgnoreCase);
        return entries[PartName(part)].FirstOrDefault();
    }

    private InvalidInputException TooLarge(int limit) =>
        new($"the workbook unpacks to more than the limit of {limit >> 20} MB; save the table alone", file: file);
}
