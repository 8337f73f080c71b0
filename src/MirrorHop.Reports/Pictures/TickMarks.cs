namespace MirrorHop.Reports.Pictures;

/// <summary>Round numbers along an axis.</summary>
internal static class TickMarks
{
    /// <summary>2, 5 or 10 times a power of ten, and no less than the least step that leaves room for labels.</summary>
    public static double Step(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return (least / power) switch
        {
            > 5 => 10 * power,
            > 2 => 5 * power,
            _ => 2 * power,
        };
    }

    /// <summary>The multiples of a step that lie in a range.</summary>
    public static IEnumerable<double> In(AxisRange range, double step)
    {
        for (double i = Math.Ceiling(range.Least / step); i * step <= range.Most; i++)
            yield return i * step;
    }
}
