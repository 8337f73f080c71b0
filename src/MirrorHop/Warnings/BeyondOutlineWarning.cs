using MirrorHop.Channel;
using MirrorHop.Samples;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// Some of the spots that were listed for the eavesdropper lie outside an outline with corners. Its walls are opaque,
/// so a listener in the corridor would pass for harmless.
/// </summary>
internal static class BeyondOutlineWarning
{
    public const string Code = "beyond-outline";

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        if (scenario is not { Room.Outline: { } outline, Propagation.Rays: null })
            return null;

        // An area and the room end at the outline, and a grid has a warning of its own.
        if (
            scenario.Eavesdropper.Whereabouts is not (Whereabouts.Zones or Whereabouts.Positions or Whereabouts.Offsets)
        )
            return null;
        var region = Region.AsWritten(scenario);
        double share = scenario.Victims.Max(k => ShareOutside(scenario.Users[k].Position));
        if (share == 0)
            return null;
        return new(
            Code,
            $"about {NumberText.Percent(Math.Max(share, 0.01), 0)} of the eavesdropper's spots "
                + "are outside room.corners, "
                + "whose walls are opaque, so it hears nothing there but through a door or a window; to let it listen "
                + "through a wall, take its place into the outline and give that wall as an obstacle with a thickness_m"
        )
        {
            Size = share,
        };

        double ShareOutside(Point victim) =>
            region.EvenSpots(victim).Select(spot => outline.Holds(spot) ? 0.0 : 1.0).DefaultIfEmpty().Average();
    }
}
