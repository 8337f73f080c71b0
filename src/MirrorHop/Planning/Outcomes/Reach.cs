using MirrorHop.Attackers;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;

namespace MirrorHop.Planning.Outcomes;

/// <summary>What is known of the highest rate floor that one kind of plan can keep.</summary>
/// <param name="RateMbps">A floor that such a plan is known to keep.</param>
/// <param name="BoundMbps">No such plan keeps a higher floor. It is infinite if nothing is proven.</param>
internal sealed record Reach(double RateMbps, double BoundMbps)
{
    /// <summary>The share of a local search's time that the search for the fastest configuration gets.</summary>
    private const double FixedSearchShare = 0.1;

    /// <summary>Whether the rate is the highest, to about the solver's accuracy.</summary>
    public bool IsTight => BoundMbps <= RateMbps * (1 + DwellSearch.RateAccuracy);

    /// <summary>By hopping, at the longest dwell allowed.</summary>
    public static Reach OfHopping(PlanningRun run)
    {
        PlanningProblem problem = run.Quiet().NewProblem();
        using var search = DwellSearch.OverMixtures(problem, problem.Oracle);
        double duty = SlotTiming.DutyOf(run.Settings.Dwells(run.Settings.Size)[^1]);
        return new(duty * search.HighestRate, duty * search.RateBound);
    }

    /// <summary>By staying in one configuration, with no pauses.</summary>
    public static Reach OfFixed(PlanningRun run)
    {
        PricingOracle oracle = run.Space.Oracle(run.Work);
        double? seconds = run.Settings.TimeLimitSeconds ?? run.Space.DefaultSeconds * FixedSearchShare;
        var search = new SingleConfigurationSearch(oracle, run.Scorer, run.Work.Quiet().LimitedTo(seconds));
        BestRow fastest = search.Fastest();
        double rate = oracle.Pool.WorstRateMbps(fastest.Row);
        return new(rate, fastest.IsProven ? rate : double.PositiveInfinity);
    }

    public bool Keeps(double floorMbps) => RateMbps >= floorMbps;

    public bool RulesOut(double floorMbps) => BoundMbps < floorMbps;
}
