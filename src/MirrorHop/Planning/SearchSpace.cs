using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Refining;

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

    /// <summary>The set methods choose among this many, where they cannot have all.</summary>
    public const int SampleSize = 20_000;

    private const double SampleBytes = 300e6;
    private const int SampleStream = -1;

    /// <summary>Up to this many configurations, computing everything is quicker than bounding.</summary>
    private const int SmallRoom = 2000;

    /// <summary>
    /// In a sampled room, the set methods get all configurations up to this many, unless asked for more.
    /// </summary>
    private const int LargestSampledTable = 100_000;

    /// <summary>Null for a table, which has nothing left to compute.</summary>
    private readonly RoomSource? room;

    private readonly Purpose purpose;
    private readonly Dictionary<Merit, int[]> rankings = [];
    private FigureTable? wholeTable;
    private FigureTable? sample;
    private PricingOracle? oracle;
    private RefiningSearch? refinement;

    public SearchSpace(FigureSource source, PlanSettings settings)
        : this(source, Purpose.Of(source, settings)) { }

    private SearchSpace(FigureSource source, Purpose purpose)
    {
        this.purpose = purpose;
        room = (source as RoomSource)?.WithDigitalArray(purpose.NeedsDigitalArray);
        if (room is { Scenario.IsSampled: true })
        {
            new SampleSizes(room).RequireReachablePrecision();
            room = new SampleLadder(room, purpose.Seed, worstShare: null).ForTable(TableRows);
        }
        Source = room ?? source;
        Features = new(Source.Layout);
    }

    /// <summary>In a sampled room, it is on the samples of <see cref="Table"/>.</summary>
    public FigureSource Source { get; }

    public Features Features { get; }

    /// <inheritdoc cref="PlanSettings.WorstShareIn"/>
    public double? WorstShare => purpose.WorstShare;

    /// <summary>
    /// Whether a plan's score follows from a table of mean figures. If not, see <see cref="Refinement"/>.
    /// </summary>
    public bool MeansSuffice => !IsSampled && WorstShare is null;

    /// <summary>Whether every configuration is considered, on exact figures, so that bounds are proofs.</summary>
    public bool IsExhaustive => purpose.ListsAll && !IsSampled;

    /// <summary>Whether <see cref="Table"/> holds only some of the configurations.</summary>
    public bool IsSample => !purpose.ListsAll && room!.Space.ExhaustiveCount is null or > SampleSize;

    /// <summary>Whether its plans are only for drawing curves, and so are searched and judged in haste.</summary>
    public bool IsSketch { get; private init; }

    /// <summary>At most this many rows are in <see cref="Table"/>. Only for a room.</summary>
    public double TableRows => IsSample ? SampleSize : room!.Count.Value;

    /// <summary>
    /// Whether <see cref="Oracle"/> starts from the whole table, because there are no bounds or few rows.
    /// </summary>
    public bool OracleNeedsTable =>
        IsExhaustive && (HoldsWholeTable || !room!.HasBounds || room.Space.ExhaustiveCount <= SmallRoom);

    public bool HoldsWholeTable => room is null || wholeTable is not null;

    /// <summary>A sampled room's searches end by a count of operations, so that a seed always gives one plan.</summary>
    public double? DefaultSeconds => IsExhaustive || !MeansSuffice ? null : LocalSearchSeconds;

    /// <summary>The search for a room in which the mean figures do not suffice.</summary>
    public RefiningSearch Refinement =>
        refinement ??= new(new SampleLadder(room!, purpose.Seed, WorstShare).Rungs(), WorstShare);

    private bool IsSampled => room is { Scenario.IsSampled: true };

    /// <summary>
    /// This space if it suits the settings, or else a new one, which shares its whole table if it can.
    /// </summary>
    public SearchSpace For(PlanSettings settings)
    {
        var other = Purpose.Of(Source, settings);
        if (other == purpose)
            return this;
        bool hasSameFigures = other.NeedsDigitalArray == purpose.NeedsDigitalArray && !IsSampled;
        return new(Source, other) { wholeTable = hasSameFigures ? wholeTable : null };
    }

    /// <summary>A quick search among the configurations that <see cref="Refinement"/> has found.</summary>
    public SearchSpace Sketch() =>
        new(Source, purpose with { ListsAll = false }) { refinement = Refinement.Sketch(), IsSketch = true };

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

    private PricingOracle NewOracle(Work work)
    {
        if (!IsExhaustive)
            return new LocalSearchOracle(room!, purpose.Seed, work);
        return OracleNeedsTable ? new TableOracle(Table(work)) : BoundingOracle.For(room!, purpose.Seed, work);
    }

    private FigureTable DrawSample(RoomSource from, Work work)
    {
        double bytes = Math.Min(SampleBytes, Limits.MemoryBytes / 4);
        int size = (int)Math.Min(SampleSize, bytes / from.Layout.RowBytes);

        // Draws repeat, so there are spare ones; but not endlessly many, in case the room has hardly more than this.
        IEnumerable<Configuration> draws = from.Space.Random(new(purpose.Seed, SampleStream)).Take(4 * size);
        List<Configuration> drawn = [.. draws.Distinct().Take(size)];
        drawn.Sort((a, b) => a.Paths.SequenceCompareTo(b.Paths));
        return from.Of(drawn, work);
    }

    /// <summary>The part of the settings that decides what a space holds.</summary>
    /// <param name="ListsAll">Whether its table has every configuration.</param>
    /// <param name="Seed">Of the samples, and of the local search.</param>
    /// <param name="NeedsDigitalArray">Whether its figures include that attacker's.</param>
    /// <param name="WorstShare">Null if the attackers do not know their position.</param>
    private sealed record Purpose(bool ListsAll, long Seed, bool NeedsDigitalArray, double? WorstShare)
    {
        public static Purpose Of(FigureSource source, PlanSettings settings) =>
            new(
                source is not RoomSource room || CanListAll(room, settings.Search),
                settings.Seed,
                settings.NeedsDigitalArray,
                settings.WorstShareIn(source.Scenario)
            );

        private static bool CanListAll(RoomSource room, Search search)
        {
            if (search == Search.Exhaustive)
                room.Space.RequireExhaustive("use the local search");
            int most = room.Scenario.IsSampled && search == Search.Auto ? LargestSampledTable : Limits.Exhaustive;
            return search != Search.Local && room.Space.ExhaustiveCount <= most;
        }
    }
}
