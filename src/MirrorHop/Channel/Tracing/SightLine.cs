using MirrorHop.Scenarios;

namespace MirrorHop.Channel.Tracing;

/// <summary>
/// The line between the two ends of a traced link. Its tests of a ray allow for the <see cref="Rounding"/> of the ray's
/// numbers.
/// </summary>
internal readonly record struct SightLine(Point From, Point To)
{
    /// <summary>
    /// A straight ray's length is within this share of the line's. Tracers differ on the speed of light.
    /// </summary>
    public const double LengthShare = 0.002;

    /// <summary>A straight ray runs within this angle of the line.</summary>
    public const double AlongDeg = 0.1;

    /// <summary>
    /// No rounding changes a length by more, so most rays are ruled out without a look at their digits.
    /// </summary>
    private const double MostRoundingM = 1;

    public Point Offset => To.Minus(From);

    public double LengthM => Offset.Length;

    public bool HasLengthOf(in TracedRay ray) => HasLengthOf(ray, slackM: 0);

    /// <summary>The place of the link's line of sight among its rays, if it has one.</summary>
    public int? FindStraight(IReadOnlyList<TracedRay> rays)
    {
        // A grazing bounce can be within the rounding too, but it is the weaker.
        int? strongest = null;
        for (int i = 0; i < rays.Count; i++)
        {
            if ((strongest is not { } best || rays[i].GainDb > rays[best].GainDb) && IsFollowedBy(rays[i]))
                strongest = i;
        }
        return strongest;
    }

    /// <summary>The angle between a ray and the line, at the end where it is the larger.</summary>
    public double DegreesOff(in TracedRay ray) =>
        Math.Max(DegreesBetween(ray.Departure, Offset), DegreesBetween(ray.Arrival, Offset.Times(-1)));

    /// <summary>
    /// Whether one bounce or one edge beside the line explains a ray. Its two ends then lean to the same side, by α and
    /// β, and the law of sines makes it (sin α + sin β) / sin(α + β) times as long as the line.
    /// </summary>
    public bool HasOneBendIn(in TracedRay ray)
    {
        const double SameSideCosine = 0.7;
        const double LengthSlackShare = 0.01;
        Point along = Offset.Times(1 / LengthM);
        Point leaving = ray.Departure.ToUnitVector().Cross(along);
        Point arriving = ray.Arrival.ToUnitVector().Cross(along);
        double leastSine = double.SinPi(AlongDeg / 180);
        if (leaving.Length < leastSine || arriving.Length < leastSine)
            return false;
        if (leaving.Dot(arriving) < SameSideCosine * leaving.Length * arriving.Length)
            return false;

        double turnDeg = DegreesBetween(ray.Departure, along) + DegreesBetween(ray.Arrival, along.Times(-1));
        double bentM = LengthM * (leaving.Length + arriving.Length) / double.SinPi(turnDeg / 180);
        return Math.Abs(bentM - ray.LengthM) <= LengthSlackShare * LengthM + RoundingM(ray);
    }

    /// <summary>Whether a ray leaves and arrives in one direction, as a ray that met nothing does.</summary>
    private static bool IsUnbent(in TracedRay ray)
    {
        Direction slack = SlackOf(ray.Departure);
        Direction more = SlackOf(ray.Arrival);
        var both = new Direction(slack.AzimuthDeg + more.AzimuthDeg, slack.ElevationDeg + more.ElevationDeg);
        return GapDeg(ray.Departure, ray.Arrival.Reversed(), both) <= 2 * AlongDeg;
    }

    private static double RoundingM(in TracedRay ray) => Rounding.OfDelayNs(ray.DelayNs) * Radio.SpeedOfLight / 1e9;

    private static double DegreesBetween(Direction direction, Point other)
    {
        Point unit = direction.ToUnitVector();
        return double.RadiansToDegrees(Math.Atan2(unit.Cross(other).Length, unit.Dot(other)));
    }

    private static Direction SlackOf(Direction written) =>
        new(Rounding.OfAngleDeg(written.AzimuthDeg), Rounding.OfAngleDeg(written.ElevationDeg));

    /// <summary>The small angle between two directions that is left after some slack in each of their angles.</summary>
    private static double GapDeg(Direction one, Direction other, Direction slack)
    {
        double across = Math.Abs(Math.IEEERemainder(one.AzimuthDeg - other.AzimuthDeg, 360)) - slack.AzimuthDeg;
        double up = Math.Abs(one.ElevationDeg - other.ElevationDeg) - slack.ElevationDeg;

        // Azimuths draw together towards the zenith.
        double steepestDeg = Math.Max(Math.Abs(one.ElevationDeg), Math.Abs(other.ElevationDeg));
        return double.Hypot(Math.Max(0, across) * double.CosPi(steepestDeg / 180), Math.Max(0, up));
    }

    private bool IsFollowedBy(in TracedRay ray)
    {
        if (!IsNearInLength(ray))
            return false;

        // Coordinates look rounded even when they are exact. Their slack lets no bounce in, since a bounce is bent.
        double endsM = Rounding.OfPositionM(From) + Rounding.OfPositionM(To);
        double mostDeg = AlongDeg + double.RadiansToDegrees(endsM / LengthM);
        var forwards = Direction.Of(Offset);
        return HasLengthOf(ray, endsM)
            && IsUnbent(ray)
            && GapDeg(ray.Departure, forwards, SlackOf(ray.Departure)) <= mostDeg
            && GapDeg(ray.Arrival, forwards.Reversed(), SlackOf(ray.Arrival)) <= mostDeg;
    }

    private bool HasLengthOf(in TracedRay ray, double slackM) =>
        IsNearInLength(ray) && Math.Abs(ray.LengthM - LengthM) <= LengthShare * LengthM + RoundingM(ray) + slackM;

    private bool IsNearInLength(in TracedRay ray) =>
        LengthM >= Point.SameSpotM && Math.Abs(ray.LengthM - LengthM) <= LengthShare * LengthM + MostRoundingM;
}
