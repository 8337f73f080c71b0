using MirrorHop.Attackers;

namespace MirrorHop.Planning.Optimisation;

/// <summary>The best equally weighted set offered so far.</summary>
internal sealed class BestSet(PlanningProblem problem)
{
    private readonly Profile profile = problem.NewProfile();

    public int[] Rows { get; private set; } = [];

    public Score? Score { get; private set; }

    public Proposal? Proposal => Score is null ? null : new(Rows);

    /// <summary>Scores the set at its best dwell. Returns whether it keeps the floor.</summary>
    public bool Offer(IEnumerable<int> rows)
    {
        int[] set = [.. rows];
        if (problem.Scorer.AtBestDwell(profile.Set(problem.Figures, set), set.Length) is not { } score)
            return false;
        if (score.Beats(Score))
            (Rows, Score) = (set, score);
        return true;
    }
}
