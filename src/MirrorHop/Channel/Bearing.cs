using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>A point as a node sees it: the distance d, and the unit vector u in the node's frame (n, t, z).</summary>
internal readonly record struct Bearing(double Distance, double Normal, double Axis, double Up)
{
    /// <summary>A surface reaches only what lies in front of it.</summary>
    public bool InFront => Normal > 1e-9;

    /// <summary>The angle from the normal in the horizontal plane, positive towards the axis t.</summary>
    public double AzimuthDeg => double.RadiansToDegrees(Math.Atan2(Axis, Normal));

    public double ElevationDeg => double.RadiansToDegrees(Math.Asin(Math.Clamp(Up, -1, 1)));

    /// <summary>The whole angle between u and the normal.</summary>
    public double OffNormalDeg => double.RadiansToDegrees(Math.Acos(Math.Clamp(Normal, -1, 1)));

    public static Bearing From(Surface surface, Point to) => From(surface.Position, surface.FacingDeg, to);

    public static Bearing From(BaseStation station, Point to) => From(station.Position, station.FacingDeg, to);

    public static Bearing From(Point position, double facingDeg, Point to)
    {
        Point v = to.Minus(position);
        double d = v.Length;
        var (sin, cos) = double.SinCosPi(facingDeg / 180);
        return d < ScenarioValidator.SameSpotM
            ? new(ScenarioValidator.SameSpotM, 0, 0, 0)
            : new(d, (v.X * cos + v.Y * sin) / d, (v.Y * cos - v.X * sin) / d, v.Z / d);
    }
}
