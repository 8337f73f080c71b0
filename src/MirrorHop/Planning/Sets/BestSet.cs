using MirrorHop.Attackers;

namespace MirrorHop.Planning.Sets;

/// <summary>The best equally weighted set offered so far.</summary>
internal sealed class BestSet(PlanningProblem problem)
{
    private readonly FeatureSums sums = problem.NewSums();
    private int[] rows = [];

    /// <summary>Null until a set has kept the floor.</summary>
    public Score? Score { get; private set; }

    public Proposal? ToProposal() => Score is null ? null : new(rows);

    /// <summary>
    /// Scores the set at its best dwell and keeps it if it is the best. Returns whether it keeps the floor.
    /// </summary>
    public bool Offer(IEnumerable<int> offered)
    {
        int[] set = [.. offered];
        if (problem.Scorer.AtBestDwell(sums.Reset(problem.Figures, set), set.Length) is not { } score)
            return false;
        if (score.Beats(Score))
        {
            rows = set;
            Score = score;
        }
        return true;
    }
}
