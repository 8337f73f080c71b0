using MirrorHop.Channel;

namespace MirrorHop.Starter;

/// <summary>
/// Places the base station among given surfaces. Of some spots around the users it takes the one in front of the most
/// surfaces, and of those the one that sees the surfaces furthest apart.
/// </summary>
internal sealed class StationSearch(IReadOnlyList<PositionRow> surfaces, Point[] users, double heightM)
{
    private const int SpotsARing = 24;
    private const int SpotSpacingDeg = 360 / SpotsARing;

    /// <summary>How far the outer ring is beyond the furthest user. The inner ring has half its radius.</summary>
    private const double RingMarginM = 1.5;

    /// <summary>The cosine of the widest angle from its normal at which a surface is of use, about 78°.</summary>
    private const double LeastNormal = 0.2;

    private const double NearestSurfaceM = 1;

    /// <summary>Two sines differ by at most 2, so a gap divided by this never outweighs one more surface.</summary>
    private const double GapDivisor = 3;

    private readonly Point surfacesCentre = FloorPlan.Centre([.. surfaces.Select(surface => surface.Position)]);
    private readonly Point ringCentre = FloorPlan.Centre(users) with { Z = heightM };

    /// <summary>Whether a surface is of use to a node at this spot, walls aside.</summary>
    public static bool IsWellInFront(Point spot, PositionRow surface, double facingDeg)
    {
        Bearing bearing = Frame.Facing(surface.Position, facingDeg, surface.TiltDeg ?? 0).BearingTo(spot);
        return bearing.Normal > LeastNormal && bearing.Distance > NearestSurfaceM;
    }

    public Point BestSpot() => Enumerable.Range(0, 2 * SpotsARing).Select(Spot).MaxBy(Merit);

    /// <summary>The spots go once round the outer ring, and then round the inner.</summary>
    private Point Spot(int index)
    {
        double outerRadiusM = users.Max(user => user.Minus(ringCentre).HorizontalLength) + RingMarginM;
        double radiusM = index < SpotsARing ? outerRadiusM : outerRadiusM / 2;
        return FloorPlan.ToCentimetres(FloorPlan.Step(ringCentre, SpotSpacingDeg * index, radiusM));
    }

    private double Merit(Point spot)
    {
        int surfacesInReach = surfaces.Count(surface => Faces(surface, spot));
        return surfacesInReach + NarrowestGap(spot) / GapDivisor;
    }

    private bool Faces(PositionRow surface, Point spot)
    {
        double facingDeg = surface.FacingDeg ?? FloorPlan.Azimuth(surface.Position, ringCentre);
        return IsWellInFront(spot, surface, facingDeg);
    }

    /// <summary>The least difference between two surfaces' sines, which is what an array tells them apart by.</summary>
    private double NarrowestGap(Point spot)
    {
        var frame = Frame.Facing(spot, FloorPlan.Azimuth(spot, surfacesCentre));
        double[] sines = [.. surfaces.Select(surface => frame.BearingTo(surface.Position).Axis).Order()];
        IEnumerable<double> gaps = sines.Zip(sines.Skip(1), (lower, higher) => higher - lower);
        return gaps.DefaultIfEmpty(0).Min();
    }
}
