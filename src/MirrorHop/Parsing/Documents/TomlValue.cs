using Tomlyn.Syntax;

namespace MirrorHop.Parsing.Documents;

/// <summary>Where a value stands in a TOML text, and where the values inside it stand.</summary>
internal sealed class TomlValue(ValueSyntax syntax)
{
    public Range Place => syntax.Span.Start.Offset..(syntax.Span.End.Offset + 1);

    /// <summary>There are none unless it is a list.</summary>
    public TomlValue[] Items =>
        syntax is ArraySyntax list ? [.. list.Items.Select(item => new TomlValue(item.Value!))] : [];

    /// <summary>The value of a key in braces. Null if it has no such key, or spells that with dots.</summary>
    public TomlValue? Entry(string key)
    {
        IEnumerable<KeyValueSyntax> pairs = (syntax as InlineTableSyntax)?.Items.Select(item => item.KeyValue!) ?? [];
        KeyValueSyntax? found = pairs.FirstOrDefault(pair => TomlStatement.KeysOf(pair.Key!).SequenceEqual([key]));
        return found is null ? null : new(found.Value!);
    }
}
