using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.OnMeans;

/// <summary>
/// The master on mean figures. It adds the attackers' best replies to a <see cref="MeanProgramme"/> as cuts, and has a
/// <see cref="PricingOracle"/> find its columns.
/// </summary>
internal sealed class MeanMaster : Master
{
    /// <summary>
    /// While columns still arrive, further cuts would mostly answer solutions that are about to change.
    /// </summary>
    private const int CutPassesARound = 2;

    /// <summary>
    /// The floor is raised by one ticket's share, to survive rounding. More would cost secrecy where the frontier is
    /// steep.
    /// </summary>
    private const double FloorMargin = 1.0 / Plan.TotalTickets;

    /// <summary>
    /// Old prices are put to the oracle only if the pool falls this share of the scale short of the cutoff.
    /// </summary>
    private const double ClearlyBelow = 0.002;

    /// <summary>The programme is built anew when the pool holds rates this many times its scale.</summary>
    private const double OutgrownAt = 10;

    private readonly PricingOracle oracle;
    private readonly int setSize;
    private readonly RateGauge gauge;
    private readonly RowValues values;

    /// <summary>The features of the programme's latest solution.</summary>
    private readonly FeatureSums solution;

    private MeanProgramme programme;
    private double scale;

    /// <summary>A new programme can walk into the same failure, so there is a limit.</summary>
    private int rebuildsLeft = 8;

    /// <summary>The programme's latest duals; null until it has been solved.</summary>
    private MixedStrategy? strategy;

    /// <param name="oracle">Where configurations come from.</param>
    /// <param name="scorer">The objective and the floor.</param>
    /// <param name="fastest">A mixture of the oracle's pool, within the cap.</param>
    /// <param name="work">Threads, progress, and when to stop.</param>
    /// <param name="setSize">No probability exceeds 1 / this. Above 1, the pool must hold every configuration.</param>
    public MeanMaster(PricingOracle oracle, Scorer scorer, FastestMixture fastest, Work work, int setSize = 1)
        : base(scorer, work)
    {
        this.oracle = oracle;
        this.setSize = setSize;
        Fastest = fastest;
        values = new(Pool, work);
        gauge = new(Pool, scorer.Features, scorer.FlooredRates);
        solution = scorer.SumsOf(Pool, fastest.Mixture.Rows, fastest.Mixture.Probabilities);
        scale = HasOutgrown(fastest.RateMbps) ? PoolRate : fastest.RateMbps;
        programme = NewProgramme();
    }

    /// <summary>An earlier plan, whose configurations are in the pool.</summary>
    public WarmStart? Start { get; init; }

    public override FigureTable Pool => oracle.Pool;

    public override FastestMixture Fastest { get; }

    public override double Scale => scale;

    public override bool IsExact => oracle.IsExact;

    public override double Tolerance => IsExact ? Accuracy : oracle.Tolerance;

    public override int StallRounds => 12;

    /// <summary>Whether the programme has been solved at all.</summary>
    public bool HasDuals => strategy is not null;

    /// <summary>Roughly the rate that the pool can give everyone, where one good row may fill only its cap.</summary>
    private double PoolRate => gauge.Read() / setSize;

    /// <summary>The linear relaxation of the sets of one size C, in which no probability exceeds 1/C.</summary>
    public static MeanMaster OverRelaxedSets(PlanningProblem problem, int size)
    {
        var oracle = new TableOracle(problem.Figures);
        Scorer scorer = problem.Scorer.With(problem.Settings with { Size = size });
        return new(oracle, scorer, FastestMixture.Find(oracle, scorer, problem.Work, size), problem.Work, size);
    }

    public override void Begin(double[] dwells)
    {
        Offer(Fastest.Mixture, Scorer.At(solution, dwells[0]));
        if (Start is null)
            return;

        var start = new Mixture(oracle.RowsOf(Start.Set.Configurations), [.. Start.Set.Probabilities]);
        double dwell = dwells.MinBy(each => Math.Abs(each - Start.Dwell));
        Offer(start, Scorer.At(Scorer.SumsOf(Pool, start.Rows, start.Probabilities), dwell));
        programme.AddColumns(start.Rows);
    }

    public override MasterSolution? Solve(double dwell, double cutoff, bool toTheEnd)
    {
        SlotTiming timing = Scorer.TimingAt(dwell);
        for (int pass = 1; ; pass++)
        {
            if (!TrySolve(timing))
            {
                SolverFailed |= !Work.ShouldStop;
                return null;
            }
            strategy = programme.Duals(Scorer.Floor.Mbps);

            // Any solution of the programme is a plan.
            solution.Reset(Pool, programme.Support, programme.Probabilities);
            Offer(new(programme.Support, programme.Probabilities), Scorer.At(solution, dwell));

            // Further cuts could only lower a secrecy that is below the cutoff already.
            double secrecy = timing.Duty * programme.Value;
            List<Move> replies = BestReplies(timing, below: programme.Value - oracle.Tolerance * scale / 2);
            if (replies.Count == 0 || secrecy <= cutoff)
                return new(secrecy, NeedsMoreCuts: false);
            if (!toTheEnd && pass >= CutPassesARound)
                return new(secrecy, NeedsMoreCuts: true);

            // A reply that is a cut already is violated only by the solver's rounding.
            if (programme.AddCuts(replies) == 0)
                return new(secrecy, NeedsMoreCuts: false);
        }
    }

    public override Pricing Price(double dwell, double cutoff)
    {
        // By complementary slackness, the least value in the support is the dual of the convexity row.
        Prices prices = PricesAt(dwell);
        double valueToEnter = programme.Support.Min(row => prices.Value(Pool, row)) + oracle.Tolerance * scale;
        double valueToBeat = strategy!.ValueToBeat(dwell, cutoff);

        // Without a cap, the oracle need not look for what could enter but could not beat the cutoff. And a miss can
        // cost something only where the programme is about as good as the cutoff.
        double threshold = setSize == 1 ? Math.Max(valueToEnter, valueToBeat) : valueToEnter;
        Pricing found = AskOracle(dwell, threshold, thorough: valueToBeat < valueToEnter * 1.001);
        return found with { Columns = Array.FindAll(found.Columns, row => IsNewAndAbove(row, valueToEnter)) };
    }

    /// <summary>The duals of another dwell often rule this one out without a solve.</summary>
    public override IReadOnlyList<LagrangianBound> BoundFromOldPrices(double dwell, double cutoff) =>
        BoundOverPool(dwell) < cutoff - ClearlyBelow * scale
            ? AskOracle(dwell, strategy!.ValueToBeat(dwell, cutoff), thorough: false).Bounds
            : [];

    public override void Add(int[] columns)
    {
        programme.Prune();
        if (HasOutgrown(scale))
            RebuildProgramme();
        programme.AddColumns(columns);
    }

    public override double BoundOverPool(double dwell) =>
        HasDuals ? BoundFromValue(dwell, HighestMeanValue(TopOfPool(PricesAt(dwell)))) : double.PositiveInfinity;

    /// <summary>With no plan, they are the fastest.</summary>
    public override IEnumerable<Configuration> MostValuable(double dwell, int count)
    {
        // The latest duals may be those of another dwell.
        if (Best is not null)
            Solve(dwell, cutoff: double.NegativeInfinity, toTheEnd: false);
        Prices prices = HasDuals ? PricesAt(dwell) : Prices.OfRateAlone(Scorer);
        return values.Reprice(prices).Top(count).Select(Pool.ConfigurationAt);
    }

    /// <summary>After a solve: the value of each row of the pool at a dwell, under the latest duals.</summary>
    public RowValues PoolValuesAt(double dwell) => values.Reprice(PricesAt(dwell));

    /// <summary>After a solve: the bound on plans whose mean value at this dwell is at most the one given.</summary>
    public double BoundFromValue(double dwell, double value) => strategy!.Bound(dwell, value).At(dwell);

    public override void Dispose() => programme.Dispose();

    /// <summary>The start may be an ill-conditioned guess, with next to none of the rate that others have.</summary>
    private bool HasOutgrown(double rate) => PoolRate > OutgrownAt * rate;

    private MeanProgramme NewProgramme()
    {
        double cap = setSize == 1 ? LinearProgramme.Infinity : 1.0 / setSize;
        var unit = new FigureScale(scale > 0 ? scale : 1);
        Term[] flooredRates = Scorer.Floor.IsSet ? Scorer.FlooredRates : [];
        var fresh = new MeanProgramme(Scorer.Features, Pool, unit, cap, flooredRates, Fastest.Mixture);

        // Without a first cut for every victim, the programme would be unbounded.
        fresh.AddCuts(BestReplies(new(Dwell: 1, ScanTime: 0), below: double.PositiveInfinity));
        return fresh;
    }

    /// <summary>Starts again at a scale that suits the pool, from the last solution's columns.</summary>
    private void RebuildProgramme()
    {
        if (HasOutgrown(scale))
            scale = PoolRate;
        using MeanProgramme old = programme;
        programme = NewProgramme();
        programme.AddColumns(old.Support);
    }

    /// <summary>If the solver gives up, it tries again on a programme with none of its history.</summary>
    private bool TrySolve(SlotTiming timing)
    {
        double onAirFloor = Scorer.Floor.OnAirAt(timing) * (1 + FloorMargin);
        programme.SetDwell(timing, onAirFloor);
        if (programme.Solve(Work) == SolveOutcome.Optimal)
            return true;
        if (Work.ShouldStop || rebuildsLeft == 0)
            return false;

        rebuildsLeft--;
        RebuildProgramme();
        programme.SetDwell(timing, onAirFloor);
        return programme.Solve(Work) == SolveOutcome.Optimal;
    }

    /// <summary>
    /// Each attacker's best reply to the latest solution, for each victim that it holds below a secrecy.
    /// </summary>
    private List<Move> BestReplies(SlotTiming timing, double below)
    {
        List<Move> replies = [];
        foreach (IPayoff payoff in Scorer.Payoffs)
        {
            foreach (int victim in payoff.Victims(Scorer.Features))
            {
                if (payoff.Secrecy(solution, victim, timing) < below)
                    replies.Add(payoff.BestReply(solution, victim));
            }
        }
        return replies;
    }

    /// <summary>Prices the pool, and lets the oracle add to it. The columns are its most valuable rows.</summary>
    private Pricing AskOracle(double dwell, double threshold, bool thorough)
    {
        Prices prices = PricesAt(dwell);
        int[] top = TopOfPool(prices);
        int poolSize = Pool.Count;
        var request = new PricingRequest(prices, threshold, programme.Support)
        {
            PoolHasSome = top.Any(row => IsNewAndAbove(row, threshold)),
            IsThorough = thorough,
        };
        double outsidePool = oracle.Explore(request, Work);
        if (Pool.Count > poolSize)
            top = TopOfPool(prices);

        // While a heuristic still finds what it was asked for, there is no telling what else is out there.
        bool isStillFinding = !oracle.IsExact && values[top[0]] > threshold;
        return new(top, isStillFinding ? [] : [strategy!.Bound(dwell, Math.Max(outsidePool, HighestMeanValue(top)))]);
    }

    private Prices PricesAt(double dwell) => strategy!.PricesAt(Scorer.TimingAt(dwell));

    /// <summary>Enough rows to fill the cap, and a few new columns for each user.</summary>
    private int[] TopOfPool(Prices prices) => values.Reprice(prices).Top(setSize + 3 * Math.Max(5, Pool.Users));

    /// <summary>Under the cap 1/C, the most valuable mixture is the best C rows in equal parts.</summary>
    private double HighestMeanValue(int[] top) => top.Take(setSize).Average(row => values[row]);

    private bool IsNewAndAbove(int row, double value) => values[row] > value && !programme.Has(row);
}
