namespace MirrorHop.Channel;

/// <summary>Where a node lies that is not in front of a surface.</summary>
internal enum OutOfView
{
    Behind,
    EdgeOn,
    Below,
    Above,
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
        Point user = channel.Users[k].Position;
        Blockage? found =
            path == 0
                ? OnDirectPath(channel.Scenario, user)
                : ByWayOf(channel.Surfaces[path - 1].Frame, channel.Scenario, user);
        return found ?? new(BlockageCause.NoSignal);
    }

    private static Blockage? OnDirectPath(Scenario scenario, Point user)
    {
        if (!scenario.Propagation.DirectPath)
            return new(BlockageCause.DirectPathOff);
        if (Walls.FirstOpaque(scenario.Obstacles, scenario.BaseStation.Position, user) is { } wall)
            return new(BlockageCause.WallOnDirectPath, wall);
        return null;
    }

    private static Blockage? ByWayOf(Frame surface, Scenario scenario, Point user)
    {
        Point station = scenario.BaseStation.Position;
        if (surface.BearingTo(station) is { InFront: false } toStation)
            return new(BlockageCause.BaseStationBehindSurface) { Whereabouts = WhereaboutsOf(toStation) };
        if (Walls.FirstOpaque(scenario.Obstacles, surface.Origin, station) is { } before)
            return new(BlockageCause.WallBeforeSurface, before);
        if (surface.BearingTo(user) is { InFront: false } toUser)
            return new(BlockageCause.UserBehindSurface) { Whereabouts = WhereaboutsOf(toUser) };
        if (Walls.FirstOpaque(scenario.Obstacles, surface.Origin, user) is { } after)
            return new(BlockageCause.WallAfterSurface, after);
        return null;
    }

    private static OutOfView WhereaboutsOf(Bearing node)
    {
        if (node.IsSteep)
            return node.Up < 0 ? OutOfView.Below : OutOfView.Above;
        return node.IsEdgeOn ? OutOfView.EdgeOn : OutOfView.Behind;
    }
}
