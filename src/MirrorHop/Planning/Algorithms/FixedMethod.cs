using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.Algorithms;

/// <summary>No hopping: the configuration with the highest Ŝ among those that keep the floor, at duty 1.</summary>
internal sealed class FixedMethod : IPlanningMethod
{
    public string Name => "fixed";

    public Proposal? Propose(PlanningProblem problem)
    {
        Candidates candidates = problem.Bench.Candidates;
        if (!candidates.Exhaustive)
            problem.Note("The plan comes from a local search, so a better configuration may exist.");
        if (problem.Settings is not { Size: null or 1, Dwell: null, CycleTime: null })
            problem.Note("The fixed method never hops, so a size, dwell or cycle time does not apply.");
        return MostSecret(candidates, problem.Scorer, problem.Work) is { } row
            ? new([row]) { Dwell = double.PositiveInfinity, Table = candidates.Pool }
            : null;
    }

    /// <summary>The row of the pool with the highest Ŝ that keeps the floor.</summary>
    public static int? MostSecret(Candidates candidates, Scorer scorer, Work work)
    {
        double floor = scorer.Settings.MinRateMbps;
        if (floor > 0 && !candidates.Exhaustive)
            Fastest(candidates, scorer.Features, work);
        return Highest(candidates, scorer.Features, scorer.Features.WorstTracked, floor, work);
    }

    /// <summary>The highest R̂.</summary>
    public static double Fastest(Candidates candidates, Features features, Work work) =>
        candidates.Pool.WorstRateMbps(Highest(candidates, features, features.WorstRate, 0, work)!.Value);

    private static int? Highest(Candidates candidates, Features features, int feature, double floor, Work work)
    {
        double[] byFeature = new double[features.Count],
            values = [];
        byFeature[feature] = 1;
        var prices = new Prices(features, byFeature, floor);
        FigureTable pool = candidates.Pool;
        for (double best = double.NaN; ; )
        {
            prices.Values(pool, ref values, work);
            int[] top = Prices.Top(values.AsSpan(0, pool.Count), 16);
            double now = top.Length == 0 ? -1 : values[top[0]];
            if (now == best || work.ShouldStop)
                return top.Length == 0
                    ? null
                    : top.Where(row => values[row] == now)
                        .Aggregate((a, b) => pool.Paths(a).SequenceCompareTo(pool.Paths(b)) <= 0 ? a : b);
            best = now;
            candidates.Explore(new(prices, best, top.Length == 0 ? [0] : top, PoolHasSome: false), work);
        }
    }
}
