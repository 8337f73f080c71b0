using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;

namespace MirrorHop.Planning.Outcomes;

/// <summary>
/// Sets a plan beside what it should be measured against: the optimum's bound, and not hopping at all.
/// </summary>
internal static class Yardsticks
{
    // The best fixed configuration is only a comparison, so its search gets little of a limited run's time.
    private const double TimeLimitDivisor = 40;
    private const double LocalSearchDivisor = 6;
    private const double LeastSeconds = 0.1;

    public static Plan AddBoth(PlanningRun run, Plan plan) => AddBestFixed(run, AddUpperBound(run, plan));

    /// <summary>
    /// Gives the optimum's bound to a hopping plan that has none of its own, where one can be proven.
    /// </summary>
    public static Plan AddUpperBound(PlanningRun run, Plan plan)
    {
        if (plan.UpperBoundMbps is not null || plan.Dwell is null || !run.Space.IsExhaustive)
            return plan;

        // On a table that is already held the optimum takes a moment, so a short time limit need not cost the bound.
        PlanningRun prover = run.Space.HoldsWholeTable ? run.WithoutTimeLimit : run;
        return plan.WithUpperBound(prover.Optimum()?.UpperBoundMbps);
    }

    private static Plan AddBestFixed(PlanningRun run, Plan plan)
    {
        if (plan.Dwell is null)
        {
            var itself = new FixedChoice(plan.Configurations[0].Configuration, plan.RateMbps, plan.SecrecyMbps);
            bool isProven = run.Space.IsExhaustive && plan.StopReason == StopReason.Completed;
            return plan with { BestFixed = itself with { IsProvenBest = isProven } };
        }

        double? seconds = run.Settings.TimeLimitSeconds is { } limit
            ? Math.Max(LeastSeconds, limit / TimeLimitDivisor)
            : run.Space.DefaultSeconds / LocalSearchDivisor;
        PricingOracle oracle = run.Space.Oracle(run.Work);
        var search = new SingleConfigurationSearch(oracle, run.Scorer, run.Work.Quiet().LimitedTo(seconds));
        if (search.MostSecret() is not { } best)
            return plan;
        FigureTable pool = oracle.Pool;
        double secrecy = run.Scorer.SecrecyWithoutHopping(pool.Paths(best.Row), pool.Row(best.Row));
        var choice = new FixedChoice(pool.ConfigurationAt(best.Row), pool.WorstRateMbps(best.Row), secrecy);
        return plan with { BestFixed = choice with { IsProvenBest = best.IsProven } };
    }
}
