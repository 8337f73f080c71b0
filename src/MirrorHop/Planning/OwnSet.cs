using MirrorHop.Planning.Outcomes;

namespace MirrorHop.Planning;

/// <summary>
/// Scores someone's own configurations and weights, in their order, whether or not they keep the floor.
/// </summary>
internal static class OwnSet
{
    /// <summary>Far enough from the largest double that a sum of weights stays finite.</summary>
    public const double LargestWeight = 1e100;

    private const string MethodName = "own-set";

    public static Plan Score(PlanningRun run, IReadOnlyList<WeightedConfiguration> set)
    {
        Plan plan = Alone(run, set);
        return plan.Status == PlanStatus.Infeasible
            ? SideFigures.AddRealRoomFigures(run, plan)
            : SideFigures.AddAll(run, plan);
    }

    /// <summary>The set's plan, with none of the figures that <see cref="SideFigures"/> sets beside it.</summary>
    public static Plan Alone(PlanningRun run, IReadOnlyList<WeightedConfiguration> set)
    {
        RequireSoundWeights(set);
        int size = set.Count(entry => entry.Weight > 0);
        if (run.Settings.DwellFor(size) < 1)
            throw new InvalidInputException($"{run.Settings.CycleCapacity()}, and the set has {size}");

        return Build(run, set, MethodName, dwell: null);
    }

    /// <summary>
    /// With no pauses. One configuration meets the attackers in the settings, as the fixed method's does. Several are
    /// used in a public order, so they meet those of <see cref="PlainTurns"/>.
    /// </summary>
    /// <param name="start">Begins a run under the settings that suit the set.</param>
    /// <param name="settings">Those that were asked for.</param>
    /// <param name="set">The configurations, with their shares of the time.</param>
    public static Plan ScoreNotHopping(
        Func<PlanSettings, PlanningRun> start,
        PlanSettings settings,
        IReadOnlyList<WeightedConfiguration> set
    )
    {
        RequireSoundWeights(set);
        bool takesTurns = set.Where(entry => entry.Weight > 0).DistinctBy(entry => entry.Configuration).Count() > 1;
        PlanningRun run = start(takesTurns ? settings.InPublicOrder : settings);
        Plan plan = Build(run, set, takesTurns ? Plan.OwnTurnsMethod : MethodName, double.PositiveInfinity);
        return SideFigures.AddRealRoomFigures(run, plan);
    }

    private static Plan Build(PlanningRun run, IReadOnlyList<WeightedConfiguration> set, string method, double? dwell)
    {
        Configuration[] distinct = [.. set.Select(entry => entry.Configuration).Distinct()];
        run.Space.Source.Require(distinct);
        Dictionary<Configuration, int> rowOf = distinct.Index().ToDictionary(each => each.Item, each => each.Index);
        var proposal = new Proposal([.. set.Select(entry => rowOf[entry.Configuration])])
        {
            Weights = [.. set.Select(entry => entry.Weight)],
            Dwell = dwell,
            Table = run.Space.Source.Of(distinct, run.Work),
            IsSet = false,
        };
        Plan plan = run.Space.Build(new(run.NewProblem(), method, proposal) { KeepsOrder = true });
        run.Work.Cancellation.ThrowIfCancellationRequested();
        return plan;
    }

    private static void RequireSoundWeights(IReadOnlyList<WeightedConfiguration> set)
    {
        if (set.All(entry => entry.Weight is >= 0 and <= LargestWeight) && set.Any(entry => entry.Weight > 0))
            return;
        throw new InvalidInputException(
            "expected at least one configuration, with weights that are finite, not negative and not all zero"
        );
    }
}
