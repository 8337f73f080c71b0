using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Formats.Settings;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// A scenario together with the text that it was read from. It can save a changed scenario in the user's own words,
/// with the file's comments and order, and with no default spelt out that the file left unsaid.
/// </summary>
public sealed class ScenarioDraft
{
    /// <summary>The keys whose values may be names of files.</summary>
    private static readonly string[] FileKeys = ["rays", "pattern", "codebook"];

    private readonly ScenarioText source;
    private readonly string folder;
    private readonly bool hasWindowsLineEnds;

    /// <summary>The file's document, after the settings.</summary>
    private readonly Node document;

    private ScenarioDraft(ReadOnlySpan<byte> bytes, string file, IEnumerable<string>? settings, Action<string>? warn)
    {
        List<Setting> parsed = Setting.ParseAll(settings ?? [], warn);
        ForeignFile.RefuseBinary(bytes, file);
        ScenarioText? text = null;
        Scenario = DocumentText.Parse(bytes, file, warn, decoded => (text = new(decoded, file, warn)).Read(parsed));
        source = text!;
        document = source.Changed(parsed);
        folder = LinkedFiles.FolderOf(file);
        hasWindowsLineEnds = bytes.Contains((byte)'\r');
    }

    /// <summary>What the text and the settings say.</summary>
    public Scenario Scenario { get; }

    /// <summary>Reads a file as <see cref="ScenarioFile.LoadWith"/> does.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or the result is not valid.</exception>
    public static ScenarioDraft Load(string path, IEnumerable<string>? settings = null, Action<string>? warn = null) =>
        new(TextFile.Bytes(path), path, settings, warn);

    /// <summary>Reads a stream as <see cref="ScenarioFile.Read"/> does.</summary>
    /// <exception cref="InvalidInputException">The stream cannot be read, or the result is not valid.</exception>
    public static ScenarioDraft Read(
        Stream stream,
        string name,
        IEnumerable<string>? settings = null,
        Action<string>? warn = null
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(TextFile.Bytes(stream, name), name, settings, warn);
    }

    /// <summary>
    /// Writes the text atomically as UTF-8, with whatever differs in this scenario. It is JSON if the name ends in
    /// .json, and otherwise TOML. The names of other files are changed to lead to them from the new folder.
    /// </summary>
    /// <exception cref="InvalidInputException">The scenario is not valid, or the file cannot be written.</exception>
    public void Save(Scenario changed, string path)
    {
        ScenarioValidator.Require(changed);
        Node wanted = Merged(document, ScenarioDocument.From(Scenario), ScenarioDocument.From(changed));
        string newFolder = LinkedFiles.FolderOf(path);
        if (Full(newFolder) != Full(folder))
            MoveNames(wanted, newFolder);
        bool wantsJson = Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase);
        string text = wantsJson ? JsonText.Write(wanted) : source.AsToml(wanted);
        AtomicFile.WriteText(path, hasWindowsLineEnds ? text.Replace("\n", "\r\n") : text);
    }

    /// <summary>The user's value, with the changes that lead from one full spelling of it to another.</summary>
    private static Node Merged(Node? own, Node before, Node after)
    {
        if (own is not null && before.HasSameValueAs(after))
            return own.Copy();
        if (before.Kind == ValueKind.Table && after.Kind == ValueKind.Table && own is null or { Kind: ValueKind.Table })
            return MergedTable(own?.Copy() ?? Node.EmptyTable(), before, after);
        if (own?.Kind != ValueKind.List || !TomlText.IsListOfTables(before) || !TomlText.IsListOfTables(after))
            return after;

        // A new entry is spelt like the first, so that it too leaves the defaults unsaid.
        Node ItemFor(ItemPair pair) =>
            Merged(own.Items[pair.Before ?? 0], before.Items[pair.Before ?? 0], after.Items[pair.After!.Value]);
        return Node.ListOf(
            ListAlignment.Of(before.Items, after.Items).Where(pair => pair.After is not null).Select(ItemFor)
        );
    }

    private static Node MergedTable(Node own, Node before, Node after)
    {
        // A square surface may be written with either key, and the full spelling has only one of them.
        string[] sizes = ["elements", "elements_per_side"];
        if (sizes.Any(key => before[key] is { } size && after[key]?.HasSameValueAs(size) != true))
            Array.ForEach(sizes, key => own.Entries.Remove(key));

        foreach (string key in before.Entries.Keys.Except(after.Entries.Keys))
            own.Entries.Remove(key);
        foreach (var (key, value) in after.Entries)
        {
            if (before[key] is not { } old)
                own.Entries[key] = value;
            else if (!old.HasSameValueAs(value))
                own.Entries[key] = Merged(own[key], old, value);
        }
        return own;
    }

    private static string Full(string path) => RealPath.Of(path.Length == 0 ? "." : path);

    private void MoveNames(Node node, string newFolder)
    {
        IEnumerable<Node> children = node.Kind switch
        {
            ValueKind.List => node.Items,
            ValueKind.Table => node.Entries.Values,
            _ => [],
        };
        foreach (Node child in children)
            MoveNames(child, newFolder);
        foreach (string key in FileKeys)
        {
            if (node[key] is not { Kind: ValueKind.Text, Text: var name } || Path.IsPathRooted(name))
                continue;
            bool isBuiltIn =
                key == "pattern"
                && AntennaPattern.BuiltIn.Any(each =>
                    each.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
                );
            if (!isBuiltIn)
                node.Entries[key] = Path.GetRelativePath(Full(newFolder), Full(Path.Combine(folder, name)));
        }
    }
}
