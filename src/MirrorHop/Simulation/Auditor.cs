using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>A plan's secrecy against one attacker, pauses included.</summary>
/// <param name="Attacker">Its name, such as "digital-array".</param>
/// <param name="Description">What it does, in a few words.</param>
/// <param name="PlannedFor">Whether the plan was made against it.</param>
/// <param name="ByUserMbps">Each user's secrecy.</param>
public sealed record AuditFinding(
    string Attacker,
    string Description,
    bool PlannedFor,
    IReadOnlyList<double> ByUserMbps
)
{
    /// <summary>The worst user's secrecy.</summary>
    public double SecrecyMbps => ByUserMbps.Min();

    internal int WorstUser => Enumerable.Range(0, ByUserMbps.Count).MinBy(k => ByUserMbps[k]);
}

/// <summary>Where a plan fails. Every figure is computed afresh from its room, tickets and dwell.</summary>
public sealed class AuditResult
{
    internal AuditResult(
        Plan plan,
        IReadOnlyList<AuditFinding> findings,
        int? fineGrid,
        double? fineGridSecrecyMbps,
        string? fineGridNote
    ) =>
        (Plan, Findings, FineGrid, FineGridSecrecyMbps, FineGridNote) = (
            plan,
            findings,
            fineGrid,
            fineGridSecrecyMbps,
            fineGridNote
        );

    /// <summary>The plan, with its figures recomputed.</summary>
    public Plan Plan { get; }

    /// <summary>The three attackers that plans are made for, the paper's "static-most-used", and then the stronger ones.</summary>
    public IReadOnlyList<AuditFinding> Findings { get; }

    /// <summary>The finer grid: four times the scenario's, up to 128. Null if there is none.</summary>
    public int? FineGrid { get; }

    /// <summary>The plan's objective on that grid. If it differs much from the plan's, the scenario's grid is too coarse.</summary>
    public double? FineGridSecrecyMbps { get; }

    /// <summary>Why there is no finer grid, if there is none.</summary>
    public string? FineGridNote { get; }
}

/// <summary>Tries a plan against attackers stronger than it assumes.</summary>
public static class Auditor
{
    /// <summary>Audits a plan that holds its room.</summary>
    /// <exception cref="InvalidInputException">The plan was made from a table of figures.</exception>
    public static AuditResult Run(
        Plan plan,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Run(plan ?? throw new ArgumentNullException(nameof(plan)), Work.With(threads, progress, cancellationToken));

    internal static AuditResult Run(Plan plan, Work work)
    {
        RoomEvaluator room = plan.Room("audit", work);
        Configuration[] configurations = [.. plan.Configurations.Select(entry => entry.Configuration)];
        FigureTable figures = room.Of(configurations);
        plan = PlanBuilder.Scored(plan, figures);
        PositionFigures at = Positions(plan, room, work);

        IEnumerable<int> positions = Enumerable.Range(0, at.Positions);
        double[,] usage = plan.Usage();
        AuditFinding Planned(Attacker attacker, string description) =>
            new(
                EnumNames.Of(attacker),
                description,
                plan.Settings.Objective == Objective.Simplified
                    ? attacker == Attacker.FullScan
                    : plan.Settings.Attackers.Contains(attacker),
                plan.SecrecyByUserMbps[attacker]
            );
        AuditFinding Other(string name, string description, Func<int, double> onAir) =>
            new(name, description, false, [.. Enumerable.Range(0, figures.Users).Select(k => plan.Duty * onAir(k))]);
        double AtMostUsed(int k)
        {
            int pointing = Enumerable
                .Range(0, figures.Pointings)
                .MaxBy(j => usage[k, FigureTable.PathOf(j, figures.Surfaces)]);
            return positions.Average(p => at.At(k, p)[pointing]);
        }

        AuditFinding[] findings =
        [
            Planned(Attacker.Static, Describe(Attacker.Static)),
            Planned(Attacker.FullScan, Describe(Attacker.FullScan)),
            Planned(Attacker.EarlyStop, Describe(Attacker.EarlyStop)),
            Other("static-most-used", "points at the victim's most used surface, as in the paper", AtMostUsed),
            Other("static-located", "picks its one pointing knowing where it stands", k =>
                positions.Average(p => at.Located(k, p))
            ),
            Other("static-best-spot", "also picks where to stand", k => positions.Min(p => at.Located(k, p))),
            Other("knows-schedule", "has the key, or the order repeats", k => positions.Average(p => at.Tracked(k, p))),
            Other("digital-array", "hears all directions at once, so it needs no key", k =>
                positions.Average(p => at.Digital(k, p))
            ),
        ];

        Eavesdropper eve = room.Scenario.Eavesdropper;
        Scenario fine = room.Scenario with { Eavesdropper = eve with { Grid = Math.Min(4 * eve.Grid, Limits.Grid) } };
        if (eve.Offsets is not null || eve.Grid == Limits.Grid)
            return new(
                plan,
                findings,
                null,
                null,
                eve.Offsets is null
                    ? "the grid is already as fine as it can be"
                    : "the scenario lists its own offsets, so it has no grid"
            );
        try
        {
            return new(
                plan,
                findings,
                fine.Eavesdropper.Grid,
                PlanBuilder.Scored(plan, new RoomEvaluator(fine, work).Of(configurations)).SecrecyMbps,
                null
            );
        }
        catch (InvalidInputException e)
        {
            return new(plan, findings, null, null, e.Problems[0].Message);
        }
    }

    internal static string Describe(Attacker attacker) =>
        attacker switch
        {
            Attacker.Static => "keeps pointing where it hurts most",
            Attacker.FullScan => "tries every surface after each hop, then listens",
            _ => "tries the likeliest surfaces first and stops at the victim's",
        };

    internal static PositionFigures Positions(Plan plan, RoomEvaluator room, Work work) =>
        PositionFigures.Of(
            room,
            [.. plan.Configurations.SelectMany(entry => entry.Configuration.Paths.ToArray())],
            plan.Probabilities,
            work
        );
}
