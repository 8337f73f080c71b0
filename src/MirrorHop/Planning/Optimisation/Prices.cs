using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// A price for each feature, from the duals of the master programme. They are a mixed strategy of the attackers, so
/// no plan can do better against it than the most valuable configuration does.
/// </summary>
internal sealed class Prices
{
    private readonly int users,
        surfaces,
        stride;
    private readonly Term[] direct;
    private readonly int[] victims;
    private readonly double[] leak;

    /// <summary>The prices of the leaks are zero or negative, and those of all other features zero or positive.</summary>
    public Prices(Features features, double[] byFeature, double minRate = 0)
    {
        (users, surfaces, stride, MinRate) = (features.Users, features.Surfaces, features.Pointings + 2, minRate);
        (WorstRate, WorstTracked) = (byFeature[features.WorstRate], byFeature[features.WorstTracked]);
        (leak, Total, Serving) = (
            new double[users * (surfaces + 1)],
            new double[users],
            new double[users * (surfaces + 1)]
        );
        List<Term> terms = [];
        for (int k = 0; k < users; k++)
        {
            for (int i = 0; i < stride; i++)
            {
                double price = byFeature[features.Rate(k) + i];
                Total[k] += price;
                if (price != 0)
                    terms.Add(new(k * stride + i, price));
            }
            for (int j = 0; j < features.Pointings; j++)
            {
                int at = k * (surfaces + 1) + FigureTable.PathOf(j, surfaces);
                leak[at] = byFeature[features.Leak(k, j)];
                Serving[at] = byFeature[features.Tracked(k)] + byFeature[features.Pointed(k, j)] - leak[at];
            }
        }
        (direct, UsesWorst) = ([.. terms], WorstRate != 0 || WorstTracked != 0);
        victims = [.. Enumerable.Range(0, users).Where(k => Total[k] != 0)];
    }

    public double WorstRate { get; }

    public double WorstTracked { get; }

    /// <summary>A configuration whose R̂ is below this is worth nothing at any price.</summary>
    public double MinRate { get; }

    /// <summary>[user]: the value of a unit of rate if nothing leaked.</summary>
    public double[] Total { get; }

    /// <summary>[user, path]: the cost of a unit that leaks to an eavesdropper pointing at the serving path.</summary>
    public double[] Serving { get; }

    private bool UsesWorst { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(FigureTable table, int row) => Value(table.Paths(row), table.Row(row));

    /// <summary>The value of a row of figures. It never falls when a figure rises, so upper bounds on the figures bound it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Value(ReadOnlySpan<ushort> paths, ReadOnlySpan<double> figures)
    {
        double value = 0;
        foreach (Term term in direct)
            value += term.Weight * figures[term.Index];
        foreach (int k in victims)
            value +=
                leak[k * (surfaces + 1) + paths[k]]
                * (figures[k * stride] - figures[k * stride + 2 + FigureTable.PointingOf(paths[k], surfaces)]);
        if (!UsesWorst)
            return value;
        double rate = figures[0],
            secrecy = figures[1];
        for (int i = stride; i < figures.Length; i += stride)
            (rate, secrecy) = (double.MinNative(rate, figures[i]), double.MinNative(secrecy, figures[i + 1]));
        return value + Worst(rate, secrecy);
    }

    /// <summary>
    /// At least the value, from each victim's rate and its secrecy at the serving pointing alone, in some unit:
    /// tracked is no more than the latter, and no pointing gives more than the rate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Optimistic(ReadOnlySpan<ushort> paths, ReadOnlySpan<ushort> rateAndServing, double unit)
    {
        double value = 0;
        foreach (int k in victims)
        {
            double serving = Serving[k * (surfaces + 1) + paths[k]];
            value += (Total[k] - serving) * rateAndServing[2 * k] + serving * rateAndServing[2 * k + 1];
        }
        if (!UsesWorst)
            return unit * value;
        int rate = int.MaxValue,
            secrecy = int.MaxValue;
        for (int k = 0; k < users; k++)
            (rate, secrecy) = (Math.Min(rate, rateAndServing[2 * k]), Math.Min(secrecy, rateAndServing[2 * k + 1]));
        return unit * value + Worst(unit * rate, unit * secrecy);
    }

    /// <summary>The value of every row.</summary>
    public void Values(FigureTable table, ref double[] values, Work work)
    {
        const int Chunk = 8192;
        if (values.Length < table.Count)
            values = new double[table.Count + table.Count / 4];
        double[] into = values;
        (work with { Cancellation = default }).For(
            (table.Count + Chunk - 1) / Chunk,
            null,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            (chunk, _) =>
            {
                for (int row = chunk * Chunk, end = Math.Min(table.Count, row + Chunk); row < end; row++)
                    into[row] = Value(table, row);
            }
        );
    }

    /// <summary>The indices of the highest values above a threshold, the highest first, and the earlier first among equals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Top(ReadOnlySpan<double> values, int count, double above = double.NegativeInfinity)
    {
        var kept = new List<(double Cost, int Index)>();
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] <= above)
                continue;
            kept.Add((-values[i], i));
            if (kept.Count < 2 * count + 64)
                continue;
            kept.Sort();
            kept.RemoveRange(count, kept.Count - count);
            above = -kept[^1].Cost;
        }
        kept.Sort();
        int[] top = new int[Math.Min(count, kept.Count)];
        for (int i = 0; i < top.Length; i++)
            top[i] = kept[i].Index;
        return top;
    }

    private double Worst(double rate, double secrecy) =>
        rate < MinRate ? double.NegativeInfinity : WorstRate * rate + WorstTracked * secrecy;
}
