using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Optimisation;

/// <summary>Rows of a pool with their probabilities.</summary>
internal sealed record Mixture(List<int> Rows, List<double> Probabilities);

/// <summary>The best mixture so far, and what it scores.</summary>
internal sealed record Incumbent(Mixture Mixture, Score Score);

/// <summary>How the work on one dwell ended.</summary>
internal enum DwellOutcome
{
    /// <summary>No configuration and no move would change the master's solution.</summary>
    Solved,

    /// <summary>No plan at this dwell beats the cutoff.</summary>
    CutOff,

    /// <summary>A heuristic oracle has found next to nothing for many rounds.</summary>
    Stalled,

    /// <summary>The rounds allowed are spent. More would help.</summary>
    OutOfRounds,

    /// <summary>The work was cancelled or ran out of time.</summary>
    Stopped,

    /// <summary>The solver gave up. The dwell keeps whatever bound it had.</summary>
    SolverFailed,
}

/// <summary>
/// Finds the best probabilities at one dwell at a time, by column and cut generation, and keeps the best plan and an
/// upper bound for every dwell.
/// </summary>
/// <remarks>
/// The whole problem is a linear programme with a column for each configuration and a cut for each of the attackers'
/// moves, far too many of both to write down. Each round therefore
/// <list type="number">
/// <item>solves the <see cref="RestrictedMaster"/>, adding the attackers' best replies to its solution as cuts;</item>
/// <item>prices every configuration at its duals, with the help of a <see cref="PricingOracle"/>;</item>
/// <item>takes the Lagrangian bound from the highest value, as <see cref="MixedStrategy"/> derives it;</item>
/// <item>adds the configurations whose reduced cost is positive as columns.</item>
/// </list>
/// Dwells are named by their index in <see cref="Dwells"/>.
/// </remarks>
internal sealed class ColumnGeneration : IDisposable
{
    /// <summary>Plans at different dwells are equal within this share, which is about the solver's accuracy.</summary>
    public const double Accuracy = 1e-9;

    /// <summary>
    /// While columns still arrive, further cuts would mostly answer solutions that are about to change.
    /// </summary>
    private const int CutPassesARound = 2;

    private const int StallRounds = 12;

    /// <summary>
    /// The floor is raised by one ticket's share, to survive rounding. More would cost secrecy where the frontier is
    /// steep.
    /// </summary>
    private const double FloorMargin = 1.0 / Plan.TotalTickets;

    /// <summary>
    /// Old prices are put to the oracle only if the pool falls this share of the scale short of the cutoff.
    /// </summary>
    private const double ClearlyBelow = 0.002;

    /// <summary>The master is built anew when the pool holds rates this many times its scale.</summary>
    private const double OutgrownAt = 10;

    private readonly PricingOracle oracle;
    private readonly Scorer scorer;
    private readonly Work work;
    private readonly int setSize;
    private readonly Mixture start;
    private readonly RateGauge gauge;
    private readonly RowValues values;
    private readonly double[] bounds;

    /// <summary>The features of the master's latest solution.</summary>
    private readonly FeatureSums solution;

    private RestrictedMaster master;

    /// <summary>A new master can walk into the same failure, so there is a limit.</summary>
    private int rebuildsLeft = 8;

    /// <summary>The master's latest duals; null until it has been solved.</summary>
    private MixedStrategy? strategy;

    /// <param name="oracle">Where configurations come from.</param>
    /// <param name="scorer">The objective and the floor.</param>
    /// <param name="dwells">In ascending order. Those at which the start misses the floor are dropped.</param>
    /// <param name="setSize">No probability exceeds 1 / this. Above 1, the pool must hold every configuration.</param>
    /// <param name="start">A mixture within that cap. It stays in the master, and so keeps it feasible.</param>
    /// <param name="rateBound">An on-air rate that no mixture exceeds.</param>
    /// <param name="work">Threads, progress, and when to stop.</param>
    public ColumnGeneration(
        PricingOracle oracle,
        Scorer scorer,
        double[] dwells,
        int setSize,
        Mixture start,
        double rateBound,
        Work work
    )
    {
        this.oracle = oracle;
        this.scorer = scorer;
        this.work = work;
        this.setSize = setSize;
        this.start = start;
        values = new(Pool, work);
        gauge = new(Pool, scorer.Features, scorer.RateFeatures);
        solution = new FeatureSums(scorer.Features).Reset(Pool, start.Rows, start.Probabilities);
        StartRate = scorer.OnAirRate(solution);
        Scale = HasOutgrown(StartRate) ? PoolRate : StartRate;
        Dwells = [.. dwells.Where(dwell => scorer.KeepsFloor(SlotTiming.DutyOf(dwell) * StartRate))];

        // No secrecy exceeds the rate.
        bounds = [.. Dwells.Select(dwell => SlotTiming.DutyOf(dwell) * rateBound)];
        if (Dwells.Length > 0)
            Best = new(start, scorer.At(solution, Dwells[0]));
        master = NewMaster();
    }

    private enum MasterOutcome
    {
        /// <summary>No best reply cuts its solution off.</summary>
        Solved,

        /// <summary>It is no better than the cutoff, and further cuts could only lower it.</summary>
        BelowCutoff,

        /// <summary>The passes ran out with best replies still to add.</summary>
        CutsPending,

        /// <summary>The solver was stopped or gave up, so there is no new solution.</summary>
        Unsolved,
    }

    public FigureTable Pool => oracle.Pool;

    /// <summary>The worst user's on-air rate under the starting mixture.</summary>
    public double StartRate { get; }

    /// <summary>A typical rate, against which small differences are measured.</summary>
    public double Scale { get; private set; }

    /// <summary>The dwells at which the floor can be kept.</summary>
    public double[] Dwells { get; }

    /// <summary>[dwell]: a secrecy that no plan exceeds. It is a proof only if the oracle is exact.</summary>
    public IReadOnlyList<double> Bounds => bounds;

    /// <summary>Null if the floor cannot be kept.</summary>
    public Incumbent? Best { get; private set; }

    /// <summary>Whether the solver has given up at any dwell.</summary>
    public bool SolverFailed { get; private set; }

    /// <summary>Whether the master has been solved at all.</summary>
    public bool HasDuals => strategy is not null;

    private double Floor => scorer.Settings.MinRateMbps;

    /// <summary>Roughly the rate that the pool can give everyone, where one good row may fill only its cap.</summary>
    private double PoolRate => gauge.Read() / setSize;

    /// <summary>
    /// Works on one dwell until it is solved, or shown not to beat the cutoff, or the rounds are spent.
    /// </summary>
    public DwellOutcome Solve(int dwell, double cutoff = double.NegativeInfinity, int rounds = int.MaxValue)
    {
        if (OldPricesLookPromising(dwell, cutoff))
        {
            double valueToBeat = strategy!.ValueToBeat(Dwells[dwell], cutoff);
            if (Price(dwell, valueToBeat, thorough: false).HighestValue <= valueToBeat)
                return DwellOutcome.CutOff;
        }

        List<double> masterValues = [];
        int cutPasses = CutPassesARound;
        for (int round = 0; round < rounds; round++)
        {
            if (work.ShouldStop)
                return DwellOutcome.Stopped;
            if (work.HasTimeLimit)
                work.Report("Searching", work.TimeSpent);

            MasterOutcome outcome = SolveMaster(dwell, cutPasses, cutoff);
            if (outcome == MasterOutcome.Unsolved)
                return work.ShouldStop ? DwellOutcome.Stopped : DwellOutcome.SolverFailed;
            masterValues.Add(master.Value);

            ColumnSearch found = FindColumns(dwell, cutoff);
            bool cutsAreDone = outcome != MasterOutcome.CutsPending;
            if (found.RulesOutDwell)
                return DwellOutcome.CutOff;
            if (cutsAreDone && found.Columns.Length == 0)
                return DwellOutcome.Solved;
            if (cutsAreDone && HasStalled(masterValues))
                return DwellOutcome.Stalled;

            master.Prune();
            if (HasOutgrown(Scale))
                RebuildMaster();
            master.AddColumns(found.Columns);
            cutPasses = found.Columns.Length > 0 ? CutPassesARound : int.MaxValue;
        }
        return DwellOutcome.OutOfRounds;
    }

    /// <summary>
    /// Roughly the secrecy that the master's present columns give at a dwell, without pricing new ones. It is −∞ where
    /// that is known not to beat the cutoff.
    /// </summary>
    public double Probe(int dwell, double cutoff)
    {
        if (bounds[dwell] <= cutoff || (strategy is not null && BoundOverPool(dwell) <= cutoff))
            return double.NegativeInfinity;
        MasterOutcome outcome = SolveMaster(dwell, CutPassesARound, cutoff);
        return outcome == MasterOutcome.Unsolved
            ? double.NegativeInfinity
            : SlotTiming.DutyOf(Dwells[dwell]) * master.Value;
    }

    /// <summary>After a solve: the value of each row of the pool at a dwell, under the latest duals.</summary>
    public RowValues PoolValuesAt(int dwell) => values.Reprice(PricesAt(dwell));

    /// <summary>
    /// After a solve: the Lagrangian bound on plans whose mean value at this dwell is at most the one given.
    /// </summary>
    public double BoundFromValue(int dwell, double value) => strategy!.Bound(Dwells[dwell], value);

    public void Dispose() => master.Dispose();

    /// <summary>The start may be an ill-conditioned guess, with next to none of the rate that others have.</summary>
    private bool HasOutgrown(double scale) => PoolRate > OutgrownAt * scale;

    private RestrictedMaster NewMaster()
    {
        double cap = setSize == 1 ? LinearProgramme.Infinity : 1.0 / setSize;
        var unit = new FigureScale(Scale > 0 ? Scale : 1);
        var fresh = new RestrictedMaster(scorer.Features, Pool, unit, cap, Floor > 0 ? scorer.RateFeatures : [], start);

        // Without a first cut for every victim, the master would be unbounded.
        fresh.AddCuts(BestReplies(new(Dwell: 1, ScanTime: 0), below: double.PositiveInfinity));
        return fresh;
    }

    /// <summary>Starts again at a scale that suits the pool, from the last solution's columns.</summary>
    private void RebuildMaster()
    {
        if (HasOutgrown(Scale))
            Scale = PoolRate;
        using RestrictedMaster old = master;
        master = NewMaster();
        master.AddColumns(old.Support);
    }

    /// <summary>If the solver gives up, it tries again on a master with none of its history.</summary>
    private bool TrySolve(SlotTiming timing)
    {
        double onAirFloor = Floor / timing.Duty * (1 + FloorMargin);
        master.SetDwell(timing, onAirFloor);
        if (master.Solve(work) == SolveOutcome.Optimal)
            return true;
        if (work.ShouldStop || rebuildsLeft == 0)
            return false;

        rebuildsLeft--;
        RebuildMaster();
        master.SetDwell(timing, onAirFloor);
        return master.Solve(work) == SolveOutcome.Optimal;
    }

    /// <summary>The duals of another dwell often rule this one out without a solve.</summary>
    private bool OldPricesLookPromising(int dwell, double cutoff) =>
        strategy is not null && BoundOverPool(dwell) < cutoff - ClearlyBelow * Scale;

    /// <summary>Step 1: cut generation, for up to this many passes.</summary>
    private MasterOutcome SolveMaster(int dwell, int passes, double cutoff)
    {
        SlotTiming timing = scorer.TimingAt(Dwells[dwell]);
        for (int pass = 1; ; pass++)
        {
            if (!TrySolve(timing))
            {
                SolverFailed |= !work.ShouldStop;
                return MasterOutcome.Unsolved;
            }
            strategy = master.Duals(Floor);
            solution.Reset(Pool, master.Support, master.Probabilities);
            OfferSolution(timing.Dwell);

            List<Move> replies = BestReplies(timing, below: master.Value - oracle.Tolerance * Scale / 2);
            if (replies.Count == 0)
                return MasterOutcome.Solved;
            if (timing.Duty * master.Value <= cutoff)
                return MasterOutcome.BelowCutoff;
            if (pass >= passes)
                return MasterOutcome.CutsPending;

            // A reply that is a cut already is violated only by the solver's rounding.
            int added = master.AddCuts(replies);
            if (added == 0)
                return MasterOutcome.Solved;
        }
    }

    /// <summary>
    /// Any solution of the master is a plan, so it is scored against the true attackers and kept if best.
    /// </summary>
    private void OfferSolution(double dwell)
    {
        Score score = scorer.At(solution, dwell);
        double tolerance = dwell == Best!.Score.Dwell ? Score.Tie : Accuracy;
        if (scorer.KeepsFloor(score.RateMbps) && score.Beats(Best.Score, tolerance))
            Best = new(new(master.Support, master.Probabilities), score);
    }

    /// <summary>
    /// Each attacker's best reply to the latest solution, for each victim that it holds below a secrecy.
    /// </summary>
    private List<Move> BestReplies(SlotTiming timing, double below)
    {
        List<Move> replies = [];
        foreach (IPayoff payoff in scorer.Payoffs)
        {
            for (int victim = 0; victim < payoff.Victims(scorer.Features); victim++)
            {
                if (payoff.Secrecy(solution, victim, timing) < below)
                    replies.Add(payoff.BestReply(solution, victim));
            }
        }
        return replies;
    }

    /// <summary>Steps 2 to 4: the configurations of positive reduced cost.</summary>
    private ColumnSearch FindColumns(int dwell, double cutoff)
    {
        // By complementary slackness, the least value in the support is the dual of the convexity row.
        Prices prices = PricesAt(dwell);
        double valueToEnter = master.Support.Min(row => prices.Value(Pool, row)) + oracle.Tolerance * Scale;
        double valueToBeat = strategy!.ValueToBeat(Dwells[dwell], cutoff);

        // Without a cap, the oracle need not look for what could enter but could not beat the cutoff. And a miss can
        // cost something only where the master is about as good as the cutoff.
        double threshold = setSize == 1 ? Math.Max(valueToEnter, valueToBeat) : valueToEnter;
        Pricing pricing = Price(dwell, threshold, thorough: valueToBeat < valueToEnter * 1.001);
        int[] columns = Array.FindAll(pricing.Top, row => IsNewAndAbove(row, valueToEnter));
        return new(columns, RulesOutDwell: pricing.HighestValue <= valueToBeat);
    }

    /// <summary>Prices the pool, lets the oracle add to it, and tightens the bounds.</summary>
    private Pricing Price(int dwell, double threshold, bool thorough)
    {
        Prices prices = PricesAt(dwell);
        int[] top = TopOfPool(prices);
        int poolSize = Pool.Count;
        var request = new PricingRequest(prices, threshold, master.Support)
        {
            PoolHasSome = top.Any(row => IsNewAndAbove(row, threshold)),
            IsThorough = thorough,
        };
        double outsidePool = oracle.Explore(request, work);
        if (Pool.Count > poolSize)
            top = TopOfPool(prices);

        // While a heuristic still finds what it was asked for, there is no telling what else is out there.
        bool isStillFinding = !oracle.IsExact && values[top[0]] > threshold;
        double highestValue = isStillFinding ? double.PositiveInfinity : Math.Max(outsidePool, HighestMeanValue(top));

        // No payoff rises with the dwell, so no value does, and this bounds every longer dwell too.
        for (int longer = dwell; longer < Dwells.Length; longer++)
            bounds[longer] = Math.Min(bounds[longer], BoundFromValue(longer, highestValue));
        return new(top, highestValue);
    }

    private Prices PricesAt(int dwell) => strategy!.PricesAt(scorer.TimingAt(Dwells[dwell]));

    /// <summary>Enough rows to fill the cap, and a few new columns for each user.</summary>
    private int[] TopOfPool(Prices prices) => values.Reprice(prices).Top(setSize + 3 * Math.Max(5, Pool.Users));

    /// <summary>Under the cap 1/C, the most valuable mixture is the best C rows in equal parts.</summary>
    private double HighestMeanValue(int[] top) => top.Take(setSize).Average(row => values[row]);

    private bool IsNewAndAbove(int row, double value) => values[row] > value && !master.Has(row);

    /// <summary>A secrecy that no mixture of the pool's rows exceeds at this dwell, from the latest duals.</summary>
    private double BoundOverPool(int dwell) => BoundFromValue(dwell, HighestMeanValue(TopOfPool(PricesAt(dwell))));

    /// <summary>
    /// A heuristic finds ever smaller gains for a long time, so it ends when many rounds add next to nothing.
    /// </summary>
    private bool HasStalled(List<double> masterValues)
    {
        if (oracle.IsExact || masterValues.Count <= StallRounds)
            return false;
        double change = masterValues[^1] - masterValues[^(StallRounds + 1)];
        return Math.Abs(change) < oracle.Tolerance * masterValues[^1];
    }

    /// <param name="Top">The most valuable rows of the pool, the best first.</param>
    /// <param name="HighestValue">
    /// A mean value that no mixture within the cap exceeds, in the pool or out of it.
    /// </param>
    private sealed record Pricing(int[] Top, double HighestValue);

    private sealed record ColumnSearch(int[] Columns, bool RulesOutDwell);
}
