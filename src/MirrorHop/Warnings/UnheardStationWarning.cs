using MirrorHop.Channel;
using MirrorHop.Samples;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// The direct path is off, so an eavesdropper that roams or picks its spot hears nothing of the base station, even
/// while it stands in the beam that feeds a surface.
/// </summary>
internal static class UnheardStationWarning
{
    public const string Code = "unheard-base-station";

    private const int Spots = 256;

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        if (
            scenario.Propagation.DirectPath
            || scenario.Eavesdropper is { BestSpot: false, Whereabouts: not Whereabouts.Room }
        )
            return null;

        var region = Region.Of(channel);
        double share = scenario.Victims.Max(k => ShareInSight(channel.Users[k]));
        if (share == 0)
            return null;
        string percent = NumberText.Percent(Math.Max(share, 0.01), 0);
        return new(
            Code,
            $"the base station can be seen from about {percent} of the eavesdropper's spots, but with the direct path "
                + "off nobody hears it, so the secrecy may be too high; set propagation.direct_path = true"
        )
        {
            Size = share,
        };

        double ShareInSight(Aperture victim)
        {
            IEnumerable<Point> all = region.EvenSpots(victim.Position);
            Point[] spots = [.. scenario.Eavesdropper.HasArea ? all.Take(Spots) : all];
            return (double)spots.Count(spot => LineOfSightWarning.IsInSight(channel, victim.At(spot)))
                / Math.Max(1, spots.Length);
        }
    }
}
