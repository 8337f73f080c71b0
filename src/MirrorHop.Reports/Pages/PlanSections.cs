using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pages;

/// <summary>The sections of a report that need only a plan and its audit, and no room.</summary>
internal sealed class PlanSections(Plan plan, AuditResult audit)
{
    private readonly ReportTables tables = new(plan, audit);

    /// <summary>A plan's notes say what its search left undone, so they are cautions too.</summary>
    public PageTop Top(Markup picture)
    {
        string?[] cautions = [SampleProse.Area(plan), .. PlanProse.Cautions(plan), .. plan.Notes];
        return new(KeyFigures.Of(plan), cautions.OfType<string>(), picture);
    }

    public Markup Meaning() =>
        $"""
            <h2>What the figures mean</h2>
            <p>{PlanProse.Answer(plan)} {PlanProse.Terms}</p>
            {WhatTheSecretBuys()}
            {Html.Paragraphs(PlanProse.Context(plan))}
            {Html.Paragraphs(SampleProse.Reliability(plan))}
            """;

    public Markup Users() =>
        $"""
            <h2>Who is served by what</h2>
            <p>The share of the slots in which each surface serves each user.</p>
            {tables.Usage()}
            {Turns()}
            <h2>Secrecy by user and attacker</h2>
            <p>In Mbit/s, pauses included. {PlanProse.Limit(plan)}</p>
            {tables.SecrecyByUser()}
            {CombinedNote()}
            """;

    public Markup Audit() =>
        $"""
            <h2>Audit: where the plan fails</h2>
            <p>
              The plan promises {PlanProse.Rate(plan.SecrecyMbps, plan.SecrecyIntervalMbps)}. Figures that are clearly
              below that are marked.
            </p>
            {tables.Audit()}
            {Html.Paragraphs(AuditProse.Remarks(audit, outageMbps: plan.SecrecyMbps))}
            <figure>
              {RoomCharts.Outage(audit).ToSvg("outage")}
              <figcaption>
                The share of the samples in which the secrecy is below a target, for the user with the largest share.
              </figcaption>
            </figure>
            <h2>{ColluderProse.Title}</h2>
            {Html.Table(ColluderProse.Headings, ColluderProse.Rows(audit).Select(row => HtmlRow.OfText(row)))}
            {Html.Paragraphs(ColluderProse.Notes(audit), "aside")}
            """;

    private Markup? WhatTheSecretBuys()
    {
        if (NotHoppingProse.WhatTheSecretBuys(plan) is not { } figures)
            return null;
        IEnumerable<HtmlRow> rows = NotHoppingProse
            .SecretHeadings(plan)
            .Zip(figures, (way, kept) => HtmlRow.OfText([way, kept]));
        return $"""
            {Html.Table(["the worst user, with", "secrecy (Mbit/s)"], rows)}
            <p class="aside">{NotHoppingProse.SecretNote}</p>
            """;
    }

    private Markup? Turns()
    {
        if (plan.TurnsByUser is null)
            return null;
        return $"""
            <h2>{TurnsProse.Title}</h2>
            <p>{TurnsProse.Note}</p>
            {tables.Turns()}
            """;
    }

    private Markup? CombinedNote()
    {
        if (plan.CombinedSecrecyByUserMbps is null)
            return null;
        return $"""<p class="aside">The {PlanProse.CombinedName} attacker {PlanProse.CombinedDescription}.</p>""";
    }
}
