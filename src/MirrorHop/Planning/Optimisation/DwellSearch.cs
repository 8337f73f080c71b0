using MirrorHop.Attackers;
using MirrorHop.Common;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// The optimum over all dwells, by branch and bound. <see cref="ColumnGeneration"/> solves one dwell at a time, and a
/// dwell whose bound cannot beat the best plan so far is left unsolved.
/// </summary>
internal sealed class DwellSearch
{
    /// <summary>Most optima lie near this share of the scan time.</summary>
    private const double LikelyShareOfScanTime = 0.8;

    private const int FirstRounds = 4;
    private const int MostRounds = 1 << 20;

    /// <summary>This many dwells below the likely optimum are taken downwards.</summary>
    private const int NearDwells = 8;

    private readonly Master master;
    private readonly Work work;

    /// <summary>The dwells that are too short for the fastest mixture found to keep the floor.</summary>
    private readonly double[] droppedDwells;

    /// <summary>[dwell]: whether it needs no more work, or can have none.</summary>
    private readonly bool[] isFinished;

    /// <param name="master">That of the payoff model.</param>
    /// <param name="size">The size of the sets, which sets the dwell under a cycle time.</param>
    public DwellSearch(Master master, int? size)
    {
        this.master = master;
        work = master.Work;
        double[] dwells = master.Scorer.Settings.Dwells(size);
        Solver = new(master, dwells);
        isFinished = new bool[Solver.Dwells.Length];
        droppedDwells = dwells[..^Solver.Dwells.Length];
    }

    /// <summary>For a caller that wants more work on one dwell.</summary>
    public ColumnGeneration Solver { get; }

    /// <summary>Null if the floor cannot be kept.</summary>
    public Incumbent? Best => master.Best;

    /// <summary>
    /// Whether the bounds are proofs: the master is exact, and the first phase got as far as a bound.
    /// </summary>
    public bool HasProof => master.IsExact && double.IsFinite(master.Fastest.BoundMbps);

    public bool SolverFailed => master.Fastest.SolverFailed || master.SolverFailed;

    /// <summary>A proven bound over all dwells, or null.</summary>
    public double? UpperBound
    {
        get
        {
            if (!HasProof || Best is null)
                return null;
            double bound = Math.Max(Solver.Bounds.Max(), BoundOnDroppedDwells);
            return double.IsFinite(bound) ? bound : null;
        }
    }

    /// <summary>
    /// A first phase that was cut short drops dwells at which a faster mixture might still keep the floor. Nothing is
    /// known of those but what the rate says of the secrecy.
    /// </summary>
    public double BoundOnDroppedDwells
    {
        get
        {
            double rate = droppedDwells is [.., var longest]
                ? SlotTiming.DutyOf(longest) * master.Fastest.BoundMbps
                : 0;
            return rate > master.Scorer.Floor.Mbps * (1 + FastestMixture.Accuracy)
                ? master.Scorer.MostSecrecyAt(rate)
                : 0;
        }
    }

    /// <summary>The order in which to take the dwells, once the likely optimum has been solved.</summary>
    /// <remarks>
    /// Those just below it go downwards, so that each starts from its neighbour's basis. All others go upwards, so that
    /// each one's bound covers those after it.
    /// </remarks>
    public static IEnumerable<int> VisitingOrder(int likely, int count)
    {
        int lowestNear = Math.Max(0, likely - NearDwells);
        for (int dwell = likely; dwell >= lowestNear; dwell--)
            yield return dwell;
        for (int dwell = 0; dwell < lowestNear; dwell++)
            yield return dwell;
        for (int dwell = likely + 1; dwell < count; dwell++)
            yield return dwell;
    }

    /// <summary>Runs to the optimum, or until the work must stop.</summary>
    /// <param name="likelyDwell">Where to begin, if an earlier plan gives a hint.</param>
    /// <param name="triesAllDwells">If not, it only climbs from there, and tries the longest.</param>
    public void Run(double? likelyDwell = null, bool triesAllDwells = true)
    {
        if (Best is null)
            return;
        int likely = SolveLikelyOptimum(likelyDwell ?? LikelyShareOfScanTime * master.Scorer.Settings.ScanTime);
        int[] order = triesAllDwells ? [.. VisitingOrder(likely, isFinished.Length)] : [];
        if (master.PricesDwellsTogether)
        {
            foreach (int dwell in order.Where(IsOpen))
                Solver.Probe(dwell, CutoffAt(dwell));
        }

        foreach (var (visited, dwell) in order.Index())
        {
            if (!IsOpen(dwell))
                continue;
            if (!work.HasTimeLimit)
                work.Report("Searching the dwells", (double)visited / order.Length);
            Solver.Solve(dwell, CutoffAt(dwell));
        }
    }

    private bool IsOpen(int dwell) => !isFinished[dwell] && Solver.Bounds[dwell] > CutoffAt(dwell) && !work.ShouldStop;

    /// <summary>
    /// Solves one good dwell first, so that the others have a strong plan to beat. It alternates ever longer spells of
    /// column generation with moves to whichever dwell the columns so far suit best.
    /// </summary>
    private int SolveLikelyOptimum(double guess)
    {
        int dwell = Math.Max(0, Array.FindLastIndex(Solver.Dwells, each => each <= guess));
        int rounds = FirstRounds;
        while (!isFinished[dwell] && !work.ShouldStop)
        {
            DwellOutcome outcome = Solver.Solve(dwell, rounds: rounds);
            isFinished[dwell] = outcome != DwellOutcome.OutOfRounds;
            dwell = ClimbFrom(dwell);
            rounds = Math.Min(2 * rounds, MostRounds);
        }
        return dwell;
    }

    /// <summary>A pattern search for the best dwell: the step doubles after a gain, and halves after none.</summary>
    private int ClimbFrom(int start)
    {
        int last = isFinished.Length - 1;
        if (last == 0)
            return start;
        Dictionary<int, double> probed = [];
        int dwell = start;
        int step = 1;
        while (step > 0 && !work.ShouldStop)
        {
            int best = BestOf([dwell, Math.Min(last, dwell + step), Math.Max(0, dwell - step)], probed);
            step = best == dwell ? step / 2 : step * 2;
            dwell = best;
        }

        // Against attackers that do not scan, the longest dwell is best, and may lie beyond a dip.
        ProbeOnce(last, probed);
        ProbeOnce(dwell, probed);
        return probed[last] > probed[dwell] ? last : dwell;
    }

    private int BestOf(int[] dwells, Dictionary<int, double> probed)
    {
        foreach (int dwell in dwells)
            ProbeOnce(dwell, probed);
        return dwells.MaxBy(dwell => probed[dwell]);
    }

    private void ProbeOnce(int dwell, Dictionary<int, double> probed)
    {
        if (!probed.ContainsKey(dwell))
            probed[dwell] = Solver.Probe(dwell, cutoff: probed.Values.DefaultIfEmpty(double.NegativeInfinity).Max());
    }

    /// <summary>
    /// The secrecy that a dwell must beat to matter. A shorter dwell wins a tie, so it need only come close. Under a
    /// heuristic, any dwell must gain more than the heuristic's own tolerance.
    /// </summary>
    private double CutoffAt(int dwell)
    {
        Score best = Best!.Score;
        bool winsTies = master.IsExact && Solver.Dwells[dwell] < best.Dwell;
        double margin = winsTies ? -Master.Accuracy : master.Tolerance;

        // A share of a secrecy near zero would be lost in the solver's rounding.
        return best.SecrecyMbps + margin * Math.Max(best.SecrecyMbps, 1e-3 * master.Scale);
    }
}
