using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Refining;

namespace MirrorHop.Planning.Outcomes;

/// <summary>
/// Sets a plan beside what it should be measured against: the optimum's bound, not hopping at all, and a real room.
/// </summary>
internal static class Yardsticks
{
    // The best fixed configuration is only a comparison, so its search gets little of a limited run's time.
    private const double TimeLimitDivisor = 40;
    private const double LocalSearchDivisor = 6;
    private const double QuickTable = 100_000;
    private const double LeastSeconds = 0.1;
    private const double ShareOfAllowance = 0.1;
    private const double ShareOfTimeForAsides = 0.1;

    public static Plan AddAll(PlanningRun run, Plan plan) =>
        AddRealRoomFigures(run, AddBestFixed(run, AddUpperBound(run, plan)));

    /// <summary>
    /// Gives the optimum's bound to a hopping plan that has none of its own, where one can be proven.
    /// </summary>
    public static Plan AddUpperBound(PlanningRun run, Plan plan)
    {
        if (plan.UpperBoundMbps is not null || plan.Dwell is null || !run.Space.IsExhaustive)
            return plan;

        // On a small table that is held the optimum takes a moment, so a short time limit need not cost the bound.
        PlanningRun prover = run.Space
            is { HoldsWholeTable: true, MeansSuffice: true, Source.Count.Value: <= QuickTable }
            ? run.WithoutTimeLimit
            : run;
        return plan.WithUpperBound(prover.Optimum()?.UpperBoundMbps);
    }

    public static Plan AddRealRoomFigures(PlanningRun run, Plan plan)
    {
        if (run.SkipsSideEstimates || run.Space.Source is not RoomSource room)
            return plan;
        double? seconds = run.Deadline?.SecondsUntil(1) ?? run.Settings.TimeLimitSeconds * ShareOfTimeForAsides;
        return RealRoomFigures.AddTo(plan, room, run.Work.LimitedTo(seconds));
    }

    private static Plan AddBestFixed(PlanningRun run, Plan plan)
    {
        if (plan.Dwell is null)
        {
            bool isProven = run.Space.IsExhaustive && plan.StopReason == StopReason.Completed;
            return plan with { BestFixed = FixedChoice.Of(plan, isProven) };
        }

        double? seconds = run.Settings.TimeLimitSeconds is { } limit
            ? Math.Max(LeastSeconds, limit / TimeLimitDivisor)
            : run.Space.DefaultSeconds / LocalSearchDivisor;
        Work work = run.Work.Quiet().LimitedTo(seconds);
        return plan with
        {
            BestFixed = run.Space.MeansSuffice ? FixedByMeans(run, seconds) : FixedBySamples(run, plan, work),
        };
    }

    private static FixedChoice? FixedByMeans(PlanningRun run, double? seconds)
    {
        PricingOracle oracle = run.Space.Oracle(run.Work);
        var search = new SingleConfigurationSearch(oracle, run.Scorer, run.Work.Quiet().LimitedTo(seconds));
        if (search.MostSecret() is not { } best)
            return null;

        FigureTable pool = oracle.Pool;
        double secrecy = run.Scorer.SecrecyWithoutHopping(pool.Paths(best.Row), pool.Row(best.Row));
        return new(pool.ConfigurationAt(best.Row), pool.WorstRateMbps(best.Row), secrecy)
        {
            IsProvenBest = best.IsProven,
        };
    }

    private static FixedChoice? FixedBySamples(PlanningRun run, Plan plan, Work work)
    {
        RefiningSearch hopping = run.Space.Refinement;
        var search = new FixedSearch(
            run.Deadline is null ? hopping.Ladder : hopping.RungsReached,
            run.Scorer,
            run.Space.WorstShare,
            work
        );
        if (search.MostSecret(hopping.Favourites, ShareOfAllowance, mustSeeAll: run.Space.IsExhaustive) is not { } best)
            return null;
        var room = (RoomSource)run.Space.Source;
        var assessor = new Assessor(plan.StayingIn(best.Configuration), room);
        if (assessor.LeastCost > (run.Deadline?.Work ?? run.Work).OperationsLeft)
            return null;
        Plan still = assessor.Assess(Effort.Aside(room.Scenario), work);
        return run.Scorer.KeepsFloor(still.RateIntervalMbps?.High ?? still.RateMbps)
            ? FixedChoice.Of(still, best.IsProven)
            : null;
    }
}
