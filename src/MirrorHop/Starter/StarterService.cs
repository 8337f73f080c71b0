using MirrorHop.Channel;
using MirrorHop.Configurations;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Starter;

/// <summary>Makes a starter scenario's users take turns where they must, and says who still cannot be served.</summary>
internal static class StarterService
{
    /// <summary>For a room that has not been validated, since one with too few antennas would be refused.</summary>
    public static Scenario WithEnoughStreams(Scenario scenario, Action<string>? warn)
    {
        long antennas = (long)scenario.BaseStation.Antennas * scenario.BaseStation.AntennaRows;
        return scenario.Users.Count <= antennas
            ? scenario
            : InTurns(scenario, "the base station has fewer antennas than there are users", warn);
    }

    public static Scenario WithTurnsIfNeeded(Scenario scenario, Action<string>? warn) =>
        scenario.Goal.TakeTurns || scenario.Users.Count == 1 || ConfigurationSpace.Exists(scenario)
            ? scenario
            : InTurns(scenario, "the surfaces cannot give every user one of its own", warn);

    /// <summary>Names the users whom nothing reaches, and those whom only the base station itself does.</summary>
    public static void WarnOfUnreached(RoomChannel room, Action<string>? warn)
    {
        var space = new ConfigurationSpace(room);
        foreach (InputProblem problem in space.WhyEmpty)
            warn?.Invoke($"the room will not plan yet: {problem.Message}");
        if (space.WhyEmpty.Count > 0)
            return;

        var labels = new Labels(room.Scenario);
        bool HasASurface(int k) => Enumerable.Range(1, room.Scenario.Surfaces.Count).Any(path => space.Allows(k, path));
        string[] direct =
        [
            .. Enumerable.Range(0, room.Scenario.Users.Count).Where(k => !HasASurface(k)).Select(labels.User),
        ];
        if (direct is not [])
            warn?.Invoke(
                $"no surface can serve {Phrase.List(direct)}, so there is only the direct path, and nothing to hop "
                    + "between; `mirrorhop check` says why"
            );
    }

    private static Scenario InTurns(Scenario scenario, string cause, Action<string>? warn)
    {
        warn?.Invoke($"{cause}, so the users take turns (goal.take_turns)");
        return scenario with { Goal = scenario.Goal with { TakeTurns = true } };
    }
}
