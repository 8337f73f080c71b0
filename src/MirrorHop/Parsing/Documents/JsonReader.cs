using System.Text;
using System.Text.Json;
using MirrorHop.Common;

namespace MirrorHop.Parsing.Documents;

/// <summary>Reads JSON into nodes that know their lines.</summary>
internal sealed class JsonReader(string text, string? file)
{
    private const int LongestList = 1 << 20;

    private readonly byte[] bytes = Encoding.UTF8.GetBytes(text);

    /// <summary>The lists and tables that have begun and not yet ended, innermost on top.</summary>
    private readonly Stack<Node> open = [];

    private string key = "";
    private int line = 1;
    private int bytesCounted;

    public static Node Parse(string text, string? file)
    {
        var reader = new JsonReader(text, file);
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            int line = fault is JsonException { LineNumber: { } fromZero } ? (int)fromZero + 1 : reader.line;
            throw new InvalidInputException(reader.CauseOf(fault), file: file, line: line);
        }
    }

    private static Node ValueOf(ref Utf8JsonReader tokens) =>
        tokens.TokenType switch
        {
            JsonTokenType.StartObject => Node.EmptyTable(),
            JsonTokenType.StartArray => Node.EmptyList(),
            JsonTokenType.String => tokens.GetString()!,
            JsonTokenType.Number => tokens.TryGetDouble(out double number) ? number : double.NaN,
            JsonTokenType.True or JsonTokenType.False => tokens.GetBoolean(),
            _ => Node.Null,
        };

    private Node ReadDocument()
    {
        // A list around the document, so that the root has a parent as every other value does.
        Node holder = Node.EmptyList();
        open.Push(holder);

        // One level more than the limit lets Attach refuse the file in our own words.
        var tokens = new Utf8JsonReader(bytes, new JsonReaderOptions { MaxDepth = Limits.Nesting + 1 });
        while (tokens.Read())
        {
            CountLinesUpTo((int)tokens.TokenStartIndex);
            if (tokens.TokenType == JsonTokenType.PropertyName)
                key = tokens.GetString()!;
            else if (tokens.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
                open.Pop();
            else
                Attach(ValueOf(ref tokens));
        }
        return holder.Items[0];
    }

    private void CountLinesUpTo(int offset)
    {
        line += bytes.AsSpan(bytesCounted..offset).Count((byte)'\n');
        bytesCounted = offset;
    }

    private void Attach(Node node)
    {
        node.Line = line;
        Node parent = open.Peek();
        if (parent.Kind == ValueKind.List)
            parent.Items.Add(node);
        else if (!parent.Entries.TryAdd(key, node))
            throw Refusal("it is given twice");
        if (node.IsContainer)
            open.Push(node);

        int depthInsideHolder = open.Count - 1;
        if (depthInsideHolder > Limits.Nesting)
            throw Refusal($"the file is nested more than {Limits.Nesting} deep");
        if (parent.Kind == ValueKind.List && parent.Items.Count > LongestList)
            throw Refusal("the list is longer than any that a plan or a scenario holds");
    }

    private InvalidInputException Refusal(string cause) => new(cause, key.Length > 0 ? key : null, file, line);

    private string CauseOf(Exception fault)
    {
        if (string.IsNullOrWhiteSpace(text))
            return "the file is empty";
        if (EndsEarly())
            return "the JSON ends too early, so the file is truncated";
        if (fault is JsonException syntax && SlipAt(OffsetOf(syntax)) is { } slip)
            return $"not valid JSON: {slip}";

        // The parser's message ends with a position that counts from 0, which would contradict ours.
        string withoutPosition = fault.Message.Split(" LineNumber")[0];
        return $"not valid JSON: {withoutPosition}";
    }

    private int OffsetOf(JsonException fault)
    {
        int lineStart = 0;
        for (long passed = 0; passed < fault.LineNumber; passed++)
            lineStart += bytes.AsSpan(lineStart).IndexOf((byte)'\n') + 1;
        return (int)Math.Min(bytes.Length, lineStart + (fault.BytePositionInLine ?? 0));
    }

    /// <summary>The common slip at this place, such as what JavaScript or Python would allow, or null.</summary>
    private string? SlipAt(int offset)
    {
        ReadOnlySpan<byte> rest = bytes.AsSpan(offset);
        char before = bytes.AsSpan(0, offset).TrimEnd(" \t\n"u8) is [.., var last] ? (char)last : ' ';
        char found = rest.IsEmpty ? ' ' : (char)rest[0];
        bool hasEnded = open.Count == 1 && open.Peek().Items.Count > 0;
        return found switch
        {
            '#' or '/' when before != '\\' => "it allows no comments, so remove this one",
            '}' or ']' when before == ',' => "it allows no comma before a closing bracket, so remove that comma",
            '{' or '[' when hasEnded => "a second document starts here, as in JSON Lines, and only one is expected",
            >= '0' and <= '9' when before == ',' => "decimals take a point, not a comma",
            '\'' when before != '\\' => "text and keys need double quotes, not single ones",
            _ when rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8) => "expected a finite number",
            _ when rest.StartsWith("True"u8) || rest.StartsWith("False"u8) || rest.StartsWith("None"u8) =>
                "write true, false or null, in lower case",
            _ => null,
        };
    }

    /// <summary>Whether the text is valid as far as it goes, and stops before its outermost bracket closes.</summary>
    private bool EndsEarly()
    {
        var tokens = new Utf8JsonReader(bytes, isFinalBlock: false, state: default);
        try
        {
            while (tokens.Read())
                continue;
        }
        catch (JsonException)
        {
            return false;
        }

        bool endsWithBracket = tokens.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray;
        return !endsWithBracket || tokens.CurrentDepth > 0;
    }
}
