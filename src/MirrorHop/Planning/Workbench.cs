using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Wording;

namespace MirrorHop.Planning;

/// <summary>
/// One room or table, with whatever has been computed about it so far. Several methods, floors or dwells can be
/// tried on it without computing a figure twice.
/// </summary>
internal sealed class Workbench
{
    private const int SampleSize = 20_000;
    private const double SampleBytes = 300e6;

    /// <summary>Up to this many configurations, computing everything is quicker than bounding.</summary>
    private const int SmallRoom = 2000;

    private readonly Dictionary<string, int[]> rankings = [];
    private FigureTable? table;
    private Candidates? candidates;

    public Workbench(Scenario scenario, PlanOptions options, Work work)
        : this(new RoomEvaluator(scenario, work), options) { }

    public Workbench(RoomEvaluator room, PlanOptions options)
    {
        Room = room;
        Settings = PlanSettings.Resolve(options, room.Scenario.Timing, room.Scenario.Goal, room.Scenario.Pointings);
        Features = new(Room.NewTable());
        if (Settings.Search == Search.Exhaustive)
            Room.Space.RequireExhaustive("use the local search");
        Exhaustive = Settings.Search != Search.Local && Room.Space.ExhaustiveCount is not null;
    }

    public Workbench(FigureTable figures, PlanOptions options)
    {
        ArgumentNullException.ThrowIfNull(figures);
        if (figures.Count == 0)
            throw new InvalidInputException("the table has no configuration");
        (table, Features, Exhaustive) = (figures, new(figures), true);
        Settings = PlanSettings.Resolve(options, new(), new(), figures.Pointings);
        Notes.Add(
            $"The plan is made from a table of {Phrase.Count(figures.Count, "configuration")}; its status and bound speak of those alone."
        );
        if (figures.HasPointed || Settings.Objective == Objective.Simplified)
            return;

        string[] unsupported =
        [
            .. Settings.Attackers.Where(a => Adversary.For(a).NeedsPointed).Select(a => EnumNames.Of(a)),
        ];
        if (unsupported.Length > 0 && options.Attackers is not null)
            throw new InvalidInputException(
                $"the table has no per-pointing columns, so it supports full-scan but not {Phrase.List(unsupported, "or")}",
                "attackers"
            );
        Settings = Settings with { Attackers = [.. Settings.Attackers.Where(a => !Adversary.For(a).NeedsPointed)] };
        Notes.Add(
            "The table has no per-pointing columns, so the plan defends against full-scan alone; static and early-stop need them and may do better."
        );
    }

    /// <summary>Null for a table of someone's own figures.</summary>
    public RoomEvaluator? Room { get; }

    public PlanSettings Settings { get; }

    public Features Features { get; }

    /// <summary>Whether every configuration is considered, so that bounds are proofs.</summary>
    public bool Exhaustive { get; }

    public bool HoldsTable => table is not null;

    public bool IsSample => !Exhaustive && !(Room!.Space.ExhaustiveCount <= SampleSize);

    /// <summary>What every plan from this bench should say.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>All figures, or those of a seeded sample.</summary>
    public FigureTable Table =>
        table ??= IsSample
            ? Sample()
            : Room!.All("use the optimal method, which does not hold them, or the local search");

    /// <summary>Where column generation looks for configurations.</summary>
    public Candidates Candidates =>
        candidates ??=
            !Exhaustive ? new LocalCandidates(Room!, Settings.Seed)
            : table is not null || Room!.Space.ExhaustiveCount <= SmallRoom ? new Candidates(Table)
            : new BoundedCandidates(Room!, Settings.Seed);

    /// <summary>The table's rows from the highest merit(R̂, Ŝ) down, the earlier first among equals.</summary>
    public int[] Ranking(string name, Func<double, double, double> merit)
    {
        if (rankings.TryGetValue(name, out int[]? known))
            return known;
        int[] rows = [.. Enumerable.Range(0, Table.Count)];
        double[] keys = Array.ConvertAll(rows, row => -merit(Table.WorstRateMbps(row), Table.WorstTrackedMbps(row)));
        Array.Sort(keys, rows);
        for (int first = 0, end = 0; first < rows.Length; first = end)
        {
            while (end < rows.Length && keys[end] == keys[first])
                end++;
            rows.AsSpan(first, end - first).Sort();
        }
        return rankings[name] = rows;
    }

    private FigureTable Sample()
    {
        int size = (int)
            Math.Min(SampleSize, Math.Min(SampleBytes, Limits.MemoryBytes / 4) / Room!.NewTable().BytesARow);
        List<Configuration> sample =
        [
            .. Room.Space.Random(new(Settings.Seed, -1)).Take(4 * size).Distinct().Take(size),
        ];
        sample.Sort((a, b) => a.Paths.SequenceCompareTo(b.Paths));
        return Room.Of(sample);
    }
}
