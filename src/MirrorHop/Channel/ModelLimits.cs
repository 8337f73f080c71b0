using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel;

/// <summary>
/// Rooms so far outside the model that no figure would mean anything. They are refused when figures are asked for and
/// not when they are read, so that a stored plan of one still opens and gives its schedule.
/// </summary>
internal static class ModelLimits
{
    private const int MostShown = 20;
    private const string Remedy = "`mirrorhop points` lists what to trace";

    public static IReadOnlyList<InputProblem> Problems(RoomChannel room) =>
        [
            .. ServiceValidator.WithoutAnyPath(room.Scenario),
            .. BandProblems(room.Scenario.Radio),
            .. Untraced(room).Take(MostShown),
        ];

    /// <summary>
    /// With imported rays, the base station and each user must be within reach of a traced point of each site.
    /// </summary>
    private static IEnumerable<InputProblem> Untraced(RoomChannel room)
    {
        string reach = $"propagation.reach_m = {NumberText.Exact(room.Scenario.Propagation.ReachM)} m";
        Aperture[] nodes = [room.BaseStation, .. room.Users];
        List<Aperture> sites = [];
        foreach (Aperture site in room.Sites)
        {
            if (nodes.Any(node => node != site && room.Tracer.Knows(site, node.Position)))
                sites.Add(site);
            else
                yield return new(
                    $"the rays have no pair with one end within 1 cm of {site.Id} and the other within "
                        + $"{reach} of the base station or a user; {Remedy}",
                    $"{site.Id.Key}.position"
                );
        }
        foreach (Aperture node in nodes)
        {
            if (sites.Find(site => site != node && !room.Tracer.Knows(site, node.Position)) is { } site)
                yield return new(
                    $"{node.Id} is out of reach: no point that was traced with {site.Id} lies within "
                        + $"{reach} of it; {Remedy}",
                    $"{node.Id.Key}.position"
                );
        }
    }

    private static IReadOnlyList<InputProblem> BandProblems(Radio radio)
    {
        if (radio.BandwidthGhz < radio.FrequencyGhz)
            return [];
        string message =
            $"expected less than the carrier of {NumberText.Exact(radio.FrequencyGhz)} GHz, "
            + $"found {NumberText.Exact(radio.BandwidthGhz)}; "
            + $"if MHz was meant, write {NumberText.Exact(radio.BandwidthGhz / 1000)}";
        return [new(message, "radio.bandwidth_ghz")];
    }
}
