using MirrorHop.Attackers;
using MirrorHop.Planning.Spaces;

namespace MirrorHop.Planning.Outcomes;

/// <summary>
/// Where no plan keeps any secrecy, all plans tie, and a search may hand in one that never serves some user. This
/// breaks the tie in favour of the rate.
/// </summary>
internal static class NoSecrecy
{
    private const double NegligibleMbps = 1e-6;

    /// <summary>The fastest turns in place of such a plan, if they keep the floors. Any other plan stays.</summary>
    /// <param name="plan">The optimal method's.</param>
    /// <param name="draft">What it was built from.</param>
    public static Plan ServingEveryone(Plan plan, Draft draft)
    {
        PlanningProblem problem = draft.Problem;
        SearchSpace space = problem.Space;
        if (!space.Source.TakesTurns || plan.SecrecyMbps > NegligibleMbps || problem.Judging.ShouldStop)
            return plan;
        WeightedSet fastest = space.FastestSet(problem.Run, problem.Judging.Quiet());
        Proposal turns = draft.Proposal with
        {
            Table = space.Source.Of(fastest.Configurations, problem.Run.Work.Quiet()),
            Rows = [.. Enumerable.Range(0, fastest.Count)],
            Weights = fastest.Probabilities,
            Dwell = problem.Settings.Dwells(problem.Settings.Size)[^1],
        };
        Plan faster = space.Build(draft with { Proposal = turns });
        return faster.Status != PlanStatus.Infeasible && faster.RateMbps > plan.RateMbps ? faster : plan;
    }
}
