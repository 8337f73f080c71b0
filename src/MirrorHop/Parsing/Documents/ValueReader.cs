using System.Text.RegularExpressions;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Documents;

/// <summary>
/// Converts nodes to typed values. A node of the wrong type is reported under the key, which is its whole path, and
/// gives a placeholder.
/// </summary>
internal sealed partial class ValueReader(Binder binder)
{
    public const string PositionShape = "[x, y] or [x, y, z] in metres";

    private const string WholeNumber = "a whole number";

    /// <summary>Stands in for a position that could not be read.</summary>
    public static Point NoPosition => new(double.NaN, 0);

    public double Number(string key, Node node)
    {
        if (!Expect(key, node, ValueKind.Number, "a number"))
            return double.NaN;
        if (!double.IsFinite(node.Number))
            binder.Fail(key, $"expected a finite number, found {node}");
        return node.Number;
    }

    public int Whole(string key, Node node) => (int)Long(key, node, int.MaxValue);

    /// <summary>A whole number no further than <paramref name="most"/> from zero.</summary>
    public long Long(string key, Node node, long most)
    {
        if (!Expect(key, node, ValueKind.Number, WholeNumber))
            return 0;
        if (!node.IsWholeNumber)
        {
            binder.Fail(key, $"expected a whole number, found {node}");
            return 0;
        }
        if (Math.Abs(node.Number) > most)
        {
            binder.Fail(key, $"{node} is far beyond the limit");
            return 0;
        }
        return (long)node.Number;
    }

    public bool Flag(string key, Node node) => Expect(key, node, ValueKind.Flag, "true or false") && node.Flag;

    public string Text(string key, Node node) => Expect(key, node, ValueKind.Text, "text in quotes") ? node.Text : "";

    public T Choice<T>(string key, Node node)
        where T : struct, Enum
    {
        string text = Text(key, node);
        T? choice = EnumNames.Parse<T>(text);
        if (choice is null)
            binder.Fail(key, EnumNames.ExpectedOneOf<T>(text));
        return choice ?? default;
    }

    public Point Position(string key, Node node)
    {
        int count = node.Kind == ValueKind.List ? node.Items.Count : 0;
        if (count is not (2 or 3))
        {
            // [1,5, 2,5] is two numbers to its author, and four to the parser.
            bool mayHaveDecimalCommas = count is >= 4 and <= 6;
            string hint = mayHaveDecimalCommas ? "; decimals take a point, not a comma" : "";
            Reject(key, node, PositionShape, hint);
            return NoPosition;
        }

        double x = Number(key, node.Items[0]);
        double y = Number(key, node.Items[1]);
        double z = count == 3 ? Number(key, node.Items[2]) : 0;
        return new Point(x, y, z);
    }

    /// <summary>A list whose items are each read from their key and node.</summary>
    public List<T> List<T>(string key, Node node, Func<string, Node, T> readItem)
    {
        if (node.IsBareWord)
            node = WordsIn(node.Text);
        if (!Expect(key, node, ValueKind.List, "a list in brackets"))
            return [];
        var values = new List<T>(node.Items.Count);
        for (int i = 0; i < node.Items.Count; i++)
            values.Add(readItem($"{key}[{i + 1}]", node.Items[i]));
        return values;
    }

    public List<double> Numbers(string key, Node node) => List(key, node, Number);

    /// <summary>Whether the node is of this kind. If it is not, that is reported.</summary>
    public bool Expect(string key, Node node, ValueKind kind, string expected)
    {
        if (node.Kind == kind)
            return true;
        bool isQuoted = node is { Kind: ValueKind.Text, IsBareWord: false } && Spells(node.Text.Trim(), kind, expected);
        Reject(key, node, expected, isQuoted ? "; remove the quotes" : "");
        return false;
    }

    /// <summary>Whether the text would be what is expected if it had no quotes, in both TOML and JSON.</summary>
    private static bool Spells(string text, ValueKind kind, string expected)
    {
        if (kind != ValueKind.Number)
            return kind == ValueKind.Flag && text is "true" or "false";
        return PlainNumber().IsMatch(text)
            && NumberText.Parse(text) is { } number
            && (expected != WholeNumber || double.IsInteger(number));
    }

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?$")]
    private static partial Regex PlainNumber();

    /// <summary>Where a list is expected, a setting's static or static,full-scan can only be one.</summary>
    private static Node WordsIn(string text) =>
        Node.ListOf(text.Split(',', StringSplitOptions.TrimEntries).Select(Node.BareWord));

    public void Reject(string key, Node node, string expected, string hint)
    {
        if (StandsInForSyntaxError(node))
            binder.Silence(key);
        else
            binder.Fail(key, $"expected {expected}, found {node}{hint}");
    }

    private bool StandsInForSyntaxError(Node node) =>
        node.Kind == ValueKind.Other && binder.Problems.Any(problem => problem.Line == node.Line);
}
