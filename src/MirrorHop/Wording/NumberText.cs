using System.Globalization;

namespace MirrorHop.Wording;

/// <summary>Numbers to and from text. Nothing here depends on the current culture.</summary>
internal static class NumberText
{
    /// <summary>Counts from this up are shown with two digits and an exponent.</summary>
    public const double LongestCount = 1e12;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>The finite number that the text spells with a decimal point, or null.</summary>
    public static double? Parse(string text)
    {
        bool parsed = double.TryParse(text, NumberStyles.Float, Invariant, out double value);
        return parsed && double.IsFinite(value) ? value : null;
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString(Invariant);

    /// <summary>With exactly this many decimals.</summary>
    public static string Fixed(double value, int decimals) =>
        Round(value, decimals).ToString($"F{decimals}", Invariant);

    /// <summary>
    /// Rounds a number that is to be shown. Adding zero turns −0 into 0, which prints without a sign.
    /// </summary>
    public static double Round(double value, int decimals) => Math.Round(value, decimals) + 0.0;

    /// <summary>A rate with three decimals, or with three digits if that would hide it.</summary>
    public static string Mbps(double value) =>
        value is > 0 and < 0.01 ? value.ToString("0.00e0", Invariant) : Fixed(value, 3);

    /// <summary>
    /// An estimate, without the digits that its uncertainty swamps: 1878 ± 9, 1880 ± 25 or 187.8 ± 0.9. With none, as
    /// <see cref="Mbps"/>.
    /// </summary>
    public static string Estimate(double value, double halfWidth)
    {
        double decimals = -Math.Floor(Math.Log10(halfWidth / 2));
        if (!(decimals < 3))
            return Mbps(value);
        double unit = Math.Pow(10, -decimals);
        return Fixed(Math.Round(value / unit) * unit, (int)Math.Max(0, decimals));
    }

    /// <summary>The next number up that has one significant digit, for a value below 1.</summary>
    public static double RoundUp(double value)
    {
        double scale = Math.Pow(10, -Math.Floor(Math.Log10(value)));
        return Math.Ceiling(value * scale) / scale;
    }

    public static string Percent(double share, int decimals = 1) => Fixed(100 * share, decimals) + "%";

    /// <summary>"40,320", or "2.1e13" for a count too long to read.</summary>
    public static string Count(double count) => count.ToString(count < LongestCount ? "N0" : "0.0e0", Invariant);

    public static string Bytes(double bytes) =>
        bytes switch
        {
            < 1e9 => $"{Count(Math.Ceiling(bytes / 1e6))} MB",
            < 1e11 => $"{Fixed(bytes / 1e9, 1)} GB",
            _ => $"{Count(bytes / 1e9)} GB",
        };
}
