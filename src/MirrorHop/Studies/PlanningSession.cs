using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Figures.Arrays;
using MirrorHop.Figures.Powers;
using MirrorHop.Planning;
using MirrorHop.Planning.Spaces;
using MirrorHop.Studies;

namespace MirrorHop;

/// <summary>
/// One room or table of figures, with everything that has been computed about it so far. Plan it again under another
/// floor, dwell, method or attacker, and no figure is computed twice.
/// </summary>
/// <remarks>
/// Make one call at a time. The first call gives exactly what <see cref="Planner"/> would. Later ones start from the
/// configurations that earlier ones found, so they may choose another of several equally good plans, and a local search
/// may do better or worse. The same calls in the same order always give the same results, unless a time limit ends one.
/// </remarks>
public sealed class PlanningSession
{
    private const string UseFewer = "name the ones that you want (--config in the tool)";

    private readonly RoomSource? room;
    private SearchSpace? space;
    private FigureTable? estimates;

    /// <summary>Starts on a room. Its figures are computed when they are first needed.</summary>
    /// <exception cref="InvalidInputException">The room is not valid, or has no configuration.</exception>
    public PlanningSession(Scenario scenario) => Source = room = FigureSources.For(scenario);

    /// <summary>Starts on a table of figures, with no physics.</summary>
    /// <exception cref="InvalidInputException">The table is empty.</exception>
    public PlanningSession(FigureTable figures) => Source = FigureSources.For(figures);

    /// <summary>Starts on channels, with no geometry.</summary>
    /// <exception cref="InvalidInputException">
    /// The options do not suit them, or they allow no configuration.
    /// </exception>
    public PlanningSession(ChannelSet channels, ChannelOptions? options)
    {
        ArgumentNullException.ThrowIfNull(channels);
        var source = new ChannelSource(channels, options ?? new());
        Source = source;
        Warnings = source.WastedNoise is { } wasted ? [wasted] : [];
    }

    /// <summary>Starts on measured powers, with no geometry and no phases.</summary>
    /// <exception cref="InvalidInputException">
    /// The options do not suit them, or a measurement that the figures need is missing.
    /// </exception>
    public PlanningSession(PowerTable powers, PowerOptions options)
    {
        ArgumentNullException.ThrowIfNull(powers);
        ArgumentNullException.ThrowIfNull(options);
        PowerOrigin origin = BeamChoice.Make(powers, options);
        Source = new PowerSource(origin);
        Warnings = origin.Warnings;
    }

    /// <summary>The room; null for channels, measured powers or a table of figures.</summary>
    public Scenario? Scenario => Source.Scenario;

    /// <summary>The beam that each surface takes for each user. Null unless it started on measured powers.</summary>
    public PowerOrigin? Powers => Source.Origin as PowerOrigin;

    /// <summary>Where the channel model would mislead in this room. A table of figures has none.</summary>
    public IReadOnlyList<ModelWarning> Warnings
    {
        get => field ??= room is null ? [] : ModelWarnings.For(room.Channel);
    }

    /// <summary>
    /// Seeds the samples of <see cref="Evaluate"/> in a sampled room; 0 by default. Plans have their own.
    /// </summary>
    public long EvaluationSeed { get; init; }

    internal FigureSource Source { get; }

    /// <summary>
    /// Chooses the configurations, their probabilities and the dwell, as <see cref="Planner.Plan"/> does.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The options are not valid, or the job would not fit in memory.
    /// </exception>
    /// <exception cref="NoFeasiblePlanException">No plan was found that keeps the rate floor.</exception>
    public Plan Plan(
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        var work = Work.With(options.Threads, progress, cancellationToken);
        return PlanningRun.PlanInTime(Source, options, work, suited => Start(suited, progress, cancellationToken));
    }

    /// <summary>Scores a set of your own as <see cref="Planner.Score"/> does, and sets the optimum beside it.</summary>
    /// <exception cref="InvalidInputException">The options or the set are not valid.</exception>
    public ScoreResult Score(
        IEnumerable<WeightedConfiguration> set,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        PlanningRun run = Start(options, progress, cancellationToken);
        return new(OwnSet.Score(run, [.. set]), run);
    }

    /// <summary>
    /// Scores a set of your own with no pauses and no secret order, and sets the optimum of hopping beside it.
    /// </summary>
    /// <remarks>
    /// One configuration meets the options' attackers, and its result is a plan like the fixed method's. Several are
    /// scored as <see cref="PlainTurns"/> are. Their result has the method "own-turns", and holds only figures: it
    /// cannot be saved, audited or scheduled. The options' dwell and cycle time apply to the optimum alone.
    /// </remarks>
    /// <exception cref="InvalidInputException">The options or the set are not valid.</exception>
    public ScoreResult ScoreNotHopping(
        IEnumerable<WeightedConfiguration> set,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        var asked = PlanSettings.Resolve(options, Source);
        PlanningRun StartUnder(PlanSettings settings) => Start(settings, options, progress, cancellationToken);
        Plan plan = OwnSet.ScoreNotHopping(StartUnder, asked, [.. set]);
        return new(plan, StartUnder(asked));
    }

    /// <summary>Runs methods side by side, as <see cref="Comparison.Run"/> does.</summary>
    /// <exception cref="InvalidInputException">
    /// The options are not valid, or the job would not fit in memory.
    /// </exception>
    public ComparisonResult Compare(
        IEnumerable<IPlanningMethod>? methods = null,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => new(Start(options, progress, cancellationToken), [.. methods ?? Methods.All]);

    /// <summary>
    /// The optimal method's plans as the rate floor rises, from none to the highest that can be kept. The options'
    /// method, floor and size are not used.
    /// </summary>
    /// <remarks>
    /// Above 500,000 configurations, or with a local search, the plans choose among the configurations that one search
    /// met. They are then plans from a table, and their status and bound speak of that table alone. In a sampled room,
    /// or against an eavesdropper that knows its position, each is a quick search near those configurations, with no
    /// bound.
    /// </remarks>
    /// <exception cref="InvalidInputException">
    /// The options are not valid, or the job would not fit in memory.
    /// </exception>
    public IReadOnlyList<Plan> Frontier(
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        // The frontier starts at no floor, even where that would leave an unprotected user without a turn.
        options = (options ?? new()) with { MinRateMbps = Limits.RateMbps, Size = null };
        PlanSettings unfloored = PlanSettings.Resolve(options, Source) with { MinRateMbps = 0 };
        return new TradeOffs(Start(unfloored, options, progress, cancellationToken)).Frontier();
    }

    /// <summary>
    /// Everything that a report shows: the plan, every method, the audit, the trade-offs and the maps.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The session has no room, the options are not valid, or the job would not fit in memory.
    /// </exception>
    /// <exception cref="NoFeasiblePlanException">
    /// The options' method found no plan that keeps the rate floor.
    /// </exception>
    public RoomAnalysis Analyse(
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        if (room is null)
            throw new InvalidInputException(
                "an analysis needs the room, and a table of figures has none; nor do channels or measured powers"
            );
        options ??= new();
        return new(room, Start(options, progress, cancellationToken), options.Method, Warnings);
    }

    /// <summary>
    /// The figures of the given configurations, or of all of them in order, as <see cref="Evaluator.Evaluate"/> gives
    /// them. The table of all is kept for later calls.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A configuration is not valid, or the table would not fit in memory.
    /// </exception>
    public FigureTable Evaluate(
        IEnumerable<Configuration>? configurations = null,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = Work.With(threads, progress, cancellationToken);
        FigureSource source = EstimatedSource.Of(Source, EvaluationSeed);
        if (configurations is null && source != Source)
            return estimates ??= source.All(Evaluator.FewerConfigurations, work);
        if (configurations is null)
        {
            // The figures are exact, so any space will do whose rows have no extra figure.
            if (space is null || space.Source.Layout != Source.Layout)
                space = SearchSpace.For(Source, new());
            return space.WholeTable(Evaluator.FewerConfigurations, work);
        }
        Configuration[] chosen = [.. configurations];
        source.Require(chosen);
        return source.Of(chosen, work);
    }

    /// <summary>
    /// The figures of every configuration in order, in tables of a few megabytes that are computed as they are asked
    /// for. None is kept, so memory does not grow with the room.
    /// </summary>
    /// <exception cref="InvalidInputException">The room has more than 5 million configurations.</exception>
    public IEnumerable<FigureTable> EvaluateInBatches(
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        EstimatedSource
            .Of(Source, EvaluationSeed)
            .AllInBatches(UseFewer, Work.With(threads, progress, cancellationToken));

    private PlanningRun Start(PlanOptions? options, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        options ??= new();
        return Start(PlanSettings.Resolve(options, Source), options, progress, cancellation);
    }

    private PlanningRun Start(
        PlanSettings settings,
        PlanOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation
    )
    {
        var work = Work.With(options.Threads, progress, cancellation);
        space = space?.For(settings) ?? SearchSpace.For(Source, settings);
        return PlanningRun.Begin(space, settings, options, work);
    }
}
