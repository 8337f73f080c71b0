using System.Text;

namespace MirrorHop.Parsing.Documents;

/// <summary>
/// Makes a TOML text say something else, by changing only the statements whose values differ. Its order and layout
/// stay, and so does every comment, even that of a key or a table which is removed.
/// </summary>
internal sealed class TomlEditor
{
    private readonly string text;
    private readonly List<TomlStatement> statements;
    private readonly List<Edit> edits = [];

    private TomlEditor(string text)
    {
        this.text = text;
        statements = TomlStatement.AllIn(text);
    }

    /// <param name="text">Valid TOML.</param>
    /// <param name="before">What it says.</param>
    /// <param name="after">What it is to say.</param>
    public static string Rewrite(string text, Node before, Node after)
    {
        text = TomlTypography.Straighten(text);
        var editor = new TomlEditor(text.EndsWith('\n') ? text : text + '\n');
        editor.ChangeTable([], before, after);
        return editor.Edited();
    }

    private void ChangeTable(string[] path, Node before, Node after)
    {
        foreach (string key in before.Entries.Keys.Except(after.Entries.Keys))
            Remove([.. path, key]);
        foreach (var (key, value) in after.Entries)
        {
            if (before[key] is not { } old)
                Add(path, key, value);
            else if (!old.HasSameValueAs(value))
                Change(path, key, old, value);
        }
    }

    private void Change(string[] table, string key, Node before, Node after)
    {
        string[] path = [.. table, key];
        if (statements.Find(each => each.IsAt(path)) is { Value: { } value } pair)
        {
            ChangeValue(pair, value, before, after);
        }
        else if (before.Kind == ValueKind.Table && after is { Kind: ValueKind.Table, Entries.Count: > 0 })
        {
            ChangeTable(path, before, after);
        }
        else if (TomlText.IsListOfTables(before) && TomlText.IsListOfTables(after))
        {
            ChangeEntries(path, before.Items, after.Items);
        }
        else
        {
            Remove(path);
            Add(table, key, after);
        }
    }

    /// <summary>A list or a table in braces keeps its layout and its comments, as long as it keeps its shape.</summary>
    private void ChangeValue(TomlStatement pair, TomlValue value, Node before, Node after)
    {
        if (before.HasSameValueAs(after))
            return;
        TomlValue[] items = value.Items;
        bool areLists = before.Kind == ValueKind.List && after.Kind == ValueKind.List;
        bool hasSameKeys =
            before.Kind == ValueKind.Table
            && after.Kind == ValueKind.Table
            && before.Entries.Count == after.Entries.Count
            && after.Entries.Keys.All(key => value.Entry(key) is not null);
        if (areLists && items.Length == after.Items.Count)
        {
            foreach (var (i, item) in items.Index())
                ChangeValue(pair, item, before.Items[i], after.Items[i]);
        }
        else if (hasSameKeys)
        {
            foreach (var (key, changed) in after.Entries)
                ChangeValue(pair, value.Entry(key)!, before[key]!, changed);
        }
        else
        {
            bool hasItemALine = areLists && text[value.Place].Contains('\n');
            string Lines() => $"[\n{string.Concat(after.Items.Select(item => $"    {TomlText.Inline(item)},\n"))}]";
            Insert(pair.Lines.Start.Value, CommentsIn(value.Place));
            edits.Add(new(value.Place, hasItemALine ? Lines() : TomlText.Inline(after)));
        }
    }

    private void ChangeEntries(string[] path, List<Node> before, List<Node> after)
    {
        // A new first entry goes just above the old one's heading.
        int end = statements.First(each => each.IsWithin(path)).Lines.Start.Value;
        bool isAtStart = true;
        foreach (ItemPair pair in ListAlignment.Of(before, after))
        {
            if (pair.Before is not { } old)
            {
                string block = TomlText.Block(NamesIn(path), Node.ListOf([after[pair.After!.Value]]));
                Insert(end, isAtStart ? block.TrimStart('\n') + '\n' : block, isBlock: true);
                continue;
            }
            string[] entry = [.. path, $"{old}"];
            if (pair.After is { } kept)
                ChangeTable(entry, before[old], after[kept]);
            else
                Remove(entry);
            end = EndOf(entry);
            isAtStart = false;
        }
    }

    /// <summary>
    /// A key goes after the last one of its table. A table goes after all that lies within its parent.
    /// </summary>
    private void Add(string[] table, string key, Node value)
    {
        string[] path = [.. table, key];
        if (TomlText.NeedsHeading(key, value))
        {
            Insert(table is [] ? text.Length : EndOf(table), TomlText.Block(NamesIn(path), value), isBlock: true);
            return;
        }

        // A table that has no heading of its own is reached by a dotted key from the nearest one that has.
        string[] heading = statements
            .Where(each => each.Value is null && table.AsSpan().StartsWith(each.Path))
            .MaxBy(each => each.Path.Length)
            ?.Path
            ?? [];
        TomlStatement? last = statements.FindLast(each => each.Heading.SequenceEqual(heading));
        string prefix = string.Concat(table[heading.Length..].Select(name => name + '.'));
        Insert(last?.Lines.End.Value ?? 0, $"{prefix}{TomlText.Pair(key, value)}\n");
    }

    private void Remove(string[] path)
    {
        foreach (TomlStatement statement in statements.Where(each => each.IsWithin(path)))
        {
            // The empty line above a heading goes with it.
            int start = statement.Lines.Start.Value;
            bool takesGap = statement.Value is null && text.AsSpan(0, start).EndsWith("\n\n");
            edits.Add(new((takesGap ? start - 1 : start)..statement.Lines.End, CommentsIn(statement.Lines)));
        }
    }

    private int EndOf(string[] path) => statements.FindLast(each => each.IsWithin(path))!.Lines.End.Value;

    /// <summary>A heading does not spell the numbers of the entries that it lies in.</summary>
    private static string NamesIn(string[] path) => string.Join('.', path.Where(name => !name.All(char.IsAsciiDigit)));

    private string CommentsIn(Range range)
    {
        string part = text[range];
        return string.Concat(
            TomlProse.In(part).Where(prose => part[prose.Start] == '#').Select(comment => part[comment] + '\n')
        );
    }

    private void Insert(int place, string added, bool isBlock = false) => edits.Add(new(place..place, added, isBlock));

    /// <summary>At one place, keys come before headings, which would otherwise take them into their tables.</summary>
    private string Edited()
    {
        var edited = new StringBuilder();
        int done = 0;
        foreach (
            Edit edit in edits
                .OrderBy(each => each.Range.Start.Value)
                .ThenBy(each => each.Range.End.Value)
                .ThenBy(each => each.IsBlock)
        )
        {
            int start = edit.Range.Start.Value;
            edited.Append(text, done, Math.Max(0, start - done)).Append(edit.Text);
            done = Math.Max(done, edit.Range.End.Value);
        }
        return edited.Append(text, done, text.Length - done).ToString();
    }

    private sealed record Edit(Range Range, string Text, bool IsBlock = false);
}
