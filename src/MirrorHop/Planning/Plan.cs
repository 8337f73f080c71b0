using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.BySample;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;

namespace MirrorHop;

/// <summary>
/// Configurations to hop between, their probabilities and the dwell, with the figures that follow from exactly these
/// tickets.
/// </summary>
public sealed record Plan
{
    /// <summary>A plan's tickets sum to exactly this: 2³².</summary>
    public const long TotalTickets = 1L << 32;

    /// <summary>
    /// The method of a user's own configurations in a public order. They are a yardstick, and cannot be run.
    /// </summary>
    internal const string OwnTurnsMethod = "own-turns";

    internal const string WhyOwnTurnsAreNoPlan =
        "several configurations that were scored as not hopping give figures, but no plan to store, try or run; "
        + "score them as hopping for that";

    /// <summary>A secrecy within this share of the plan's sets the limit.</summary>
    private const double LimitTolerance = 1e-6;

    private readonly TableValue ownFigures;

    internal Plan() { }

    /// <summary>The name of the method that made it.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>Whether it is proven best.</summary>
    public PlanStatus Status { get; internal init; }

    /// <summary>Why the search ended. Null for a set of your own, and for a plan that was read from a file.</summary>
    public StopReason? StopReason { get; internal init; }

    /// <summary>
    /// The time units spent in each configuration, where a switch takes one. Null for a plan that never hops.
    /// </summary>
    public double? Dwell { get; internal init; }

    /// <summary>The share of the time on air: Dwell / (Dwell + 1), or 1 for a plan that never hops.</summary>
    public double Duty => Timing.Duty;

    /// <summary>The worst user's mean rate, pauses included.</summary>
    public double RateMbps { get; internal init; }

    /// <summary>
    /// The objective: by default the worst user's secrecy rate against the worst attacker, pauses included.
    /// </summary>
    public double SecrecyMbps { get; internal init; }

    /// <summary>In a sampled room, the 95% interval of <see cref="SecrecyMbps"/>. Null where that is exact.</summary>
    public Interval? SecrecyIntervalMbps { get; internal init; }

    /// <summary>In a sampled room, the 95% interval of <see cref="RateMbps"/>. Null where that is exact.</summary>
    public Interval? RateIntervalMbps { get; internal init; }

    /// <summary>
    /// In a sampled room, the number of samples that its figures come from. None of them took part in choosing it. At
    /// the best spots, each sample is a draw.
    /// </summary>
    public int? Samples { get; internal init; }

    /// <summary>
    /// In a sampled room, an estimate of the share of the optimum that was lost by choosing on a finite number of
    /// samples. Only the optimal method measures it. It is null after a local search, since it would say nothing of the
    /// configurations that were never visited, and if a time limit left no time for it.
    /// </summary>
    public double? OptimalityGap { get; internal init; }

    /// <summary>
    /// In a room with uncertainty, what it gives on a bad day. Null for the plans of a comparison, if a time limit
    /// left no time for it, and if the eavesdropper's worst share is too small to be measured in one draw.
    /// </summary>
    public BadDay? BadDay { get; internal init; }

    /// <summary>
    /// In a room with a grid, its secrecy with <see cref="Sampling.Area"/> instead. Null for the plans of a comparison,
    /// and where the estimate would take minutes.
    /// </summary>
    public double? AreaSecrecyMbps { get; internal init; }

    /// <summary>The 95% interval of <see cref="AreaSecrecyMbps"/>.</summary>
    public Interval? AreaSecrecyIntervalMbps { get; internal init; }

    /// <summary>
    /// Its secrecy if the order of its hops were public, so that the eavesdropper always points the right way. Null for
    /// a plan that never hops, and under the simplified objective.
    /// </summary>
    public double? PublicOrderSecrecyMbps { get; internal init; }

    /// <summary>
    /// With <see cref="Eavesdropper.BestSpot"/>: for each user, the spot and the move that its secrecy is for. An entry
    /// is null for a user who is no victim. The list is null for any other eavesdropper.
    /// </summary>
    public IReadOnlyList<BestSpot?>? BestSpots
    {
        get;
        internal init => field = ValueList.Of(value);
    }

    /// <summary>
    /// In a sampled room with a weaker eavesdropper, what one at its best spot would leave. Null for the plans of a
    /// comparison, and if a time limit left no time for it.
    /// </summary>
    public SpotCheck? AtBestSpot { get; internal init; }

    /// <summary>
    /// A secrecy that no hopping plan under these settings exceeds, if one is proven. For optimal-set with a size: no
    /// set of that size.
    /// </summary>
    public double? UpperBoundMbps { get; internal init; }

    /// <summary>The configurations, in the order that the schedule numbers them.</summary>
    public IReadOnlyList<PlanEntry> Configurations
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<PlanEntry>();

    /// <summary>Each user's mean rate, pauses included.</summary>
    public IReadOnlyList<double> RateByUserMbps
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<double>();

    /// <summary>
    /// Each user's secrecy against each attacker that was planned for, and against the default three, pauses included.
    /// </summary>
    public IReadOnlyDictionary<Attacker, IReadOnlyList<double>> SecrecyByUserMbps
    {
        get;
        internal init => field = AsValue(value);
    } = AsValue([]);

    /// <summary>
    /// If the eavesdropper knows its position: each user's secrecy when it picks, at each spot, the best of the
    /// attackers planned for. This can lie below all of their own figures. Null otherwise.
    /// </summary>
    public IReadOnlyList<double>? CombinedSecrecyByUserMbps
    {
        get;
        internal init => field = ValueList.Of(value);
    }

    /// <summary>
    /// The users and attackers that set the worst-case secrecy; an optimal plan usually has several. It is empty under
    /// the simplified objective, which has no single victim.
    /// </summary>
    public IReadOnlyList<PlanLimit> LimitedBy => Settings.Objective == Objective.Simplified ? [] : [.. FindLimits()];

    /// <summary>
    /// The best single configuration found, to compare with. Null if none keeps the rate floor, or a time limit left no
    /// time to judge it.
    /// </summary>
    public FixedChoice? BestFixed { get; internal init; }

    /// <summary>
    /// Where users take turns: the same without hopping, to compare with. Null in any other room, for the plans of a
    /// comparison, and if a time limit left no time for it.
    /// </summary>
    public PlainTurns? PlainTurns { get; internal init; }

    /// <summary>
    /// Whether <see cref="PlainTurns"/> keep more than <see cref="BestFixed"/>, and so are what not hopping means.
    /// </summary>
    public bool NotHoppingTakesTurns => PlainTurns is not null && !(BestFixed?.SecrecyMbps >= PlainTurns.SecrecyMbps);

    /// <summary>The secrecy of the better of those two. Null if the plan has neither.</summary>
    public double? NotHoppingSecrecyMbps => NotHopping?.SecrecyMbps;

    /// <summary>Each user's share of the slots, and how long it waits. Null unless its users take turns.</summary>
    public IReadOnlyList<UserTurns>? TurnsByUser =>
        Scenario?.Goal.TakeTurns
        ?? Origin?.Options.TakeTurns
        ?? Configurations.Any(entry => !entry.Configuration.ServesEveryone)
            ? [.. Enumerable.Range(0, Users).Select(k => UserTurns.Of(this, k))]
            : null;

    /// <summary>What a reader should know about how it was made, a sentence each.</summary>
    public IReadOnlyList<string> Notes
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<string>();

    /// <summary>Where the channel model would mislead in its room, or where its figures or powers would.</summary>
    public IReadOnlyList<ModelWarning> Warnings
    {
        get
        {
            if (Scenario is not null)
                return ModelWarnings.For(Scenario);
            return NoPointingsWarning.Find(this) is { } warning ? [warning] : Powers?.Warnings ?? [];
        }
    }

    /// <summary>The settings that it was made under.</summary>
    public PlanSettings Settings { get; internal init; } = new();

    /// <summary>The room; null for a plan made from channels, measured powers or a table of figures.</summary>
    public Scenario? Scenario { get; internal init; }

    /// <summary>Null unless it was made from channels.</summary>
    public ChannelOrigin? Channels => Origin as ChannelOrigin;

    /// <summary>Null unless it was made from measured powers.</summary>
    public PowerOrigin? Powers => Origin as PowerOrigin;

    /// <summary>
    /// For measured powers and an eavesdropper at its best spot: the label of that position, for each user. Null for
    /// any other plan.
    /// </summary>
    public IReadOnlyList<string>? WorstPositions
    {
        get;
        internal init => field = ValueList.Of(value);
    }

    internal ISampleOrigin? Origin { get; init; }

    /// <summary>
    /// The figures of <see cref="Configurations"/>, kept only when there is no scenario to compute them from.
    /// </summary>
    internal FigureTable? OwnFigures
    {
        get => ownFigures.Table;
        init => ownFigures = new(value);
    }

    /// <summary>Whether <see cref="Scenario"/> may block its paths, as a room that it was not made for can.</summary>
    internal bool MayHaveBlockedPaths { get; init; }

    /// <summary>The rate to hold against the highest floor; see <see cref="RateFloor"/>.</summary>
    internal double LevelledMbps => Settings.Floor.IsEven ? RateMbps : Settings.Floor.Levelled(RateByUserMbps);

    /// <summary>In a sampled room, its 95% interval.</summary>
    internal Interval? LevelledIntervalMbps => OwnFloorsIntervalMbps ?? RateIntervalMbps;

    /// <summary>The same where the users' floors differ, and null otherwise.</summary>
    internal Interval? OwnFloorsIntervalMbps { get; init; }

    /// <summary>Whether it keeps every floor, or an estimate's interval reaches it.</summary>
    internal bool MayKeepFloor => Settings.Floor.IsKeptBy(LevelledIntervalMbps?.High ?? LevelledMbps);

    internal int Users => Configurations[0].Configuration.Paths.Length;

    internal SlotTiming Timing => new(Dwell ?? double.PositiveInfinity, Settings.ScanTime);

    internal double[] Probabilities => [.. Configurations.Select(entry => entry.Probability)];

    internal WeightedSet Set => new(ConfigurationsAlone, Probabilities);

    internal Configuration[] ConfigurationsAlone => [.. Configurations.Select(entry => entry.Configuration)];

    /// <summary>
    /// The share of the slots in which each path serves each user, as [user from 0, path]. A path is a surface from 1,
    /// or 0 for the direct path. A user who takes turns waits in the rest of the slots.
    /// </summary>
    public double[,] Usage()
    {
        int surfaces = Scenario?.Surfaces.Count
            ?? Powers?.Surfaces.Count
            ?? Configurations.Max(entry => entry.Configuration.Surfaces.Max());
        double[,] usage = new double[Users, 1 + surfaces];
        foreach (PlanEntry entry in Configurations)
        {
            for (int k = 0; k < Users; k++)
            {
                if (entry.Configuration.Paths[k] is not Configuration.Waits and var path)
                    usage[k, path] += entry.Probability;
            }
        }
        return usage;
    }

    /// <summary>A secrecy in a public order, if this plan is one that has such a figure.</summary>
    internal double? IfItHops(double secrecyMbps) =>
        Dwell is not null && Settings.Objective == Objective.WorstCase ? secrecyMbps : null;

    internal Plan WithNote(string note) => this with { Notes = [.. Notes, note] };

    /// <summary>A plan with the same settings that never hops. Its figures are yet to be worked out.</summary>
    internal Plan StayingIn(Configuration configuration) =>
        new()
        {
            Method = Methods.Fixed.Name,
            Configurations = [new(configuration, TotalTickets)],
            Settings = Settings,
            Scenario = Scenario,
            Origin = Origin,
        };

    /// <summary>The same for turns in a public order, with no pauses.</summary>
    internal Plan InPlainTurns(IReadOnlyList<PlanEntry> turns) =>
        new()
        {
            Method = PlainTurns.MethodName,
            Configurations = turns,
            Settings = Settings.InPublicOrder,
            Scenario = Scenario,
            Origin = Origin,
        };

    /// <summary>The better way not to hop, with its stored figures. Null if the plan names none.</summary>
    internal Plan? NotHopping => NotHoppingTakesTurns ? PlainTurns!.AsPlanBeside(this) : BestFixed?.AsPlanBeside(this);

    /// <summary>The plan's room, checked to allow its configurations. The job is named if there is no room.</summary>
    internal RoomSource OpenRoom(string job)
    {
        RequireRunnable();
        if (Scenario is null)
        {
            string origin = Origin?.Kind ?? "a table of figures";
            throw new InvalidInputException(
                $"{job} needs the room, and this plan holds no scenario; a plan made from {origin} has none"
            );
        }
        RoomSource room = FigureSources.For(Scenario);
        RequireFit(room);
        return room;
    }

    /// <summary>The same for a job that needs only samples, which channels and measured powers have too.</summary>
    internal SampleSource OpenSamples(string job, Work work)
    {
        if (Origin is null)
            return OpenRoom(job);
        RequireRunnable();
        SampleSource source = Origin.Open(work);
        source.Require(ConfigurationsAlone);
        return source;
    }

    /// <exception cref="InvalidInputException">It only holds the figures of a user's own turns.</exception>
    internal void RequireRunnable()
    {
        if (Method == OwnTurnsMethod && Dwell is null)
            throw new InvalidInputException(WhyOwnTurnsAreNoPlan);
    }

    /// <summary>Another room may block a path, which then carries nothing. But it must have that path.</summary>
    internal void RequireFit(RoomSource room)
    {
        bool LacksPathsOf(Configuration each) =>
            room.Space.WhyMalformed(each) is not null || (each.Paths.Contains((short)0) && !room.Layout.HasDirect);
        room.Require(MayHaveBlockedPaths ? ConfigurationsAlone.Where(LacksPathsOf).Take(1) : ConfigurationsAlone);
    }

    /// <summary>The source with each victim's eavesdropper at its best spot, if the plan names any.</summary>
    internal SampleSource AtItsBestSpots(SampleSource source) =>
        BestSpots is { } spots && source is RoomSource room
            ? room.At([.. spots.Select((spot, k) => (Point[])[spot?.Position ?? room.AnySpotOf(k)])])
            : source;

    private static ValueMap<Attacker, IReadOnlyList<double>> AsValue(
        IEnumerable<KeyValuePair<Attacker, IReadOnlyList<double>>> secrecy
    ) => new(secrecy.Select(entry => KeyValuePair.Create(entry.Key, ValueList.Of(entry.Value))));

    /// <summary>
    /// An estimate sets the limit if it lies within the plan's interval. Where only the attackers' combination does, it
    /// is put down to the strongest of them.
    /// </summary>
    private IEnumerable<PlanLimit> FindLimits()
    {
        double limit = SecrecyIntervalMbps?.High ?? SecrecyMbps * (1 + LimitTolerance);
        if (CombinedSecrecyByUserMbps is not null && SecrecyIntervalMbps is null)
            limit = SecrecyMbps * (1 + SampleModel.GapOfProof);

        var roster = new Roster(Scenario, Powers);
        Attacker[] planned = [.. SecrecyByUserMbps.Keys.Intersect(Settings.Attackers).Order()];
        foreach (Attacker attacker in planned)
        {
            foreach (var (k, secrecy) in SecrecyByUserMbps[attacker].Index())
            {
                if (!roster.Protects(k))
                    continue;
                bool isStrongest = attacker == planned.MinBy(each => SecrecyByUserMbps[each].ElementAtOrDefault(k));
                bool combinationLimits = CombinedSecrecyByUserMbps?.ElementAtOrDefault(k) <= limit;
                if (secrecy <= limit || (isStrongest && combinationLimits))
                    yield return new(k + 1, attacker);
            }
        }
    }

    /// <summary>Lets two plans be equal when their tables hold the same rows.</summary>
    private readonly record struct TableValue(FigureTable? Table)
    {
        public bool Equals(TableValue other) =>
            Table is null || other.Table is null ? Table == other.Table : Table.SequenceEqual(other.Table);

        public override int GetHashCode() => Table?.Count ?? 0;
    }
}
