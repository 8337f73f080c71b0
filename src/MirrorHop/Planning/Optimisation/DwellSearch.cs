using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// The optimum over all dwells, by branch and bound. <see cref="ColumnGeneration"/> solves one dwell at a time, and a
/// dwell whose bound cannot beat the best plan so far is left unsolved.
/// </summary>
internal sealed class DwellSearch : IDisposable
{
    /// <summary>Most optima lie near this share of the scan time.</summary>
    private const double LikelyShareOfScanTime = 0.8;

    private const int FirstRounds = 4;
    private const int MostRounds = 1 << 20;

    /// <summary>This many dwells below the likely optimum are taken downwards.</summary>
    private const int NearDwells = 8;

    // A plan is proven optimal if the bound is above it by no more than these shares of its secrecy and of the scale.
    private const double ProofGap = 5e-7;
    private const double ProofGapOfScale = 1e-8;

    /// <summary>A first phase that ends finds the highest rate to within this share.</summary>
    public const double RateAccuracy = 1e-7;

    private readonly PricingOracle oracle;
    private readonly Work work;
    private readonly Scorer scorer;
    private readonly bool firstPhaseFailed;

    /// <summary>The dwells that are too short for the fastest mixture found to keep the floor.</summary>
    private readonly double[] droppedDwells;

    /// <summary>[dwell]: whether it needs no more work, or can have none.</summary>
    private readonly bool[] isFinished;

    /// <summary>
    /// The first phase finds the highest rate that all users can have. That says at which dwells the floor can be kept,
    /// and its mixture keeps the master feasible at all of them.
    /// </summary>
    private DwellSearch(Scorer scorer, PricingOracle oracle, double[] dwells, int setSize, Work work)
    {
        this.oracle = oracle;
        this.work = work;
        this.scorer = scorer;

        Mixture fastest = FastestRows(oracle.Pool, setSize);
        using var rate = new ColumnGeneration(
            oracle,
            scorer.ForRateAlone(),
            [1],
            setSize,
            fastest,
            double.PositiveInfinity,
            work
        );

        // A heuristic search need not find the very highest rate if the floor is kept at every dwell anyway.
        if (oracle.IsExact || !scorer.KeepsFloor(rate.StartRate * SlotTiming.DutyOf(dwells[0])))
            rate.Solve(dwell: 0);
        double rateBound = rate.Bounds[0] / SlotTiming.DutyOf(rate.Dwells[0]);
        firstPhaseFailed = rate.SolverFailed;
        RateBound = oracle.IsExact ? rateBound : double.PositiveInfinity;

        Fastest = rate.Best!.Mixture;
        Solver = new(oracle, scorer, dwells, setSize, Fastest, rateBound, work);
        isFinished = new bool[Solver.Dwells.Length];
        droppedDwells = dwells[..^Solver.Dwells.Length];
    }

    /// <summary>For a caller that wants more work on one dwell.</summary>
    public ColumnGeneration Solver { get; }

    /// <summary>Null if the floor cannot be kept.</summary>
    public Incumbent? Best => Solver.Best;

    /// <summary>The mixture that has <see cref="HighestRate"/>.</summary>
    public Mixture Fastest { get; }

    /// <summary>The highest on-air rate found that every user can have.</summary>
    public double HighestRate => Solver.StartRate;

    /// <summary>No mixture gives everyone a higher on-air rate. It is infinite if nothing is proven.</summary>
    public double RateBound { get; }

    /// <summary>
    /// Whether the bounds are proofs: the oracle is exact, and the first phase got as far as a bound.
    /// </summary>
    public bool HasProof => double.IsFinite(RateBound);

    public bool SolverFailed => firstPhaseFailed || Solver.SolverFailed;

    /// <summary>A proven bound over all dwells, or null.</summary>
    public double? UpperBound =>
        HasProof && Best is not null ? Math.Max(Solver.Bounds.Max(), BoundOnDroppedDwells) : null;

    /// <summary>
    /// A first phase that was cut short drops dwells at which a faster mixture might still keep the floor. Nothing is
    /// known of those but that no secrecy exceeds the rate.
    /// </summary>
    public double BoundOnDroppedDwells
    {
        get
        {
            double rate = droppedDwells is [.., var longest] ? SlotTiming.DutyOf(longest) * RateBound : 0;
            return rate > scorer.Settings.MinRateMbps * (1 + RateAccuracy) ? rate : 0;
        }
    }

    public bool IsProven
    {
        get
        {
            if (UpperBound is not { } bound)
                return false;
            double secrecy = Best!.Score.SecrecyMbps;
            return bound - secrecy <= ProofGap * secrecy + ProofGapOfScale * Solver.Scale;
        }
    }

    /// <summary>Over all probabilities. The search has done only its first phase.</summary>
    public static DwellSearch OverMixtures(PlanningProblem problem, PricingOracle oracle) =>
        OverMixtures(problem.Scorer, oracle, problem.Work);

    /// <inheritdoc cref="OverMixtures(PlanningProblem, PricingOracle)"/>
    public static DwellSearch OverMixtures(Scorer scorer, PricingOracle oracle, Work work) =>
        new(scorer, oracle, scorer.Settings.Dwells(scorer.Settings.Size), setSize: 1, work);

    /// <summary>
    /// The linear relaxation of the sets of one size C: no probability exceeds 1/C. Otherwise the same.
    /// </summary>
    public static DwellSearch OverRelaxedSets(PlanningProblem problem, int size) =>
        new(problem.Scorer, new TableOracle(problem.Figures), problem.Settings.Dwells(size), size, problem.Work);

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
    public void Run()
    {
        if (Best is null)
            return;
        int likely = SolveLikelyOptimum();
        int visited = 0;
        foreach (int dwell in VisitingOrder(likely, isFinished.Length))
        {
            if (work.ShouldStop)
                return;
            double cutoff = CutoffAt(dwell);
            if (!isFinished[dwell] && Solver.Bounds[dwell] > cutoff)
            {
                if (!work.HasTimeLimit)
                    work.Report("Searching the dwells", (double)visited / isFinished.Length);
                Solver.Solve(dwell, cutoff);
            }
            visited++;
        }
    }

    /// <summary>
    /// As <see cref="Run"/>, but a cancellation leaves the best so far. The caller sees it too, and passes it on.
    /// </summary>
    public void RunUnlessCancelled()
    {
        try
        {
            Run();
        }
        catch (OperationCanceledException) when (Best is not null) { }
    }

    /// <summary>The best mixture as a method's proposal, with whatever is proven of it.</summary>
    public Proposal? ToProposal()
    {
        if (Best is not var (mixture, score))
            return null;
        return new(mixture.Rows)
        {
            Weights = mixture.Probabilities,
            Dwell = score.Dwell,
            Table = oracle.Pool,
            UpperBound = UpperBound,
            IsProven = IsProven,
        };
    }

    /// <summary>
    /// After a run: the rows of the pool that are worth most at the best dwell, the best first. With no plan, they are
    /// the fastest.
    /// </summary>
    public int[] MostValuableRows(int count)
    {
        if (Best is not null)
        {
            // The master's latest duals may be those of another dwell.
            int best = Array.IndexOf(Solver.Dwells, Best.Score.Dwell);
            Solver.Probe(best, cutoff: double.NegativeInfinity);
            if (Solver.HasDuals)
                return Solver.PoolValuesAt(best).Top(count);
        }
        return [.. FastestRows(oracle.Pool, Math.Min(count, oracle.Pool.Count)).Rows];
    }

    public void Dispose() => Solver.Dispose();

    /// <summary>The rows with the highest R̂, as many as the cap needs, in equal parts.</summary>
    private static Mixture FastestRows(FigureTable pool, int setSize)
    {
        double[] rates = [.. Enumerable.Range(0, pool.Count).Select(pool.WorstRateMbps)];
        return new([.. Selection.Top(rates, setSize)], [.. Enumerable.Repeat(1.0 / setSize, setSize)]);
    }

    /// <summary>
    /// Solves one good dwell first, so that the others have a strong plan to beat. It alternates ever longer spells of
    /// column generation with moves to whichever dwell the columns so far suit best.
    /// </summary>
    private int SolveLikelyOptimum()
    {
        double guess = LikelyShareOfScanTime * scorer.Settings.ScanTime;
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
    /// heuristic oracle, any dwell must gain more than the oracle's own tolerance.
    /// </summary>
    private double CutoffAt(int dwell)
    {
        Score best = Best!.Score;
        double margin = oracle.Tolerance;
        if (oracle.IsExact)
            margin = Solver.Dwells[dwell] < best.Dwell ? -ColumnGeneration.Accuracy : ColumnGeneration.Accuracy;

        // A share of a secrecy near zero would be lost in the solver's rounding.
        return best.SecrecyMbps + margin * Math.Max(best.SecrecyMbps, 1e-3 * Solver.Scale);
    }
}
