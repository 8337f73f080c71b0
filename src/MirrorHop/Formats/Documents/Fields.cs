using MirrorHop.Wording;

namespace MirrorHop.Formats.Documents;

/// <summary>
/// Reads typed values from one table. A value that is missing or of the wrong type is reported to the binder and replaced
/// by a placeholder, so that reading goes on and finds the rest.
/// </summary>
internal sealed class Fields(Binder binder, string path, Node table)
{
    private readonly List<string> known = [];
    private readonly List<(string Key, string Expected)> missing = [];

    public Binder Binder => binder;

    /// <summary>What goes before this table's keys in a message.</summary>
    public string Prefix => path.Length == 0 ? "" : path + ".";

    /// <summary>Reads a whole document, whose unknown keys are errors unless <paramref name="open"/>.</summary>
    public static T Read<T>(Binder binder, string path, Node node, Func<Fields, T> read, bool open = false)
    {
        binder.Locate(path, node);
        if (node.Kind != ValueKind.Table)
            binder.Fail(path.Length == 0 ? "the document" : path, $"expected a table, found {node}");
        var fields = new Fields(binder, path, node.Kind == ValueKind.Table ? node : Node.Table());
        T value = read(fields);
        fields.Finish(open);
        return value;
    }

    public string KeyOf(string key) => Prefix + key;

    public void Fail(string key, string message) => binder.Fail(KeyOf(key), message);

    /// <summary>The raw value, or null if it is absent.</summary>
    public Node? Take(string key)
    {
        known.Add(key);
        if (table[key] is not { Kind: not ValueKind.Null } node)
            return null;
        binder.Locate(KeyOf(key), node);
        return node;
    }

    public double Number(string key) => OptionalNumber(key) ?? Missing(key, "a number", double.NaN);

    public double? OptionalNumber(string key) => Take(key) is { } node ? AsNumber(KeyOf(key), node) : null;

    public int Whole(string key) => OptionalWhole(key) ?? Missing(key, "a whole number", 0);

    public int? OptionalWhole(string key) => Take(key) is { } node ? AsWhole(KeyOf(key), node) : null;

    public long? OptionalLong(string key, long most) => Take(key) is { } node ? AsLong(KeyOf(key), node, most) : null;

    public string Text(string key) => OptionalText(key) ?? Missing(key, "text in quotes", "");

    public string? OptionalText(string key) => Take(key) is { } node ? AsText(KeyOf(key), node) : null;

    public bool Flag(string key) =>
        Take(key) is { } node && Is(KeyOf(key), node, ValueKind.Flag, "true or false") && node.Number == 1;

    public T Choice<T>(string key)
        where T : struct, Enum => Take(key) is { } node ? AsChoice<T>(KeyOf(key), node) : default;

    public Point Position(string key) =>
        Take(key) is { } node
            ? AsPosition(KeyOf(key), node)
            : Missing(key, "[x, y] or [x, y, z] in metres", new Point(double.NaN, 0));

    /// <summary>A list whose items are each read from their key and node, or null if it is absent.</summary>
    public List<T>? OptionalList<T>(string key, Func<string, Node, T> item) =>
        Take(key) is { } node ? AsList(KeyOf(key), node, item) : null;

    public List<T> List<T>(string key, Func<string, Node, T> item) =>
        OptionalList(key, item) ?? Missing<List<T>>(key, "a list", []);

    public T Table<T>(string key, Func<Fields, T> read)
        where T : class =>
        OptionalTable(key, read) ?? Missing(key, $"a [{key}] table", Read(new Binder(null), key, Node.Table(), read));

    public T? OptionalTable<T>(string key, Func<Fields, T> read, bool open = false)
        where T : class => Take(key) is { } node ? Read(binder, KeyOf(key), node, read, open) : null;

    /// <summary>Reads [[key]] tables. More than <paramref name="most"/> is an error, and the rest are not read.</summary>
    public List<T> Tables<T>(string key, int most, Func<Fields, T> read, bool required = true, bool open = false)
    {
        if (Take(key) is not { } node)
            return required ? Missing<List<T>>(key, $"a list of {key}, with at least one", []) : [];
        if (!Is(KeyOf(key), node, ValueKind.List, $"[[{key}]] tables, with double brackets"))
            return [];
        if (node.Items.Count > most)
            Fail(key, $"the limit is {most} {key}, found {node.Items.Count}");
        return [.. node.Items.Take(most).Select((item, i) => Read(binder, $"{KeyOf(key)}[{i + 1}]", item, read, open))];
    }

    public List<T> AsList<T>(string key, Node node, Func<string, Node, T> item) =>
        Is(key, node, ValueKind.List, "a list in brackets")
            ? [.. node.Items.Select((value, i) => item($"{key}[{i + 1}]", value))]
            : [];

    public double AsNumber(string key, Node node)
    {
        if (Is(key, node, ValueKind.Number, "a number") && !double.IsFinite(node.Number))
            binder.Fail(key, $"expected a finite number, found {node}");
        return node.Kind == ValueKind.Number ? node.Number : double.NaN;
    }

    public int AsWhole(string key, Node node) => (int)AsLong(key, node, int.MaxValue);

    public string AsText(string key, Node node) => Is(key, node, ValueKind.Text, "text in quotes") ? node.Text : "";

    public T AsChoice<T>(string key, Node node)
        where T : struct, Enum
    {
        string text = AsText(key, node);
        T? choice = EnumNames.Parse<T>(text);
        if (choice is null)
            binder.Fail(key, EnumNames.ExpectedOneOf<T>(text));
        return choice ?? default;
    }

    public Point AsPosition(string key, Node node)
    {
        if (node is { Kind: ValueKind.List, Items: { Count: 2 or 3 } items })
            return new(AsNumber(key, items[0]), AsNumber(key, items[1]), items.Count > 2 ? AsNumber(key, items[2]) : 0);
        string hint = node is { Kind: ValueKind.List, Items.Count: > 3 and <= 6 }
            ? "; decimals take a point, not a comma"
            : "";
        binder.Fail(key, Explained(node) ? null : $"expected [x, y] or [x, y, z] in metres, found {node}{hint}");
        return new(double.NaN, 0);
    }

    private long AsLong(string key, Node node, long most)
    {
        if (!Is(key, node, ValueKind.Number, "a whole number"))
            return 0;
        if (double.IsInteger(node.Number) && Math.Abs(node.Number) <= most)
            return (long)node.Number;
        binder.Fail(
            key,
            double.IsInteger(node.Number) ? $"{node} is far beyond the limit" : $"expected a whole number, found {node}"
        );
        return 0;
    }

    private bool Is(string key, Node node, ValueKind kind, string expected)
    {
        if (node.Kind != kind)
            binder.Fail(
                key,
                Explained(node)
                    ? null
                    : $"expected {expected}, found {node}{(node.Kind == ValueKind.Text && kind is ValueKind.Number or ValueKind.Flag ? "; remove the quotes" : "")}"
            );
        return node.Kind == kind;
    }

    /// <summary>Whether the value stands in for a syntax error that is reported already.</summary>
    private bool Explained(Node node) =>
        node.Kind == ValueKind.Other && binder.Problems.Any(problem => problem.Line == node.Line);

    private T Missing<T>(string key, string expected, T placeholder)
    {
        missing.Add((key, expected));
        return placeholder;
    }

    /// <summary>Reports unknown and missing keys. A misspelt key is both, and is reported once.</summary>
    private void Finish(bool open)
    {
        foreach (var (key, node) in table.Entries)
        {
            if (open || known.Contains(key))
                continue;
            binder.Locate(KeyOf(key), node);
            string? meant = Spelling.Nearest(key, known);
            Fail(
                key,
                meant is null
                    ? $"unknown key; expected one of {Phrase.List(known, "or")}"
                    : $"unknown key; did you mean {meant}?"
            );
            if (meant is not null && table[meant] is null)
                binder.Fail(KeyOf(meant), null);
        }
        foreach (var (key, expected) in missing)
            Fail(key, $"it is missing; expected {expected}");
    }
}
