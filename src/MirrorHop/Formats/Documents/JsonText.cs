using System.Globalization;
using System.Text;
using System.Text.Json;
using MirrorHop.Common;

namespace MirrorHop.Formats.Documents;

/// <summary>JSON in and out. Output keeps a list of numbers, or a record in a list, on one line.</summary>
internal static class JsonText
{
    public static Node Parse(string text, string? file)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { MaxDepth = Limits.Nesting + 1 });
        Node top = Node.List([]);
        Stack<Node> open = new([top]);
        string key = "";
        int line = 1,
            counted = 0;
        try
        {
            while (reader.Read())
            {
                line += bytes.AsSpan(counted, (int)reader.TokenStartIndex - counted).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                if (reader.TokenType == JsonTokenType.PropertyName)
                    key = reader.GetString()!;
                else if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
                    open.Pop();
                else if (Attach(open, key, ValueOf(ref reader), line) is { } problem)
                    throw new InvalidInputException(problem, key.Length > 0 ? key : null, file, line);
            }
            return top.Items[0];
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            string cause =
                text.AsSpan().IsWhiteSpace() ? "the file is empty"
                : EndsEarly(bytes) ? "the JSON ends too early, so the file is truncated"
                : $"not valid JSON: {e.Message.Split(" LineNumber")[0]}";
            throw new InvalidInputException(
                cause,
                file: file,
                line: (int?)(e as JsonException)?.LineNumber + 1 ?? line
            );
        }
    }

    public static string Write(Node root)
    {
        var text = new StringBuilder();
        Append(text, root, "");
        return text.Append('\n').ToString();
    }

    public static string Inline(Node node)
    {
        var text = new StringBuilder();
        Append(text, node, null);
        return text.ToString();
    }

    private static bool EndsEarly(byte[] bytes)
    {
        var reader = new Utf8JsonReader(bytes, isFinalBlock: false, default);
        try
        {
            while (reader.Read())
                continue;
            return reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray)
                || reader.CurrentDepth > 0;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static Node ValueOf(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.StartObject => Node.Table(),
            JsonTokenType.StartArray => Node.List([]),
            JsonTokenType.String => reader.GetString()!,
            JsonTokenType.Number => reader.TryGetDouble(out double number) ? number : double.NaN,
            JsonTokenType.True or JsonTokenType.False => reader.GetBoolean(),
            _ => Node.Null,
        };

    private static string? Attach(Stack<Node> open, string key, Node node, int line)
    {
        node.Line = line;
        Node parent = open.Peek();
        if (parent.Kind == ValueKind.List)
            parent.Items.Add(node);
        else if (!parent.Entries.TryAdd(key, node))
            return "it is given twice";
        if (node.Kind is ValueKind.Table or ValueKind.List)
            open.Push(node);
        return open.Count > Limits.Nesting + 1 ? $"the file is nested more than {Limits.Nesting} deep"
            : parent.Kind == ValueKind.List && parent.Items.Count > 1 << 20
                ? "the list is longer than any that a plan holds"
            : null;
    }

    /// <summary>A null indent keeps everything on one line.</summary>
    private static void Append(StringBuilder text, Node node, string? indent)
    {
        if (node.Kind is not (ValueKind.List or ValueKind.Table))
        {
            if (node.Kind == ValueKind.Text)
                AppendQuoted(text, node.Text);
            else
                text.Append(node.Kind == ValueKind.Number && !double.IsFinite(node.Number) ? "null" : node.ToString());
            return;
        }

        bool table = node.Kind == ValueKind.Table;
        IReadOnlyList<Node> children = table ? node.Entries.Values : node.Items;
        string? inner =
            indent is null || children.Count == 0 || (!table && children[0].Kind == ValueKind.Number)
                ? null
                : indent + "  ";
        text.Append(table ? '{' : '[');
        for (int i = 0; i < children.Count; i++)
        {
            text.Append(i > 0 ? "," : "")
                .Append(
                    inner is not null ? "\n" + inner
                    : i > 0 ? " "
                    : ""
                );
            if (table)
                AppendQuoted(text, node.Entries.GetAt(i).Key).Append(": ");
            Append(text, children[i], table ? inner : null);
        }
        text.Append(inner is null ? "" : "\n" + indent).Append(table ? '}' : ']');
    }

    /// <summary>Uses only the escapes that TOML shares.</summary>
    private static StringBuilder AppendQuoted(StringBuilder text, string value)
    {
        text.Append('"');
        foreach (char c in value)
        {
            if (char.IsControl(c) || c is '\u2028' or '\u2029')
                text.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                text.Append(c is '"' or '\\' ? "\\" : "").Append(c);
        }
        return text.Append('"');
    }
}
