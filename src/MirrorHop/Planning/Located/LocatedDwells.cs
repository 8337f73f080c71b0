using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.Located;

/// <summary>The best mixture so far against attackers that know their position.</summary>
/// <param name="Set">Its configurations.</param>
/// <param name="Dwell">An index into the dwells.</param>
/// <param name="SecrecyMbps">Pauses included.</param>
internal sealed record LocatedPlan(WeightedSet Set, int Dwell, double SecrecyMbps);

/// <summary>
/// Branch and bound over the dwells, for the pool as it stands. Dwells are named by their index. Each keeps its replies
/// and its mixture, so that it starts from those when the pool has changed.
/// </summary>
internal sealed class LocatedDwells
{
    private readonly LocatedGame game;
    private readonly CandidatePool pool;
    private readonly CuttingPlanes solver;
    private readonly Work work;
    private readonly WeightedSet fastest;
    private readonly LocatedReply[][] replies;
    private readonly WeightedSet?[] mixtures;

    /// <summary>[dwell]: a secrecy that no mixture of the pool exceeds.</summary>
    private double[] poolBounds = [];

    private double gap;

    /// <param name="game">The rules.</param>
    /// <param name="pool">It must always hold the fastest mixture, and the best.</param>
    /// <param name="dwells">In ascending order.</param>
    /// <param name="fastest">A mixture that keeps the floor at all of them.</param>
    /// <param name="start">Where to begin. Its secrecy is not used.</param>
    /// <param name="work">Threads, and when to stop.</param>
    public LocatedDwells(
        LocatedGame game,
        CandidatePool pool,
        double[] dwells,
        WeightedSet fastest,
        LocatedPlan start,
        Work work
    )
    {
        this.game = game;
        this.pool = pool;
        this.fastest = fastest;
        this.work = work;
        solver = new(game, pool, work);
        Dwells = dwells;
        Best = start with { SecrecyMbps = double.NegativeInfinity };
        ProvenBounds = Array.ConvertAll(dwells, _ => double.PositiveInfinity);
        replies = Array.ConvertAll(dwells, _ => Array.Empty<LocatedReply>());
        mixtures = new WeightedSet?[dwells.Length];
    }

    public double[] Dwells { get; }

    /// <summary>Its secrecy is −∞ until a dwell has been solved.</summary>
    public LocatedPlan Best { get; private set; }

    /// <summary>[dwell]: a secrecy that no plan exceeds, whatever its configurations.</summary>
    public double[] ProvenBounds { get; }

    /// <summary>The duals of the dwells that have been solved since <see cref="SolveBest"/>.</summary>
    public SortedDictionary<int, LocatedDuals> Duals { get; } = [];

    public bool SolverFailed => solver.SolverFailed;

    /// <summary>A dwell matters only if it can beat this.</summary>
    public double Cutoff => Best.SecrecyMbps * (1 + gap);

    /// <summary>Begins on a changed pool, with the best dwell so far, which it solves to within this gap.</summary>
    public void SolveBest(double newGap)
    {
        gap = newGap;
        poolBounds = (double[])ProvenBounds.Clone();
        Duals.Clear();
        Solve(Best.Dwell, cutoff: double.NegativeInfinity);
    }

    /// <summary>Moves to shorter and then to longer dwells, with steps that double for as long as they gain.</summary>
    public void Climb()
    {
        foreach (int direction in (int[])[-1, 1])
        {
            int step = 1;
            while (step > 0)
                step = Improves(Math.Clamp(Best.Dwell + direction * step, 0, Dwells.Length - 1)) ? 2 * step : step / 2;
        }
    }

    /// <summary>Solves every dwell that no bound rules out.</summary>
    public void SolveAll()
    {
        // Against attackers that do not scan, the longest dwell is best, and may lie beyond a dip.
        Climb();
        if (Improves(Dwells.Length - 1))
            Climb();
        foreach (int dwell in DwellSearch.VisitingOrder(Best.Dwell, Dwells.Length))
            Improves(dwell);
    }

    /// <summary>
    /// Where each longer dwell gains less than the gap, a climb stops short of the longest. This tries that one,
    /// whatever its bound.
    /// </summary>
    public void TryLongest()
    {
        int longest = Dwells.Length - 1;
        if (!Duals.ContainsKey(longest) && !work.ShouldStop)
            Solve(longest, Cutoff);
    }

    /// <summary>No payoff rises with the dwell, so one dwell's duals bound every longer dwell too.</summary>
    public void Tighten(double[] bounds, int dwell, double highestValue)
    {
        for (int longer = dwell; longer < Dwells.Length; longer++)
            bounds[longer] = Math.Min(bounds[longer], Duals[dwell].Bound(Dwells[longer], highestValue, game.FloorMbps));
    }

    private bool Improves(int dwell)
    {
        if (Duals.ContainsKey(dwell) || poolBounds[dwell] <= Cutoff || work.ShouldStop)
            return false;
        int before = Best.Dwell;
        Solve(dwell, Cutoff);
        return Best.Dwell != before;
    }

    private void Solve(int dwell, double cutoff)
    {
        SlotTiming timing = game.Scorer.TimingAt(Dwells[dwell]);
        if (solver.Solve(timing, StartAt(dwell, timing), replies[dwell], gap, cutoff) is not { } solution)
            return;

        replies[dwell] = solution.Replies;
        mixtures[dwell] = pool.SetOf(solution.Weights);
        Duals[dwell] = solution.Duals;
        Tighten(poolBounds, dwell, solution.Duals.PoolValues.Max());
        if (solution.SecrecyMbps > Best.SecrecyMbps || dwell == Best.Dwell)
            Best = new(WithoutSpecks(solution.Weights, timing), dwell, solution.SecrecyMbps);
    }

    /// <summary>
    /// The dwell's own last mixture, or else the best, moved towards the fastest until it keeps the floor.
    /// </summary>
    private double[] StartAt(int dwell, SlotTiming timing)
    {
        // Beyond this, one dwell is so like the next that the best mixture is the better start.
        const double LongDwell = 16;
        bool isLikeBest = dwell == Best.Dwell || Math.Min(Dwells[dwell], Dwells[Best.Dwell]) > LongDwell;
        WeightedSet? own = isLikeBest ? null : mixtures[dwell];
        double[] start = (own is null ? null : pool.WeightsOf(own)) ?? pool.WeightsOf(Best.Set)!;
        double needed = game.FloorMbps / timing.Duty * (1 + CuttingPlanes.FloorMargin);
        double rate = pool.WorstRate(start);
        if (rate >= needed)
            return start;

        // The worst rate is concave, so a blend has at least the blend of the two rates.
        double[] safe = pool.WeightsOf(fastest)!;
        double safeRate = pool.WorstRate(safe);
        Spans.MoveTowards(start, safe, safeRate > needed ? (needed - rate) / (safeRate - rate) : 1);
        return start;
    }

    /// <summary>
    /// A centre keeps a trace of every mixture that it ever moved towards. Those too faint to matter beside the gap are
    /// dropped, unless the floor needs them.
    /// </summary>
    private WeightedSet WithoutSpecks(double[] weights, SlotTiming timing)
    {
        double faintest = Math.Min(gap / 10, 0.1 / weights.Length);
        double[] kept = Array.ConvertAll(weights, weight => weight < faintest ? 0 : weight);
        double[] scaled = pool.WeightsOf(pool.SetOf(kept))!;

        // The rates of a sampled room are no more accurate than the gap anyway.
        double slack = game.Room.Scenario.IsSampled ? gap : 0;
        return pool.SetOf(timing.Duty * pool.WorstRate(scaled) * (1 + slack) >= game.FloorMbps ? scaled : weights);
    }
}
