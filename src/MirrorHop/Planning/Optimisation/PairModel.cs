namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// A guess at a configuration's value as a sum over its (user, path) pairs, learnt from the figures seen so far.
/// It only decides what a local search tries first.
/// </summary>
internal sealed class PairModel(int users, int surfaces)
{
    private readonly double[,] rate = new double[users, surfaces + 1],
        leak = new double[users, surfaces + 1];
    private readonly int[,] seen = new int[users, surfaces + 1];
    private double meanRate;
    private int rows;

    /// <summary>A running mean of each pair's leak, and a least-mean-squares step on its part of R̂.</summary>
    public void Learn(FigureTable table, int row)
    {
        Span<ushort> paths = table.Paths(row);
        Span<double> figures = table.Row(row);
        double error = table.WorstRateMbps(row);
        meanRate += (error - meanRate) / Math.Min(++rows, 1000);
        error -= meanRate;
        for (int k = 0; k < users; k++)
            error -= rate[k, paths[k]];
        for (int k = 0, stride = table.Pointings + 2; k < users; k++)
        {
            double leaked = figures[k * stride] - figures[k * stride + 2 + FigureTable.PointingOf(paths[k], surfaces)];
            seen[k, paths[k]] = Math.Min(seen[k, paths[k]] + 1, 30);
            leak[k, paths[k]] += (leaked - leak[k, paths[k]]) / seen[k, paths[k]];
            rate[k, paths[k]] += 0.3 * error / users;
        }
    }

    /// <summary>[user, path]: what the pair adds to a configuration's value at these prices.</summary>
    public double[,] Values(Prices prices)
    {
        double perRate = prices.Total.Sum() + prices.WorstRate + prices.WorstTracked;
        double[,] values = new double[users, surfaces + 1];
        for (int k = 0; k < users; k++)
        {
            for (int path = 0; path <= surfaces; path++)
            {
                // Ŝ follows the largest leak, which a sum can only imitate by weighing large leaks more.
                double worst =
                    prices.WorstTracked * Math.Pow(Math.Min(1, leak[k, path] / Math.Max(meanRate, double.Epsilon)), 2);
                values[k, path] =
                    perRate * rate[k, path] - (prices.Serving[k * (surfaces + 1) + path] + worst) * leak[k, path];
            }
        }
        return values;
    }
}
