using MirrorHop.Common;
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
    public IReadOnlyList<Attacker> Attackers { get; internal init; } = new Goal().Attackers;

    /// <summary>The rate that every user must keep.</summary>
    public double MinRateMbps { get; internal init; }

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

    /// <summary>The largest set whose dwell is still at least 1.</summary>
    internal int LargestSet => CycleTime is { } cycle ? (int)(cycle / 2) : int.MaxValue;

    internal static PlanSettings Resolve(PlanOptions options, Timing timing, Goal goal, int pointings)
    {
        bool setsDwell = options.Dwell is not null || options.CycleTime is not null;
        var settings = new PlanSettings
        {
            Objective = options.Objective,
            Attackers = [.. (options.Attackers ?? goal.Attackers).Distinct().Order()],
            MinRateMbps = options.MinRateMbps ?? goal.MinRateMbps,
            ScanTime = options.ScanTime ?? timing.ScanTime ?? pointings,
            Dwell = setsDwell ? options.Dwell : timing.Dwell,
            CycleTime = setsDwell ? options.CycleTime : timing.CycleTime,
            MaxDwell = options.MaxDwell ?? timing.MaxDwell,
            Size = options.Size,
            Search = options.Search,
            TimeLimitSeconds = options.TimeLimitSeconds,
            Seed = options.Seed,
        };
        InvalidInputException.ThrowIfAny(settings.Problems());
        return settings;
    }

    internal IEnumerable<InputProblem> Problems()
    {
        var check = new RangeChecks();
        ScenarioValidator.CheckTimingAndGoal(
            check,
            new()
            {
                ScanTime = ScanTime,
                Dwell = Dwell,
                MaxDwell = MaxDwell,
                CycleTime = CycleTime,
            },
            new() { MinRateMbps = MinRateMbps, Attackers = Attackers }
        );
        check.Defined("objective", Objective);
        check.Defined("search", Search);
        check.Whole("size", Size, 1, Limits.Exhaustive);
        check.Number("seed", Seed, -Limits.Seed, Limits.Seed);
        check.Number("time_limit_s", TimeLimitSeconds, 0.001, 1e7);
        if (check.Problems.Count == 0 && Size > LargestSet)
            check.Fail(
                "size",
                $"a cycle time of {NumberText.Exact(CycleTime!.Value)} has room for at most {Phrase.Count(LargestSet, "configuration")} with a dwell of 1, found {Size}"
            );
        return check.Problems.Select(problem => problem with { Key = problem.Key![(problem.Key!.IndexOf('.') + 1)..] });
    }

    /// <summary>The only dwell open to a set of this size, or null if the dwell is searched.</summary>
    internal double? DwellFor(int size) => Dwell ?? CycleTime / size - 1;

    /// <summary>The dwells open to a set of this size, or of any size, in ascending order.</summary>
    internal double[] Dwells(int? size) =>
        (Dwell, CycleTime, size) switch
        {
            (null, null, _) => [.. Enumerable.Range(1, MaxDwell).Select(dwell => (double)dwell)],
            (null, _, null) => [.. Enumerable.Range(1, LargestSet).Reverse().Select(slots => DwellFor(slots)!.Value)],
            _ => [DwellFor(size ?? 1)!.Value],
        };
}
