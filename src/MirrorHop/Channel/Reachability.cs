using MirrorHop.Channel.Tracing;
using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>Where a node lies that is not in front of a surface.</summary>
internal enum OutOfView
{
    Behind,
    EdgeOn,
    Below,
    Above,
}

/// <summary>Why a link has no imported ray.</summary>
internal enum NoRays
{
    NoneFound,
    NotTraced,
    AllBehind,
}

/// <summary>A reflection that one wall blocks.</summary>
/// <param name="Wall">That wall's place, from 0.</param>
/// <param name="WallLabel">What to call it.</param>
/// <param name="Reflector">What to call the thing that reflects.</param>
internal sealed record BlockedReflection(int Wall, string WallLabel, string Reflector)
{
    public override string ToString() => $"{WallLabel} blocks the reflection off {Reflector}";
}

/// <summary>Finds out why a path cannot serve a user.</summary>
internal static class Reachability
{
    private const int MostReflectionsNamed = 2;

    /// <summary>
    /// For user k, from 0, and a path as a configuration holds it. Null if the path can serve the user.
    /// </summary>
    public static Blockage? BlockageOf(RoomChannel channel, int k, int path)
    {
        if (channel.PathGain(k, path) > 0)
            return null;
        Blockage? found = path == 0 ? OnDirectPath(channel, k) : ByWayOf(channel, k, path);
        return found ?? new(BlockageCause.NoSignal);
    }

    private static Blockage? OnDirectPath(RoomChannel channel, int k)
    {
        if (!channel.Scenario.Propagation.DirectPath)
            return new(BlockageCause.DirectPathOff);
        if (channel.ToUser(k, 0).Rays is not [])
            return null;
        return WhyNoRay(channel, channel.BaseStation, channel.Users[k], HopCauses.Direct);
    }

    private static Blockage? ByWayOf(RoomChannel channel, int k, int path)
    {
        Aperture surface = channel.Surfaces[path - 1];
        if (channel.Feeds[path - 1].Rays is [])
            return WhyNoRay(channel, surface, channel.BaseStation, HopCauses.Feed);
        if (channel.ToUser(k, path).Rays is [])
            return WhyNoRay(channel, surface, channel.Users[k], HopCauses.Onward);
        return null;
    }

    /// <summary>
    /// With our own tracing, this is what stops the straight ray, and the reflections that could take its place. Walls
    /// play no part in imported rays.
    /// </summary>
    private static Blockage? WhyNoRay(RoomChannel channel, Aperture site, Aperture node, HopCauses causes)
    {
        if (channel.Scenario.Propagation.Rays is not null)
            return new(causes.NoRays) { Lack = LackOf(channel.Tracer, site, node) };
        if (WhyNoStraightRay(channel.Walls, site, node, causes) is not { } blockage)
            return null;
        IEnumerable<BlockedReflection> byOtherWalls = BlockedReflections(channel, site, node)
            .Where(reflection => reflection.Wall + 1 != blockage.Wall)
            .DistinctBy(reflection => reflection.Wall);
        return blockage with { Reflections = ValueList.Of(byOtherWalls.Take(MostReflectionsNamed)) };
    }

    private static Blockage? WhyNoStraightRay(Walls walls, Aperture site, Aperture node, HopCauses causes)
    {
        if (causes.Behind is { } behind && !site.Frame.BearingTo(node.Position).InFront)
            return new(behind) { Whereabouts = WhereaboutsOf(node.Position, site.Frame) };
        if (walls.Blocking(site.Position, node.Position) is [var first, ..])
            return new(causes.Wall, first + 1) { WallName = walls.All[first].Name };
        return null;
    }

    /// <summary>Those that would arrive if one obstacle were gone, the strongest first.</summary>
    private static IEnumerable<BlockedReflection> BlockedReflections(RoomChannel channel, Aperture site, Aperture node)
    {
        if (channel.Tracer is not ImageTracer tracer)
            yield break;
        Point DepartureOf(Bounce bounce) => bounce.Mirror.ImageOf(node.Position).Minus(site.Position);
        double StrengthOf(Bounce bounce) =>
            bounce.Mirror.Coefficient(DepartureOf(bounce)).Magnitude / DepartureOf(bounce).Length;

        Walls walls = channel.Walls;
        foreach (Bounce bounce in tracer.BouncesBetween(site.Position, node.Position).OrderByDescending(StrengthOf))
        {
            bool canLeave = site.Id.Kind != NodeKind.Surface || site.Frame.BearingOf(DepartureOf(bounce)).InFront;
            if (
                canLeave
                && walls.Blocking(site.Position, bounce.At, node.Position) is [var only]
                && !walls.IsOfOutline(only)
            )
                yield return new(only, walls.LabelOf(only), bounce.Mirror.InASentence);
        }
    }

    private static NoRays LackOf(IRayTracer tracer, Aperture site, Aperture node)
    {
        if (!tracer.Knows(site, node.Position))
            return NoRays.NotTraced;
        return tracer.Trace(site, node) is [] ? NoRays.NoneFound : NoRays.AllBehind;
    }

    private static OutOfView WhereaboutsOf(Point node, Frame surface)
    {
        if (Direction.Of(node.Minus(surface.Origin)) is { IsSteep: true } steep)
            return steep.ElevationDeg < 0 ? OutOfView.Below : OutOfView.Above;
        return surface.BearingTo(node).IsEdgeOn ? OutOfView.EdgeOn : OutOfView.Behind;
    }

    /// <summary>What each way to stop a hop is called on that hop.</summary>
    private sealed record HopCauses(BlockageCause? Behind, BlockageCause Wall, BlockageCause NoRays)
    {
        public static HopCauses Direct { get; } =
            new(Behind: null, BlockageCause.WallOnDirectPath, BlockageCause.NoRaysOnDirectPath);

        public static HopCauses Feed { get; } =
            new(
                BlockageCause.BaseStationBehindSurface,
                BlockageCause.WallBeforeSurface,
                BlockageCause.NoRaysBeforeSurface
            );

        public static HopCauses Onward { get; } =
            new(BlockageCause.UserBehindSurface, BlockageCause.WallAfterSurface, BlockageCause.NoRaysAfterSurface);
    }
}
