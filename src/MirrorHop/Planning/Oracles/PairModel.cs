using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Planning.OnMeans;

namespace MirrorHop.Planning.Oracles;

/// <summary>
/// A guess at a configuration's value as a sum over its (user, path) pairs, learnt from the figures seen so far. It
/// only decides what a local search tries first.
/// </summary>
/// <param name="layout">That of the figures.</param>
/// <param name="takesTurns">If so, R̂ is mostly 0, and what counts is the rate of each user who is served.</param>
internal sealed class PairModel(RowLayout layout, bool takesTurns)
{
    // The running means forget at these lengths, since the search drifts towards better configurations.
    private const int RateMemory = 1000;
    private const int LeakMemory = 30;

    private const double LearningRate = 0.3;

    /// <summary>[user, path]: what the pair adds to the mean R̂.</summary>
    private readonly double[,] rateEffects = new double[layout.Users, layout.Surfaces + 1];

    /// <summary>[user, path]: the mean rate overheard at the serving pointing.</summary>
    private readonly double[,] meanLeaks = new double[layout.Users, layout.Surfaces + 1];

    /// <summary>[user, path]: the mean of that user's own rate.</summary>
    private readonly double[,] meanRates = new double[layout.Users, layout.Surfaces + 1];

    private readonly int[,] timesSeen = new int[layout.Users, layout.Surfaces + 1];
    private double meanRate;
    private int rowsSeen;

    /// <summary>A running mean of each pair's leak, and a least-mean-squares step on its part of R̂.</summary>
    public void Learn(FigureTable table, int row)
    {
        Span<short> paths = table.Paths(row);
        double worstRate = table.WorstRateMbps(row);
        rowsSeen = Math.Min(rowsSeen + 1, RateMemory);
        meanRate += (worstRate - meanRate) / rowsSeen;

        double error = worstRate - meanRate;
        for (int k = 0; k < layout.Users; k++)
            error -= paths[k] == Configuration.Waits ? 0 : rateEffects[k, paths[k]];
        for (int k = 0; k < layout.Users; k++)
        {
            int path = paths[k];
            if (path == Configuration.Waits)
                continue;
            double leak = table.Victim(row, k).Leak(layout.PointingOf(path));
            timesSeen[k, path] = Math.Min(timesSeen[k, path] + 1, LeakMemory);
            meanLeaks[k, path] += (leak - meanLeaks[k, path]) / timesSeen[k, path];
            meanRates[k, path] += (table.Victim(row, k).Rate - meanRates[k, path]) / timesSeen[k, path];
            rateEffects[k, path] += LearningRate * error / layout.Users;
        }
    }

    /// <summary>[user, path]: what the pair adds to a configuration's value at these prices.</summary>
    public PairTable Values(Prices prices)
    {
        double ratePrice = prices.OfRateForAll;
        var values = new PairTable(layout.Users, layout.Surfaces);
        for (int k = 0; k < layout.Users; k++)
        {
            for (int path = 0; path <= layout.Surfaces; path++)
            {
                // Ŝ follows the largest leak, which a sum can only imitate by weighing large leaks more.
                double leakedShare = Math.Min(1, meanLeaks[k, path] / Math.Max(meanRate, double.Epsilon));
                double leakCost = prices.LeakCost(k, path) + prices.OfWorstTracked * Math.Pow(leakedShare, 2);
                double ofRate = takesTurns
                    ? prices.OfRateFor(k) * meanRates[k, path]
                    : ratePrice * rateEffects[k, path];
                values[k, path] = ofRate - leakCost * meanLeaks[k, path];
            }
        }
        return values;
    }
}
