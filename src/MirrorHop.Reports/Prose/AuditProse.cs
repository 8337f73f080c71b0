using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>What an audit found, in the sentences that the terminal and the page share.</summary>
internal static class AuditProse
{
    /// <summary>Figures within this share of each other are equal.</summary>
    private const double Tie = 1e-6;

    public static string FixedCell(AuditFinding finding) =>
        finding.FixedSecrecyMbps is { } kept ? NumberText.Mbps(kept) : "-";

    /// <summary>What the column "not hopping" holds, and where it wins.</summary>
    public static string NotHopping(AuditResult audit)
    {
        if (audit.Plan.Dwell is null)
            return "The plan does not hop, so it has no key to lose.";
        if (audit.Findings.Any(finding => finding.FixedSecrecyMbps is null))
            return "The plan names no fixed configuration to compare with.";

        string[] wins = [.. audit.Findings.Where(FixedIsBetter).Select(finding => finding.Attacker)];
        string verdict = wins.Length == 0 ? "none of them" : Phrase.List(wins);
        return $"Not hopping means staying in configuration {audit.Plan.BestFixed!.Configuration}, against the same "
            + $"attackers. It does better than the plan against {verdict}.";
    }

    public static string FineGrid(AuditResult audit)
    {
        if (audit.FineGridSecrecyMbps is not { } fine)
            return $"The plan was not checked on a finer grid: {audit.FineGridNote}.";
        double promised = audit.Plan.SecrecyMbps;
        string change = promised > 0 ? $", a change of {NumberText.Percent(fine / promised - 1)}" : "";
        return $"On a finer grid of {audit.FineGrid} × {audit.FineGrid} eavesdropper positions "
            + $"the plan's secrecy is {PlanProse.Rate(fine)}{change}.";
    }

    private static bool FixedIsBetter(AuditFinding finding) =>
        finding.FixedSecrecyMbps > finding.SecrecyMbps * (1 + Tie);
}
