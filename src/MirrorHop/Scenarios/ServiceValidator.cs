using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>The rules on who is served at a time, by what, and whose secrecy counts.</summary>
internal static class ServiceValidator
{
    private const string TakeTurns = "set goal.take_turns = true to serve them in turns";

    public static void Check(RangeChecks check, Scenario scenario)
    {
        CheckStreams(check, scenario);

        // A room whose surfaces are yet to be placed is refused only when its figures are asked for.
        if (scenario.Placement is null)
            check.Problems.AddRange(WithoutAnyPath(scenario));
        if (!scenario.Victims.Any())
            check.Fail("users", "no user is protected, so there is no secrecy to plan for; protect at least one");
    }

    public static InputProblem[] WithoutAnyPath(Scenario scenario)
    {
        if (scenario.Pointings > 0)
            return [];
        string remedy = scenario.Placement is null
            ? "add [[surfaces]], or set propagation.direct_path = true"
            : "`mirrorhop place` hangs some, and --out writes the room with them";
        return [new($"with no surface and no direct path, nothing reaches the users; {remedy}", "surfaces")];
    }

    private static void CheckStreams(RangeChecks check, Scenario scenario)
    {
        const string Key = "base_station.max_streams";
        int users = scenario.Users.Count;
        int? streams = scenario.BaseStation.MaxStreams;
        long antennas = (long)scenario.BaseStation.Antennas * scenario.BaseStation.AntennaRows;
        if (antennas < 1)
            return;
        if (streams < 1 || streams > antennas)
        {
            string range = $"from 1 to {antennas}, since each stream needs an antenna";
            check.Fail(Key, $"expected a whole number {range}, found {streams}");
        }
        else if (!scenario.Goal.TakeTurns && users > antennas)
        {
            string cause = $"{users} users need at least {users} antennas to be told apart, found {antennas}";
            check.Fail("base_station.antennas", $"{cause}; add antennas, or {TakeTurns}");
        }
        else if (!scenario.Goal.TakeTurns && users > streams)
        {
            string cause = $"{users} users cannot all be served at once with {Phrase.Count(streams.Value, "stream")}";
            check.Fail(Key, $"{cause}; raise it, or {TakeTurns}");
        }
    }
}
