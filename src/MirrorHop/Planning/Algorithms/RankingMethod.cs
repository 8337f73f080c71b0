using MirrorHop.Attackers;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Algorithms;

/// <summary>
/// ParallelSlide and its kin: each size keeps the configurations of highest merit. The paper's double loop removes
/// configurations in the same order for every size, so one sort and a running sum give all sizes in O(C log C).
/// </summary>
internal sealed class RankingMethod(string name, Merit merit) : IPlanningMethod
{
    private const int SizesBetweenClockChecks = 4096;

    public string Name => name;

    public MethodTraits Traits { get; } = new() { ServesEveryone = true };

    public Proposal? Propose(PlanningProblem problem)
    {
        FigureTable table = problem.Figures;
        int[] ranking = problem.Ranking(merit);
        if (problem.Space.Source.TakesTurns)
        {
            ranking = Array.FindAll(ranking, table.ServesEveryone);
            problem.Note(PlanNotes.NobodyWaits);
        }
        int? size = problem.Settings.Size ?? BestSize(problem, table, ranking);
        return size is { } kept && kept <= ranking.Length ? new(ranking[..kept]) : null;
    }

    private static int? BestSize(PlanningProblem problem, FigureTable table, int[] ranking)
    {
        FeatureSums sums = problem.NewSums();
        int largest = Math.Min(problem.LargestSet, ranking.Length);
        Score? best = null;
        int? bestSize = null;
        for (int size = 1; size <= largest; size++)
        {
            sums.Add(table, ranking[size - 1]);
            double toBeat = best?.JustBelow() ?? Scorer.AnySecrecy;
            if (problem.Scorer.AtBestDwell(sums, size, toBeat) is { } score && score.Beats(best))
            {
                best = score;
                bestSize = size;
            }
            if (size % SizesBetweenClockChecks != 0)
                continue;
            problem.Work.Report("Trying each size", (double)size / largest);
            if (problem.ShouldStop)
                break;
        }
        return bestSize;
    }
}
