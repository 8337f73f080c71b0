using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>A node as the channel sees it: a rectangle of elements, placed in the room.</summary>
/// <param name="Id">Which node it is. An eavesdropper has its victim's, and so shares its shadowing.</param>
/// <param name="Frame">Where it is and how it is turned.</param>
/// <param name="Elements">Its antennas, or its reflecting elements.</param>
internal sealed record Aperture(NodeId Id, Frame Frame, ElementGrid Elements)
{
    public Point Position => Frame.Origin;

    /// <summary>Null for a surface, and for isotropic antennas with no gain.</summary>
    public AntennaGain? Gain { get; init; }

    public static Aperture OfBaseStation(Scenario scenario)
    {
        BaseStation station = scenario.BaseStation;
        var frame = Frame.Facing(station.Position, station.FacingDeg, station.TiltDeg);
        return OfArray(new(NodeKind.BaseStation), frame, station);
    }

    public static Aperture OfSurface(Scenario scenario, int n) => Of(scenario.Surfaces[n], n);

    public static Aperture Of(Surface surface, int n)
    {
        var frame = Frame.Facing(surface.Position, surface.FacingDeg, surface.TiltDeg);
        var elements = new ElementGrid(
            surface.ElementsPerSide,
            surface.Rows,
            surface.SpacingWavelengths,
            surface.SpacingUp
        );
        return new(new(NodeKind.Surface, n), frame, elements);
    }

    public static Aperture OfUser(Scenario scenario, int k)
    {
        User user = scenario.Users[k];
        return OfArray(new(NodeKind.User, k), Frame.Facing(user.Position, user.FacingDeg, user.TiltDeg), user);
    }

    /// <summary>A victim's eavesdropper, standing on the victim. <see cref="At"/> puts it in its place.</summary>
    public static Aperture OfEavesdropper(Scenario scenario, int victim)
    {
        User user = scenario.Users[victim];
        Eavesdropper eavesdropper = scenario.Eavesdropper;
        double facingDeg = eavesdropper.FacingDeg ?? user.FacingDeg;
        var frame = Frame.Facing(user.Position, facingDeg, eavesdropper.TiltDeg ?? user.TiltDeg);
        return OfArray(new(NodeKind.User, victim), frame, eavesdropper);
    }

    /// <summary>The same node, moved but not turned.</summary>
    public Aperture At(Point position) => this with { Frame = Frame with { Origin = position } };

    private static Aperture OfArray(NodeId id, Frame frame, IAntennaArray array) =>
        new(id, frame, new(array.Antennas, array.AntennaRows, SpacingAcross: 0.5, SpacingUp: 0.5))
        {
            Gain = AntennaGain.Of(array),
        };
}
