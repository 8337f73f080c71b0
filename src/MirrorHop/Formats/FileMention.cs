using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats;

/// <summary>One place at which a scenario's document names another file.</summary>
/// <param name="Table">The table that has the key.</param>
/// <param name="Key">Such as <c>pattern</c>.</param>
/// <param name="Path">The whole key, such as <c>users[2].pattern</c>.</param>
internal sealed record FileMention(Node Table, string Key, string Path)
{
    private static readonly string[] Keys = ["rays", "pattern", "codebook"];

    public string Name => Table[Key]!.Text;

    public static List<FileMention> AllIn(Node document) => [.. Within(document, path: "")];

    private static IEnumerable<FileMention> Within(Node node, string path)
    {
        if (node.Kind == ValueKind.List)
            return node.Items.SelectMany((item, index) => Within(item, $"{path}[{index + 1}]"));
        if (node.Kind != ValueKind.Table)
            return [];
        string prefix = Fields.PrefixOf(path);
        return node.Entries.SelectMany(entry =>
            NamesAFile(entry.Key, entry.Value)
                ? [new FileMention(node, entry.Key, prefix + entry.Key)]
                : Within(entry.Value, prefix + entry.Key)
        );
    }

    private static bool NamesAFile(string key, Node value) =>
        Keys.Contains(key)
        && value.Kind == ValueKind.Text
        && !(key == "pattern" && LinkedFiles.BuiltInPattern(value.Text) is not null);
}
