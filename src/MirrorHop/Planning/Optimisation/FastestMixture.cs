using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.OnMeans;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// The result of a search's first phase: the mixture that has the highest levelled rate. It says at which dwells
/// the floor can be kept. Rates are means under every payoff model, so all of them share this phase.
/// </summary>
/// <param name="Mixture">Rows of a pool.</param>
/// <param name="RateMbps">Its levelled rate on air.</param>
/// <param name="BoundMbps">No mixture has more. It is a proof only if the oracle was exact.</param>
internal sealed record FastestMixture(Mixture Mixture, double RateMbps, double BoundMbps = double.PositiveInfinity)
{
    /// <summary>A first phase that ends finds the highest rate to within this share.</summary>
    public const double Accuracy = 1e-7;

    public bool SolverFailed { get; private init; }

    /// <param name="oracle">Where configurations come from.</param>
    /// <param name="scorer">The floor and the dwells.</param>
    /// <param name="work">Threads, and when to stop.</param>
    /// <param name="setSize">No probability exceeds 1 / this.</param>
    public static FastestMixture Find(PricingOracle oracle, Scorer scorer, Work work, int setSize = 1)
    {
        FigureTable pool = oracle.Pool;
        double[] rates = [.. Enumerable.Range(0, pool.Count).Select(pool.WorstRateMbps)];
        var start = new Mixture([.. Selection.Top(rates, setSize)], [.. Enumerable.Repeat(1.0 / setSize, setSize)]);
        double RateOf(Mixture mixture) =>
            scorer.LevelledOnAir(scorer.SumsOf(pool, mixture.Rows, mixture.Probabilities));

        if (setSize == 1 && RateOf(start) == 0)
            start = Favourites(pool);
        var first = new FastestMixture(start, RateOf(start));
        using var master = new MeanMaster(oracle, scorer.ForRateAlone(), first, work, setSize);
        var solver = new ColumnGeneration(master, dwells: [1]);

        // A heuristic search need not find the very highest rate if the floor is kept at every dwell anyway.
        double shortest = scorer.Settings.Dwells(scorer.Settings.Size)[0];
        if (oracle.IsExact || !scorer.Floor.IsKeptBy(first.RateMbps * SlotTiming.DutyOf(shortest)))
            solver.Solve(index: 0);

        Mixture fastest = master.Best!.Mixture;
        return new(fastest, RateOf(fastest), solver.Bounds[0] / SlotTiming.DutyOf(1))
        {
            SolverFailed = master.SolverFailed,
        };
    }

    /// <summary>Each user's fastest row in equal parts, for a pool in which no one row serves everyone.</summary>
    private static Mixture Favourites(FigureTable pool)
    {
        int FavouriteOf(int k) => Enumerable.Range(0, pool.Count).MaxBy(row => pool.Victim(row, k).Rate);
        List<int> rows = [.. Enumerable.Range(0, pool.Users).Select(FavouriteOf).Distinct()];
        return new(rows, rows.ConvertAll(_ => 1.0 / rows.Count));
    }
}
