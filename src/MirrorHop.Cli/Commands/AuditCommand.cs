using MirrorHop.Cli.Output;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Formats;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Cli.Commands;

internal sealed class AuditCommand()
    : Subcommand(
        "audit",
        "Try a plan against stronger attackers, and in a less ideal room.",
        Flags.Plan,
        Flags.Set,
        Outage,
        Colluders,
        Out
    )
{
    private static readonly Option<string> Outage = Flags.Value(
        "--outage",
        "MBPS",
        "Give the share of samples whose secrecy is below this (the plan's own secrecy)."
    );

    private static readonly Option<string> Colluders = Flags.Value(
        "--colluders",
        "M",
        "Also try teams of 1 to M eavesdroppers who combine what they hear."
    );

    private static readonly Option<string> Out = Flags.Value("--out", "FILE.json", "Write the audit as JSON.");

    public override void Run(Invocation call)
    {
        string? file = call.OutputFile(Out);
        double? asked = call.Given.Number(Outage, 0, Limits.RateMbps);
        long? colluders = call.Given.Whole(Colluders, 1, Limits.Colluders);
        Plan stored = call.LoadPlanToTry();
        bool isMoved = call.Given.Has(Flags.Set);
        Plan plan = call.InChangedRoom(stored);
        AuditResult audit = colluders is { } count
            ? Auditor.RunWithColluders(plan, (int)count, call.Threads, call.Progress, call.Cancellation)
            : Auditor.Run(plan, call.Threads, call.Progress, call.Cancellation);
        call.Warn(WarningsOf(audit));
        double target = asked ?? audit.Plan.SecrecyMbps;
        call.Show(AuditJson.From(audit, target, stored), Summarise, file);

        void Summarise(TextWriter output) => WriteSummary(output, audit, target, Promise(audit, stored, isMoved));
    }

    private static IReadOnlyList<ModelWarning> WarningsOf(AuditResult audit) =>
        audit.ChangedFigure is { } changed ? [.. audit.Plan.Warnings, changed] : audit.Plan.Warnings;

    private static string Promise(AuditResult audit, Plan stored, bool isMoved)
    {
        string secrecy = PlanProse.Rate(audit.Plan.SecrecyMbps, audit.Plan.SecrecyIntervalMbps);
        string rate = PlanProse.Rate(audit.Plan.RateMbps, audit.Plan.RateIntervalMbps);
        string before = PlanProse.Rate(stored.SecrecyMbps, stored.SecrecyIntervalMbps);
        if (isMoved)
        {
            return $"In the changed room the plan promises {secrecy} of secrecy, at a rate of {rate}. "
                + $"In its own room it promised {before}.";
        }
        if (audit.ChangedFigure is null)
            return $"The plan promises {secrecy} of secrecy.";
        string rateBefore = PlanProse.Rate(stored.RateMbps, stored.RateIntervalMbps);
        return $"The plan was stored with {before} of secrecy, at a rate of {rateBefore}. "
            + $"Its room now gives another figure, so it promises {secrecy}, at a rate of {rate}.";
    }

    private static void WriteSummary(TextWriter output, AuditResult audit, double outageMbps, string promise)
    {
        Plan plan = audit.Plan;
        output.WriteLines(
            plan.Status == PlanStatus.Infeasible ? $"The plan misses {PlanProse.FloorMissed(plan)}." : null,
            $"{promise} The worst user keeps this much against each attacker:"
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
        output.WriteLines(["", .. AuditProse.Remarks(audit, outageMbps)]);
        PlanSummary.WriteSpots(output, plan);
        if (audit.Colluders.Count > 0)
        {
            output.WriteHeading(ColluderProse.Title);
            output.WriteTable(ColluderProse.Headings, ColluderProse.Rows(audit));
            output.WriteLines(ColluderProse.Notes(audit));
        }
        if (audit.WhatIf.Count == 0)
            return;
        output.WriteHeading("What if: the same plan, after one change at a time");
        output.WriteTable(AuditProse.WhatIfHeadings, audit.WhatIf.Select(row => AuditProse.WhatIfRow(row, plan)));
        output.WriteLines(AuditProse.WhatIfNotes(audit));

        string[] Row(AuditFinding finding) =>
            [
                finding.Attacker,
                plan.Secrecy(finding.SecrecyMbps),
                AuditProse.ShareOfPromise(finding.SecrecyMbps, plan),
                AuditProse.FixedCell(finding, plan),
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
        Interval? PlanSecrecyIntervalMbps,
        double Outage,
        double OutageTargetMbps,
        OutageCurve OutageCurve,
        IReadOnlyList<ColluderFinding> Colluders,
        WhatIfJson[] WhatIf,
        double StoredSecrecyMbps,
        IEnumerable<double[]?>? BestSpots,
        IReadOnlyList<ModelWarning> Warnings
    ) : VersionedJson
    {
        public static AuditJson From(AuditResult audit, double outageMbps, Plan stored) =>
            new(
                audit.Plan.RateMbps,
                audit.Plan.SecrecyMbps,
                audit.Findings.ToDictionary(finding => finding.Attacker, finding => finding.SecrecyMbps),
                audit.Findings.ToDictionary(finding => finding.Attacker, finding => finding.ByUserMbps),
                audit.Findings.ToDictionary(finding => finding.Attacker, finding => finding.FixedSecrecyMbps),
                audit.Findings.Where(finding => finding.PlannedFor).Select(finding => finding.Attacker),
                audit.FineGrid,
                audit.FineGridSecrecyMbps,
                audit.Plan.SecrecyIntervalMbps,
                audit.Outage(outageMbps),
                outageMbps,
                audit.OutageCurve,
                audit.Colluders,
                [.. audit.WhatIf.Select(WhatIfJson.From)],
                stored.SecrecyMbps,
                SpotsJson.Positions(audit.Plan.BestSpots),
                WarningsOf(audit)
            );
    }

    private sealed record WhatIfJson(
        string Change,
        double? SecrecyMbps,
        double? RateMbps,
        Interval? SecrecyIntervalMbps,
        Interval? RateIntervalMbps,
        string? WhyNot
    )
    {
        public static WhatIfJson From(WhatIf row) =>
            new(row.Change, row.SecrecyMbps, row.RateMbps, row.SecrecyIntervalMbps, row.RateIntervalMbps, row.WhyNot);
    }
}
