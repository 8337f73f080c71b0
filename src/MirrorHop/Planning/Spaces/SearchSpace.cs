using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spots;

namespace MirrorHop.Planning.Spaces;

/// <summary>
/// How one room is searched and judged, with whatever has been computed about it so far. It is chosen once, and several
/// methods, floors or dwells can then be tried on it without computing a figure twice.
/// </summary>
/// <param name="source">Where the table's figures come from.</param>
/// <param name="purpose">What it is for.</param>
internal abstract class SearchSpace(FigureSource source, SpacePurpose purpose)
{
    /// <summary>The set methods choose among this many configurations, where they cannot have all.</summary>
    public const int PartialTableRows = 20_000;

    private const double PartialTableBytes = 300e6;
    private const int PartialTableStream = -1;

    private readonly Dictionary<Merit, int[]> rankings = [];
    private FigureTable? partialTable;
    private SearchSpace? withoutTurns;

    /// <summary>The source that its own was cut from, if the objective allows nobody to wait.</summary>
    private FigureSource? withTurns;

    /// <summary>In a sampled room, it is on the samples of <see cref="Table"/>.</summary>
    public FigureSource Source { get; } = source;

    /// <summary>The same source, if it has more than a table of means.</summary>
    public SampleSource? Samples { get; } = source as SampleSource;

    public Features Features { get; } = new(source.Layout);

    public PayoffModel Model => Purpose.Model;

    /// <summary>Whether every configuration is considered, on exact figures, so that bounds are proofs.</summary>
    public abstract bool IsExhaustive { get; }

    /// <summary>Whether <see cref="Table"/> holds only some of the configurations.</summary>
    public bool TableIsPartial => Purpose.TableIsPartial(Source);

    /// <summary>Whether its plans are only for drawing curves, and so are searched and judged in haste.</summary>
    public bool IsForCurves { get; protected set; }

    /// <summary>[victim][spot]: the eavesdropper's best spots, as far as its searches have had to find any.</summary>
    public virtual Point[][]? SpotsMet => null;

    /// <summary>The time limit of a search, unless the user sets one.</summary>
    public virtual double? DefaultSeconds => null;

    /// <summary>The share of a time limit that is kept back for judging a plan.</summary>
    public virtual double ShareOfTimeForJudging => 0;

    /// <summary>Whether proving the optimum takes only a moment.</summary>
    public virtual bool HasQuickProof => false;

    protected SpacePurpose Purpose { get; } = purpose;

    /// <summary>The figures of every configuration, once they have been asked for.</summary>
    protected FigureTable? HeldTable { get; set; }

    /// <summary>The last search's result.</summary>
    protected Finding? Latest { get; set; }

    /// <summary>Where every search starts, unless the user gives a plan to start from.</summary>
    protected WarmStart? DefaultStart { get; set; }

    /// <exception cref="NoFeasiblePlanException">The objective lets nobody wait, and someone must.</exception>
    public static SearchSpace For(FigureSource source, PlanSettings settings)
    {
        var purpose = SpacePurpose.Of(source, settings);
        if (!purpose.ServesEveryone)
            return For(source, purpose);
        FigureSource everyone = source.WithoutTurns() ?? throw MissedFloor.SomeoneWaits("The simplified objective");
        SearchSpace space = For(everyone, SpacePurpose.Of(everyone, settings));
        space.withTurns = source;
        return space;
    }

    /// <summary>This space if it suits the settings, or else a new one, which shares its table if it can.</summary>
    public SearchSpace For(PlanSettings settings)
    {
        FigureSource whole = withTurns ?? Source;
        bool hasSameChoice = SpacePurpose.Of(whole, settings).ServesEveryone == withTurns is not null;
        if (hasSameChoice && SpacePurpose.Of(Source, settings) == Purpose)
            return this;
        SearchSpace other = For(whole, settings);
        if (other.Source == Source)
            other.HeldTable = HeldTable;
        return other;
    }

    /// <summary>
    /// The space of the configurations that serve everyone, among which one to stay in is chosen. Null if there is
    /// none.
    /// </summary>
    public SearchSpace? WithoutTurns(PlanSettings settings)
    {
        if (!Source.TakesTurns)
            return this;
        return withoutTurns ??= Source.WithoutTurns() is { } everyone ? For(everyone, settings) : null;
    }

    /// <summary>The figures of every configuration. If they are too many, the refusal ends with the remedy.</summary>
    public FigureTable WholeTable(string remedy, Work work) => HeldTable ??= Source.All(remedy, work);

    /// <summary>What the set methods choose from: all figures, or those of a seeded sample of configurations.</summary>
    public FigureTable Table(Work work) =>
        TableIsPartial
            ? partialTable ??= DrawPartialTable(Samples!, work)
            : WholeTable("use the optimal method, which does not hold them, or the local search", work);

    /// <summary>
    /// The rows of <see cref="Table"/> from the highest merit down, the earlier first among equals. Those in which
    /// someone waits have no merit, and come last, by their total rate.
    /// </summary>
    public int[] Ranking(Merit merit, Work work)
    {
        if (rankings.TryGetValue(merit, out int[]? known))
            return known;

        FigureTable table = Table(work);
        double[] merits = new double[table.Count];
        for (int row = 0; row < merits.Length; row++)
            merits[row] = merit(table.WorstRateMbps(row), table.WorstTrackedMbps(row));
        int[] ranking = Selection.Ranking(merits);
        if (Source.TakesTurns)
        {
            IEnumerable<int> turns = ranking.Where(row => !table.ServesEveryone(row));
            ranking = [.. ranking.Where(table.ServesEveryone), .. turns.OrderByDescending(table.TotalRateMbps)];
        }
        return rankings[merit] = ranking;
    }

    /// <summary>Refuses, before any work is done, a room whose plan could not be judged.</summary>
    public virtual void RequireReachable() { }

    /// <summary>Does what a method needs before it can have any plan.</summary>
    /// <exception cref="NoFeasiblePlanException">That takes longer than the limit.</exception>
    public void Prepare(TimeLimit limit, IPlanningMethod method, Work work)
    {
        if (Samples is null)
            return;
        bool needsTable = method.Traits.NeedsTable || SearchNeedsTable;
        SampleSource first = needsTable ? Samples : FirstSamples;
        limit.Require("the links were traced", first.CostOfTracing, work, first.Traced);
        if (needsTable)
            limit.Require("the table of figures was ready", Purpose.TableRows(Source) * Samples.CostOfOne, work, Table);
    }

    /// <summary>The best mixture and dwell. Null if none was found that keeps the floor.</summary>
    public abstract Proposal? BestMixture(PlanningProblem problem);

    /// <summary>The best configuration to stay in. Null if none was found that keeps the floor.</summary>
    public abstract Proposal? BestFixed(PlanningProblem problem);

    /// <summary>A quick search for the same, to set beside a hopping plan.</summary>
    public abstract FixedChoice? FixedRivalOf(Plan plan, PlanningRun run);

    /// <summary>
    /// The mixture with the highest least rate, whatever the floors, as far as a quick search finds it.
    /// </summary>
    public abstract WeightedSet FastestSet(PlanningRun run, Work work);

    /// <summary>Turns a proposal into a plan, with the figures that are reported.</summary>
    public virtual Plan Build(Draft draft) => AssessedPlanBuilder.Build(draft, Samples!);

    /// <summary>The highest floor that hopping can keep, at the longest dwell allowed.</summary>
    public abstract Reach ReachOfHopping(PlanningRun run);

    /// <summary>The highest floor that one configuration can keep, with no pauses.</summary>
    public abstract Reach ReachOfFixed(PlanningRun run);

    /// <summary>After a search: a space in which the many points of a curve can be searched quickly.</summary>
    public abstract SearchSpace ForCurves(PlanningRun run);

    /// <summary>Roughly what the optimal method's plan takes.</summary>
    public abstract Footprint Footprint();

    /// <summary>Whether the search for the optimum starts from the whole table.</summary>
    protected virtual bool SearchNeedsTable => false;

    /// <summary>The samples on which that search begins.</summary>
    protected virtual SampleSource FirstSamples => Samples!;

    protected static WeightedSet FastestIn(PricingOracle oracle, Scorer scorer, Work work)
    {
        Scorer even = scorer.With(scorer.Settings with { Floor = new RateFloor(0).OutOfReach() });
        return FastestMixture.Find(oracle, even, work).Mixture.In(oracle.Pool);
    }

    /// <summary>A proposal to stay in one configuration.</summary>
    protected static Proposal StayingIn(Configuration configuration, FigureSource source, Work work) =>
        new([0])
        {
            Dwell = double.PositiveInfinity,
            Table = source.Of([configuration], work.Quiet().Uncancellable()),
            IsSet = false,
        };

    private static SearchSpace For(FigureSource source, SpacePurpose purpose)
    {
        if (source is not SampleSource samples)
            return new ExactSpace(source, purpose);
        samples = samples.WithDigitalArray(purpose.NeedsDigitalArray);
        if (!samples.IsSampled)
            return new ExactSpace(samples, purpose);
        if (purpose.Model is BestSpotModel)
            return new SpotSpace((RoomSource)samples, purpose);
        var stages = new SampleStages(samples, purpose);
        return new SampledSpace(stages.ForTable(), stages, purpose);
    }

    private FigureTable DrawPartialTable(SampleSource from, Work work)
    {
        double bytes = Math.Min(PartialTableBytes, Limits.MemoryBytes / 4);
        int size = (int)Math.Min(PartialTableRows, bytes / from.Layout.RowBytes);

        // Draws repeat, so there are spare ones; but not endlessly many, in case the room has hardly more than this.
        IEnumerable<Configuration> draws = from.Space.Random(new(Purpose.Seed, PartialTableStream)).Take(4 * size);
        List<Configuration> drawn = [.. draws.Distinct().Take(size)];
        drawn.Sort((a, b) => a.Paths.SequenceCompareTo(b.Paths));
        return from.Of(drawn, work);
    }
}
