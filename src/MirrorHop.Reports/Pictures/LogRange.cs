namespace MirrorHop.Reports.Pictures;

/// <summary>
/// The range of a logarithmic y axis, which takes in a chart's points and the tops of their intervals.
/// </summary>
internal sealed record LogRange(AxisRange Range)
{
    /// <summary>Null if the chart's y axis is linear, or if it has no point above zero.</summary>
    public static LogRange? Of(Chart chart)
    {
        PlotPoint[] shown = [.. chart.Curves.SelectMany(curve => curve.Points).Where(point => point.Y > 0)];
        if (!chart.LogY || shown is [])
            return null;

        // An interval may reach down to zero, so the foot of the axis is set by the means.
        double least = shown.Min(point => point.Y) / 2;
        double most = 1.2 * shown.Max(point => double.MaxNumber(point.Y, point.High));
        return new(new AxisRange(least, most));
    }

    /// <summary>The curve with a gap at each zero, and with its intervals ending at the foot of the axis.</summary>
    public Curve Showing(Curve curve)
    {
        PlotPoint Shown(PlotPoint point) =>
            point.Y > 0 ? point with { Low = Math.Max(point.Low, Range.Least) } : new(point.X, double.NaN);
        return curve with { Points = [.. curve.Points.Select(Shown)] };
    }
}
