using MirrorHop.Cli.Shell;
using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class AuditCommand()
    : Subcommand("audit", "Try a plan against attackers stronger than it assumes.", Flags.Plan, Out)
{
    private static readonly Option<string> Out = Flags.Value("--out", "FILE.json", "Write the audit as JSON.");

    public override void Run(Invocation call)
    {
        string? file = call.OutputFile(Out);
        AuditResult audit = Auditor.Run(call.LoadPlan(), call.Threads, call.Progress, call.Cancellation);
        call.Show(AuditJson.From(audit), output => WriteSummary(output, audit), file);
    }

    private static void WriteSummary(TextWriter output, AuditResult audit)
    {
        Plan plan = audit.Plan;
        output.WriteLine(
            $"The plan promises {PlanProse.Rate(plan.SecrecyMbps)} of secrecy. "
                + "The worst user keeps this much against each attacker:"
        );
        string[] headings = ["attacker", "Mbit/s", "of the promise", "worst user", "planned for", "what it does"];
        output.WriteTable(headings, audit.Findings.Select(Row), textColumn: 5);
        output.WriteLines("", PlanProse.FineGrid(audit));
        if (plan is { Dwell: not null, BestFixed: { } still })
            output.WriteLine(
                $"The best fixed configuration keeps {PlanProse.Rate(still.SecrecyMbps)} and has no key to lose."
            );

        string[] Row(AuditFinding finding) =>
            [
                finding.Attacker,
                NumberText.Mbps(finding.SecrecyMbps),
                plan.SecrecyMbps > 0 ? NumberText.Percent(finding.SecrecyMbps / plan.SecrecyMbps, 0) : "-",
                $"{finding.WorstUser}",
                finding.PlannedFor ? "yes" : "no",
                finding.Description,
            ];
    }

    private sealed record AuditJson(
        double RateMbps,
        double PlanSecrecyMbps,
        Dictionary<string, double> SecrecyMbps,
        Dictionary<string, IReadOnlyList<double>> SecrecyByUserMbps,
        IEnumerable<string> PlannedFor,
        int? FineGrid,
        double? FineGridSecrecyMbps
    ) : VersionedJson
    {
        public static AuditJson From(AuditResult audit) =>
            new(
                audit.Plan.RateMbps,
                audit.Plan.SecrecyMbps,
                audit.Findings.ToDictionary(finding => finding.Attacker, finding => finding.SecrecyMbps),
                audit.Findings.ToDictionary(finding => finding.Attacker, finding => finding.ByUserMbps),
                audit.Findings.Where(finding => finding.PlannedFor).Select(finding => finding.Attacker),
                audit.FineGrid,
                audit.FineGridSecrecyMbps
            );
    }
}
