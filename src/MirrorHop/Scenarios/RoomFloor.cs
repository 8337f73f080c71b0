namespace MirrorHop.Scenarios;

/// <summary>The whole floor of a room: its outline, or else the extent of its map.</summary>
internal sealed class RoomFloor(Scenario scenario)
{
    private readonly Outline? outline = scenario.Room?.Outline;
    private readonly FloorBox extent = Landmarks.ExtentOf(scenario);

    public IReadOnlyList<Point> Corners => scenario.Room?.Corners ?? extent.Corners;

    public double AreaM2 => outline?.Floor.AreaM2 ?? extent.WidthM * extent.DepthM;

    /// <summary>Maps the unit square onto it, keeping equal areas equal.</summary>
    public Point At(double u, double v) =>
        outline?.Floor.At(u, v).Point
        ?? new(double.Lerp(extent.West, extent.East, u), double.Lerp(extent.South, extent.North, v));

    /// <summary>Its point that is nearest to this one, seen from above, and at the same height.</summary>
    public Point Nearest(Point point) => outline?.Nearest(point) ?? extent.Nearest(point);
}
