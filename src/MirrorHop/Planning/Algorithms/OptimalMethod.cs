using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Outcomes;

namespace MirrorHop.Planning.Algorithms;

/// <summary>The exact optimum over all probabilities and dwells. <see cref="DwellSearch"/> does the work.</summary>
internal sealed class OptimalMethod : IPlanningMethod, IHasTraits
{
    public string Name => "optimal";

    public MethodTraits Traits { get; } = new() { NeedsTable = false };

    public Proposal? Propose(PlanningProblem problem)
    {
        SearchSpace space = problem.Space;
        Proposal? proposal = space.MeansSuffice
            ? SolveWithWarmStart(problem, problem.Oracle)
            : space.Refinement.BestMixture(problem);

        // No sampled plan has a bound, and its summary says why.
        if (!space.IsExhaustive && space.Source.Scenario is { IsSampled: false })
            problem.Note(new PlanNote.MixtureFromLocalSearch(problem.Space.Source.Count));
        if (problem.Settings.CycleTime is { } cycle && proposal?.Dwell is { } dwell)
            problem.Note(new PlanNote.SlotsInCycle(Math.Round(cycle / (dwell + 1))));
        else if (problem.Settings.Size is not null)
            problem.Note(new PlanNote.SizeIgnored());
        return proposal;
    }

    private static Proposal? SolveWithWarmStart(PlanningProblem problem, PricingOracle oracle)
    {
        Proposal? warm = oracle.WarmStart is { } heuristic ? Solve(problem, heuristic) : null;
        if (warm is null)
            return Solve(problem, oracle);
        if (problem.ShouldStop || Solve(problem, oracle) is not { } exact)
            return warm;

        // An exact search that was cut short may not have caught up yet. Its bound holds all the same.
        bool warmIsBetter =
            !exact.IsProven && problem.ScoreWhateverItsRate(warm).Beats(problem.ScoreWhateverItsRate(exact));
        return warmIsBetter ? warm with { UpperBound = exact.UpperBound } : exact;
    }

    private static Proposal? Solve(PlanningProblem problem, PricingOracle oracle)
    {
        using var search = DwellSearch.OverMixtures(problem, oracle);
        search.RunUnlessCancelled();
        problem.SolverFailed |= search.SolverFailed;
        return search.ToProposal();
    }
}
