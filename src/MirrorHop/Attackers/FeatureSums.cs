using System.Runtime.CompilerServices;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>The weighted sums of the features of a plan's configurations: all that a payoff depends on.</summary>
/// <param name="features">What the sums are of.</param>
/// <param name="weight">The total weight, for a caller that will write the sums itself.</param>
internal sealed class FeatureSums(Features features, double weight = 0)
{
    public Features Features => features;

    /// <summary>[feature]. Divide by <see cref="Weight"/> for means.</summary>
    public double[] Sums { get; } = new double[features.Count];

    public double Weight { get; private set; } = weight;

    public double Mean(int feature) => Sums[feature] / Weight;

    /// <summary>Starts again from these rows, with equal weights if none are given.</summary>
    public FeatureSums Reset(FigureTable table, IReadOnlyList<int> rows, IReadOnlyList<double>? weights = null)
    {
        Array.Clear(Sums);
        Weight = 0;
        for (int i = 0; i < rows.Count; i++)
            Add(table, rows[i], weights?[i] ?? 1);
        return this;
    }

    /// <summary>Adds a row; a negative weight takes it out again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(FigureTable table, int row, double weight = 1)
    {
        RowLayout layout = features.Layout;
        Span<double> figures = table.Row(row);
        Span<short> paths = table.Paths(row);
        for (int victim = 0; victim < paths.Length; victim++)
            AddVictim(victim, layout.Victim(figures, victim), layout.PointingOf(paths[victim]), weight);
        Sums[features.WorstRate] += weight * layout.WorstRate(figures);
        Sums[features.WorstTracked] += weight * layout.WorstTracked(figures);
        Weight += weight;
    }

    /// <summary>Adds the means of other sums, with this weight.</summary>
    public void Add(FeatureSums other, double weight)
    {
        Spans.AddScaled(Sums, weight / other.Weight, other.Sums);
        Weight += weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddVictim(int victim, VictimFigures figures, int servingPointing, double weight)
    {
        Span<double> added = figures.All;
        Span<double> sums = Sums.AsSpan(features.Start(victim), added.Length);
        for (int i = 0; i < added.Length; i++)
            sums[i] += weight * added[i];
        Sums[features.Leak(victim, servingPointing)] += weight * figures.Leak(servingPointing);
    }
}
