using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Configurations;

/// <summary>
/// Counts configurations without listing them, by dynamic programming over the users. The number of ways to finish one
/// depends only on which surfaces that later users could use are taken, and on the streams that are left. So equal
/// states are counted once.
/// </summary>
internal sealed class ConfigurationCounter
{
    /// <summary>The most states that are remembered, and that an exact count may take before it is estimated.</summary>
    private const int StateBudget = 300_000;

    private const int RandomWalks = 200;

    private readonly short[][] choices;
    private readonly PathMatching matching;
    private readonly int streams;

    /// <summary>[user]: the surfaces that it or a later user could use.</summary>
    private readonly SurfaceSet[] stillWanted;

    /// <summary>[user]: the ways to finish, for each state in which it is reached.</summary>
    private readonly Dictionary<State, double>[] known;

    private int statesVisited;

    /// <param name="choices">[user]: the paths that can serve it, in ascending order.</param>
    /// <param name="surfaces">The number of surfaces.</param>
    /// <param name="streams">The most users that a configuration serves.</param>
    public ConfigurationCounter(short[][] choices, int surfaces, int streams)
    {
        this.streams = streams;
        this.choices = choices;
        matching = new(choices, surfaces);
        known = [.. choices.Select(_ => new Dictionary<State, double>())];
        stillWanted = new SurfaceSet[choices.Length + 1];
        for (int k = choices.Length - 1; k >= 0; k--)
            stillWanted[k] = choices[k].Aggregate(stillWanted[k + 1], (set, path) => set.With(path));
    }

    private bool TakesTurns => choices[0][0] == Configuration.Waits;

    /// <summary>The exact count, or some number above <paramref name="limit"/> as soon as it is passed.</summary>
    public double CountUpTo(double limit) => Count(limit, int.MaxValue);

    /// <summary>For a room that is known to be past the exhaustive limit.</summary>
    public ConfigurationCount CountOrEstimate()
    {
        double count = Count(double.MaxValue, StateBudget);
        if (double.IsFinite(count))
            return new(count, IsExact: true);
        double estimate = TakesTurns ? new Turns(choices, streams).EstimateCount(RandomWalks) : Estimate();
        return new(Math.Max(estimate, Limits.Exhaustive + 1), IsExact: false);
    }

    /// <summary>With turns, one of the ways leaves everyone waiting, and that is no configuration.</summary>
    private double Count(double limit, int mostStates)
    {
        int empty = TakesTurns ? 1 : 0;
        return CountIfAllAlike() ?? WaysToFinish(0, new(Taken: default, streams), limit + empty, mostStates) - empty;
    }

    /// <summary>The falling factorial, when every user has the same surfaces and no direct path.</summary>
    private double? CountIfAllAlike()
    {
        double count = 1;
        for (int k = 0; k < choices.Length; k++)
        {
            if (choices[k][0] <= 0 || !choices[k].AsSpan().SequenceEqual(choices[0]))
                return null;
            count *= choices[k].Length - k;
        }
        return count;
    }

    /// <summary>Infinite once more than <paramref name="mostStates"/> have been visited.</summary>
    private double WaysToFinish(int user, State reached, double limit, int mostStates)
    {
        if (user == choices.Length || reached.StreamsLeft == 0)
            return 1;
        var state = new State(
            reached.Taken.Intersect(stillWanted[user]),
            Math.Min(reached.StreamsLeft, choices.Length - user)
        );
        if (known[user].TryGetValue(state, out double remembered))
            return remembered;
        statesVisited++;
        if (statesVisited > mostStates)
            return double.PositiveInfinity;

        double ways = 0;
        foreach (short path in choices[user])
        {
            if (!matching.TryGive(user, path))
                continue;
            State next = path == Configuration.Waits ? state : new(state.Taken.With(path), state.StreamsLeft - 1);
            ways += WaysToFinish(user + 1, next, limit, mostStates);
            if (ways > limit)
                return ways;
        }
        if (statesVisited <= StateBudget)
            known[user][state] = ways;
        return ways;
    }

    /// <summary>Knuth's estimate: the mean, over random walks, of the product of the choices met on the way.</summary>
    private double Estimate()
    {
        var random = new SeededRandom(0);
        double sum = 0;
        for (int walk = 0; walk < RandomWalks; walk++)
        {
            double product = 1;
            for (int k = 0; k < choices.Length; k++)
            {
                short[] possible = Array.FindAll(choices[k], path => matching.TryGive(k, path));
                product *= possible.Length;
                matching.TryGive(k, random.Pick(possible));
            }
            sum += product;
        }
        return sum / RandomWalks;
    }

    private readonly record struct State(SurfaceSet Taken, int StreamsLeft);

    /// <summary>One bit for each of up to 256 surfaces. No other path is a member.</summary>
    private readonly record struct SurfaceSet(UInt128 Low, UInt128 High)
    {
        public SurfaceSet With(int path) =>
            path switch
            {
                <= 0 => this,
                <= 128 => this with { Low = Low | (UInt128.One << (path - 1)) },
                _ => this with { High = High | (UInt128.One << (path - 129)) },
            };

        public SurfaceSet Intersect(SurfaceSet other) => new(Low & other.Low, High & other.High);
    }
}
