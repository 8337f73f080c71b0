using MirrorHop.Cli.Shell;
using MirrorHop.Formats.Documents;
using MirrorHop.Reports;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class AuditCommand
{
    private static readonly Option<string> Out = Flags.Value("--out", "FILE.json", "Write the audit as JSON.");

    public static Verb Verb { get; } =
        new("audit", "Try a plan against attackers stronger than it assumes.", Run, Flags.Plan, Out);

    private static void Run(Invocation call)
    {
        string? file = call.OutputFile(Out);
        AuditResult audit = Auditor.Run(call.LoadPlan(), call.Work);
        Plan plan = audit.Plan;
        Node Each(Func<AuditFinding, Node?> value) =>
            Node.Table(audit.Findings.Select(finding => (finding.Attacker, value(finding))));

        Node document = Node.Table(
            ("format", 1),
            ("rate_mbps", plan.RateMbps),
            ("plan_secrecy_mbps", plan.SecrecyMbps),
            ("secrecy_mbps", Each(f => f.SecrecyMbps)),
            ("secrecy_by_user_mbps", Each(f => Node.Numbers(f.ByUserMbps))),
            ("planned_for", Node.Texts(audit.Findings.Where(f => f.PlannedFor).Select(f => f.Attacker))),
            ("fine_grid", Node.OrNull(audit.FineGrid)),
            ("fine_grid_secrecy_mbps", Node.OrNull(audit.FineGridSecrecyMbps))
        );
        call.Show(
            document,
            output =>
            {
                output.WriteLine(
                    $"The plan promises {PlanWords.Rate(plan.SecrecyMbps)} of secrecy. The worst user keeps this much against each attacker:"
                );
                output.WriteTable(
                    ["attacker", "Mbit/s", "of the promise", "worst user", "planned for", "what it does"],
                    audit.Findings.Select(f =>
                        (string[])
                            [
                                f.Attacker,
                                NumberText.Mbps(f.SecrecyMbps),
                                plan.SecrecyMbps > 0 ? NumberText.Percent(f.SecrecyMbps / plan.SecrecyMbps, 0) : "-",
                                $"{f.WorstUser + 1}",
                                f.PlannedFor ? "yes" : "no",
                                f.Description,
                            ]
                    ),
                    5
                );
                output.WriteLines([
                    "",
                    PlanWords.FineGrid(audit),
                    plan is { Dwell: not null, BestFixed: { } still }
                        ? $"The best fixed configuration keeps {PlanWords.Rate(still.SecrecyMbps)} and has no key to lose."
                        : null,
                ]);
            },
            file
        );
    }
}
