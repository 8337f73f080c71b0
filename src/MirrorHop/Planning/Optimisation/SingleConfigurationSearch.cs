using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// Finds the one configuration that is best by R̂ or Ŝ, by asking the oracle for better until it has none.
/// </summary>
internal sealed class SingleConfigurationSearch(PricingOracle oracle, Features features, Work work)
{
    /// <summary>The best rows so far, from which a local search climbs.</summary>
    private const int Leaders = 16;

    /// <summary>
    /// The row of the oracle's pool with the highest Ŝ of those that keep the floor; null if none is found.
    /// </summary>
    public int? MostSecret(double floorMbps)
    {
        // Below the floor all values are −∞, which gives a local search no way up. So it climbs by rate first.
        if (floorMbps > 0 && !oracle.IsExact)
            HighestRate();
        return MostValuable(Prices.Of(features, features.WorstTracked, floorMbps));
    }

    /// <summary>The highest R̂.</summary>
    public double HighestRate()
    {
        int fastest = MostValuable(Prices.Of(features, features.WorstRate, minRate: 0))!.Value;
        return oracle.Pool.WorstRateMbps(fastest);
    }

    private int? MostValuable(Prices prices)
    {
        var values = new RowValues(oracle.Pool, work);
        double? lastBest = null;
        while (true)
        {
            int[] leaders = values.Reprice(prices).Top(Leaders);
            double best = leaders.Length > 0 ? values[leaders[0]] : Scorer.AnySecrecy;
            if (best == lastBest || work.ShouldStop)
                return leaders.Length > 0 ? EarliestOf(leaders.Where(row => values[row] == best)) : null;
            lastBest = best;
            oracle.Explore(new(prices, Threshold: best, Support: leaders.Length > 0 ? leaders : [0]), work);
        }
    }

    /// <summary>A pool is in no order, so ties go by the configurations themselves.</summary>
    private int EarliestOf(IEnumerable<int> rows) => rows.Min(Comparer<int>.Create(oracle.Pool.CompareConfigurations));
}
