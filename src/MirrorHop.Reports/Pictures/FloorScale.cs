using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>Maps a room's floor to the pixels of a drawing, to scale and with y upwards, and draws its axes.</summary>
internal sealed class FloorScale
{
    public const double Width = 680;

    private const double LeftMargin = 62;
    private const double RightMargin = 26;
    private const double TopMargin = 34;
    private const double BottomMargin = 88;
    private const double TallestPlot = 520;
    private const double LeastTickPixels = 55;

    private readonly AxisRange xRange;
    private readonly AxisRange yRange;
    private readonly double left;

    /// <summary>A scale that shows all of these points, with some room around them.</summary>
    public FloorScale(IReadOnlyList<Point> points)
    {
        var xs = new AxisRange(points.Min(point => point.X), points.Max(point => point.X));
        var ys = new AxisRange(points.Min(point => point.Y), points.Max(point => point.Y));
        double span = Math.Max(0.01, Math.Max(xs.Most - xs.Least, ys.Most - ys.Least));
        xRange = Padded(xs, span, leastShare: 0.4);
        yRange = Padded(ys, span, leastShare: 0.3);

        double plotWidth = Width - LeftMargin - RightMargin;
        double widthM = xRange.Most - xRange.Least;
        PixelsAMetre = Math.Min(plotWidth / widthM, TallestPlot / (yRange.Most - yRange.Least));
        left = LeftMargin + (plotWidth - PixelsAMetre * widthM) / 2;
    }

    public double PixelsAMetre { get; }

    public double Height => Bottom + BottomMargin;

    /// <summary>Where labels may stand: anywhere that is clear of the axes' own.</summary>
    public Box LabelArea => new(left, TopMargin - 8, Width - left - 2, Bottom - TopMargin + 8);

    private double Bottom => Y(yRange.Least);

    public double X(double metres) => left + (metres - xRange.Least) * PixelsAMetre;

    public double Y(double metres) => TopMargin + (yRange.Most - metres) * PixelsAMetre;

    public Pixel PixelOf(Point point) => new(X(point.X), Y(point.Y));

    public Stroke StrokeBetween(Point start, Point end) => new(PixelOf(start), PixelOf(end));

    /// <summary>"x y", for a path or a transform.</summary>
    public Markup At(Point point) => $"{X(point.X)} {Y(point.Y)}";

    /// <summary>For the corners of a rectangle with the least x and y, and with the most.</summary>
    public Box BoxBetween(Point least, Point most) =>
        new(X(least.X), Y(most.Y), X(most.X) - X(least.X), Y(least.Y) - Y(most.Y));

    public Markup Axes()
    {
        double step = TickMarks.Step(LeastTickPixels / PixelsAMetre);
        double[] xTicks = [.. Ticks(xRange, step)];
        double[] yTicks = [.. Ticks(yRange, step)];
        double middle = X((xRange.Least + xRange.Most) / 2);
        return $"""
            <g stroke="#eceef1">
            {Markup.Lines(xTicks, VerticalLine)}
            {Markup.Lines(yTicks, HorizontalLine)}
            </g>
            <g fill="#444">
            {Markup.Lines(xTicks, XLabel)}
            {Markup.Lines(yTicks, YLabel)}
            <text x="{middle}" y="{Bottom + 42}">x (m)</text>
            <text x="{left - 12}" y="{TopMargin - 12}">y (m)</text>
            </g>
            """;
    }

    /// <summary>Adds a margin, and widens a range that is narrower than a share of the longer side.</summary>
    private static AxisRange Padded(AxisRange range, double span, double leastShare)
    {
        double padding = Math.Max(0.06 * span, (leastShare * span - (range.Most - range.Least)) / 2);
        return new(range.Least - padding, range.Most + padding);
    }

    private static IEnumerable<double> Ticks(AxisRange range, double step) =>
        TickMarks.In(range, step).Select(metres => NumberText.Round(metres, 6));

    private Markup VerticalLine(double x) => $"""<path d="M{X(x)} {TopMargin}V{Bottom}"/>""";

    private Markup HorizontalLine(double y) => $"""<path d="M{left} {Y(y)}H{X(xRange.Most)}"/>""";

    private Markup XLabel(double x) => $"""<text x="{X(x)}" y="{Bottom + 19}">{NumberText.Exact(x)}</text>""";

    private Markup YLabel(double y) =>
        $"""<text x="{left - 6}" y="{Y(y) + 5}" text-anchor="end">{NumberText.Exact(y)}</text>""";
}
