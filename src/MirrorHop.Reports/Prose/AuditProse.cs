using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>What an audit found, in the sentences that the terminal and the page share.</summary>
internal static class AuditProse
{
    /// <summary>Figures within this share of each other are equal.</summary>
    private const double Tie = 1e-6;

    public static string[] WhatIfHeadings => ["with", "secrecy (Mbit/s)", "of the promise", "rate (Mbit/s)"];

    public static string FixedCell(AuditFinding finding, Plan plan) =>
        finding.FixedSecrecyMbps is { } kept ? plan.Secrecy(kept) : "-";

    public static string ShareOfPromise(double secrecy, Plan plan) =>
        plan.SecrecyMbps > 0 ? NumberText.Percent(secrecy / plan.SecrecyMbps, 0) : "-";

    public static string[] WhatIfRow(WhatIf row, Plan plan)
    {
        if (row is not { SecrecyMbps: { } secrecy, RateMbps: { } rate })
            return [row.Change, "-", "-", "-"];
        string margin = row.SecrecyIntervalMbps is { HalfWidth: > 0 } interval
            ? $" ± {Digits.Of(interval.HalfWidth, interval)}"
            : "";
        return
        [
            row.IsAsPlanned ? $"{row.Change} (as planned)" : row.Change,
            Digits.Of(secrecy, row.SecrecyIntervalMbps) + margin,
            ShareOfPromise(secrecy, plan),
            Digits.Of(rate, row.RateIntervalMbps),
        ];
    }

    public static IEnumerable<string> WhatIfNotes(AuditResult audit) =>
        audit
            .WhatIf.Where(row => row.WhyNot is not null)
            .Select(row => $"There is no figure with {row.Change}: {row.WhyNot}.");

    /// <summary>The sentences below the table of attackers.</summary>
    public static IEnumerable<string> Remarks(AuditResult audit, double outageMbps)
    {
        string?[] remarks =
        [
            .. Conditions(audit.Plan),
            NotHopping(audit),
            FineGrid(audit),
            Outage(audit, outageMbps),
            OutageInBrief(audit),
        ];
        return remarks.OfType<string>();
    }

    /// <summary>
    /// What the rows of the attackers mean where the room is sampled, or the eavesdropper knows its position.
    /// </summary>
    private static IEnumerable<string> Conditions(Plan plan)
    {
        if (SpotProse.Threat(plan) is { } threat)
        {
            yield return $"{threat} Each attacker has its own best spot, but for static-most-used and static-located, "
                + "which are means over all spots.";
            yield break;
        }
        if (SampleProse.Knowledge(plan) is { } knowledge)
            yield return $"{knowledge} That holds for every row but the three whose names begin with \"static-\".";
        if (plan.Samples is not null)
            yield return "These are estimates. A spot that no sample hit can be worse than the best spot here.";
    }

    private static string Outage(AuditResult audit, double targetMbps)
    {
        string target = targetMbps == audit.Plan.SecrecyMbps ? "the promise" : $"{NumberText.Exact(targetMbps)} Mbit/s";
        string share = NumberText.Percent(audit.Outage(targetMbps));
        return $"Outage: for the worst user, the secrecy is below {target} in {share} of the samples, "
            + "if the eavesdropper makes the best move there of the attackers planned for.";
    }

    /// <summary>Three points of the outage curve.</summary>
    private static string OutageInBrief(AuditResult audit)
    {
        double[] shares = [0.01, 0.1, 0.5];
        IEnumerable<string> targets = shares.Select(share => audit.Plan.Secrecy(audit.SecrecyAtOutage(share)));
        string outages = Phrase.List(shares.Select(share => NumberText.Percent(share, 0)));
        return $"The highest targets with an outage of at most {outages} are {Phrase.List(targets)} Mbit/s.";
    }

    /// <summary>What the column "not hopping" holds, and where it wins.</summary>
    private static string NotHopping(AuditResult audit)
    {
        if (audit.Plan.Dwell is null)
            return "The plan does not hop, so it has no key to lose.";
        if (audit.Findings.Any(finding => finding.FixedSecrecyMbps is null))
            return "The plan names no fixed configuration to compare with.";

        string[] wins =
        [
            .. audit.Findings.Where(finding => FixedIsBetter(finding, audit.Plan)).Select(finding => finding.Attacker),
        ];
        string verdict = wins.Length == 0 ? "none of them" : Phrase.List(wins);
        return $"Not hopping means {NotHoppingProse.Meaning(audit.Plan)}. "
            + $"It does better than the plan against {verdict}.";
    }

    /// <summary>Null where a whole area is sampled, which no grid could improve on.</summary>
    private static string? FineGrid(AuditResult audit)
    {
        if (PlanProse.WithoutRoom(audit.Plan) is { } cause)
            return $"{cause}, so the digital array, a finer grid and changes to the room cannot be tried.";
        if (audit.Plan.Scenario?.Eavesdropper is { Sampling: not Sampling.Grid } or { Zones: not null })
            return null;
        if (audit.FineGridSecrecyMbps is not { } fine)
            return $"The plan was not checked on a finer grid: {audit.FineGridNote}.";
        double promised = audit.Plan.SecrecyMbps;
        string change = promised > 0 ? $", a change of {NumberText.Percent(fine / promised - 1)}" : "";
        return $"On a finer grid of {audit.FineGrid} × {audit.FineGrid} eavesdropper positions "
            + $"the plan's secrecy is {PlanProse.Rate(fine, audit.Plan.SecrecyIntervalMbps)}{change}.";
    }

    private static bool FixedIsBetter(AuditFinding finding, Plan plan) =>
        finding.FixedSecrecyMbps > finding.SecrecyMbps * (1 + Tie) + (plan.SecrecyIntervalMbps?.HalfWidth ?? 0);
}
