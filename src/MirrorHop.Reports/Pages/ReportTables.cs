using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>The report's tables. They list whichever attackers and methods they are given.</summary>
internal sealed class ReportTables(Plan plan, AuditResult audit)
{
    /// <summary>With more columns than this, headings and shares are cut short.</summary>
    private const int MostRoomyColumns = 8;

    /// <summary>The class of a cell that sets the plan's limit, or falls below it.</summary>
    private const string Highlight = "limit";

    private const string DescriptionHeading = "what it does";

    private readonly Labels labels = plan.Roster().Labels;

    private IEnumerable<int> Users => Enumerable.Range(0, plan.RateByUserMbps.Count);

    public Markup Usage()
    {
        double[,] usage = plan.Usage();
        List<int> paths = [.. Enumerable.Range(1, usage.GetLength(1) - 1)];
        if (plan.Scenario?.Propagation.DirectPath ?? Users.Any(k => usage[k, 0] > 0))
            paths.Add(0);
        bool isCrowded = paths.Count > MostRoomyColumns;

        string Heading(int path) => isCrowded || path == 0 ? Labels.ShortPath(path) : labels.Path(path);
        HtmlRow Row(int k) => new(labels.User(k), paths.Select(path => ShareCell(usage[k, path], isCrowded ? 0 : 1)));
        return Html.Table(["user", .. paths.Select(Heading)], Users.Select(Row));
    }

    public Markup Turns() =>
        Html.Table(
            TurnsProse.Headings,
            TurnsProse.Rows(plan).Select(row => new HtmlRow(row[0], row[1..].Select(cell => Html.Cell(cell))))
        );

    public Markup Spots() =>
        Html.Table(
            SpotProse.Headings,
            SpotProse
                .Rows(plan)
                .Select(row => new HtmlRow(row[0], [Html.Cell(row[1]), Html.Cell(row[2]), Html.Cell(row[3], "text")])),
            textColumn: SpotProse.Headings[^1]
        );

    public Markup SecrecyByUser()
    {
        Attacker[] attackers = [.. plan.SecrecyByUserMbps.Keys.Order()];
        IReadOnlyList<PlanLimit> limits = plan.LimitedBy;
        IReadOnlyList<double>? combined = plan.CombinedSecrecyByUserMbps;
        string[] headings = ["user", "rate", .. attackers.Select(attacker => EnumNames.Of(attacker))];
        if (combined is not null)
            headings = [.. headings, PlanProse.CombinedName];
        return Html.Table(headings, Users.Select(Row));

        HtmlRow Row(int k)
        {
            List<Markup> cells = [Html.Cell(plan.Rate(plan.RateByUserMbps[k]))];
            foreach (Attacker attacker in attackers)
            {
                // Where attackers combine, it is their combination that sets the limit.
                bool setsLimit = combined is null && limits.Contains(new PlanLimit(k + 1, attacker));
                cells.Add(Html.Cell(plan.Secrecy(plan.SecrecyByUserMbps[attacker][k]), setsLimit ? Highlight : null));
            }
            if (combined is not null)
            {
                bool setsLimit = limits.Any(limit => limit.User == k + 1);
                cells.Add(Html.Cell(plan.Secrecy(combined[k]), setsLimit ? Highlight : null));
            }
            return new(PlanProse.UserInTable(plan, k), cells);
        }
    }

    public static Markup Methods(IReadOnlyList<MethodResult> results) =>
        Html.Table(ComparisonTable.Headings(results), results.Select(ComparisonTable.Row).Select(HtmlRow.OfText));

    public Markup Audit()
    {
        string[] headings =
        [
            "attacker",
            "secrecy (Mbit/s)",
            "not hopping",
            "worst user",
            "planned for",
            DescriptionHeading,
        ];
        return Html.Table(headings, audit.Findings.Select(AuditRow), textColumn: DescriptionHeading);
    }

    public Markup WhatIf() =>
        Html.Table(
            AuditProse.WhatIfHeadings,
            audit.WhatIf.Select(row => HtmlRow.OfText(AuditProse.WhatIfRow(row, plan)))
        );

    private static Markup ShareCell(double share, int decimals)
    {
        if (share == 0)
            return Html.Cell("–");
        string ink = share > 0.6 ? "#fff" : "#000";
        string percent = NumberText.Percent(share, decimals);
        return $"""<td style="background:{Palette.Amount(share)};color:{ink}">{percent}</td>""";
    }

    private HtmlRow AuditRow(AuditFinding finding)
    {
        bool breaksPromise = finding.SecrecyMbps < (plan.SecrecyIntervalMbps?.Low ?? plan.SecrecyMbps) * (1 - 1e-6);
        Markup[] cells =
        [
            Html.Cell(plan.Secrecy(finding.SecrecyMbps), breaksPromise ? Highlight : null),
            Html.Cell(AuditProse.FixedCell(finding, plan)),
            Html.Cell($"{finding.WorstUser}"),
            Html.Cell(finding.PlannedFor ? "yes" : "no"),
            Html.Cell(finding.Description, "text"),
        ];
        return new(finding.Attacker, cells);
    }
}
