namespace MirrorHop.Scenarios;

/// <summary>One row of a table of rays.</summary>
/// <param name="From">Where the tracer's transmitter stood.</param>
/// <param name="To">Where its receiver stood.</param>
/// <param name="Ray">Null for a pair that was traced and has no rays.</param>
internal readonly record struct RayRow(Point From, Point To, TracedRay? Ray);

/// <summary>A ray as tracers give it.</summary>
/// <param name="GainDb">Between isotropic antennas.</param>
/// <param name="PhaseDeg">With the carrier: −360·f·delay for a straight ray.</param>
/// <param name="DelayNs">The time of flight.</param>
/// <param name="Departure">Along the ray, from the transmitter.</param>
/// <param name="Arrival">Back along the ray, from the receiver.</param>
internal readonly record struct TracedRay(
    double GainDb,
    double PhaseDeg,
    double DelayNs,
    Direction Departure,
    Direction Arrival
)
{
    public double LengthM => DelayNs * 1e-9 * Radio.SpeedOfLight;

    /// <summary>The same ray, from the receiver to the transmitter.</summary>
    public TracedRay Reversed() => this with { Departure = Arrival, Arrival = Departure };
}

/// <summary>A direction in the room.</summary>
/// <param name="AzimuthDeg">Counter-clockwise from +x.</param>
/// <param name="ElevationDeg">Up from the horizon.</param>
internal readonly record struct Direction(double AzimuthDeg, double ElevationDeg)
{
    /// <summary>More than 60° above or below the horizon.</summary>
    public bool IsSteep => Math.Abs(ElevationDeg) > 60;

    public static Direction Of(Point offset) =>
        new(
            double.RadiansToDegrees(Math.Atan2(offset.Y, offset.X)),
            double.RadiansToDegrees(Math.Atan2(offset.Z, offset.HorizontalLength))
        );

    public Direction Reversed() => new(AzimuthDeg + 180, -ElevationDeg);

    public Point ToUnitVector()
    {
        var (sinAzimuth, cosAzimuth) = double.SinCosPi(AzimuthDeg / 180);
        var (up, level) = double.SinCosPi(ElevationDeg / 180);
        return new(level * cosAzimuth, level * sinAzimuth, up);
    }
}
