using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pictures;

internal enum CurveStyle
{
    LineWithMarkers,
    Line,
    DashedLine,
    Markers,

    /// <summary>Filled between each point's low and high.</summary>
    Area,
}

/// <summary>A point, with the ends of a band around it if they are not NaN.</summary>
internal readonly record struct PlotPoint(double X, double Y, double Low = double.NaN, double High = double.NaN)
{
    /// <summary>Breaks a line in two.</summary>
    public static PlotPoint Gap => new(double.NaN, double.NaN);

    public static PlotPoint Of(double x, Estimate y) => new(x, y.Mean, y.Low, y.High);

    public PlotPoint TimesY(double scale) => new(X, scale * Y, scale * Low, scale * High);
}

/// <summary>One curve. Its category of the <see cref="Palette"/> picks its colour and marker.</summary>
internal sealed record Curve(
    string Name,
    int Category,
    IReadOnlyList<PlotPoint> Points,
    CurveStyle Style = CurveStyle.LineWithMarkers
);

internal sealed record AxisRange(double Least, double Most);

/// <summary>What an x-y plot shows.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
{
    public int Width { get; init; } = 500;

    public bool LogX { get; init; }

    /// <summary>Points at or below zero are left out. If that would be all of them, the axis stays linear.</summary>
    public bool LogY { get; init; }

    /// <summary>
    /// Gives each curve its own dashes, and error bars in place of a band, so that they differ in grey.
    /// </summary>
    public bool IsForPrint { get; init; }

    /// <summary>By default, an axis fits the data.</summary>
    public AxisRange? XRange { get; init; }

    public AxisRange? YRange { get; init; }

    /// <summary>Names for x = 0, 1, 2 …, where x is not a quantity.</summary>
    public IReadOnlyList<string>? XNames { get; init; }

    /// <summary>The distance between the ticks of x; by default it is chosen to fit.</summary>
    public double? XStep { get; init; }

    /// <summary>The id must be unique within a page, since clip paths are found by name.</summary>
    public Markup ToSvg(string id = "chart") => ChartRenderer.ToSvg(this, id);
}
