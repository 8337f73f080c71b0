using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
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
        call.Warn(audit.Plan.Warnings);
        call.Show(AuditJson.From(audit), output => WriteSummary(output, audit), file);
    }

    private static void WriteSummary(TextWriter output, AuditResult audit)
    {
        Plan plan = audit.Plan;
        output.WriteLine(
            $"The plan promises {PlanProse.Rate(plan.SecrecyMbps)} of secrecy. "
                + "The worst user keeps this much against each attacker:"
        );
        string[] headings =
        [
            "attacker",
            "Mbit/s",
            "of the promise",
            "not hopping",
            "worst user",
            "planned for",
            "what it does",
        ];
        output.WriteTable(headings, audit.Findings.Select(Row), textColumn: 6);
        output.WriteLines("", AuditProse.NotHopping(audit), AuditProse.FineGrid(audit));

        string[] Row(AuditFinding finding) =>
            [
                finding.Attacker,
                NumberText.Mbps(finding.SecrecyMbps),
                plan.SecrecyMbps > 0 ? NumberText.Percent(finding.SecrecyMbps / plan.SecrecyMbps, 0) : "-",
                AuditProse.FixedCell(finding),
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
        Dictionary<string, double?> FixedSecrecyMbps,
        IEnumerable<string> PlannedFor,
        int? FineGrid,
        double? FineGridSecrecyMbps,
        WarningJson[] Warnings
    ) : VersionedJson
    {
        public static AuditJson From(AuditResult audit) =>
            new(
                audit.Plan.RateMbps,
                audit.Plan.SecrecyMbps,
                audit.Findings.ToDictionary(finding => finding.Attacker, finding => finding.SecrecyMbps),
                audit.Findings.ToDictionary(finding => finding.Attacker, finding => finding.ByUserMbps),
                audit.Findings.ToDictionary(finding => finding.Attacker, finding => finding.FixedSecrecyMbps),
                audit.Findings.Where(finding => finding.PlannedFor).Select(finding => finding.Attacker),
                audit.FineGrid,
                audit.FineGridSecrecyMbps,
                WarningJson.From(audit.Plan.Warnings)
            );
    }
}
