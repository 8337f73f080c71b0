using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats;

/// <summary>
/// Carries a change of a scenario over to the user's own document, and spells out no default on the way.
/// </summary>
internal static class DocumentMerge
{
    /// <param name="own">The document, which is not changed.</param>
    /// <param name="before">What it says.</param>
    /// <param name="after">What the result is to say.</param>
    public static Node Of(Node own, Scenario before, Scenario after) =>
        Merged(own, ScenarioDocument.From(before), ScenarioDocument.From(after));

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
}
