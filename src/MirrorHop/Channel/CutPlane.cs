namespace MirrorHop.Channel;

/// <summary>The plane of a surface's normal n and a unit vector w that lies in the surface.</summary>
/// <param name="Axis">w·t.</param>
/// <param name="Up">w·v.</param>
internal readonly record struct CutPlane(double Axis, double Up)
{
    /// <summary>An aim this near to the normal lies in every cut.</summary>
    private const double OnNormal = 1e-9;

    public static CutPlane Of(BeamCut cut, Bearing aim)
    {
        double offNormal = double.Hypot(aim.Axis, aim.Up);
        return cut switch
        {
            BeamCut.Columns => new(0, 1),
            BeamCut.Beam when offNormal > OnNormal => new(aim.Axis / offNormal, aim.Up / offNormal),
            _ => new(1, 0),
        };
    }

    /// <summary>The point of the plane at this angle from the normal, positive towards w.</summary>
    public Bearing At(double distance, double angleDeg)
    {
        var (sin, cos) = double.SinCosPi(angleDeg / 180);
        return new(distance, cos, sin * Axis, sin * Up);
    }

    /// <summary>
    /// A bearing with w in place of t, so that its azimuth is in the plane and its elevation out of it.
    /// </summary>
    public Bearing Turned(Bearing point) =>
        point with
        {
            Axis = point.Axis * Axis + point.Up * Up,
            Up = point.Up * Axis - point.Axis * Up,
        };

    /// <summary>About the most that the plane sees of a beam that is aimed this way, as an amplitude.</summary>
    public double ShareOfBeam(ElementGrid elements, Bearing aim)
    {
        double outOfPlane = Turned(aim).Up;
        return Math.Abs(elements.ArrayFactor(-outOfPlane * Up, outOfPlane * Axis));
    }

    /// <summary>The surface's extent along w, in wavelengths.</summary>
    public double Extent(ElementGrid elements) => elements.ExtentAlong(Axis, Up);
}
