namespace MirrorHop.Channel;

/// <summary>A point as a node sees it: the distance d, and the unit vector u towards it in the node's frame.</summary>
/// <param name="Distance">d, in metres.</param>
/// <param name="Normal">u·n.</param>
/// <param name="Axis">u·t.</param>
/// <param name="Up">u·v.</param>
internal readonly record struct Bearing(double Distance, double Normal, double Axis, double Up)
{
    /// <summary>A direction whose cosine from the normal is no more than this is not in front.</summary>
    public const double InPlane = 1e-9;

    /// <summary>A surface reaches only what lies in front of it.</summary>
    public bool InFront => Normal > InPlane;

    public bool IsEdgeOn => Math.Abs(Normal) <= InPlane;

    /// <summary>The angle from the normal in the plane of n and t, positive towards t.</summary>
    public double AzimuthDeg => double.RadiansToDegrees(Math.Atan2(Axis, Normal));

    /// <summary>
    /// The angle from that plane, positive towards v. It is from the horizon only if there is no tilt.
    /// </summary>
    public double ElevationDeg => double.RadiansToDegrees(Math.Asin(Math.Clamp(Up, -1, 1)));

    /// <summary>The whole angle between u and the normal.</summary>
    public double OffNormalDeg => double.RadiansToDegrees(Math.Acos(Math.Clamp(Normal, -1, 1)));

    /// <summary>√(1 − (u·t)²): how long a row of elements looks from this point, as a share of its length.</summary>
    public double RowForeshortening => Math.Sqrt(Math.Max(0, 1 - Axis * Axis));

    /// <summary>√(1 − (u·v)²): the same for a column.</summary>
    public double ColumnForeshortening => Math.Sqrt(Math.Max(0, 1 - Up * Up));

    /// <summary>A point at no elevation.</summary>
    public static Bearing Level(double distance, double azimuthDeg) =>
        new(distance, double.CosPi(azimuthDeg / 180), double.SinPi(azimuthDeg / 180), 0);
}
