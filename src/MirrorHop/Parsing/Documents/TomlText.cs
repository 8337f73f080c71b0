using System.Text;

namespace MirrorHop.Parsing.Documents;

/// <summary>Writes TOML, with a heading for each table.</summary>
internal static class TomlText
{
    /// <summary>A whole document, from a typed record or a <see cref="Node"/>.</summary>
    public static string Write(object record)
    {
        var text = new StringBuilder();
        AppendTable(text, prefix: "", Node.From(record));
        return text.ToString();
    }

    /// <summary>key = value, on one line.</summary>
    public static string Pair(string key, Node value)
    {
        // Without quotes, a dotted key would read back as nested tables.
        bool isBare = key.Length > 0 && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-');
        string spelling = isBare ? key : JsonText.Inline(key);
        return $"{spelling} = {Inline(value)}";
    }

    /// <summary>Values are spelt as in JSON, but for the tables inside them.</summary>
    public static string Inline(Node value)
    {
        if (value.Kind == ValueKind.Table)
            return $"{{{string.Join(", ", value.Entries.Select(entry => Pair(entry.Key, entry.Value)))}}}";
        return HoldsTable(value) ? $"[{string.Join(", ", value.Items.Select(Inline))}]" : JsonText.Inline(value);
    }

    private static bool HoldsTable(Node node) =>
        node.Kind == ValueKind.Table || (node.Kind == ValueKind.List && node.Items.Any(HoldsTable));

    public static bool IsListOfTables(Node node) =>
        node.Kind == ValueKind.List && node.Items.Count > 0 && node.Items[0].Kind == ValueKind.Table;

    private static void AppendTable(StringBuilder text, string prefix, Node table)
    {
        // Plain keys go first, since a key below a heading would belong to that table.
        foreach (var (key, value) in table.Entries)
        {
            if (!NeedsHeading(key, value))
                text.Append(Pair(key, value)).Append('\n');
        }
        foreach (var (key, value) in table.Entries.Where(entry => NeedsHeading(entry.Key, entry.Value)))
            text.Append(Block(prefix + key, value));
    }

    /// <summary>A table, or a list of tables, with an empty line and a heading above each.</summary>
    public static string Block(string name, Node value)
    {
        var text = new StringBuilder();
        bool isList = value.Kind == ValueKind.List;
        foreach (Node table in isList ? value.Items : [value])
        {
            text.Append(isList ? $"\n[[{name}]]\n" : $"\n[{name}]\n");
            AppendTable(text, $"{name}.", table);
        }
        return text.ToString();
    }

    /// <summary>A dotted key is one of a study's [vary], and its values stay on its line.</summary>
    public static bool NeedsHeading(string key, Node value) =>
        !key.Contains('.') && (value.Kind == ValueKind.Table || IsListOfTables(value));
}
