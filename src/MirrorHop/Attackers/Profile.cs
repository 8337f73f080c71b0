using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>
/// Numbers the features of a configuration. Every payoff is linear in their means under a plan.
/// For each victim: rate, tracked, pointed[j], and leak[j] = (rate − pointed[j]) if j serves it, else 0. Then R̂ and Ŝ.
/// </summary>
internal sealed class Features(FigureTable shape)
{
    public int Users { get; } = shape.Users;

    public int Surfaces { get; } = shape.Surfaces;

    public int Pointings { get; } = shape.Pointings;

    public int Count => WorstTracked + 1;

    public int WorstRate => Rate(Users);

    public int WorstTracked => WorstRate + 1;

    public int Rate(int victim) => victim * (2 * Pointings + 2);

    public int Tracked(int victim) => Rate(victim) + 1;

    public int Pointed(int victim, int pointing) => Rate(victim) + 2 + pointing;

    public int Leak(int victim, int pointing) => Pointed(victim, pointing) + Pointings;

    /// <summary>One feature of one row.</summary>
    public double Of(FigureTable table, int row, int feature)
    {
        if (feature >= WorstRate)
            return feature == WorstRate ? table.WorstRateMbps(row) : table.WorstTrackedMbps(row);
        var (victim, at) = Math.DivRem(feature, 2 * Pointings + 2);
        Span<double> figures = table.Row(row)[(victim * (Pointings + 2))..];
        int pointing = at - 2 - Pointings;
        return pointing < 0 ? figures[at]
            : pointing == FigureTable.PointingOf(table.Paths(row)[victim], Surfaces)
                ? figures[0] - figures[2 + pointing]
            : 0;
    }
}

/// <summary>The weighted sum of the features of a plan's configurations: everything that an attacker's payoff depends on.</summary>
internal sealed class Profile(Features features)
{
    public Features Features => features;

    /// <summary>Divide by <see cref="Weight"/> for means.</summary>
    public double[] Sums { get; } = new double[features.Count];

    public double Weight { get; private set; }

    public double Mean(int feature) => Sums[feature] / Weight;

    public double Mean(Term[] payoff)
    {
        double sum = 0;
        foreach (Term term in payoff)
            sum += term.Weight * Sums[term.Index];
        return sum / Weight;
    }

    /// <summary>Adds a row; a negative weight takes it out again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(FigureTable table, int row, double weight = 1)
    {
        Span<double> figures = table.Row(row);
        Span<ushort> paths = table.Paths(row);
        int stride = features.Pointings + 2;
        double worstRate = figures[0],
            worstTracked = figures[1];
        for (int k = 0; k < paths.Length; k++)
        {
            Span<double> from = figures.Slice(k * stride, stride),
                to = Sums.AsSpan(features.Rate(k), stride);
            for (int i = 0; i < from.Length; i++)
                to[i] += weight * from[i];
            int serving = FigureTable.PointingOf(paths[k], features.Surfaces);
            Sums[features.Leak(k, serving)] += weight * (from[0] - from[2 + serving]);
            (worstRate, worstTracked) = (double.MinNative(worstRate, from[0]), double.MinNative(worstTracked, from[1]));
        }
        Sums[features.WorstRate] += weight * worstRate;
        Sums[features.WorstTracked] += weight * worstTracked;
        Weight += weight;
    }

    /// <summary>Starts again from these rows, with equal weights if none are given.</summary>
    public Profile Set(FigureTable table, IReadOnlyList<int> rows, IReadOnlyList<double>? weights = null)
    {
        Array.Clear(Sums);
        Weight = 0;
        for (int i = 0; i < rows.Count; i++)
            Add(table, rows[i], weights?[i] ?? 1);
        return this;
    }
}
