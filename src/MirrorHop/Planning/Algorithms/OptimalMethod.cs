using MirrorHop.Planning.Optimisation;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Algorithms;

/// <summary>The exact optimum over all probabilities; see <see cref="ColumnGeneration"/>.</summary>
internal sealed class OptimalMethod : IPlanningMethod
{
    /// <summary>Above this many configurations a local search runs first: it saves passes over all of them, and gives a time limit a plan to return.</summary>
    private const int WarmStartAbove = 100_000;

    public string Name => "optimal";

    public Proposal? Propose(PlanningProblem problem)
    {
        Candidates candidates = problem.Bench.Candidates;
        Proposal? warm =
            candidates is BoundedCandidates bounded && problem.Bench.Room!.Space.ExhaustiveCount > WarmStartAbove
                ? Solve(problem, bounded.Local)
                : null;
        Proposal? proposal = problem.ShouldStop && warm is not null ? null : Solve(problem, candidates);
        if (
            warm is not null
            && proposal is not { Proven: true }
            && (proposal is null || problem.ScoreWhateverItsRate(warm).Beats(problem.ScoreWhateverItsRate(proposal)))
        )
            proposal = warm with { UpperBound = proposal?.UpperBound };

        if (!candidates.Exhaustive)
            problem.Note(
                $"The plan comes from a local search, so no bound is proven; the room has {problem.Bench.Room!.Space.Describe()}."
            );
        if (problem.Settings is { CycleTime: { } cycle } && proposal?.Dwell is { } dwell)
            problem.Note(
                $"A cycle has {Phrase.Count(Math.Round(cycle / (dwell + 1)), "slot")}, each drawn by these probabilities."
            );
        else if (problem.Settings.Size is not null)
            problem.Note("The optimal method chooses its own number of configurations; optimal-set takes a size.");
        return proposal;
    }

    public static ColumnGeneration Start(PlanningProblem problem, Candidates candidates) =>
        ColumnGeneration.Start(
            candidates,
            problem.Scorer,
            problem.Settings.Dwells(problem.Settings.Size),
            1,
            problem.Work
        );

    private static Proposal? Solve(PlanningProblem problem, Candidates candidates)
    {
        using ColumnGeneration search = Start(problem, candidates);
        try
        {
            search.Optimise();
        }
        catch (OperationCanceledException) when (search.Best is not null)
        {
            // The caller sees the cancellation too, and passes this plan on with it.
        }
        return search.Best is { } best
            ? new(best.Rows)
            {
                Weights = best.Probabilities,
                Dwell = best.Score.Dwell,
                Table = search.Pool,
                UpperBound = search.UpperBound,
                Proven = search.Proven,
            }
            : null;
    }
}
