using System.Text;

namespace MirrorHop.Formats.Documents;

/// <summary>Writes TOML whose tables are one level deep, as those of scenarios and studies are.</summary>
internal static class TomlText
{
    /// <summary>A whole document, from a typed record or a <see cref="Node"/>.</summary>
    public static string Write(object record)
    {
        Node root = Node.From(record);
        var text = new StringBuilder();

        // Plain keys go first, since a key below a heading would belong to that table.
        foreach (var (key, value) in root.Entries)
        {
            if (value.Kind != ValueKind.Table && !IsListOfTables(value))
                text.Append(Pair(key, value)).Append('\n');
        }
        foreach (var (key, value) in root.Entries)
        {
            if (value.Kind == ValueKind.Table)
            {
                AppendTable(text, $"[{key}]", value);
            }
            else if (IsListOfTables(value))
            {
                foreach (Node table in value.Items)
                    AppendTable(text, $"[[{key}]]", table);
            }
        }
        return text.ToString();
    }

    /// <summary>key = value, for anything but a table. Such values are spelt as in JSON.</summary>
    public static string Pair(string key, Node value)
    {
        // Without quotes, a dotted key would read back as nested tables.
        string spelling = key.Contains('.') ? JsonText.Inline(key) : key;
        return $"{spelling} = {JsonText.Inline(value)}";
    }

    private static bool IsListOfTables(Node node) =>
        node.Kind == ValueKind.List && node.Items.Count > 0 && node.Items[0].Kind == ValueKind.Table;

    private static void AppendTable(StringBuilder text, string heading, Node table)
    {
        text.Append('\n').Append(heading).Append('\n');
        foreach (var (key, value) in table.Entries)
            text.Append(Pair(key, value)).Append('\n');
    }
}
