using MirrorHop.Channel;
using MirrorHop.Samples;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>Imported rays do not reach some of the eavesdropper's spots, so the figures leave them out.</summary>
internal static class OutOfReachWarning
{
    public const string Code = "out-of-reach";

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        if (scenario.Propagation.Rays is null)
            return null;
        var written = Region.AsWritten(scenario);
        Coverage[] victims =
        [
            .. scenario.Victims.Select(k => Around(channel.Users[k])).Where(victim => victim.Missed > 0),
        ];
        if (victims.Length == 0)
            return null;

        Coverage worst = victims.MaxBy(victim => victim.Share)!;
        string part =
            written is ListedRegion
                ? $"{NumberText.Count(worst.Missed)} of the eavesdropper's {Phrase.Count(worst.Spots, "position")}"
                : $"{NumberText.Percent(Math.Max(worst.Share, 0.001))} of the eavesdropper's area";
        string others = victims.Length > 1 ? $" (and some for {Phrase.Count(victims.Length - 1, "other user")})" : "";
        return new(
            Code,
            $"the rays do not reach {part} for {worst.Victim}{others}, so the figures leave out what could be "
                + "overheard there; trace what `mirrorhop points` lists, or raise propagation.reach_m from "
                + NumberText.Exact(scenario.Propagation.ReachM)
        )
        {
            Size = worst.Share,
        };

        Coverage Around(Aperture victim)
        {
            Point[] spots = [.. written.EvenSpots(victim.Position)];
            return new(victim.Id, spots.Length, spots.Count(spot => !channel.Reaches(spot)));
        }
    }

    private sealed record Coverage(NodeId Victim, int Spots, int Missed)
    {
        public double Share => (double)Missed / Spots;
    }
}
