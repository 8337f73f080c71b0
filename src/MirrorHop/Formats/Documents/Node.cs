using MirrorHop.Wording;

namespace MirrorHop.Formats.Documents;

internal enum ValueKind : byte
{
    Null,
    Number,
    Text,
    Flag,
    List,
    Table,

    /// <summary>A TOML date, or a value whose syntax error has been reported.</summary>
    Other,
}

/// <summary>A value in a TOML or JSON document, with the line that it came from. Both formats are read into this, and written from it.</summary>
internal sealed class Node
{
    private readonly object? payload;

    private Node(ValueKind kind, object? payload = null, double number = 0) =>
        (Kind, this.payload, Number) = (kind, payload, number);

    public ValueKind Kind { get; }

    /// <summary>From 1, or 0 if it is not known.</summary>
    public int Line { get; set; }

    /// <summary>For a flag, 1 or 0.</summary>
    public double Number { get; }

    public string Text => (string)payload!;

    public List<Node> Items => (List<Node>)payload!;

    public OrderedDictionary<string, Node> Entries => (OrderedDictionary<string, Node>)payload!;

    public static Node Null => new(ValueKind.Null);

    public static Node Other => new(ValueKind.Other);

    /// <summary>The entry of a table, or null.</summary>
    public Node? this[string key] => Kind == ValueKind.Table ? Entries.GetValueOrDefault(key) : null;

    public static implicit operator Node(double value) => new(ValueKind.Number, number: value);

    public static implicit operator Node(bool value) => new(ValueKind.Flag, number: value ? 1 : 0);

    public static implicit operator Node(string value) => new(ValueKind.Text, value);

    /// <summary>A value that is left out of its table when it is null.</summary>
    public static Node? Optional(double? value) => value is { } number ? (Node)number : null;

    public static Node? Optional(string? value) => value is null ? null : (Node)value;

    public static Node OrNull(double? value) => Optional(value) ?? Null;

    public static Node List(IEnumerable<Node> items) => new(ValueKind.List, items.ToList());

    public static Node Numbers(IEnumerable<double> values) => List(values.Select(value => (Node)value));

    public static Node Numbers(IEnumerable<int> values) => List(values.Select(value => (Node)value));

    public static Node Texts(IEnumerable<string> values) => List(values.Select(value => (Node)value));

    public static Node Table(params IEnumerable<(string Key, Node? Value)> entries)
    {
        var table = new Node(ValueKind.Table, new OrderedDictionary<string, Node>());
        foreach (var (key, value) in entries)
            if (value is not null)
                table.Entries[key] = value;
        return table;
    }

    /// <summary>The value as a message shows it.</summary>
    public override string ToString() =>
        Kind switch
        {
            ValueKind.Number => NumberText.Exact(Number),
            ValueKind.Text => $"the text {UserText.Quote(Text)}",
            ValueKind.Flag => Number == 1 ? "true" : "false",
            ValueKind.List => $"a list of {Items.Count}",
            ValueKind.Table => "a table",
            ValueKind.Null => "null",
            _ => "a date",
        };
}
