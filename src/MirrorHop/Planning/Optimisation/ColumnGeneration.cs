using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Optimisation;

/// <summary>Rows of a pool with their probabilities, and what they score.</summary>
internal sealed record Mixture(List<int> Rows, List<double> Probabilities, Score Score);

/// <summary>
/// The optimum over all probabilities and dwells. At one dwell it adds configurations by price and attackers' best
/// replies until neither helps. Each pricing bounds that dwell and every longer one, and a dwell whose bound cannot
/// beat the best plan so far is left unsolved.
/// </summary>
internal sealed class ColumnGeneration : IDisposable
{
    private const int RepliesARound = 2,
        StallRounds = 12,
        NearDwells = 8;

    /// <summary>Plans within this share of each other are equal.</summary>
    private const double Accuracy = 1e-9;

    /// <summary>The floor is raised by one ticket's share, to survive rounding. More would cost secrecy where the frontier is steep.</summary>
    private const double FloorMargin = 1.0 / Plan.TotalTickets;

    private readonly Candidates candidates;
    private readonly Scorer scorer;
    private readonly Work work;
    private readonly int setSize;
    private readonly double scale;
    private readonly MasterProgramme master;
    private readonly Profile profile;
    private readonly bool[] settled;
    private double[] values = [];
    private MixedStrategy? strategy;

    /// <param name="candidates">Where configurations come from.</param>
    /// <param name="scorer">The objective and the floor.</param>
    /// <param name="dwells">In ascending order.</param>
    /// <param name="setSize">No probability exceeds 1 / this. Above 1, the pool must hold all candidates.</param>
    /// <param name="start">A mixture within that cap, which keeps the floor at every dwell worth trying.</param>
    /// <param name="rateBound">An on-air rate that no mixture exceeds.</param>
    /// <param name="work">Threads, progress, and when to stop.</param>
    private ColumnGeneration(
        Candidates candidates,
        Scorer scorer,
        double[] dwells,
        int setSize,
        Mixture start,
        double rateBound,
        Work work
    )
    {
        (this.candidates, this.scorer, this.work, this.setSize, RateBound) = (
            candidates,
            scorer,
            work,
            setSize,
            rateBound
        );
        profile = new Profile(scorer.Features).Set(Pool, start.Rows, start.Probabilities);
        Rate = scorer.OnAirRate(profile);
        Dwells = [.. dwells.Where(dwell => scorer.KeepsFloor(Pace.DutyOf(dwell) * Rate))];
        Bounds = [.. Dwells.Select(dwell => Pace.DutyOf(dwell) * rateBound)];
        settled = new bool[Dwells.Length];
        scale = Rate > 0 ? Rate : 1;
        master = new(
            scorer.Features,
            Pool,
            scale,
            setSize == 1 ? LinearProgramme.Infinity : 1.0 / setSize,
            MinRate > 0 ? scorer.Rates : []
        );
        master.AddConfigurations(start.Rows, permanent: true);
        master.AddMoves(Replies(new(1, 0), double.PositiveInfinity));
        if (Dwells.Length > 0)
            Best = start with { Score = scorer.At(profile, Dwells[0]) };
    }

    public FigureTable Pool => candidates.Pool;

    /// <summary>The highest on-air rate found that every user can have.</summary>
    public double Rate { get; }

    /// <summary>An on-air rate that no mixture exceeds, if the candidates are exhaustive.</summary>
    public double RateBound { get; }

    /// <summary>The dwells at which the floor can be kept.</summary>
    public double[] Dwells { get; }

    /// <summary>For each dwell, a secrecy that no plan exceeds, if the candidates are exhaustive.</summary>
    public double[] Bounds { get; }

    /// <summary>Null if the floor cannot be kept.</summary>
    public Mixture? Best { get; private set; }

    /// <summary>A proven bound over all dwells, or null.</summary>
    public double? UpperBound =>
        candidates.Exhaustive && double.IsFinite(RateBound) && Best is not null
            ? Math.Max(Bounds.Max(), Best.Score.SecrecyMbps)
            : null;

    public bool Proven => UpperBound - Best?.Score.SecrecyMbps <= 5e-7 * Best?.Score.SecrecyMbps + 1e-8 * scale;

    private double MinRate => scorer.Settings.MinRateMbps;

    /// <summary>Finds the highest rate first: it says which dwells are feasible, and its mixture keeps every programme so.</summary>
    public static ColumnGeneration Start(Candidates candidates, Scorer scorer, double[] dwells, int setSize, Work work)
    {
        double[] rates = [.. Enumerable.Range(0, candidates.Pool.Count).Select(candidates.Pool.WorstRateMbps)];
        var fastest = new Mixture(
            [.. Prices.Top(rates, setSize)],
            [.. Enumerable.Repeat(1.0 / setSize, setSize)],
            default
        );
        using var rate = new ColumnGeneration(
            candidates,
            scorer.ForRate(),
            [1],
            setSize,
            fastest,
            double.PositiveInfinity,
            work
        );

        // A heuristic search need not find the very highest rate if the floor is kept at every dwell anyway.
        if (
            candidates.Exhaustive
            || !scorer.KeepsFloor(rate.Best!.Score.SecrecyMbps / Pace.DutyOf(1) * Pace.DutyOf(dwells[0]))
        )
            rate.Improve(0, int.MaxValue);
        return new(candidates, scorer, dwells, setSize, rate.Best!, rate.Bounds[0] / Pace.DutyOf(1), work);
    }

    /// <summary>Runs to the optimum, or until the work must stop.</summary>
    public ColumnGeneration Optimise()
    {
        if (Best is null)
            return this;

        // Most optima lie a little below the scan time. Settle near there first, so that the other dwells have a good plan to beat.
        int at = Math.Max(0, Array.FindLastIndex(Dwells, dwell => dwell <= 0.8 * scorer.Settings.ScanTime));
        for (int rounds = 4; !settled[at] && !work.ShouldStop; rounds = Math.Min(2 * rounds, 1 << 20))
        {
            Improve(at, rounds);
            at = Climb(at);
        }

        // The next shorter dwells start from their neighbour's basis. The rest go upwards, so that each bound covers those after it.
        int near = Math.Min(at, NearDwells);
        for (int step = 0; step < Dwells.Length && !work.ShouldStop; step++)
        {
            int i =
                step <= near ? at - step
                : step <= at ? step - near - 1
                : step;
            double margin =
                !candidates.Exhaustive ? candidates.Tolerance
                : Dwells[i] < Best.Score.Dwell ? -Accuracy
                : Accuracy;
            double target = Best.Score.SecrecyMbps + margin * Math.Max(Best.Score.SecrecyMbps, 1e-3 * scale);
            if (settled[i] || Bounds[i] <= target)
                continue;
            if (work.TimeSpent == 0)
                work.Report("Searching the dwells", (double)step / Dwells.Length);
            Improve(i, int.MaxValue, target);
        }
        return this;
    }

    /// <summary>Works on one dwell until it is solved, or is shown not to exceed <paramref name="toBeat"/>, or the rounds are spent.</summary>
    public void Improve(int at, int rounds, double toBeat = double.NegativeInfinity)
    {
        double duty = Pace.DutyOf(Dwells[at]);
        double Needed() => (toBeat + strategy!.FloorPrice * MinRate) / duty;

        // A strategy from another dwell often rules this one out without a solve.
        if (
            strategy is not null
            && Estimate(at) < toBeat - 0.002 * scale
            && Price(at, Needed(), thorough: false).Ceiling <= Needed()
        )
        {
            settled[at] = true;
            return;
        }

        List<double> history = [];
        for (bool hasColumns = true; rounds-- > 0 && !work.ShouldStop; )
        {
            if (work.TimeSpent > 0)
                work.Report("Searching", work.TimeSpent);
            if (SolveMaster(at, hasColumns ? RepliesARound : int.MaxValue, toBeat) is not { } answeredAll)
                break;
            Prices prices = strategy!.At(scorer.PaceAt(Dwells[at]));
            double entry = master.Support.Min(row => prices.Value(Pool, row)) + candidates.Tolerance * scale;
            var (top, ceiling) = Price(
                at,
                setSize == 1 ? Math.Max(entry, Needed()) : entry,
                thorough: Needed() < entry * 1.001
            );

            int[] columns = [.. top.Where(row => values[row] > entry && !master.Has(row))];
            hasColumns = columns.Length > 0;
            history.Add(master.Value);
            if (ceiling <= Needed() || (!hasColumns && answeredAll) || (answeredAll && HasStalled(history)))
            {
                settled[at] = true;
                return;
            }
            master.Prune();
            master.AddConfigurations(columns);
        }
        settled[at] = rounds >= 0;
    }

    /// <summary>After a solve: the value of each row of the pool at one dwell under the last strategy, and that strategy's price of the floor.</summary>
    public (double[] Values, double FloorPrice) PricingAt(int at)
    {
        strategy!.At(scorer.PaceAt(Dwells[at])).Values(Pool, ref values, work);
        return (values, strategy.FloorPrice);
    }

    public void Dispose() => master.Dispose();

    /// <summary>Explores at the strategy's prices and tightens the bounds. Returns the most valuable rows, and a value that no mixture within the cap exceeds.</summary>
    private (int[] Top, double Ceiling) Price(int at, double threshold, bool thorough)
    {
        Prices prices = strategy!.At(scorer.PaceAt(Dwells[at]));
        int[] top = Top(prices);
        int known = Pool.Count;
        bool hasSome = top.Any(row => values[row] > threshold && !master.Has(row));
        double outside = candidates.Explore(new(prices, threshold, master.Support, hasSome, thorough), work);
        top = Pool.Count > known ? Top(prices) : top;

        double ceiling =
            !candidates.Exhaustive && values[top[0]] > threshold
                ? double.PositiveInfinity
                : Math.Max(outside, Ceiling(top));
        for (int i = at; i < Dwells.Length; i++)
            Bounds[i] = Math.Min(Bounds[i], Pace.DutyOf(Dwells[i]) * ceiling - strategy.FloorPrice * MinRate);
        return (top, ceiling);
    }

    /// <summary>A heuristic search finds ever smaller gains for a long time, so it ends when a run of rounds adds next to nothing.</summary>
    private bool HasStalled(List<double> history) =>
        !candidates.Exhaustive
        && history.Count > StallRounds
        && Math.Abs(history[^1] - history[^(StallRounds + 1)]) < candidates.Tolerance * history[^1];

    private int[] Top(Prices prices)
    {
        prices.Values(Pool, ref values, work);
        return Prices.Top(values.AsSpan(0, Pool.Count), setSize + 3 * Math.Max(5, Pool.Users));
    }

    private double Ceiling(int[] top) => top.Take(setSize).Average(row => values[row]);

    /// <summary>A secrecy that no mixture of the pool's rows exceeds at this dwell, from the last strategy.</summary>
    private double Estimate(int at) =>
        Pace.DutyOf(Dwells[at]) * Ceiling(Top(strategy!.At(scorer.PaceAt(Dwells[at])))) - strategy.FloorPrice * MinRate;

    /// <summary>Walks to the dwell that is best for the configurations already in the programme.</summary>
    private int Climb(int from)
    {
        Dictionary<int, double> tried = [];
        double Height(int i)
        {
            double toBeat = tried.Count == 0 ? double.NegativeInfinity : tried.Values.Max();
            if (!tried.ContainsKey(i))
                tried[i] =
                    Bounds[i] > toBeat
                    && (strategy is null || Estimate(i) > toBeat)
                    && SolveMaster(i, RepliesARound, toBeat) is not null
                        ? Pace.DutyOf(Dwells[i]) * master.Value
                        : double.NegativeInfinity;
            return tried[i];
        }

        int at = from,
            last = Dwells.Length - 1;
        for (int step = 1; step > 0 && last > 0 && !work.ShouldStop; )
        {
            int[] around = [at, Math.Min(last, at + step), Math.Max(0, at - step)];
            int best = around.MaxBy(Height);
            (at, step) = best == at ? (at, step / 2) : (best, step * 2);
        }
        return last > 0 && Height(last) > Height(at) ? last : at;
    }

    /// <summary>Solves, adding best replies. True if more would change nothing, false if the passes ran out, null if the solver stopped.</summary>
    private bool? SolveMaster(int at, int passes, double toBeat)
    {
        Pace pace = scorer.PaceAt(Dwells[at]);
        master.SetDwell(pace, Math.Min(Rate, MinRate / pace.Duty * (1 + FloorMargin)));
        while (true)
        {
            if (!master.Solve(work))
                return null;
            strategy = master.Duals();
            profile.Set(Pool, master.Support, master.Probabilities);
            Score score = scorer.At(profile, pace.Dwell);
            if (
                scorer.KeepsFloor(score.RateMbps)
                && score.Beats(Best!.Score, score.Dwell == Best.Score.Dwell ? Scorer.Tie : Accuracy)
            )
                Best = new(master.Support, master.Probabilities, score);

            List<Move> replies = Replies(pace, master.Value - candidates.Tolerance * scale / 2);
            if (replies.Count > 0 && (--passes <= 0 || pace.Duty * master.Value <= toBeat))
                return pace.Duty * master.Value <= toBeat;
            if (!master.AddMoves(replies))
                return true;
        }
    }

    /// <summary>Each attacker's best reply to the present profile, for each victim that it holds below the ceiling.</summary>
    private List<Move> Replies(Pace pace, double ceiling)
    {
        List<Move> replies = [];
        foreach (Adversary adversary in scorer.Adversaries)
            for (int victim = 0; victim < adversary.Victims(scorer.Features); victim++)
                if (adversary.Secrecy(profile, victim, pace) < ceiling)
                    replies.Add(adversary.BestReply(profile, victim));
        return replies;
    }
}
