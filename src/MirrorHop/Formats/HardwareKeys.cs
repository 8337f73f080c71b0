using MirrorHop.Parsing.Documents;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>Reads the scenario's values that come in more than one shape: sizes, materials and named files.</summary>
internal static class HardwareKeys
{
    /// <summary>A count alone is one row.</summary>
    public static GridSize Antennas(Fields table)
    {
        if (table.Take("antennas") is { Kind: ValueKind.List } pair)
            return Pair(table, "antennas", pair);
        return new(table.Whole("antennas"), Rows: 1);
    }

    /// <summary>From elements = [C, R], or elements_per_side.</summary>
    public static GridSize Elements(Fields table)
    {
        bool hasSide = table.Take("elements_per_side") is not null;
        if (table.Take("elements") is not { } pair)
        {
            int side = table.Whole("elements_per_side");
            return new(side, side);
        }
        if (hasSide)
            table.Fail("elements", "elements_per_side gives the size too, so give one or the other");
        return Pair(table, "elements", pair);
    }

    /// <summary>From one number, or [across, up]. Null if the key is absent.</summary>
    public static Pitch? Spacing(Fields table)
    {
        const string Key = "spacing_wavelengths";
        if (table.Take(Key) is not { } node)
            return null;
        double Number(Node value) => table.Values.Number(table.KeyOf(Key), value);
        if (node.Kind != ValueKind.List)
            return new(Number(node), Up: null);
        if (node.Items is [var across, var up])
            return new(Number(across), Number(up));
        table.Fail(Key, $"expected a number or [across, up], found {node}");
        return null;
    }

    public static AntennaPattern Pattern(Fields table, LinkedFiles files) =>
        FromText(table, "pattern", files.Pattern) ?? AntennaPattern.Isotropic;

    public static Material? Material(Fields table, string key)
    {
        if (table.Take(key) is not { } node)
            return null;
        if (node.Kind == ValueKind.Text)
            return FromText(table, key, MirrorHop.Material.Named);
        if (node is { Kind: ValueKind.List, Items: [var permittivity, var conductivity] })
            return new(
                table.Values.Number(table.KeyOf(key), permittivity),
                table.Values.Number(table.KeyOf(key), conductivity)
            );
        table.Fail(key, $"expected a name in quotes, or [relative permittivity, conductivity in S/m], found {node}");
        return null;
    }

    /// <summary>What a key's text names. A refusal becomes a problem of that key.</summary>
    public static T? FromText<T>(Fields table, string key, Func<string, T> open)
        where T : class
    {
        if (table.OptionalText(key) is not { } text)
            return null;
        try
        {
            return open(text);
        }
        catch (InvalidInputException refusal)
        {
            int others = refusal.Problems.Count - 1;
            table.Fail(key, refusal.Problems[0] + (others > 0 ? $" (and {Phrase.Count(others, "more problem")})" : ""));
            return null;
        }
    }

    private static GridSize Pair(Fields table, string key, Node node)
    {
        if (node is { Kind: ValueKind.List, Items: [var columns, var rows] })
            return new(table.Values.Whole(table.KeyOf(key), columns), table.Values.Whole(table.KeyOf(key), rows));
        string hint = key == "elements" && node.Kind == ValueKind.Number ? "; a square may give elements_per_side" : "";
        table.Fail(key, $"expected [columns, rows], found {node}{hint}");
        return new(1, 1);
    }
}

internal readonly record struct GridSize(int Columns, int Rows);

/// <param name="Across">The distance between a row's elements, in wavelengths.</param>
/// <param name="Up">That between the rows; null if it is the same.</param>
internal readonly record struct Pitch(double Across, double? Up);
