using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>What a method is given: figures, settings and the score. It belongs to one call and one thread.</summary>
public sealed class PlanningProblem
{
    private readonly Work unlimited;
    private readonly double? defaultSeconds;
    private Work? limited;

    internal PlanningProblem(Workbench bench, PlanSettings settings, Work work, double? defaultSeconds = null)
    {
        (Bench, unlimited, this.defaultSeconds) = (bench, work, defaultSeconds);
        Scorer = new(bench.Features, settings);
    }

    /// <summary>The figures of every configuration, or of a seeded sample when the search is local.</summary>
    public FigureTable Figures
    {
        get
        {
            if (field is not null)
                return field;
            field = Bench.Table;
            limited = null;
            if (Bench.IsSample)
                Note(
                    $"The plan is chosen from a seeded sample of {NumberText.Count(field.Count)}; the room has {Bench.Room!.Space.Describe()}."
                );
            if (Settings.Size > field.Count)
                throw new InvalidInputException(
                    $"expected at most the {Phrase.Count(field.Count, "configuration")} that there are to choose from, found {Settings.Size}",
                    "size"
                );
            return field;
        }
    }

    /// <summary>The objective, floor, dwells, size and seed to work with.</summary>
    public PlanSettings Settings => Scorer.Settings;

    /// <summary>True once the time limit has passed or the call is cancelled: return the best found so far.</summary>
    public bool ShouldStop => Work.ShouldStop;

    internal Workbench Bench { get; }

    internal Scorer Scorer { get; }

    internal List<string> Notes { get; } = [];

    /// <summary>Carries the time limit, which starts once the table of figures is ready.</summary>
    internal Work Work => limited ??= unlimited.LimitedTo(Settings.TimeLimitSeconds ?? defaultSeconds);

    internal int LargestSet => Math.Min(Figures.Count, Settings.LargestSet);

    /// <summary>The size asked for, or a short ladder of sizes, the largest first.</summary>
    internal int[] Sizes =>
        Settings.Size is { } size
            ? [size]
            : [.. Enumerable.Range(0, 6).Select(rung => Math.Min(32 >> rung, LargestSet)).Distinct()];

    /// <summary>Scores a choice exactly as the final plan will be. Null if it misses the rate floor.</summary>
    /// <exception cref="ArgumentException">The proposal's rows, weights, size or dwell are not allowed.</exception>
    public Score? Score(Proposal proposal)
    {
        ArgumentNullException.ThrowIfNull(proposal);
        Score score = ScoreWhateverItsRate(proposal);
        return Scorer.KeepsFloor(score.RateMbps) ? score : null;
    }

    internal Score ScoreWhateverItsRate(Proposal proposal)
    {
        FigureTable table = proposal.Table ?? Figures;
        if (Fault(proposal, table) is { } fault)
            throw new ArgumentException($"The proposal is not valid: {fault}.", nameof(proposal));
        Profile profile = NewProfile().Set(table, proposal.Rows, proposal.Weights);
        return proposal.Dwell is { } dwell
            ? Scorer.At(profile, dwell)
            : Scorer.AtBestOrLongestDwell(profile, proposal.Rows.Count);
    }

    internal Profile NewProfile() => new(Scorer.Features);

    internal SeededRandom Random(int stream = 0) => new(Settings.Seed, stream);

    internal void Note(string note)
    {
        if (!Notes.Contains(note))
            Notes.Add(note);
    }

    private string? Fault(Proposal proposal, FigureTable table)
    {
        int count = proposal.Rows.Count;
        if (count == 0 || proposal.Rows.Any(row => (uint)row >= table.Count))
            return $"it needs at least one row, each from 0 to {table.Count - 1}";
        if (
            proposal.Weights is { } weights
            && (weights.Count != count || weights.Any(w => !(w >= 0)) || weights.Sum() is not (> 0 and < 1e200))
        )
            return "it needs one finite, non-negative weight a row, not all zero";
        if (proposal.Table is not null)
            return null;
        if (count > Settings.LargestSet)
            return $"the cycle time has room for {Phrase.Count(Settings.LargestSet, "row")}";
        return
            proposal.Dwell is { } dwell
            && (
                Settings.DwellFor(count) is { } only
                    ? dwell != only
                    : !double.IsInteger(dwell) || dwell < 1 || dwell > Settings.MaxDwell
            )
            ? $"the settings do not allow a dwell of {NumberText.Exact(dwell)}"
            : null;
    }
}
