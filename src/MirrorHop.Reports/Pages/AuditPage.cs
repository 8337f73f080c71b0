using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pages;

/// <summary>A page about a plan and its audit alone, which is all that channels or measured powers allow.</summary>
internal static class AuditPage
{
    public static string ToHtml(AuditResult audit)
    {
        var sections = new PlanSections(audit.Plan, audit);
        Markup body = $"""
            {sections.Top(new UserBars(audit.Plan).ToHtml()).ToHtml()}
            {sections.Meaning()}
            {Origin(audit.Plan)}
            {sections.Users()}
            {sections.Audit()}
            """;
        return Html.Page("MirrorHop report", body);
    }

    private static Markup? Origin(Plan plan)
    {
        if (plan.Powers is { } powers)
            return Beams(plan, powers);
        if (plan.Channels is not { } channels)
            return null;
        return $"""
            <p class="aside">
              The plan was made from the channels in {Path.GetFileName(channels.Path)}, and its figures are exact for
              those samples. Channels hold no room, so this page has no drawing, no maps and no changes to try.
            </p>
            """;
    }

    private static Markup Beams(Plan plan, PowerOrigin powers)
    {
        Markup Figure(int k) =>
            $"""
                <figure>
                  {PowerCharts.BeamsOf(plan, powers, k).ToSvg($"beams-{k + 1}")}
                  <figcaption>{PowerProse.Caption(plan, k)}</figcaption>
                </figure>
                """;
        return $"""
            <h2>{PowerProse.Title}</h2>
            {Html.Table(PowerProse.Headings, PowerProse.Rows(plan, powers).Select(HtmlRow.OfText))}
            <p class="aside">{PowerProse.Idle(powers)}</p>
            {Markup.Lines(Enumerable.Range(0, powers.Options.Users.Count), Figure)}
            """;
    }
}
