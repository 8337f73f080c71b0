using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace MirrorHop.Parsing.Workbooks;

/// <summary>What is inside a cell's or a shared string's element.</summary>
/// <param name="Value">The stored value, or the runs of text joined.</param>
/// <param name="Formula">Null if it has none.</param>
internal readonly partial record struct CellContent(string Value, string? Formula)
{
    /// <summary>Leaves the reader at the element's end.</summary>
    public static CellContent Read(XmlReader reader)
    {
        var value = new StringBuilder();
        string? formula = null;
        string child = "";
        bool isInReadingAid = false;
        int depth = reader.Depth;
        while (WorkbookPackage.MoveWithin(reader, depth))
        {
            if (reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = reader.NodeType == XmlNodeType.Element && !reader.IsEmptyElement;
                child = opens ? reader.LocalName : "";

                // A formula that was filled down is written out only in its first cell.
                if (reader.LocalName == "f")
                    formula ??= "";

                // Japanese Excel stores a name's pronunciation beside it, in runs of the same kind.
                if (reader.LocalName == "rPh")
                    isInReadingAid = opens;
            }
            else if (child == "f")
            {
                formula = reader.Value;
            }
            else if (child is "v" or "t" && !isInReadingAid && reader.NodeType != XmlNodeType.Comment)
            {
                value.Append(reader.Value);
            }
        }
        return new CellContent(Unescaped(value.ToString()), formula);
    }

    private static string Unescaped(string text) => text.Contains('_') ? Escape().Replace(text, CharacterOf) : text;

    private static string CharacterOf(Match escape) =>
        char.ConvertFromUtf32(Convert.ToInt32(escape.Groups[1].Value, fromBase: 16));

    /// <summary>How a workbook spells a control character, such as _x000D_.</summary>
    [GeneratedRegex("_x(00[0-9A-Fa-f]{2})_")]
    private static partial Regex Escape();
}
