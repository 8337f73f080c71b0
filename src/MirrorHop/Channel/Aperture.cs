using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>A node as the channel sees it: a rectangle of elements, placed in the room.</summary>
/// <param name="Id">Which node it is. An eavesdropper has its victim's, and so shares its shadowing.</param>
/// <param name="Frame">Where it is and how it is turned.</param>
/// <param name="Elements">Its antennas, or its reflecting elements.</param>
internal sealed record Aperture(NodeId Id, Frame Frame, ElementGrid Elements)
{
    public Point Position => Frame.Origin;

    public static Aperture OfBaseStation(Scenario scenario)
    {
        BaseStation station = scenario.BaseStation;
        var frame = Frame.Upright(station.Position, station.FacingDeg);
        return new(new(NodeKind.BaseStation), frame, ElementGrid.Line(station.Antennas));
    }

    public static Aperture OfSurface(Scenario scenario, int n)
    {
        Surface surface = scenario.Surfaces[n];
        var elements = new ElementGrid(surface.ElementsPerSide, surface.ElementsPerSide, surface.SpacingWavelengths);
        return new(new(NodeKind.Surface, n), Frame.Upright(surface.Position, surface.FacingDeg), elements);
    }

    public static Aperture OfUser(Scenario scenario, int k)
    {
        User user = scenario.Users[k];
        var frame = Frame.Upright(user.Position, user.FacingDeg);
        return new(new(NodeKind.User, k), frame, ElementGrid.Line(user.Antennas));
    }

    /// <summary>A victim's eavesdropper, standing on the victim. <see cref="At"/> puts it in its place.</summary>
    public static Aperture OfEavesdropper(Scenario scenario, int victim)
    {
        User user = scenario.Users[victim];
        Eavesdropper eavesdropper = scenario.Eavesdropper;
        var frame = Frame.Upright(user.Position, eavesdropper.FacingDeg ?? user.FacingDeg);
        return new(new(NodeKind.User, victim), frame, ElementGrid.Line(eavesdropper.Antennas));
    }

    /// <summary>The same node, moved but not turned.</summary>
    public Aperture At(Point position) => this with { Frame = Frame with { Origin = position } };
}
