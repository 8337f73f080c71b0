using System.Collections;
using System.Runtime.CompilerServices;
using MirrorHop.Figures;

namespace MirrorHop;

/// <summary>The figures of one configuration, in Mbit/s while on air. Lists are indexed by user, from 0.</summary>
/// <param name="Configuration">Whose figures these are.</param>
/// <param name="RateMbps">Each user's rate.</param>
/// <param name="TrackedMbps">Each user's secrecy against an eavesdropper that always takes its best pointing.</param>
/// <param name="PointedMbps">
/// Each user's secrecy for each pointing: the surfaces in order, then the base station if the direct path is on.
/// Null if they are not known.
/// </param>
public sealed record ConfigurationFigures(
    Configuration Configuration,
    IReadOnlyList<double> RateMbps,
    IReadOnlyList<double> TrackedMbps,
    IReadOnlyList<IReadOnlyList<double>>? PointedMbps
);

/// <summary>Configurations with their figures: all that a planner sees of a room.</summary>
public sealed class FigureTable : IReadOnlyList<ConfigurationFigures>
{
    /// <summary>Rows are kept in blocks of this many, so that a table can grow, and pass 2 GB, without being copied.</summary>
    internal const int BlockRows = 128;

    private readonly List<double[]> figures = [];
    private readonly List<ushort[]> paths = [];

    internal FigureTable(int users, int surfaces, bool hasDirect, bool hasPointed = true)
    {
        (Users, Surfaces, Pointings, HasPointed) = (users, surfaces, surfaces + (hasDirect ? 1 : 0), hasPointed);
        RowLength = users * (Pointings + 2);
    }

    /// <summary>The number of configurations.</summary>
    public int Count { get; private set; }

    /// <summary>K, the number of users.</summary>
    public int Users { get; }

    /// <summary>N, the number of surfaces.</summary>
    public int Surfaces { get; }

    /// <summary>J: N, or N + 1 with the direct path.</summary>
    public int Pointings { get; }

    /// <summary>False for a table of rates and tracked secrecy alone, which supports only the full-scan attacker.</summary>
    public bool HasPointed { get; }

    internal bool HasDirect => Pointings > Surfaces;

    /// <summary>A row holds, for each victim: rate, tracked, then pointed[j].</summary>
    internal int RowLength { get; }

    internal double BytesARow => 8.0 * RowLength + 2 * Users;

    /// <summary>A copy of one row, from 0.</summary>
    public ConfigurationFigures this[int index]
    {
        get
        {
            Require(index);
            double[][] victims = [.. Row(index).ToArray().Chunk(Pointings + 2)];
            return new(
                Configuration.Of(Paths(index)),
                [.. victims.Select(v => v[0])],
                [.. victims.Select(v => v[1])],
                HasPointed ? [.. victims.Select(v => v[2..])] : null
            );
        }
    }

    /// <summary>Makes a table from figures of your own, such as a ray tracer's. Any subset of a room's configurations will do.</summary>
    /// <param name="rows">At least one, all of one shape, each configuration once.</param>
    /// <param name="directPath">Whether the last pointing is the base station. It is assumed if a configuration uses path 0.</param>
    /// <exception cref="InvalidInputException">The rows disagree in shape, or hold figures that no room can have.</exception>
    public static FigureTable From(IEnumerable<ConfigurationFigures> rows, bool directPath = false) =>
        FigureTableBuilder.From([.. rows], directPath);

    /// <summary>R̂: the lowest rate of any user in one row.</summary>
    public double WorstRateMbps(int index) => Least(Require(index), 0);

    /// <summary>Ŝ: the lowest tracked secrecy of any user in one row.</summary>
    public double WorstTrackedMbps(int index) => Least(Require(index), 1);

    /// <inheritdoc/>
    public IEnumerator<ConfigurationFigures> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static int PointingOf(int path, int surfaces) => path == 0 ? surfaces : path - 1;

    internal static int PathOf(int pointing, int surfaces) => pointing == surfaces ? 0 : pointing + 1;

    /// <summary>The figures of consecutive rows within one block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<double> Row(int row, int count = 1) =>
        figures[row / BlockRows].AsSpan(row % BlockRows * RowLength, count * RowLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<ushort> Paths(int row, int count = 1) =>
        paths[row / BlockRows].AsSpan(row % BlockRows * Users, count * Users);

    /// <summary>Adds rows, whose contents the caller must write, and returns the first.</summary>
    internal int Grow(int rows)
    {
        for (Count += rows; figures.Count * BlockRows < Count; )
        {
            figures.Add(GC.AllocateUninitializedArray<double>(BlockRows * RowLength, pinned: true));
            paths.Add(new ushort[BlockRows * Users]);
        }
        return Count - rows;
    }

    internal int Add(FigureTable from, int row)
    {
        int added = Grow(1);
        from.Row(row).CopyTo(Row(added));
        from.Paths(row).CopyTo(Paths(added));
        return added;
    }

    internal void Clear() => Count = 0;

    internal FigureTable Empty() => new(Users, Surfaces, HasDirect, HasPointed);

    internal FigureTable Subset(IEnumerable<int> rows)
    {
        FigureTable subset = Empty();
        foreach (int row in rows)
            subset.Add(this, row);
        return subset;
    }

    private int Require(int index) =>
        (uint)index < Count
            ? index
            : throw new ArgumentOutOfRangeException(nameof(index), index, $"The table has {Count} rows.");

    private double Least(int row, int figure)
    {
        Span<double> values = Row(row);
        double least = values[figure];
        for (int i = figure; i < values.Length; i += Pointings + 2)
            least = double.MinNative(least, values[i]);
        return least;
    }
}
