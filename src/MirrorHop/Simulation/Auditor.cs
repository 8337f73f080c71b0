using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Scoring;
using MirrorHop.Simulation;

namespace MirrorHop;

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
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        var work = Work.With(threads, progress, cancellationToken);
        return Audit(plan, plan.OpenRoom("audit"), work);
    }

    /// <summary>What an attacker does, in a few words that can follow its name.</summary>
    public static string Describe(Attacker attacker) => AttackerCatalogue.For(attacker).Description;

    internal static AuditResult Audit(Plan plan, RoomSource room, Work work)
    {
        SampledPlan sampled = plan.SampledIn(room, work);
        Plan rescored = PlanScoring.Scored(plan, sampled.Figures);
        SampledPlan? still = WithoutHopping(plan, room, work);
        AuditFinding[] findings = [.. AttackerCatalogue.Audited.Select(FindingFor)];
        return new(rescored, findings, FineGridCheck.Of(rescored, room.Scenario, work));

        AuditFinding FindingFor(IAuditedAttacker attacker)
        {
            IEnumerable<int> users = Enumerable.Range(0, plan.Users);
            IReadOnlyList<double> byUser = ValueList.Of(users.Select(k => plan.Duty * attacker.Secrecy(sampled, k)));
            return new(attacker.Name, attacker.Description, IsPlannedFor(attacker, plan.Settings), byUser)
            {
                FixedSecrecyMbps = still is null ? null : users.Min(k => attacker.Secrecy(still, k)),
            };
        }
    }

    /// <summary>Null if the plan names no fixed configuration that its room allows.</summary>
    private static SampledPlan? WithoutHopping(Plan plan, RoomSource room, Work work)
    {
        if (plan.BestFixed?.Configuration is not { } configuration || room.WhyNot(configuration) is not null)
            return null;
        return new(room, [configuration], [1], plan.Timing with { Dwell = double.PositiveInfinity }, work);
    }

    /// <summary>The simplified objective is a full scan, whichever attackers the settings list.</summary>
    private static bool IsPlannedFor(IAttacker attacker, PlanSettings settings)
    {
        IReadOnlyList<Attacker> planned =
            settings.Objective == Objective.Simplified ? [Attacker.FullScan] : settings.Attackers;
        return attacker is PlannableAttacker plannable && planned.Contains(plannable.Kind);
    }
}
