using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pages;

/// <summary>A page that shows a room before and after its surfaces were placed.</summary>
/// <param name="result">The placement.</param>
/// <param name="before">The map of the room as written; null if it has no plan.</param>
/// <param name="after">The map of the placed room.</param>
internal sealed class PlacementPage(PlacementResult result, SecrecyMap? before, SecrecyMap after)
{
    private readonly SecrecyMap[] maps = before is null ? [after] : [before, after];

    public string ToHtml()
    {
        string? name = result.Scenario.Name;
        var scale = ColourScale.ForSecrecy(maps.SelectMany(map => map.SecrecyMbps));
        var top = new PageTop(KeyFigures.Of(result), Cautions(), PageTop.PictureOf(after, scale))
        {
            Warnings = result.Plan.Warnings.Count,
        };
        Markup body = $"""
            {top.ToHtml()}
            <h2>What the figures mean</h2>
            <p>{PlacementProse.Answer(result)} {PlanProse.Terms}</p>
            <h2>The room and its beams</h2>
            <p>A line joins a surface to a user that it serves, and is the thicker the more often it does.</p>
            {SideBySide(map => Drawings.RoomMarkup(map.Plan))}
            <h2>Secrecy across the room</h2>
            <p>
              The worst user's secrecy rate with the eavesdropper in each pixel. The darker, the less stays secret.
              {MapProse.Eavesdropper(after)} {(before is null ? null : "Both maps have one scale.")}
            </p>
            {SideBySide(map => new MapDrawing(map, scale: scale).ToSvg())}
            <h2>Secrecy against the number of surfaces</h2>
            <figure>{RoomCharts.ByCount(result).ToSvg("count")}</figure>
            {Markup.Lines(PlacementProse.Tables(result), Section)}
            <h2 id="{PageTop.WarningsId}">How far this can be relied on</h2>
            {Html.Paragraphs(PlacementProse.Context(result))}
            {Html.Paragraphs(result.Plan.Warnings.Select(warning => $"Model warning: {warning.Message}."), "caution")}
            """;
        return Html.Page(string.IsNullOrEmpty(name) ? "MirrorHop placement" : $"MirrorHop placement: {name}", body);
    }

    private static Markup Section(ProseTable table) =>
        $"""
            <h2>{table.Title}</h2>
            {Html.Table(table.Headings, table.Rows.Select(HtmlRow.OfText))}
            {Html.Paragraphs(table.Notes, "aside")}
            """;

    private IEnumerable<string> Cautions()
    {
        IEnumerable<string> cautions = PlacementProse.Cautions(result);
        return result.Status == PlanStatus.Infeasible
            ? cautions.Prepend(PlacementProse.MissedTarget(result))
            : cautions;
    }

    private Markup SideBySide(Func<SecrecyMap, Markup> picture)
    {
        Markup Figure(SecrecyMap map) =>
            $"""
                <figure>
                  {picture(map)}
                  <figcaption>
                    <b>{(ReferenceEquals(map, after) ? "After" : "Before")}:</b>
                    {PlanProse.Rate(map.Plan.SecrecyMbps, map.Plan.SecrecyIntervalMbps)} stay secret.
                  </figcaption>
                </figure>
                """;
        return $"""<div class="{(before is null ? "" : "pair")}">{Markup.Lines(maps, Figure)}</div>""";
    }
}
