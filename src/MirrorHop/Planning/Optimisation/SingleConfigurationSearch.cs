using MirrorHop.Common;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Optimisation;

/// <summary>The best single configuration that a search found.</summary>
/// <param name="Row">Its row in the oracle's pool.</param>
/// <param name="IsProven">Whether the search covered every configuration, and ran to its end.</param>
internal readonly record struct BestRow(int Row, bool IsProven);

/// <summary>Finds the one best configuration, by asking the oracle for better until it has none.</summary>
internal sealed class SingleConfigurationSearch(PricingOracle oracle, Scorer scorer, Work work)
{
    /// <summary>The best rows so far, from which a local search climbs.</summary>
    private const int Leaders = 16;

    /// <summary>
    /// Of those that keep the floor, the one that keeps most secret from the scorer's attackers without hopping. Null
    /// if none is found.
    /// </summary>
    public BestRow? MostSecret()
    {
        // Below the floor all values are −∞, which gives a local search no way up. So it climbs by rate first.
        if (scorer.Settings.MinRateMbps > 0 && !oracle.IsExact)
            Fastest();
        return MostValuable(Prices.OfFixedSecrecy(scorer));
    }

    /// <summary>The one with the highest R̂.</summary>
    public BestRow Fastest() => MostValuable(Prices.OfWorstRateAlone(scorer.Features))!.Value;

    private BestRow? MostValuable(Prices prices)
    {
        var values = new RowValues(oracle.Pool, work);
        double outsidePool = double.PositiveInfinity;
        double? lastBest = null;
        while (true)
        {
            int[] leaders = values.Reprice(prices).Top(Leaders);
            double best = leaders.Length > 0 ? values[leaders[0]] : Scorer.AnySecrecy;
            if (best == lastBest || (work.ShouldStop && lastBest is not null))
            {
                if (leaders.Length == 0)
                    return null;
                int row = EarliestOf(leaders.Where(leader => values[leader] == best));
                return new(row, IsProven: oracle.IsExact && outsidePool <= best);
            }
            lastBest = best;
            int[] support = leaders.Length > 0 ? leaders : [0];
            outsidePool = oracle.Explore(new(prices, Threshold: best, support), work);
        }
    }

    /// <summary>A pool is in no order, so ties go by the configurations themselves.</summary>
    private int EarliestOf(IEnumerable<int> rows) => rows.Min(Comparer<int>.Create(oracle.Pool.CompareConfigurations));
}
