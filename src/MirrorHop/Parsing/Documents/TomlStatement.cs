using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace MirrorHop.Parsing.Documents;

/// <summary>One heading, or one key with its value, and where it stands in a TOML text.</summary>
/// <param name="Path">
/// The keys that lead to it from the top. An entry of a list of tables is its number, from 0.
/// </param>
/// <param name="Lines">Its whole lines, with any comments on them and the last line end.</param>
/// <param name="Value">Null for a heading.</param>
internal sealed record TomlStatement(string[] Path, Range Lines, TomlValue? Value)
{
    /// <summary>The path of the heading that it stands under, or its own if it is one.</summary>
    public required string[] Heading { get; init; }

    /// <summary>In their order, for valid TOML that ends with a line end.</summary>
    public static List<TomlStatement> AllIn(string text)
    {
        DocumentSyntax document = SyntaxParser.Parse(text, sourceName: null, validate: false);
        List<TomlStatement> statements = [.. document.KeyValues.Select(pair => Of(pair, heading: []))];

        // [path of a list of tables]: the number of its latest entry.
        Dictionary<string, int> latest = [];
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] heading = PathOf(KeysOf(table.Name!), isEntry: table is TableArraySyntax, latest);
            statements.Add(
                new(heading, LinesOf(table.OpenBracket!.Span, table.CloseBracket!.Span), Value: null)
                {
                    Heading = heading,
                }
            );
            statements.AddRange(table.Items.Select(pair => Of(pair, heading)));
        }
        return statements;

        TomlStatement Of(KeyValueSyntax pair, string[] heading)
        {
            SourceSpan value = pair.Value!.Span;
            return new([.. heading, .. KeysOf(pair.Key!)], LinesOf(pair.Key!.Span, value), new(pair.Value))
            {
                Heading = heading,
            };
        }

        Range LinesOf(SourceSpan first, SourceSpan last) =>
            (text.LastIndexOf('\n', first.Start.Offset) + 1)..(text.IndexOf('\n', last.End.Offset) + 1);
    }

    public bool IsAt(string[] path) => Path.SequenceEqual(path);

    /// <summary>Whether it is at this path, or anywhere below it.</summary>
    public bool IsWithin(string[] path) => Path.AsSpan().StartsWith(path);

    public static string[] KeysOf(KeySyntax key)
    {
        static string TextOf(BareKeyOrStringValueSyntax? part) =>
            part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value!;
        return [TextOf(key.Key), .. key.DotKeys.Select(part => TextOf(part.Key))];
    }

    /// <summary>A heading that passes through a list of tables means its latest entry.</summary>
    private static string[] PathOf(string[] keys, bool isEntry, Dictionary<string, int> latest)
    {
        List<string> path = [];
        foreach (var (i, key) in keys.Index())
        {
            path.Add(key);
            string list = string.Join('\n', path);
            if (isEntry && i == keys.Length - 1)
                latest[list] = latest.GetValueOrDefault(list, -1) + 1;
            if (latest.TryGetValue(list, out int entry))
                path.Add($"{entry}");
        }
        return [.. path];
    }
}
