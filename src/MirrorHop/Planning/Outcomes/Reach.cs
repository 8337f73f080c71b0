using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Refining;
using MirrorHop.Planning.Scoring;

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
        double duty = SlotTiming.DutyOf(run.Settings.Dwells(run.Settings.Size)[^1]);
        if (run.Space.Source is RoomSource { Scenario.IsSampled: true } room)
            return new(
                duty * SafeOnAirRate(problem, room, run.Space.Refinement.Fastest(problem)),
                double.PositiveInfinity
            );

        using var search = DwellSearch.OverMixtures(problem, problem.Oracle);
        return new(duty * search.HighestRate, duty * search.RateBound);
    }

    /// <summary>By staying in one configuration, with no pauses.</summary>
    public static Reach OfFixed(PlanningRun run)
    {
        if (run.Space.Source is RoomSource { Scenario.IsSampled: true } room)
        {
            // No configuration keeps a floor this high, so the search ranks them by their rates.
            Scorer byRate = new(run.Space.Features, run.Settings with { MinRateMbps = Limits.RateMbps });
            IReadOnlyList<Rung> ladder = run.Space.Refinement.Ladder;
            Configuration quickest = new FixedSearch(ladder, byRate, worstShare: null, run.Work).Nearest(
                run.Space.Refinement.Favourites
            );
            var alone = new Proposal([0]) { Table = ladder[^1].Room.Of([quickest], run.Work.Quiet()) };
            return new(SafeOnAirRate(run.Quiet().NewProblem(), room, alone), double.PositiveInfinity);
        }

        PricingOracle oracle = run.Space.Oracle(run.Work);
        double? seconds = run.SecondsUntil(1) ?? run.Space.DefaultSeconds * FixedSearchShare;
        var search = new SingleConfigurationSearch(oracle, run.Scorer, run.Work.Quiet().LimitedTo(seconds));
        BestRow fastest = search.Fastest();
        double rate = oracle.Pool.WorstRateMbps(fastest.Row);
        return new(rate, fastest.IsProven ? rate : double.PositiveInfinity);
    }

    public bool Keeps(double floorMbps) => RateMbps >= floorMbps;

    public bool RulesOut(double floorMbps) => BoundMbps < floorMbps;

    /// <summary>
    /// A floor must be kept both on the samples that choose a plan and on those that judge it, so this is the lower of
    /// the two rates, less the margin of error.
    /// </summary>
    private static double SafeOnAirRate(PlanningProblem problem, RoomSource room, Proposal proposal)
    {
        Plan chosen = PlanBuilder.Build(
            problem,
            method: "",
            proposal with
            {
                Dwell = 1,
            },
            PlanBuilder.RowOrder.AsProposed
        );
        Plan judged = new Assessor(chosen, room).Assess(Effort.Aside(room.Scenario), problem.Work);
        return Math.Max(0, Math.Min(chosen.RateMbps, judged.RateMbps) - judged.RateIntervalMbps!.Value.HalfWidth)
            / chosen.Duty;
    }
}
