using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>
/// The room's drawing, with buttons that step through the configurations. View 0 shows all configurations, and view i
/// the plan's i-th.
/// </summary>
/// <remarks>
/// It needs no script. Each view has a hidden radio button, which the arrow keys step through. The style sheet shows
/// only the labels of view 0, of the checked button and of its two neighbours, which it dresses as Previous and Next.
/// </remarks>
internal sealed class ConfigurationPicker(Plan plan, Scenario scenario, LinkBudget links)
{
    private const int MostViews = 100;

    private readonly RoomDrawing drawing = RoomDrawing.Of(plan, links);
    private readonly Labels labels = new(scenario);
    private readonly int[] views = [.. Enumerable.Range(1, Math.Min(MostViews, plan.Configurations.Count))];

    private string Total => NumberText.Count(plan.Configurations.Count);

    public Markup Styles() =>
        Markup.Lines(views.Prepend(0), view =>
            $$"""#pick-{{view}}:checked ~ figure .view-{{view}} { display: inline; }"""
        );

    public Markup ToHtml()
    {
        int count = plan.Configurations.Count;
        string? cutShort = views.Length < count ? $"These are the first {views.Length} of {Total}." : null;
        Markup beams = $"""
            <g class="view view-0">{drawing.AllBeams()}</g>
            {Markup.Lines(views, Beams)}
            """;
        return $"""
            <p>Step through the configurations to see their beams, with the buttons or the arrow keys. {cutShort}</p>
            <div class="picker" role="radiogroup" aria-label="Configuration">
              <span class="idle" aria-hidden="true">‹ Previous</span>
              <span class="idle" aria-hidden="true">{Total} in all</span>
              <span class="idle" aria-hidden="true">Next ›</span>
              <input type="radio" name="configuration" id="pick-0" aria-label="All configurations" checked>
              <label for="pick-0" class="all">All</label>
              {Markup.Lines(views, Button)}
              <figure>
                {drawing.ToSvg(beams)}
                <figcaption>
                  <span class="view view-0">All configurations: the thicker a beam, the more often it is used.
                  A tick shows where a node faces.</span>
                  {Markup.Lines(views, Caption)}
                </figcaption>
              </figure>
            </div>
            """;
    }

    private Configuration ConfigurationOf(int view) => plan.Configurations[view - 1].Configuration;

    private string ShareOf(int view) => NumberText.Percent(plan.Configurations[view - 1].Probability);

    private Markup Button(int view) =>
        $"""
            <input type="radio" name="configuration" id="pick-{view}" aria-label="Configuration {view}">
            <label for="pick-{view}" class="step"><span>{view} of {Total}</span></label>
            """;

    private Markup Beams(int view) => $"""<g class="view view-{view}">{drawing.Beams(ConfigurationOf(view))}</g>""";

    private Markup Caption(int view)
    {
        var served = ConfigurationOf(view)
            .Surfaces.Index()
            .Where(user => user.Item != Configuration.Waits)
            .Select(user => $"{labels.User(user.Index)} by {labels.Path(user.Item)}");
        return $"""
            <span class="view view-{view}">Configuration {view}, in {ShareOf(view)} of the slots,
            serves {string.Join(", ", served)}.</span>
            """;
    }
}
