using System.Collections;
using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop;

/// <summary>Configurations with their figures: all that a planner sees of a room.</summary>
public sealed class FigureTable : IReadOnlyList<ConfigurationFigures>
{
    /// <summary>
    /// Rows are kept in blocks of this many, so that a table can grow, and pass 2 GB, without a copy.
    /// </summary>
    internal const int BlockRows = 128;

    private readonly List<double[]> figureBlocks = [];
    private readonly List<short[]> pathBlocks = [];

    internal FigureTable(RowLayout layout, bool hasPointed = true)
    {
        Layout = layout;
        HasPointed = hasPointed;
    }

    /// <summary>The number of configurations.</summary>
    public int Count { get; private set; }

    /// <summary>K, the number of users.</summary>
    public int Users => Layout.Users;

    /// <summary>N, the number of surfaces.</summary>
    public int Surfaces => Layout.Surfaces;

    /// <summary>J: N, or N + 1 with the direct path.</summary>
    public int Pointings => Layout.Pointings;

    /// <summary>
    /// False for a table of rates and tracked secrecy alone, which supports only the full-scan attacker.
    /// </summary>
    public bool HasPointed { get; }

    /// <summary>Null unless these are estimates, and some of them are less precise than their room asks.</summary>
    public PrecisionShortfall? Shortfall { get; internal set; }

    internal RowLayout Layout { get; }

    internal IEnumerable<Batch> Blocks => Batch.Covering(Count, BlockRows);

    /// <summary>A copy of one row, from 0.</summary>
    public ConfigurationFigures this[int index]
    {
        get
        {
            RequireRow(index);
            double[] rates = new double[Users];
            double[] tracked = new double[Users];
            double[][] pointed = new double[Users][];
            for (int k = 0; k < Users; k++)
            {
                VictimFigures victim = Victim(index, k);
                rates[k] = victim.Rate;
                tracked[k] = victim.Tracked;
                pointed[k] = victim.Pointed.ToArray();
            }
            return new(ConfigurationAt(index), rates, tracked, HasPointed ? pointed : null);
        }
    }

    /// <summary>
    /// Makes a table from figures of your own, such as a ray tracer's. Any subset of a room's configurations will do.
    /// </summary>
    /// <param name="rows">At least one, all of one shape, each configuration once.</param>
    /// <param name="directPath">
    /// Whether the last pointing is the base station. It is assumed if a configuration uses path 0.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The rows disagree in shape, or hold figures that no room can have.
    /// </exception>
    public static FigureTable From(IEnumerable<ConfigurationFigures> rows, bool directPath = false) =>
        FigureTableBuilder.From([.. rows], directPath);

    /// <summary>R̂: the lowest rate of any user in one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double WorstRateMbps(int index)
    {
        RequireRow(index);
        return Layout.WorstRate(Row(index));
    }

    /// <summary>Ŝ: the lowest tracked secrecy of any protected user in one row. It is 0 if anyone waits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double WorstTrackedMbps(int index)
    {
        RequireRow(index);
        return Layout.WorstTracked(Row(index));
    }

    /// <inheritdoc/>
    public IEnumerator<ConfigurationFigures> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>These configurations, K paths each, with all figures 0.</summary>
    internal static FigureTable Zeros(RowLayout layout, ReadOnlySpan<short> paths)
    {
        var table = new FigureTable(layout);
        table.Resize(paths.Length / layout.Users);
        foreach (Batch block in table.Blocks)
        {
            paths
                .Slice(block.First * layout.Users, block.Count * layout.Users)
                .CopyTo(table.Paths(block.First, block.Count));
            table.Row(block.First, block.Count).Clear();
        }
        return table;
    }

    /// <summary>Adds a multiple of the figures of another table with the same configurations.</summary>
    internal void AddScaled(double scale, FigureTable other)
    {
        foreach (Batch block in Blocks)
            Spans.AddScaled(Row(block.First, block.Count), scale, other.Row(block.First, block.Count));
    }

    /// <summary>The figures of consecutive rows within one block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<double> Row(int row, int count = 1) =>
        figureBlocks[row / BlockRows].AsSpan(row % BlockRows * Layout.Length, count * Layout.Length);

    /// <summary>The paths of consecutive rows within one block, K each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<short> Paths(int row, int count = 1) =>
        pathBlocks[row / BlockRows].AsSpan(row % BlockRows * Users, count * Users);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal VictimFigures Victim(int row, int victim) => Layout.Victim(Row(row), victim);

    /// <summary>The pointing at the path that serves a victim.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int ServingPointing(int row, int victim) => Layout.PointingOf(Paths(row)[victim]);

    internal double TotalRateMbps(int row) => Enumerable.Range(0, Users).Sum(k => Victim(row, k).Rate);

    internal bool ServesEveryone(int row) => !Paths(row).Contains((short)Configuration.Waits);

    /// <summary>A view of the same rows in which every user is protected.</summary>
    internal FigureTable ProtectingEveryone()
    {
        if (Layout.Unprotected == 0)
            return this;
        var view = new FigureTable(Layout with { Unprotected = 0 }, HasPointed) { Count = Count };
        view.figureBlocks.AddRange(figureBlocks);
        view.pathBlocks.AddRange(pathBlocks);
        return view;
    }

    internal Configuration ConfigurationAt(int row) => Configuration.Of(Paths(row));

    /// <summary>Orders two rows lexicographically by their configurations.</summary>
    internal int CompareConfigurations(int row, int other) => Paths(row).SequenceCompareTo(Paths(other));

    /// <summary>Sets the number of rows. The caller must write the contents of any new ones.</summary>
    internal void Resize(int rows)
    {
        Count = rows;
        while (figureBlocks.Count * BlockRows < Count)
        {
            // Pinned blocks are never copied by the garbage collector, which would double a large table for a moment.
            figureBlocks.Add(GC.AllocateUninitializedArray<double>(BlockRows * Layout.Length, pinned: true));
            pathBlocks.Add(new short[BlockRows * Users]);
        }
    }

    internal void Add(ReadOnlySpan<short> paths, ReadOnlySpan<double> figures)
    {
        Resize(Count + 1);
        paths.CopyTo(Paths(Count - 1));
        figures.CopyTo(Row(Count - 1));
    }

    internal FigureTable Subset(IEnumerable<int> rows)
    {
        var subset = new FigureTable(Layout, HasPointed);
        foreach (int row in rows)
            subset.Add(Paths(row), Row(row));
        return subset;
    }

    private void RequireRow(int index)
    {
        if ((uint)index >= Count)
            throw new ArgumentOutOfRangeException(nameof(index), index, $"The table has {Count} rows.");
    }
}
