using MirrorHop.Wording;

namespace MirrorHop.Parsing.Documents;

/// <summary>
/// A value in a TOML or JSON document, with the line that it came from. Both formats are read into this, and written
/// from it.
/// </summary>
internal sealed class Node
{
    private readonly object? payload;

    private Node(ValueKind kind, object? payload = null, double number = 0)
    {
        Kind = kind;
        this.payload = payload;
        Number = number;
    }

    // Each use makes a new node, because each gets a line of its own.
    public static Node Null => new(ValueKind.Null);

    public static Node Other => new(ValueKind.Other);

    public ValueKind Kind { get; }

    /// <summary>From 1, or 0 if it is not known.</summary>
    public int Line { get; set; }

    /// <summary>For a flag, 1 or 0.</summary>
    public double Number { get; }

    public bool Flag => Number == 1;

    public string Text => (string)payload!;

    public List<Node> Items => (List<Node>)payload!;

    public OrderedDictionary<string, Node> Entries => (OrderedDictionary<string, Node>)payload!;

    /// <summary>Whether it is text that a setting gave without quotes.</summary>
    public bool IsBareWord { get; private init; }

    public bool IsContainer => Kind is ValueKind.List or ValueKind.Table;

    public bool IsWholeNumber => Kind == ValueKind.Number && double.IsInteger(Number);

    /// <summary>The entry of a table, or null.</summary>
    public Node? this[string key] => Kind == ValueKind.Table ? Entries.GetValueOrDefault(key) : null;

    public static implicit operator Node(double value) => new(ValueKind.Number, number: value);

    public static implicit operator Node(bool value) => new(ValueKind.Flag, number: value ? 1 : 0);

    public static implicit operator Node(string value) => new(ValueKind.Text, value);

    /// <summary>The document that a typed record stands for. <see cref="RecordBridge"/> gives the rules.</summary>
    public static Node From(object? record) => RecordBridge.ToNode(record);

    public static Node ListOf(IEnumerable<Node> items) => new(ValueKind.List, items.ToList());

    public static Node Numbers(IEnumerable<double> values) => ListOf(values.Select(value => (Node)value));

    public static Node BareWord(string text) => new(ValueKind.Text, text) { IsBareWord = true };

    public static Node EmptyList() => new(ValueKind.List, new List<Node>());

    public static Node EmptyTable() => new(ValueKind.Table, new OrderedDictionary<string, Node>());

    /// <summary>An equal node that shares no list or table with this one.</summary>
    public Node Copy()
    {
        object? contents = Kind switch
        {
            ValueKind.List => Items.ConvertAll(item => item.Copy()),
            ValueKind.Table => new OrderedDictionary<string, Node>(
                Entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Copy()))
            ),
            _ => payload,
        };
        return new Node(Kind, contents, Number) { Line = Line, IsBareWord = IsBareWord };
    }

    /// <summary>Whether both say the same, in whatever order their tables have their keys.</summary>
    public bool HasSameValueAs(Node other) =>
        Kind == other.Kind
        && Kind switch
        {
            ValueKind.Text => Text == other.Text,
            ValueKind.List => Items.Count == other.Items.Count
                && Items.Zip(other.Items).All(pair => pair.First.HasSameValueAs(pair.Second)),
            ValueKind.Table => Entries.Count == other.Entries.Count
                && Entries.All(entry => other[entry.Key]?.HasSameValueAs(entry.Value) == true),
            _ => Number.Equals(other.Number),
        };

    /// <summary>The value as a message shows it.</summary>
    public override string ToString() =>
        Kind switch
        {
            ValueKind.Number => NumberText.Exact(Number),
            ValueKind.Text => $"the text {UserText.Quote(Text)}",
            ValueKind.Flag => Flag ? "true" : "false",
            ValueKind.List => $"a list of {Items.Count}",
            ValueKind.Table => "a table",
            ValueKind.Null => "null",
            _ => "a date",
        };
}
