using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Scoring;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>The settings that a plan is made under: the options, with the gaps filled from the scenario.</summary>
public sealed record PlanSettings
{
    internal PlanSettings() { }

    /// <summary>What the secrecy means.</summary>
    public Objective Objective { get; internal init; }

    /// <summary>The attackers planned for, under the worst-case objective.</summary>
    public IReadOnlyList<Attacker> Attackers
    {
        get;
        internal init => field = ValueList.Of(value);
    } = new Goal().Attackers;

    /// <summary>The rate that every user must keep, unless it has a floor of its own.</summary>
    public double MinRateMbps
    {
        get => Floor.CommonMbps;
        internal init => Floor = Floor.WithCommon(value);
    }

    /// <summary>δ, the time to try every pointing.</summary>
    public double ScanTime { get; internal init; }

    /// <summary>The dwell, if it was fixed.</summary>
    public double? Dwell { get; internal init; }

    /// <summary>The longest dwell searched.</summary>
    public int MaxDwell { get; internal init; } = new Timing().MaxDwell;

    /// <summary>The cycle time, if one sets the dwell.</summary>
    public double? CycleTime { get; internal init; }

    /// <summary>The size of the set, if it was fixed.</summary>
    public int? Size { get; internal init; }

    /// <summary>The search that was asked for.</summary>
    public Search Search { get; internal init; }

    /// <summary>The time limit that was asked for.</summary>
    public double? TimeLimitSeconds { get; internal init; }

    /// <summary>The seed of every random choice.</summary>
    public long Seed { get; internal init; }

    internal RateFloor Floor { get; init; } = new(0);

    /// <summary>The largest set whose dwell is still at least 1.</summary>
    internal int LargestSet => CycleTime is { } cycle ? (int)(cycle / 2) : int.MaxValue;

    /// <summary>The simplified objective is a full scan, whichever attackers are listed.</summary>
    internal PlannableAttacker[] PlannedAttackers =>
        Objective == Objective.Simplified
            ? [AttackerCatalogue.For(Attacker.FullScan)]
            : [.. Attackers.Select(AttackerCatalogue.For)];

    /// <summary>The attackers whose figures a plan lists: those asked for, and the default ones.</summary>
    internal PlannableAttacker[] ListedAttackers =>
        [.. Attackers.Union(Goal.DefaultAttackers).Order().Select(AttackerCatalogue.For)];

    /// <summary>
    /// The same attackers under the worst-case objective, which alone heeds what they know of their position.
    /// </summary>
    internal PlanSettings AsWorstCase =>
        this with
        {
            Objective = Objective.WorstCase,
            Attackers = [.. PlannedAttackers.Select(attacker => attacker.Kind)],
        };

    /// <summary>
    /// Who could listen if the order of the hops were public: those planned for, and one who knows it.
    /// </summary>
    internal PlannableAttacker[] AttackersOfPublicOrder =>
        [.. PlannedAttackers.Union([AttackerCatalogue.For(Attacker.KnowsSchedule)])];

    /// <summary>Those under which plain turns are scored, whose order is public.</summary>
    internal PlanSettings InPublicOrder =>
        this with
        {
            Objective = Objective.WorstCase,
            Attackers = [Attacker.KnowsSchedule, .. Attackers.Intersect([Attacker.DigitalArray])],
        };

    internal bool NeedsDigitalArray => ListedAttackers.Any(attacker => attacker.NeedsDigitalArray);

    /// <summary>
    /// For a room or a table. A table without pointed figures drops the default attackers that need them.
    /// </summary>
    internal static PlanSettings Resolve(PlanOptions options, FigureSource source)
    {
        Scenario? scenario = source.Scenario;
        Timing timing = scenario?.Timing ?? new();
        PlanSettings settings = Resolve(options, timing, scenario?.Goal ?? new(), source.Layout.Pointings)
            .WithFloorsOf(source.Roster);
        InvalidInputException.ThrowIfAny(source.Roster.NeverServed(settings.Floor.Of));
        if (scenario is null && settings.NeedsDigitalArray)
        {
            string cause = source.Origin is null
                ? "the digital-array attacker needs the room, and a table of figures has none"
                : "the digital-array attacker needs what each of its antennas hears, "
                    + $"and {source.Origin.Kind} hold only its pointings";
            throw new InvalidInputException(cause, "attackers");
        }
        if (source.HasPointed || settings.Objective == Objective.Simplified)
            return settings;

        Attacker[] unsupported = [.. settings.Attackers.Where(kind => AttackerCatalogue.For(kind).NeedsPointed)];
        if (unsupported.Length == 0 || options.Attackers is null)
            return settings with { Attackers = [.. settings.Attackers.Except(unsupported)] };
        IEnumerable<PlannableAttacker> possible = AttackerCatalogue.Plannable.Where(each =>
            each.IsSupportedBy(source.Layout, hasPointed: false)
        );
        string supported = Phrase.List(possible.Select(attacker => attacker.Name));
        string refused = Phrase.List(unsupported.Select(kind => EnumNames.Of(kind)), "or");
        string message = $"the table has no per-pointing columns, so it supports {supported} but not {refused}";
        throw new InvalidInputException(message, "attackers");
    }

    internal static PlanSettings Resolve(PlanOptions options, Timing timing, Goal goal, int pointings)
    {
        // A dwell and a cycle time exclude each other, so either one in the options replaces both of the scenario's.
        bool optionsSetDwell = options.Dwell is not null || options.CycleTime is not null;
        var settings = new PlanSettings
        {
            Objective = options.Objective,
            Attackers = [.. (options.Attackers ?? goal.Attackers).Distinct().Order()],
            MinRateMbps = options.MinRateMbps ?? goal.MinRateMbps,
            ScanTime = options.ScanTime ?? timing.ScanTime ?? pointings,
            Dwell = optionsSetDwell ? options.Dwell : timing.Dwell,
            CycleTime = optionsSetDwell ? options.CycleTime : timing.CycleTime,
            MaxDwell = options.MaxDwell ?? timing.MaxDwell,
            Size = options.Size,
            Search = options.Search,
            TimeLimitSeconds = options.TimeLimitSeconds,
            Seed = options.Seed,
        };
        InvalidInputException.ThrowIfAny(settings.Problems());
        return settings;
    }

    /// <summary>The same with the floors that users have of their own.</summary>
    internal PlanSettings WithFloorsOf(Roster roster) => this with { Floor = new(MinRateMbps, roster.OwnFloorsMbps) };

    internal PlanSettings WithFloorsOf(Scenario room) => WithFloorsOf(new Roster(room, powers: null));

    internal IEnumerable<InputProblem> Problems()
    {
        var check = new RangeChecks();
        var timing = new Timing
        {
            ScanTime = ScanTime,
            Dwell = Dwell,
            MaxDwell = MaxDwell,
            CycleTime = CycleTime,
        };
        ScenarioValidator.CheckTiming(check, prefix: "", timing);
        ScenarioValidator.CheckGoal(check, prefix: "", new() { MinRateMbps = MinRateMbps, Attackers = Attackers });
        check.Defined("objective", Objective);
        check.Defined("search", Search);
        check.Whole("size", Size, 1, Limits.Exhaustive);
        check.Number("seed", Seed, -Limits.Seed, Limits.Seed);
        check.Number("time_limit_s", TimeLimitSeconds, Limits.LeastSeconds, Limits.MostSeconds);
        if (check.Problems.Count == 0 && Size > LargestSet)
            check.Fail("size", $"{CycleCapacity()} with a dwell of 1, found {Size}");
        return check.Problems;
    }

    /// <summary>The start of the message for a set that is too large for the cycle time.</summary>
    internal string CycleCapacity() =>
        $"a cycle time of {NumberText.Exact(CycleTime!.Value)} has room for at most "
        + Phrase.Count(LargestSet, "configuration");

    /// <summary>The dwells allowed, worded as the condition of a claim: "at whole dwells up to 64".</summary>
    internal string DwellsInWords() =>
        (Dwell, CycleTime) switch
        {
            ({ } only, _) => $"at a dwell of {NumberText.Exact(only)}",
            (_, { } cycle) when Size is { } slots =>
                $"in a cycle of {NumberText.Exact(cycle)} with {Phrase.Count(slots, "slot")}",
            (_, { } cycle) => $"at the dwells that a cycle time of {NumberText.Exact(cycle)} allows",
            _ => $"at whole dwells up to {MaxDwell}",
        };

    /// <summary>The only dwell open to a set of this size, or null if the dwell is searched.</summary>
    internal double? DwellFor(int size) => Dwell ?? (CycleTime / size - 1);

    internal bool Allows(double dwell, int size) =>
        DwellFor(size) is { } only ? dwell == only : double.IsInteger(dwell) && dwell >= 1 && dwell <= MaxDwell;

    /// <summary>The dwells open to a set of this size, or of any size, in ascending order.</summary>
    internal double[] Dwells(int? size)
    {
        if (Dwell is { } only)
            return [only];
        if (CycleTime is null)
            return [.. Enumerable.Range(1, MaxDwell).Select(dwell => (double)dwell)];
        IEnumerable<int> sizes = size is { } given ? [given] : Enumerable.Range(1, LargestSet).Reverse();
        return [.. sizes.Select(each => DwellFor(each)!.Value)];
    }
}
