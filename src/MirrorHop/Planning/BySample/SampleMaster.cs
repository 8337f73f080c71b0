using MirrorHop.Attackers;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.BySample;

/// <param name="Set">A mixture that keeps the floor wherever any does.</param>
/// <param name="FirstPhase">The search that found it; null if there is no floor, and nothing to prove.</param>
internal sealed record SafeMixture(WeightedSet Set, FastestMixture? FirstPhase);

/// <summary>
/// The master on figures by sample. It holds a pool of configurations, and solves each dwell over it by
/// <see cref="CuttingPlanes"/>. A dwell keeps its replies and its mixture, and starts from those the next time.
/// </summary>
internal sealed class SampleMaster : Master
{
    /// <summary>A proof ends with the plan this close to the best of its pool.</summary>
    private const double FinalGap = 2e-6;

    /// <summary>The pool starts no larger, which leaves a proof room for what it finds.</summary>
    private const int FirstPool = 256;

    /// <summary>Beyond this, one dwell is so like the next that the best mixture is the better start.</summary>
    private const double LongDwell = 16;

    private readonly SearchTask task;
    private readonly WarmStart start;
    private readonly CandidatePool pool;
    private readonly CuttingPlanes planes;
    private readonly SamplePricer pricer;
    private readonly SortedDictionary<double, DwellState> states = [];
    private double lastPriced;

    public SampleMaster(SampleModel model, SearchTask task, WarmStart start, SafeMixture safe)
        : base(task.Scorer, task.Work)
    {
        this.task = task;
        this.start = start;
        pool = new(task.Samples!);
        planes = new(model, pool, task.Scorer, task.Work);
        pricer = new(task, pool, start.Shortlist);

        Mixture fastest = pool.MixtureOf(safe.Set);
        int[] needed = [.. pool.MixtureOf(start.Set).Rows.Union(fastest.Rows)];
        IEnumerable<int> wanted = start.Shortlist.Take(Math.Max(FirstPool, pool.Capacity / 4)).Select(pool.RowOf);
        try
        {
            // The links come first, because tracing can be cancelled and filling the pool cannot.
            task.Samples!.Traced(task.Work);
            pool.Hold(needed, wanted, task.Work);
        }
        catch
        {
            pool.Dispose();
            throw;
        }
        FastestMixture found = safe.FirstPhase ?? new(fastest, LevelledRate(pool.WeightsOf(fastest)!));
        Fastest = found with { Mixture = fastest };
    }

    public override FigureTable Pool => pool.Means;

    public override FastestMixture Fastest { get; }

    public override double Scale => Fastest.RateMbps;

    public override bool IsExact => task.IsExhaustive;

    public override double Tolerance => IsExact ? 10 * FinalGap : task.Tolerance / 2;

    public override int StallRounds => 2;

    public override bool PricesDwellsTogether => IsExact;

    public override void Begin(double[] dwells)
    {
        SlotTiming timing = Scorer.TimingAt(dwells.MinBy(dwell => Math.Abs(dwell - start.Dwell)));
        double[] weights = KeepingFloor(pool.WeightsOf(pool.MixtureOf(start.Set))!, timing);
        Offer(weights, timing, planes.SecrecyOf(weights, timing));
    }

    public override MasterSolution? Solve(double dwell, double cutoff, bool toTheEnd)
    {
        if (!states.TryGetValue(dwell, out DwellState? state))
            states[dwell] = state = new() { Gap = task.Tolerance };

        // The pool has not changed since this dwell was last solved, so there may be nothing to do.
        double gap = IsExact && toTheEnd ? FinalGap : state.Gap;
        bool isSolved = state.Duals is not null && gap == state.SolvedTo && cutoff >= state.SolvedFor;
        if (!isSolved && !TrySolve(Scorer.TimingAt(dwell), state, gap, cutoff))
            return null;
        return new(state.SecrecyMbps, NeedsMoreCuts: IsExact && gap > FinalGap);
    }

    public override Pricing Price(double dwell, double cutoff)
    {
        lastPriced = dwell;
        DwellState state = states[dwell];
        SampleDuals duals = state.Duals!;
        double toEnter = duals.PoolValues.Max() * (IsExact ? 1 + Tolerance : 1);

        // A dwell that has fallen behind the cutoff is not worth the local search's allowance.
        List<Valued> better = state.SecrecyMbps >= cutoff ? pricer.Climb(duals, toEnter) : [];
        Pricing pricing;
        if (better.Count > 0)
            pricing = new([.. better.Select(each => pool.RowOf(each.Configuration))], Bounds: []);
        else if (IsExact)
            pricing = PriceAll(cutoff: Math.Max(cutoff, Best!.Score.SecrecyMbps));
        else
            pricing = new(Columns: [], [BoundOf(dwell, duals.PoolValues.Max())]);

        // Solving finely is wasted while the missing configurations are worth more than the gap.
        if (IsExact && state.SecrecyMbps > 0)
        {
            double highest = better.Count > 0 ? better[0].Value : state.HighestValue ?? toEnter;
            double openGap = BoundOf(dwell, highest).At(dwell) / state.SecrecyMbps - 1;
            state.Gap = Math.Clamp(openGap / 8, FinalGap, state.Gap);
        }
        return pricing;
    }

    public override void Add(int[] columns)
    {
        if (columns.Length == 0)
            return;
        IEnumerable<int> needed = Best!.Mixture.Rows.Concat(Fastest.Mixture.Rows).Concat(columns);

        // The two dwells take turns. If the best one chose alone, a full pool would drop what the other had just added.
        int[] ofBest = RowsByValue(Best.Score.Dwell);
        IEnumerable<int> wanted = RowsByValue(lastPriced).SelectMany((row, rank) => new[] { ofBest[rank], row });
        pool.Hold(needed, wanted, Work);
        foreach (DwellState state in states.Values)
            state.Duals = null;
    }

    public override double BoundOverPool(double dwell) =>
        states
            .Where(each => each.Key < dwell && each.Value.Duals is not null)
            .Select(each => BoundOf(each.Key, each.Value.Duals!.PoolValues.Max()).At(dwell))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    public override IEnumerable<Configuration> MostValuable(double dwell, int count) =>
        RowsByValue(dwell).Select(Pool.ConfigurationAt).Union(pricer.Reserve).Take(count);

    public override void Dispose() => pool.Dispose();

    private bool TrySolve(SlotTiming timing, DwellState state, double gap, double cutoff)
    {
        bool isLikeBest = timing.Dwell == Best!.Score.Dwell || Math.Min(timing.Dwell, Best.Score.Dwell) > LongDwell;
        double[]? own = isLikeBest || state.Mixture is null ? null : pool.WeightsOf(state.Mixture);
        double[] from = KeepingFloor(own ?? pool.WeightsOf(Best.Mixture)!, timing);
        DwellSolution? solution = planes.Solve(timing, from, state.Replies, gap, cutoff);
        SolverFailed |= planes.SolverFailed;
        if (solution is null)
            return false;

        state.Replies = solution.Replies;
        state.Mixture = pool.MixtureOf(solution.Weights);
        state.Duals = solution.Duals;
        state.HighestValue = null;
        state.SecrecyMbps = solution.SecrecyMbps;
        state.SolvedTo = gap;
        state.SolvedFor = cutoff;
        if (solution.SecrecyMbps > Best.Score.SecrecyMbps * (1 - Accuracy))
            OfferWithoutTinyWeights(solution, timing, gap);
        return true;
    }

    /// <summary>
    /// The centre is a blend of every mixture that it has moved towards, so it gives many configurations a tiny weight.
    /// They would fill the pool, so they are dropped where that costs little beside the gap.
    /// </summary>
    private void OfferWithoutTinyWeights(DwellSolution solution, SlotTiming timing, double gap)
    {
        double tiny = Math.Min(gap / 10, 0.1 / pool.Count);
        double[] kept = Array.ConvertAll(solution.Weights, weight => weight < tiny ? 0 : weight);
        double[] weights = KeepingFloor(pool.WeightsOf(pool.MixtureOf(kept))!, timing);
        double secrecy = planes.SecrecyOf(weights, timing);
        if (secrecy >= solution.SecrecyMbps * (1 - gap))
            Offer(weights, timing, secrecy);
        else
            Offer(solution.Weights, timing, solution.SecrecyMbps);
    }

    private void Offer(double[] weights, SlotTiming timing, double secrecy) =>
        Offer(
            pool.MixtureOf(weights),
            Scorer.Floor.ScoreOf(
                timing.Dwell,
                Array.ConvertAll(pool.Rates(weights), rate => timing.Duty * rate),
                secrecy
            )
        );

    private double LevelledRate(double[] weights) => Scorer.Floor.Levelled(pool.Rates(weights));

    /// <summary>Moves a mixture towards the fastest one until it keeps the floor.</summary>
    private double[] KeepingFloor(double[] weights, SlotTiming timing)
    {
        double needed = Scorer.Floor.OnAirAt(timing) * (1 + CuttingPlanes.FloorMargin);
        double rate = LevelledRate(weights);
        if (rate >= needed)
            return weights;

        // The least levelled rate is concave, so a blend has at least the blend of the two rates.
        double[] safe = pool.WeightsOf(Fastest.Mixture)!;
        double safeRate = LevelledRate(safe);
        Spans.MoveTowards(weights, safe, safeRate > needed ? (needed - rate) / (safeRate - rate) : 1);
        return weights;
    }

    /// <summary>
    /// Prices every configuration at the duals of each dwell that has new ones. The columns are those that beat the
    /// pool at a dwell that may still beat the cutoff.
    /// </summary>
    private Pricing PriceAll(double cutoff)
    {
        double[] dwells = [.. states.Keys.Where(dwell => states[dwell] is { Duals: not null, HighestValue: null })];
        List<int> columns = [];
        if (pricer.BestOfAll(Array.ConvertAll(dwells, dwell => states[dwell].Duals!)) is not { } leaders)
            return new(Columns: [], Bounds: []);

        foreach (var (dwell, best) in dwells.Zip(leaders))
        {
            states[dwell].HighestValue = best[0].Value;
            double toEnter = states[dwell].Duals!.PoolValues.Max() * (1 + Tolerance);
            IEnumerable<Valued> better = best.Where(each => each.Value > toEnter).Take(Math.Max(8, 4 * Pool.Users));
            if (BoundOf(dwell, best[0].Value).At(dwell) > cutoff)
                columns.AddRange(better.Select(each => pool.RowOf(each.Configuration)));
        }

        IEnumerable<double> priced = states.Keys.Where(dwell =>
            states[dwell] is { Duals: not null, HighestValue: not null }
        );
        return new(
            [.. columns.Except(pool.Rows)],
            [.. priced.Select(dwell => BoundOf(dwell, states[dwell].HighestValue!.Value))]
        );
    }

    private LagrangianBound BoundOf(double dwell, double highestValue) =>
        new(dwell, highestValue, Scorer.Floor.ChargeAt(states[dwell].Duals!.FloorPrices));

    /// <summary>The rows that the pool holds, with the most valuable first if this dwell has been solved.</summary>
    private int[] RowsByValue(double dwell) =>
        states.GetValueOrDefault(dwell)?.Duals is { } duals
            ? Array.ConvertAll(Selection.Ranking(duals.PoolValues), index => pool[index].Row)
            : [.. pool.Rows];

    /// <summary>What the last solve of one dwell left behind.</summary>
    private sealed class DwellState
    {
        /// <summary>How near to the best of the pool the next solve should come, as a share of the secrecy.</summary>
        public required double Gap { get; set; }

        /// <summary>The gap of the last solve.</summary>
        public double SolvedTo { get; set; }

        /// <summary>The cutoff of the last solve.</summary>
        public double SolvedFor { get; set; }

        public double SecrecyMbps { get; set; }

        public Mixture? Mixture { get; set; }

        public SampleReply[] Replies { get; set; } = [];

        /// <summary>Null once the pool has changed.</summary>
        public SampleDuals? Duals { get; set; }

        /// <summary>The highest value of any configuration at those duals, once all have been priced.</summary>
        public double? HighestValue { get; set; }
    }
}
