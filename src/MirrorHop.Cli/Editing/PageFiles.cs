using System.Text;
using MirrorHop.Cli.Commands;
using MirrorHop.Formats;
using MirrorHop.Parsing.Documents;
using MirrorHop.Reports.Pictures;

namespace MirrorHop.Cli.Editing;

internal sealed record PageFile(byte[] Bytes, string ContentType);

/// <summary>What the page needs before it has a room.</summary>
/// <param name="Schema">Its forms are made from this.</param>
/// <param name="Examples">The rooms to start from. The first is empty.</param>
/// <param name="MapColours">From no secrecy to the most.</param>
internal sealed record SetupJson(Node Schema, IEnumerable<ExampleJson> Examples, IEnumerable<string> MapColours);

internal sealed record ExampleJson(string Name, string Text, Node Scenario);

/// <summary>The page's own files and its examples. They are inside the program, so no request becomes a path.</summary>
internal static class PageFiles
{
    private static readonly string[] Examples =
    [
        "empty-room.toml",
        "meeting-room.toml",
        "office.toml",
        "ceiling-office.toml",
        "paper-base.toml",
    ];

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
    };

    public static PageFile? Find(string route)
    {
        string name = route == "" ? "index.html" : route;
        if (!ContentTypes.TryGetValue(Path.GetExtension(name), out string? type))
            return null;
        return Resource($"page/{name}") is { } bytes ? new(bytes, type) : null;
    }

    public static SetupJson Setup() =>
        new(JsonReader.Parse(SchemaCommand.Text(), file: null), Examples.Select(Example), ColourScale.SecrecyColours());

    private static ExampleJson Example(string name)
    {
        string text = Encoding.UTF8.GetString(Resource($"examples/{name}")!);
        return new(name, text, ScenarioEditor.DocumentOf(text, name));
    }

    private static byte[]? Resource(string name)
    {
        using Stream? stream = typeof(PageFiles).Assembly.GetManifestResourceStream(name);
        if (stream is null)
            return null;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
