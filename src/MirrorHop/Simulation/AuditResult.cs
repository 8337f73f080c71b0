using MirrorHop.Common;
using MirrorHop.Simulation;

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
    /// <summary>The worst protected user's secrecy.</summary>
    public double SecrecyMbps => ByUserMbps[WorstUser - 1];

    /// <summary>
    /// What the worst user would keep against the same attacker without hopping: in the plan's
    /// <see cref="Plan.BestFixed"/> configuration, or its <see cref="Plan.PlainTurns"/> if those keep more. Null if the
    /// plan has neither.
    /// </summary>
    public double? FixedSecrecyMbps { get; init; }

    /// <summary>The protected user who keeps least, from 1.</summary>
    public int WorstUser => 1 + Enumerable.Range(0, ByUserMbps.Count).Where(IsProtected).MinBy(k => ByUserMbps[k]);

    /// <inheritdoc cref="Figures.RowLayout.Unprotected"/>
    internal ulong Unprotected { get; init; }

    private bool IsProtected(int user) => Unprotected == 0 || ((Unprotected >> user) & 1) == 0;
}

/// <summary>A plan's secrecy against eavesdroppers who each keep one pointing, and add their SINRs.</summary>
/// <param name="Count">How many they are.</param>
/// <param name="SecrecyMbps">The worst protected user's secrecy, pauses included.</param>
public sealed record ColluderFinding(int Count, double SecrecyMbps);

/// <summary>Where a plan fails. Every figure is computed afresh from its room, tickets and dwell.</summary>
public sealed class AuditResult
{
    private readonly SecrecySpread spread;
    private readonly FineGridCheck fine;

    internal AuditResult(Plan plan, AuditFinding[] findings, SecrecySpread spread, Work work)
    {
        this.spread = spread;
        Plan = plan;
        Findings = findings;
        fine = FineGridCheck.Of(plan, plan.Scenario, work);
    }

    /// <summary>The plan, with its figures recomputed.</summary>
    public Plan Plan { get; }

    /// <summary>Null unless the room now gives the plan other figures than it was stored with.</summary>
    public ModelWarning? ChangedFigure { get; internal init; }

    /// <summary>
    /// One for each attacker. Those that plans can be made for know of their position what the room says they do.
    /// </summary>
    public IReadOnlyList<AuditFinding> Findings { get; }

    /// <summary>
    /// The secrecy against 1, 2 … colluders. It is empty after <see cref="Auditor.Run"/>, which tries none.
    /// </summary>
    public IReadOnlyList<ColluderFinding> Colluders { get; internal init; } = [];

    /// <summary><see cref="Outage"/> over the whole range of targets.</summary>
    public OutageCurve OutageCurve => field ??= spread.Curve();

    /// <summary>The finer grid: four times the scenario's, up to 128. Null if there is none.</summary>
    public int? FineGrid => fine.Grid;

    /// <summary>
    /// The plan's objective on that grid. If it differs much from the plan's, the scenario's grid is too coarse.
    /// </summary>
    public double? FineGridSecrecyMbps => fine.SecrecyMbps;

    /// <summary>Why there is no finer grid, if there is none.</summary>
    public string? FineGridNote => fine.WhyNot;

    /// <summary>
    /// The same plan after one change at a time: to the room, or to the eavesdropper. Channels allow none.
    /// </summary>
    public IReadOnlyList<WhatIf> WhatIf { get; internal init; } = [];

    /// <summary>
    /// The largest share, over victims, of the samples in which the secrecy is below a target. The eavesdropper makes
    /// the best move there of the attackers planned for.
    /// </summary>
    /// <param name="targetMbps">Pauses included.</param>
    public double Outage(double targetMbps) => spread.Outage(targetMbps);

    /// <summary>
    /// The highest target whose <see cref="Outage"/> is no more than a share: the ε-outage secrecy rate. For a share of
    /// 1, it is the highest target that every victim reaches in some sample.
    /// </summary>
    /// <param name="share">From 0 to 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The share is not.</exception>
    public double SecrecyAtOutage(double share) =>
        share is >= 0 and <= 1 ? spread.SecrecyAt(share) : throw new ArgumentOutOfRangeException(nameof(share));
}
