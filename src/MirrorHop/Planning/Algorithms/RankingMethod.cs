using MirrorHop.Attackers;

namespace MirrorHop.Planning.Algorithms;

/// <summary>
/// ParallelSlide and its kin. The paper's double loop removes configurations in the same order for every size, so
/// one sort and a running sum give all sizes in O(C log C).
/// </summary>
internal sealed class RankingMethod(string name, Func<double, double, double> merit) : IPlanningMethod
{
    public string Name => name;

    /// <summary>Ŝ/R̂, and 0 where R̂ is 0.</summary>
    public static double SecrecyPerRate(double rate, double secrecy) => rate > 0 ? secrecy / rate : 0;

    public Proposal? Propose(PlanningProblem problem)
    {
        FigureTable table = problem.Figures;
        int[] ranking = problem.Bench.Ranking(name, merit);
        if (problem.Settings.Size is { } only)
            return new(ranking[..only]);

        Profile profile = problem.NewProfile();
        Score? best = null;
        int bestSize = 0,
            largest = problem.LargestSet;
        for (int size = 1; size <= largest; size++)
        {
            profile.Add(table, ranking[size - 1]);
            double toBeat = best is { } known ? known.SecrecyMbps * (1 - Scorer.Tie) - double.Epsilon : -1;
            if (problem.Scorer.AtBestDwell(profile, size, toBeat) is { } score && score.Beats(best))
                (best, bestSize) = (score, size);
            if (size % 4096 != 0)
                continue;
            problem.Work.Report("Trying each size", (double)size / largest);
            if (problem.ShouldStop)
                break;
        }
        return best is null ? null : new(ranking[..bestSize]);
    }
}
