using System.Text.RegularExpressions;
using MirrorHop.Files;
using MirrorHop.Formats.Patterns;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Parsing.Documents;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>
/// Recognises the files that people give in place of a scenario, and says what each is and what to do with it. The
/// parser would only list its syntax errors or its unknown keys.
/// </summary>
internal static partial class ForeignFile
{
    private const int BytesLookedAt = 64;
    private const int LinesLookedAt = 50;

    private const string StartAfresh = "`mirrorhop init` writes a scenario to start from";
    private const string CopyPositions =
        "put its positions in a table for `mirrorhop init --users`, and add its walls to the scenario as [[obstacles]]";
    private const string TraceIt =
        "trace it with a ray tracer such as Sionna RT, and give the table of rays to `mirrorhop init --rays`";
    private const string UseTable =
        "give positions to `mirrorhop init --users`, rays to `mirrorhop init --rays`, "
        + "or figures to `mirrorhop plan --figures`";
    private const string UseArrays =
        "give arrays of figures to `mirrorhop plan --figures`, channels to `mirrorhop plan --channels`, "
        + "or a ray tracer's output to `mirrorhop import`";
    private const string ImportIt = "`mirrorhop import` converts a ray tracer's output";

    private static readonly string[] ScenarioTables =
    [
        "room",
        "radio",
        "base_station",
        "surfaces",
        "users",
        "obstacles",
        "propagation",
        "eavesdropper",
        "uncertainty",
        "timing",
        "goal",
        "precoder",
    ];

    public static void RefuseBinary(ReadOnlySpan<byte> bytes, string file) => Refuse(BinaryKind(bytes), file);

    /// <summary>For text that is not JSON.</summary>
    public static void RefuseText(string text, string? file) => Refuse(TextKind(text), file);

    public static void RefuseDocument(Node root, string? file) => Refuse(DocumentKind(root), file);

    private static void Refuse(Kind? kind, string? file)
    {
        if (kind is not null)
            throw new InvalidInputException($"this is {kind.Name}, not a scenario; {kind.Remedy}", file: file);
    }

    private static Kind? BinaryKind(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> start = bytes[..Math.Min(bytes.Length, BytesLookedAt)];
        return bytes switch
        {
            _ when bytes.StartsWith(FileSignature.Hdf5) => new("an HDF5 file", UseArrays),
            _ when ArrayContent.EndingOf(bytes) is { } ending => new($"a file of arrays ({ending})", UseArrays),
            _ when FileSignature.IsWorkbook(bytes) => new("a spreadsheet or an archive", UseTable),
            _ when bytes.StartsWith("AutoCAD Binary DXF"u8) => new("a DXF drawing", CopyPositions),
            _ when bytes.StartsWith("AC10"u8) && start.Contains((byte)0) => new("a DWG drawing", CopyPositions),
            _ when bytes.StartsWith("%PDF-"u8) => new("a PDF document", CopyPositions),
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => new("a picture", CopyPositions),
            _ when IsMesh(bytes) => new("a 3D model", TraceIt),
            [0x1F, 0x8B, ..] => new("a file compressed with gzip", "unpack it first"),
            _ when TextDecoder.IsNarrow(bytes) && start.Contains((byte)0) => new(
                "a binary file or text in an unknown encoding",
                StartAfresh
            ),
            _ => null,
        };
    }

    private static bool IsMesh(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("ply\n"u8)
        || bytes.StartsWith("ply\r"u8)
        || bytes.StartsWith("glTF"u8)
        || bytes.StartsWith("BLENDER"u8);

    private static Kind? TextKind(string text)
    {
        string[] lines = FirstLines(text);
        if (lines is [['<', ..], ..])
            return XmlKind(text);
        if (lines is [] || lines.Any(TomlStatement().IsMatch))
            return null;
        return lines switch
        {
            ["0", "SECTION", ..] or ["999", ..] when lines.Contains("SECTION") => new("a DXF drawing", CopyPositions),
            ["ISO-10303-21;", ..] => new("an IFC or STEP model", CopyPositions),
            _ when lines.Any(MeshStatement().IsMatch) => new("a 3D model", TraceIt),
            _ when text.StartsWith("# <", StringComparison.Ordinal) => new("a file of Wireless InSite", ImportIt),
            _ when MsiReader.Recognises(text) => new("an antenna's pattern", "name it in a scenario's key `pattern`"),
            _ when lines.Count(YamlKey().IsMatch) > lines.Length / 2 => new("YAML", "write its keys as TOML or JSON"),
            [_, .., var last] when TwoNumbers().IsMatch(last) => new("a table", UseTable),
            _ => new("text that is not valid TOML or JSON", StartAfresh),
        };
    }

    /// <summary>Trimmed, and without blank lines and comments.</summary>
    private static string[] FirstLines(string text)
    {
        List<string> lines = [];
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            if (text.AsSpan(range).Trim() is [not '#', ..] line)
                lines.Add(line.ToString());
            if (lines.Count == LinesLookedAt)
                break;
        }
        return [.. lines];
    }

    private static Kind XmlKind(string text) =>
        XmlRoot().Match(text).Groups[1].Value switch
        {
            "scene" => new("a Mitsuba scene", TraceIt),
            "svg" => new("an SVG drawing", CopyPositions),
            "kml" or "osm" => new("a map in XML", CopyPositions),
            _ => new("XML or HTML", StartAfresh),
        };

    private static Kind? DocumentKind(Node root)
    {
        if (root["method"] is not null && root["configurations"] is not null)
        {
            bool holdsOne = root["scenario"] is { Kind: ValueKind.Table };
            return new(
                "a plan",
                holdsOne ? "give its \"scenario\" object alone, as `jq .scenario` prints it" : "it holds none"
            );
        }
        if (root.Entries.Keys.Any(ScenarioTables.Contains))
            return null;

        if (root["scenario"] is { Kind: ValueKind.Text })
            return new("a study", "run it with `mirrorhop sweep`");
        if (
            root["type"] is { Kind: ValueKind.Text }
            && (root["features"] ?? root["geometry"] ?? root["coordinates"]) is not null
        )
            return new("GeoJSON", CopyPositions);
        if (root["rt_params"] is not null || (root["TX"] is not null && root["RX"] is not null))
            return new("a ray tracer's file", ImportIt);

        // A scenario that is only begun, or misspelt, is better served by the list of its problems.
        string[] others = [.. root.Entries.Keys.Where(key => key is not ("format" or "name"))];
        bool areMisspelt = others.All(key => Spelling.Nearest(key, ScenarioTables) is not null);
        return areMisspelt ? null : new("a document with no radio, surfaces or users", StartAfresh);
    }

    /// <summary>A heading or a key, but not the first line of a spreadsheet's CSV.</summary>
    [GeneratedRegex("""^(\[[^,]*$|(?!"?sep=)[\w.\-"' \t\p{Zs}]+=)""", RegexOptions.IgnoreCase)]
    private static partial Regex TomlStatement();

    /// <summary>A vertex of an OBJ file, or a face of an STL file.</summary>
    [GeneratedRegex(@"^(v|facet normal) +-?[0-9]")]
    private static partial Regex MeshStatement();

    [GeneratedRegex(@"^(- )?\w+:( |$)")]
    private static partial Regex YamlKey();

    [GeneratedRegex("""[0-9][\s,;"]+-?[0-9]""")]
    private static partial Regex TwoNumbers();

    [GeneratedRegex(@"<(\w+)")]
    private static partial Regex XmlRoot();

    private sealed record Kind(string Name, string Remedy);
}
