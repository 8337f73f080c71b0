using System.Globalization;
using System.Text;

namespace MirrorHop;

/// <summary>The small pieces that messages are made of. Nothing here depends on the current culture.</summary>
internal static class Words
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The finite number that the text spells with a decimal point, or null.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString("F" + decimals, CultureInfo.InvariantCulture);

    /// <summary>A rate with three decimals, or with three digits if that would hide it.</summary>
    public static string Mbps(double value) =>
        value is > 0 and < 0.01 ? value.ToString("0.00e0", CultureInfo.InvariantCulture) : Fixed(value, 3);

    public static string Percent(double share, int decimals = 1) => Fixed(100 * share, decimals) + "%";

    public static string Count(double count) =>
        count.ToString(count < 1e12 ? "N0" : "0.0e0", CultureInfo.InvariantCulture);

    public static string Count(double count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Bytes(double bytes) =>
        bytes < 1e9 ? $"{Count(Math.Ceiling(bytes / 1e6))} MB"
        : bytes < 1e11 ? $"{Fixed(bytes / 1e9, 1)} GB"
        : $"{Count(bytes / 1e9)} GB";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List<T>(IEnumerable<T> items, string last = "and")
    {
        string[] all = [.. items.Select(item => $"{item}")];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";
    }

    /// <summary>A user's text in quotes, cut short if it is long.</summary>
    public static string Quote(string text) => $"\"{(text.Length > 60 ? text[..57] + "..." : text)}\"";

    /// <summary>Replaces what a terminal would obey, or XML would refuse, with a visible mark.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(r => Rune.IsControl(r) || r.Value is 0xFFFE or 0xFFFF ? "\uFFFD" : r.ToString())
        );

    /// <summary>The name that files and flags use for an enum's member: <c>FullScan</c> is "full-scan".</summary>
    public static string NameOf(Enum value)
    {
        var name = new StringBuilder();
        foreach (char c in value.ToString())
            name.Append(char.IsUpper(c) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(c));
        return name.ToString();
    }

    public static T? Parse<T>(string name)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
            if (NameOf(value).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                return value;
        return null;
    }

    public static string ExpectedOneOf<T>(string found)
        where T : struct, Enum => ExpectedOneOf(found, [.. Enum.GetValues<T>().Select(value => NameOf(value))]);

    public static string ExpectedOneOf(string found, IReadOnlyCollection<string> names) =>
        $"expected {List(names, "or")}, found {Quote(found)}{DidYouMean(found, names)}";

    /// <summary>"; did you mean x?" for the nearest spelling, or nothing if none is near.</summary>
    public static string DidYouMean(string found, IEnumerable<string> names) =>
        Nearest(found, names) is { } name ? $"; did you mean {name}?" : "";

    public static string? Nearest(string found, IEnumerable<string> names)
    {
        if (found.Length is 0 or > 80)
            return null;
        found = found.ToLowerInvariant();
        return names
            .Select(name =>
                (
                    name,
                    distance: found.Length > 3 && name.Contains(found, StringComparison.Ordinal)
                        ? 2
                        : EditDistance(found, name)
                )
            )
            .Where(pair => pair.distance <= Math.Max(2, pair.name.Length / 3) && pair.distance < found.Length)
            .OrderBy(pair => pair.distance)
            .FirstOrDefault()
            .name;
    }

    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char c in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (c == b[j - 1] ? 0 : 1))
                );
        }
        return row[^1];
    }
}
