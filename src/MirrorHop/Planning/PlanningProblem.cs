using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spaces;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>What a method is given: figures, settings and the score. It belongs to one call and one thread.</summary>
public sealed class PlanningProblem
{
    /// <summary>The sizes that a method tries when none is asked for, the largest first.</summary>
    private static readonly int[] SizeLadder = [32, 16, 8, 4, 2, 1];

    private readonly double? seconds;
    private readonly List<string> notes = [];
    private FigureTable? figures;
    private Work? limited;

    internal PlanningProblem(PlanningRun run, PlanSettings settings, double? seconds)
    {
        Run = run;
        this.seconds = seconds;
        SearchSpace space = run.Space;
        Scorer = new(space.Features, settings);
        if (space.Samples is null)
            Note(PlanNotes.FromTable((int)space.Source.Count.Value));
        if (space.Source.Origin is PowerOrigin)
            Note(PlanNotes.FromPowers);
        if (!space.Source.HasPointed && settings.Objective != Objective.Simplified)
            Note(PlanNotes.WithoutPointedFigures(settings.Attackers));
        if (space.Source.Eavesdropper is { KnowsWhereItStands: true } && settings.Objective == Objective.Simplified)
            Note(PlanNotes.PositionIgnored);
    }

    /// <summary>
    /// The figures of every configuration, or of a seeded sample of them when the search is local. In a sampled room
    /// they are means over a limited number of samples.
    /// </summary>
    public FigureTable Figures => figures ??= FetchFigures();

    /// <summary>The objective, floor, dwells, size and seed to work with.</summary>
    public PlanSettings Settings => Scorer.Settings;

    /// <summary>True once the time limit has passed or the call is cancelled: return the best found so far.</summary>
    public bool ShouldStop => Work.ShouldStop;

    /// <summary>Its settings are the plan's. Those of the problem may have a higher floor.</summary>
    internal PlanningRun Run { get; }

    internal SearchSpace Space => Run.Space;

    internal Scorer Scorer { get; }

    internal IReadOnlyList<string> Notes => notes;

    /// <summary>Set by a method whose solver gave up on part of the problem.</summary>
    internal bool SolverFailed { get; set; }

    /// <summary>Set by a method that gave part of its work a share of the time, and used that up.</summary>
    internal bool RanOutOfTime { get; set; }

    /// <summary>
    /// Whether the plan is only one of a comparison's, and is worth a short and fixed amount of work.
    /// </summary>
    internal bool IsBrief { get; set; }

    /// <summary>Whether the plan is only for a report to show beside its own.</summary>
    internal bool IsSketch => Run.Sketches && (IsBrief || Space.IsForCurves);

    /// <summary>The number of the method's plans that have missed the floor on fresh samples so far.</summary>
    internal int Attempt { get; init; }

    /// <summary>The levelled rate on the samples that the plan was chosen from, once it has been built.</summary>
    internal double RateWhenChosen { get; set; }

    /// <summary>Carries the time limit by which the plan must have been judged.</summary>
    internal Work Judging { get; init; } = new(Threads: 1);

    /// <summary>
    /// Carries the time limit. Its clock starts at first use, and again once the table of figures is ready.
    /// </summary>
    internal Work Work => limited ??= Run.Work.LimitedTo(seconds);

    internal int LargestSet => Math.Min(Figures.Count, Settings.LargestSet);

    /// <summary>The size asked for, or a short ladder of sizes.</summary>
    internal int[] Sizes =>
        Settings.Size is { } size ? [size] : [.. SizeLadder.Select(rung => Math.Min(rung, LargestSet)).Distinct()];

    /// <summary>Scores a choice from the mean figures. Null if it misses the rate floor.</summary>
    /// <remarks>
    /// The final plan has exactly this score, unless the room is sampled or its eavesdropper knows its position. It is
    /// then scored sample by sample.
    /// </remarks>
    /// <exception cref="ArgumentException">The proposal's rows, weights, size or dwell are not allowed.</exception>
    public Score? Score(Proposal proposal)
    {
        ArgumentNullException.ThrowIfNull(proposal);
        Score score = ScoreWhateverItsRate(proposal);
        return Scorer.Floor.IsKeptBy(score) ? score : null;
    }

    internal Score ScoreWhateverItsRate(Proposal proposal)
    {
        FigureTable table = proposal.Table ?? Figures;
        if (ProposalChecks.Fault(proposal, table, Settings) is { } fault)
            throw new ArgumentException($"The proposal is not valid: {fault}.", nameof(proposal));
        FeatureSums sums = Scorer.SumsOf(table, proposal.Rows, proposal.Weights);
        return proposal.Dwell is { } dwell ? Scorer.At(sums, dwell) : Scorer.AtBestOrLongestDwell(sums, proposal.Size);
    }

    internal FeatureSums NewSums() => new(Scorer.Features);

    internal int[] Ranking(Merit merit) => Space.Ranking(merit, Run.Work);

    /// <summary>Different streams are independent, and each depends on the seed alone.</summary>
    internal SeededRandom Random(int stream = 0) => new(Settings.Seed, stream);

    internal void Note(string note) => notes.Add(note);

    private FigureTable FetchFigures()
    {
        FigureTable table = Space.Table(Run.Work);
        if (Settings.Size > table.Count)
        {
            string available = Phrase.Count(table.Count, "configuration");
            string message = $"expected at most the {available} that there are to choose from, found {Settings.Size}";
            throw new InvalidInputException(message, "size");
        }
        if (Space.TableIsPartial)
            Note(PlanNotes.FromSample(table.Count, Space.Source.Count));
        limited = null;
        return table;
    }
}
