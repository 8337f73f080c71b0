using System.Text.RegularExpressions;

namespace MirrorHop.Formats.Tables;

internal enum Quantity
{
    Plain,
    Length,
    Angle,
    Rate,
    Loss,
}

/// <summary>A column's heading, split into a name and a unit: "Rate 3 (Mbit/s)" and "rate_mbps_3" are both rate_3 in mbps.</summary>
internal sealed partial record Column(int Index, string Heading, string Name, string Unit)
{
    private static readonly Dictionary<string, (Quantity Quantity, double Factor)> Units = Table(
        (Quantity.Length, 1, "m metre metres meter meters"),
        (Quantity.Length, 0.01, "cm"),
        (Quantity.Length, 0.001, "mm"),
        (Quantity.Length, 1000, "km"),
        (Quantity.Length, 0.3048, "ft feet"),
        (Quantity.Length, 0.0254, "in inch inches"),
        (Quantity.Angle, 1, "deg degree degrees °"),
        (Quantity.Angle, 180 / Math.PI, "rad radian radians"),
        (Quantity.Rate, 1, "mbps mbit/s"),
        (Quantity.Rate, 1e3, "gbps gbit/s"),
        (Quantity.Rate, 1e-3, "kbps kbit/s"),
        (Quantity.Rate, 1e-6, "bps bit/s"),
        (Quantity.Loss, 1, "db"),
        (Quantity.Plain, 1, "% - wavelengths")
    );

    public static Column Of(int index, string heading)
    {
        string text = heading.Length > 200 ? "" : heading.ToLowerInvariant(),
            unit = "";
        if (Bracketed().Match(text) is { Success: true } match)
            (unit, text) = (match.Groups[1].Value.Trim(), text.Remove(match.Index, match.Length));
        List<string> words = [.. Word().Matches(text).Select(word => word.Value)];
        int at = words.FindLastIndex(Units.ContainsKey);
        if (at > 0)
        {
            unit = unit.Length > 0 ? unit : words[at];
            words.RemoveAt(at);
            words.Remove("in");
        }
        return new(index, heading, string.Join('_', words), unit);
    }

    /// <summary>The unit that a cell in a row of units names, or null if it names none.</summary>
    public static string? UnitIn(string cell) =>
        cell.Trim('(', ')', '[', ']', ' ').ToLowerInvariant() is var unit && Units.ContainsKey(unit) ? unit : null;

    /// <summary>The factor to metres, degrees, Mbit/s or dB; null if the unit is not one of this quantity.</summary>
    public double? FactorFor(Quantity quantity) =>
        Unit is "" or "-" || quantity == Quantity.Plain ? 1
        : Units.TryGetValue(Unit, out var known) && known.Quantity == quantity ? known.Factor
        : null;

    private static Dictionary<string, (Quantity, double)> Table(
        params (Quantity Quantity, double Factor, string Names)[] rows
    ) =>
        rows.SelectMany(row => row.Names.Split(' '), (row, name) => (row, name))
            .ToDictionary(x => x.name, x => (x.row.Quantity, x.row.Factor));

    [GeneratedRegex(@"[(\[]([^()\[\]0-9]*)[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[kmg]?bit/s|\p{L}+|[0-9]+|°")]
    private static partial Regex Word();
}
