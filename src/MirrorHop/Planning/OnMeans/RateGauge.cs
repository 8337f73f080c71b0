using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.OnMeans;

/// <summary>
/// Gauges the rate that a growing pool can give everyone, however poor any single configuration is.
/// </summary>
/// <remarks>
/// Let U be the least over the K users of each one's highest rate in the pool. No mixture gives everyone more than U,
/// and each user's favourite configuration in equal parts gives everyone at least U/K.
/// </remarks>
/// <param name="pool">The configurations.</param>
/// <param name="features">What the rates are written in.</param>
/// <param name="rates">The features that are rates, with the factors that level them.</param>
internal sealed class RateGauge(FigureTable pool, Features features, Term[] rates)
{
    private readonly double[] highest = new double[rates.Length];
    private int rowsSeen;

    /// <summary>U, for the pool as it is now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Read()
    {
        for (; rowsSeen < pool.Count; rowsSeen++)
        {
            for (int i = 0; i < rates.Length; i++)
                highest[i] = Math.Max(highest[i], rates[i].Weight * features.Of(pool, rowsSeen, rates[i].Index));
        }
        return highest.Min();
    }
}
