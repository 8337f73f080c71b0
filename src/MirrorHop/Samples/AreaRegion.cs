using MirrorHop.Channel;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Samples;

/// <summary>
/// A part of the floor, less the keep-out circle, between the heights that the eavesdropper can reach.
/// </summary>
internal abstract class AreaRegion(Eavesdropper eavesdropper) : Region
{
    protected Eavesdropper Eavesdropper => eavesdropper;

    public override Point? Near(Point victim, Point wanted)
    {
        Point spot = IntoBounds(victim, OutOfTheCircle(victim, wanted));
        return Allows(victim, spot) ? spot : null;
    }

    /// <summary>The nearest point of its part of the floor, at the nearest height.</summary>
    protected abstract Point IntoBounds(Point victim, Point point);

    /// <summary>For a point within its bounds.</summary>
    protected virtual bool Allows(Point victim, Point spot) => eavesdropper.KeepsItsDistance(spot.Minus(victim));

    /// <summary>The height that lies this share of the way up.</summary>
    protected double HeightAt(Point victim, double share) =>
        eavesdropper.HeightsM is var (low, high) ? double.Lerp(low, high, share) : victim.Z;

    protected double HeightNearest(Point victim, double z) =>
        eavesdropper.HeightsM is var (low, high) ? Math.Clamp(z, low, high) : victim.Z;

    private Point OutOfTheCircle(Point victim, Point point)
    {
        Point offset = point.Minus(victim);
        if (eavesdropper.KeepsItsDistance(offset))
            return point;
        Point outwards = offset.HorizontalLength > 0 ? offset.Times(1 / offset.HorizontalLength) : new(1, 0);

        // Rounding must not leave the spot a hair inside the circle.
        return victim.Plus(outwards.Times(eavesdropper.KeepOutM * (1 + 1e-9))) with
        {
            Z = point.Z,
        };
    }
}

/// <summary>The square around the victim, less whatever an opaque wall hides from the victim.</summary>
internal sealed class SquareRegion(Scenario scenario) : AreaRegion(scenario.Eavesdropper)
{
    private readonly Walls walls = Walls.Of(scenario);

    public override Point? Propose(Point victim, UnitPoint point)
    {
        double side = Eavesdropper.SquareSideM;
        var offset = new Point((point.U - 0.5) * side, (point.V - 0.5) * side);
        Point spot = victim.Plus(offset) with { Z = HeightAt(victim, point.W) };
        return Allows(victim, spot) ? spot : null;
    }

    protected override Point IntoBounds(Point victim, Point point)
    {
        var square = FloorBox.Around([victim], Eavesdropper.SquareSideM / 2);
        return square.Nearest(point) with { Z = HeightNearest(victim, point.Z) };
    }

    protected override bool Allows(Point victim, Point spot) =>
        base.Allows(victim, spot) && walls.IsOpenTo(victim, spot);

    protected override string WhyEmpty(Point victim, string radius)
    {
        bool wallsMatter = new SquareRegion(scenario with { Obstacles = [], Room = null }).HasRoomAround(victim);
        return (wallsMatter ? $"opaque walls and {radius} leave" : $"{radius} leaves") + " next to none of its square";
    }
}

/// <summary>The whole room, on either side of any wall.</summary>
internal sealed class RoomRegion(Scenario scenario) : AreaRegion(scenario.Eavesdropper)
{
    private readonly RoomFloor floor = new(scenario);

    public override Point? Propose(Point victim, UnitPoint point)
    {
        Point spot = floor.At(point.U, point.V) with { Z = HeightAt(victim, point.W) };
        return Allows(victim, spot) ? spot : null;
    }

    protected override Point IntoBounds(Point victim, Point point) =>
        floor.Nearest(point) with
        {
            Z = HeightNearest(victim, point.Z),
        };

    protected override string WhyEmpty(Point victim, string radius) => $"{radius} leaves next to none of the room";
}
