using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>
/// The room's drawing, with a button for each configuration. It is radio buttons and CSS, so it needs no script. View 0
/// shows all configurations, and view i the plan's i-th.
/// </summary>
internal sealed class ConfigurationPicker(Plan plan, Scenario scenario, LinkBudget links)
{
    private const int MostViews = 60;

    private readonly RoomDrawing drawing = RoomDrawing.Of(plan, links);
    private readonly Labels labels = new(scenario);
    private readonly int[] views = [.. Enumerable.Range(1, Math.Min(MostViews, plan.Configurations.Count))];

    public Markup Styles() =>
        Markup.Lines(views.Prepend(0), view =>
            $$"""#pick-{{view}}:checked ~ figure .view-{{view}} { display: inline; }"""
        );

    public Markup ToHtml()
    {
        int count = plan.Configurations.Count;
        string? cutShort =
            views.Length < count ? $"These are the first {views.Length} of {NumberText.Count(count)}." : null;
        Markup beams = $"""
            <g class="view view-0">{drawing.Beams(plan.Usage())}</g>
            {Markup.Lines(views, Beams)}
            """;
        return $"""
            <p>Pick a configuration to see its beams. {cutShort}</p>
            <div class="picker" role="radiogroup" aria-label="Configuration">
              <input type="radio" name="configuration" id="pick-0" checked><label for="pick-0">All</label>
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
            <input type="radio" name="configuration" id="pick-{view}">
            <label for="pick-{view}"><b>{view}</b> · {ShareOf(view)}</label>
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
