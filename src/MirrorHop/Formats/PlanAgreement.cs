using MirrorHop.Common;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>Checks that the parts of a plan file, each valid alone, agree with each other.</summary>
internal static class PlanAgreement
{
    public static void Check(Binder binder, Plan plan)
    {
        CheckTickets(binder, "configurations", plan.Configurations);
        if (plan.PlainTurns is { } turns)
            CheckTickets(binder, "plain_turns.configurations", turns.Configurations);
        CheckSpots(binder, "plain_turns.best_spots", plan.PlainTurns?.BestSpots, plan.Users);
        CheckDwell(binder, plan);
        CheckSpots(binder, "best_spots", plan.BestSpots, plan.Users);
        CheckSpots(binder, "best_fixed.best_spots", plan.BestFixed?.BestSpots, plan.Users);
        if (plan.WorstPositions is { Count: var positions } && positions != plan.Users)
            binder.Fail("worst_positions", $"expected one for each of the {plan.Users} users, found {positions}");
        for (int i = 0; i < plan.Configurations.Count; i++)
        {
            Configuration configuration = plan.Configurations[i].Configuration;
            if (ProblemWith(configuration, plan) is { } problem)
                binder.Fail($"configurations[{i + 1}].surfaces", problem);
            else if (!OwnFiguresMatch(plan, i))
                binder.Fail("figures", "they are not those of the plan's configurations");
        }
    }

    private static void CheckTickets(Binder binder, string key, IReadOnlyList<PlanEntry> entries)
    {
        long total = entries.Sum(entry => entry.Tickets);
        if (total != Plan.TotalTickets)
            binder.Fail(key, $"the tickets sum to {total}, and must sum to 2^32 = {Plan.TotalTickets}");
    }

    private static void CheckDwell(Binder binder, Plan plan)
    {
        bool isOutOfRange = plan.Dwell is < 1 or > Limits.TimeUnits;
        bool isMissing = plan.Dwell is null && plan.Configurations.Count > 1;
        if (!isOutOfRange && !isMissing)
            return;
        if (isMissing && plan.Method == Plan.OwnTurnsMethod)
        {
            binder.Fail("dwell", Plan.WhyOwnTurnsAreNoPlan);
            return;
        }
        string expected =
            $"a number from 1 to {NumberText.Exact(Limits.TimeUnits)}, or null for a plan with one configuration";
        string found = plan.Dwell is { } dwell ? NumberText.Exact(dwell) : "null";
        binder.Fail("dwell", $"expected {expected}, found {found}");
    }

    private static void CheckSpots(Binder binder, string key, IReadOnlyList<BestSpot?>? spots, int users)
    {
        if (spots is not null && spots.Count != users)
            binder.Fail(key, $"expected a spot for each of the {Phrase.Count(users, "user")}, found {spots.Count}");
        else if (spots?.Any(spot => spot is not null && !(spot.Position.Length <= 2 * RangeChecks.FarthestM)) ?? false)
            binder.Fail(key, "a spot lies beyond any room");
    }

    private static string? ProblemWith(Configuration configuration, Plan plan)
    {
        ReadOnlySpan<short> paths = configuration.Paths;
        int users = plan.Scenario?.Users.Count ?? plan.Powers?.Options.Users.Count ?? plan.Users;
        if (paths.Length != users)
            return $"expected a path for each of the {Phrase.Count(users, "user")}, found {paths.Length}";

        int surfaces = plan.Scenario?.Surfaces.Count ?? plan.Powers?.Surfaces.Count ?? Limits.Surfaces;
        if (paths.ContainsAnyExceptInRange((short)Configuration.Waits, (short)surfaces))
            return $"the room has {Phrase.Count(surfaces, "surface")}, found {configuration}";
        if (!configuration.ServesEveryone && plan.Scenario is { Goal.TakeTurns: false })
            return $"a user waits in {configuration}, but the room's users do not take turns";
        return null;
    }

    private static bool OwnFiguresMatch(Plan plan, int index)
    {
        if (plan.OwnFigures is not { } figures)
            return true;
        ReadOnlySpan<short> paths = plan.Configurations[index].Configuration.Paths;
        return figures.Count == plan.Configurations.Count && figures.Paths(index).SequenceEqual(paths);
    }
}
