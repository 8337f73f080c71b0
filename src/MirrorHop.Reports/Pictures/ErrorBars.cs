using OxyPlot;
using OxyPlot.Series;

namespace MirrorHop.Reports.Pictures;

/// <summary>
/// A curve's intervals, as bars with caps. OxyPlot's own are symmetric, which an interval that ends at zero is not.
/// </summary>
internal sealed class ErrorBars : LineSeries
{
    private const double HalfCap = 3.5;

    private readonly PlotPoint[] intervals;

    public ErrorBars(Curve curve, OxyColor colour)
    {
        intervals = [.. curve.Points.Where(point => double.IsFinite(point.Low))];
        Color = colour;

        // The axes fit themselves to these.
        foreach (PlotPoint point in intervals)
            Points.AddRange([new(point.X, point.Low), new(point.X, point.High)]);
    }

    public override void Render(IRenderContext rc)
    {
        var cap = new ScreenVector(HalfCap, 0);
        foreach (PlotPoint point in intervals)
        {
            ScreenPoint low = Transform(new DataPoint(point.X, point.Low));
            ScreenPoint high = Transform(new DataPoint(point.X, point.High));
            List<ScreenPoint> segments = [low, high, high - cap, high + cap];

            // A bar that a logarithmic axis cuts short has not ended, and gets no cap there.
            if (point.Low > YAxis.ActualMinimum)
                segments.AddRange([low - cap, low + cap]);
            rc.DrawLineSegments(segments, Color, thickness: 0.8, EdgeRenderingMode.PreferGeometricAccuracy);
        }
    }
}
