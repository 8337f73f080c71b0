using MirrorHop.Channel.Tracing;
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

/// <summary>Finds out why a path cannot serve a user.</summary>
internal static class Reachability
{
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
    /// With our own tracing, this is what stops the straight ray. Walls play no part in imported rays.
    /// </summary>
    private static Blockage? WhyNoRay(RoomChannel channel, Aperture site, Aperture node, HopCauses causes)
    {
        if (channel.Scenario.Propagation.Rays is not null)
            return new(causes.NoRays) { Lack = LackOf(channel.Tracer, site, node) };
        if (causes.Behind is { } behind && !site.Frame.BearingTo(node.Position).InFront)
            return new(behind) { Whereabouts = WhereaboutsOf(node.Position, site.Frame) };
        if (Walls.FirstOpaque(channel.Scenario.Obstacles, site.Position, node.Position) is { } wall)
            return new(causes.Wall, wall);
        return null;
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
