using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Oracles;

namespace MirrorHop.Planning;

/// <summary>
/// The configurations that searches may choose from, with whatever has been computed about them so far. Several
/// methods, floors or dwells can be tried on it without computing a figure twice.
/// </summary>
internal sealed class SearchSpace
{
    /// <summary>
    /// The time limit of a search that cannot go through every configuration, unless the user sets one.
    /// </summary>
    public const double LocalSearchSeconds = 60;

    private const int SampleSize = 20_000;
    private const double SampleBytes = 300e6;
    private const int SampleStream = -1;

    /// <summary>Up to this many configurations, computing everything is quicker than bounding.</summary>
    private const int SmallRoom = 2000;

    /// <summary>Null for a table, which has nothing left to compute.</summary>
    private readonly RoomSource? room;

    private readonly long seed;
    private readonly Dictionary<Merit, int[]> rankings = [];
    private FigureTable? wholeTable;
    private FigureTable? sample;
    private PricingOracle? oracle;

    public SearchSpace(FigureSource source, Search search, long seed)
    {
        this.seed = seed;
        room = source as RoomSource;
        Source = source;
        Features = new(source.Layout);
        IsExhaustive = CanBeExhaustive(search);
    }

    public FigureSource Source { get; }

    public Features Features { get; }

    /// <summary>Whether every configuration is considered, so that bounds are proofs.</summary>
    public bool IsExhaustive { get; }

    /// <summary>Whether <see cref="Table"/> holds only some of the configurations.</summary>
    public bool IsSample => !IsExhaustive && room!.Space.ExhaustiveCount is null or > SampleSize;

    public bool HoldsWholeTable => room is null || wholeTable is not null;

    public double? DefaultSeconds => IsExhaustive ? null : LocalSearchSeconds;

    /// <summary>
    /// This space if it suits the search and the seed, or else a new one that shares its whole table.
    /// </summary>
    public SearchSpace For(Search search, long otherSeed) =>
        CanBeExhaustive(search) == IsExhaustive && otherSeed == seed
            ? this
            : new(Source, search, otherSeed) { wholeTable = wholeTable };

    /// <summary>The figures of every configuration. If they are too many, the refusal ends with the remedy.</summary>
    public FigureTable WholeTable(string remedy, Work work) => wholeTable ??= Source.All(remedy, work);

    /// <summary>What the set methods choose from: all figures, or those of a seeded sample.</summary>
    public FigureTable Table(Work work)
    {
        if (IsSample)
            return sample ??= DrawSample(room!, work);
        return WholeTable("use the optimal method, which does not hold them, or the local search", work);
    }

    /// <summary>Where column generation looks for configurations.</summary>
    public PricingOracle Oracle(Work work) => oracle ??= NewOracle(work);

    /// <summary>The rows of <see cref="Table"/> from the highest merit down, the earlier first among equals.</summary>
    public int[] Ranking(Merit merit, Work work)
    {
        if (rankings.TryGetValue(merit, out int[]? known))
            return known;
        FigureTable table = Table(work);
        double[] merits = new double[table.Count];
        for (int row = 0; row < merits.Length; row++)
            merits[row] = merit(table.WorstRateMbps(row), table.WorstTrackedMbps(row));
        int[] ranking = Selection.Ranking(merits);
        rankings.Add(merit, ranking);
        return ranking;
    }

    private bool CanBeExhaustive(Search search)
    {
        if (room is null)
            return true;
        if (search == Search.Exhaustive)
            room.Space.RequireExhaustive("use the local search");
        return search != Search.Local && room.Space.ExhaustiveCount is not null;
    }

    private PricingOracle NewOracle(Work work)
    {
        if (!IsExhaustive)
            return new LocalSearchOracle(room!, seed, work);
        bool boundsPayOff = !HoldsWholeTable && room!.HasBounds && room.Space.ExhaustiveCount > SmallRoom;
        return boundsPayOff ? BoundingOracle.For(room!, seed, work) : new TableOracle(Table(work));
    }

    private FigureTable DrawSample(RoomSource from, Work work)
    {
        double bytes = Math.Min(SampleBytes, Limits.MemoryBytes / 4);
        int size = (int)Math.Min(SampleSize, bytes / from.Layout.RowBytes);

        // Draws repeat, so there are spare ones; but not endlessly many, in case the room has hardly more than this.
        IEnumerable<Configuration> draws = from.Space.Random(new(seed, SampleStream)).Take(4 * size);
        List<Configuration> drawn = [.. draws.Distinct().Take(size)];
        drawn.Sort((a, b) => a.Paths.SequenceCompareTo(b.Paths));
        return from.Of(drawn, work);
    }
}
