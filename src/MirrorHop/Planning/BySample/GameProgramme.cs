using MirrorHop.Numerics;

namespace MirrorHop.Planning.BySample;

/// <summary>The linear programme of one dwell, over a pool's configurations and the replies met so far.</summary>
/// <remarks>
/// <code>
/// maximise z    subject to    z ≤ Σ p[c]·payoff(c) for each reply,    Σ p[c]·rate[k](c) ≥ floor,    Σ p = 1
/// </code>
/// The rates are levelled. With payoffs in a unit near z, put x = p / (1 + z). That leaves a <see
/// cref="CoveringProgramme"/>:
/// <code>
/// minimise Σ x = 1 / (1 + z)    subject to    Σ x[c]·(1 + payoff(c)) ≥ 1,    Σ x[c]·(rate[k](c) − floor) ≥ 0
/// </code>
/// </remarks>
internal sealed class GameProgramme
{
    /// <summary>A cut is dropped once it has been slack in this many solves in a row.</summary>
    private const int Patience = 40;

    private readonly CandidatePool pool;
    private readonly double unit;
    private readonly double onAirFloor;
    private readonly Term[] floored;
    private readonly CoveringProgramme programme;
    private readonly List<Cut> cuts = [];
    private readonly CoveringProgramme.Row[] floors;

    /// <param name="pool">It must not change while this is in use.</param>
    /// <param name="unit">A typical on-air secrecy.</param>
    /// <param name="onAirFloor">0 for none.</param>
    /// <param name="levels">The users who must keep it, with the factors that level their rates.</param>
    public GameProgramme(CandidatePool pool, double unit, double onAirFloor, Term[] levels)
    {
        this.pool = pool;
        this.unit = unit;
        this.onAirFloor = onAirFloor;
        programme = new(pool.Count);
        double[] Surpluses(Term level) =>
            [
                .. Enumerable
                    .Range(0, pool.Count)
                    .Select(c => level.Weight * pool[c].MeanRate(level.Index) / onAirFloor - 1),
            ];
        floored = onAirFloor > 0 ? levels : [];
        floors = Array.ConvertAll(floored, level => new CoveringProgramme.Row(Surpluses(level), 0));
        Array.ForEach(floors, programme.Add);
    }

    /// <summary>[candidate]: p, after a solve.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>z: no mixture of the pool has a higher on-air secrecy.</summary>
    public double Value { get; private set; }

    /// <summary>The replies that have been binding of late, from which a later master can start.</summary>
    public IEnumerable<SampleReply> RecentReplies => cuts.Where(cut => cut.IdleSolves <= 2).Select(cut => cut.Reply);

    /// <param name="reply">An attacker's reply.</param>
    /// <param name="payoffs">[candidate]: what it leaves of each.</param>
    public void AddCut(SampleReply reply, double[] payoffs)
    {
        var row = new CoveringProgramme.Row(Array.ConvertAll(payoffs, payoff => 1 + payoff / unit), least: 1);
        cuts.Add(new(reply, payoffs, row));
        programme.Add(row);
    }

    /// <summary>Unless the outcome is optimal, the last solution stands.</summary>
    public SolveOutcome Solve()
    {
        SolveOutcome outcome = programme.Solve();
        if (outcome != SolveOutcome.Optimal)
            return outcome;

        double total = Spans.Sum(programme.Values);
        Weights = Array.ConvertAll(programme.Values, x => x / total);
        Value = unit * (1 / total - 1);
        foreach (Cut cut in cuts)
        {
            cut.Dual = cut.Row.Dual;
            cut.IdleSolves = cut.Dual > 0 ? 0 : cut.IdleSolves + 1;
        }
        foreach (Cut idle in cuts.FindAll(cut => cut.IdleSolves > Patience))
        {
            if (programme.TryRemove(idle.Row))
                cuts.Remove(idle);
        }
        return outcome;
    }

    /// <summary>After a solve that succeeded. Any weights give a true bound, so a later failure does no harm.</summary>
    public SampleDuals Duals()
    {
        double total = cuts.Sum(cut => cut.Dual);
        List<WeightedReply> replies = [];
        double[] values = new double[pool.Count];
        foreach (Cut cut in cuts.Where(cut => cut.Dual > 0))
        {
            replies.Add(new(cut.Reply, cut.Dual / total));
            Spans.AddScaled(values, cut.Dual / total, cut.Payoffs);
        }

        Term PriceOf(Term level, CoveringProgramme.Row floor) =>
            level with
            {
                Weight = level.Weight * floor.Dual / total * unit / onAirFloor,
            };
        Term[] floorPrices = [.. floored.Zip(floors, PriceOf)];
        for (int c = 0; c < pool.Count; c++)
            values[c] += floorPrices.Sum(price => price.Weight * pool[c].MeanRate(price.Index));
        return new(replies, floorPrices, values);
    }

    private sealed record Cut(SampleReply Reply, double[] Payoffs, CoveringProgramme.Row Row)
    {
        public double Dual { get; set; }

        public int IdleSolves { get; set; }
    }
}
