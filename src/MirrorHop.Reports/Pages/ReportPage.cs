using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>One self-contained page about one room. Each section is one template.</summary>
internal sealed class ReportPage(RoomAnalysis room, string? command)
{
    private readonly Plan plan = room.Plan;
    private readonly Scenario scenario = room.Scenario;
    private readonly ReportTables tables = new(room.Plan, room.Audit);
    private readonly PlanSections shared = new(room.Plan, room.Audit);
    private readonly ConfigurationPicker picker = new(room.Plan, room.Scenario, room.LinkBudget);
    private readonly SecrecyMap[] maps = room.FixedMap is { } still ? [room.Map, still] : [room.Map];

    /// <summary>All maps of the page have this one.</summary>
    private ColourScale Scale => field ??= ColourScale.ForSecrecy(maps.SelectMany(map => map.SecrecyMbps));

    private bool SearchesSpots => plan is { BestSpots: not null, Samples: not null };

    public string ToHtml()
    {
        string title = string.IsNullOrEmpty(scenario.Name) ? "MirrorHop report" : $"MirrorHop report: {scenario.Name}";
        Markup[] sections =
        [
            Top(),
            Meaning(),
            Room(),
            Maps(),
            shared.Users(),
            Leakage(),
            TradeOffs(),
            Methods(),
            Audit(),
            WhatIf(),
            Schedule(),
            Inputs(),
        ];
        return Html.Page(title, Markup.Lines(sections, section => section), picker.Styles());
    }

    private Markup Top()
    {
        PageTop top = shared.Top(PageTop.PictureOf(room.Map, Scale)) with { Warnings = room.Warnings.Count };
        return top.ToHtml();
    }

    private Markup Meaning() =>
        $"""
            {shared.Meaning()}
            {Html.Paragraphs(SampleTerms() is { } terms ? [terms] : [], "aside")}
            """;

    private Markup? Spots()
    {
        if (plan.BestSpots is null)
            return null;
        return $"""
            <h3>{SpotProse.Title}</h3>
            {tables.Spots()}
            """;
    }

    private string? SampleTerms()
    {
        if (!scenario.IsSampled)
            return null;
        return scenario.Uncertainty.HasDraws
            ? "A draw is one random state of the room, and a sample is a draw with one position of the eavesdropper."
            : "A sample is one position of the eavesdropper.";
    }

    /// <summary>The drawing gives a surface's name alone, and some tables its number alone.</summary>
    private string? SurfaceNumbers()
    {
        string[] named =
        [
            .. scenario
                .Surfaces.Index()
                .Where(surface => !string.IsNullOrEmpty(surface.Item.Name))
                .Select(surface => $"S{surface.Index + 1} is {surface.Item.Name}"),
        ];
        return named is [] ? null : $"Where a surface goes by its number, {Phrase.List(named)}.";
    }

    private Markup Room() =>
        $"""
            <h2>The room and its beams</h2>
            {picker.ToHtml()}
            <p>{string.Join(' ', HardwareProse.Nodes(scenario))} {SurfaceNumbers()}</p>
            <p>{string.Join(' ', HardwareProse.Channel(scenario))}</p>
            """;

    private Markup Maps()
    {
        string? oneScale = maps.Length > 1 ? "Both maps have one scale." : null;
        return $"""
            <h2>Secrecy across the room</h2>
            <p>
              The worst user's secrecy rate with the eavesdropper in each pixel, whether or not the scenario lets it
              stand there. {MapProse.Eavesdropper(room.Map)} {MapProse.Pixels(room.Map)} A single spot can be worse
              than its pixel. The darker, the less stays secret. Where nothing is overheard, a pixel shows the worst
              user's whole rate, pauses included. {oneScale} {MapProse.Blanks(room.Map)}
            </p>
            <div class="{(maps.Length > 1 ? "pair" : "")}">
            {Markup.Lines(maps, Figure)}
            </div>
            {Spots()}
            """;

        Markup Figure(SecrecyMap map) =>
            $"""
                <figure>
                  {new MapDrawing(map, scale: Scale).ToSvg()}
                  <figcaption><b>{MapProse.Title(map)}.</b> {MapProse.Findings(map, user: null)}</figcaption>
                </figure>
                """;
    }

    private Markup Leakage()
    {
        Markup maps = new LeakageDrawing(room.Leakage, scenario).ToHtml();
        return $"""
            <h2>Leakage around each user</h2>
            <p>
              What an eavesdropper overhears at each spot around a user (the dot), if it keeps the best pointing
              for that spot. {string.Join(' ', MapProse.AroundUsers(room.Leakage, scenario))}
            </p>
            {maps}
            """;
    }

    private Markup TradeOffs()
    {
        Markup frontier = RoomCharts.Frontier(room).ToSvg("frontier");
        Markup byDwell = RoomCharts.ByDwell(room).ToSvg("dwell");
        string? coverage = room.CurvesAreExhaustive
            ? null
            : "The curves choose among the configurations that the search met, so better plans may exist.";
        return $"""
            <h2>Trade-offs</h2>
            <div class="pair">
              <figure>
                {frontier}
                <figcaption>
                  The best hopping plan as the rate floor rises, and where the other methods land. {coverage}
                </figcaption>
              </figure>
              <figure>
                {byDwell}
                <figcaption>
                  A short dwell loses time to switching; a long one gives a scanning attacker time to listen.
                </figcaption>
              </figure>
            </div>
            """;
    }

    private Markup Methods() =>
        $"""
            <h2>Methods</h2>
            {ReportTables.Methods(room.Methods)}
            {Html.Paragraphs(ComparisonTable.Notes(room.Methods), "aside")}
            {Haste(SearchesSpots && plan.Settings.TimeLimitSeconds is null, "mirrorhop compare")}
            """;

    private Markup Audit() =>
        $"""
            {shared.Audit()}
            {Haste(SearchesSpots, "mirrorhop audit")}
            """;

    private Markup WhatIf() =>
        $"""
            <h2>What if</h2>
            <p>The same plan, after one change at a time. A row that changes nothing repeats the plan's figures.</p>
            {tables.WhatIf()}
            {Html.Paragraphs(AuditProse.WhatIfNotes(room.Audit), "aside")}
            {Haste(room.Audit.WhatIf.Any(row => row.SecrecyIntervalMbps is not null), "mirrorhop audit")}
            """;

    /// <summary>No interval shows the spots that a search has missed, so the page has to say it.</summary>
    private static Markup? Haste(bool searchesSpots, string command)
    {
        if (!searchesSpots)
            return null;
        return $"""
            <p class="aside">
              Where the eavesdropper takes its best spot in an area, the rows above search for it briefly, so a
              secrecy may be too high, at times by a tenth or more. <code>{command}</code> searches longer.
            </p>
            """;
    }

    private Markup Schedule()
    {
        Markup strip = new ScheduleStrip(plan, room.DemonstrationSchedule).ToHtml();
        string? directPath = scenario.Propagation.DirectPath ? " (0 is the direct path)" : null;
        return $"""
            <h2>The schedule</h2>
            <p>
              Each user's surface{directPath} in the first slots, under a demonstration key. The gaps are the pauses.
              A real key gives another order.
            </p>
            {strip}
            """;
    }

    private Markup Inputs()
    {
        IEnumerable<string> warnings = room.Warnings.Select(warning => $"Model warning: {warning.Message}.");
        return $"""
            <h2 id="inputs">Inputs</h2>
            <div id="{PageTop.WarningsId}">{Html.Paragraphs(warnings, "caution")}</div>
            {Command()}
            <pre class="columns" id="scenario">{ScenarioFile.ToToml(scenario)}</pre>
            """;
    }

    private Markup Command()
    {
        if (command is null)
            return $"<p>The page was made from this scenario.</p>";
        return $"""
            <p>This command remakes the page from the scenario below.</p>
            <pre id="command">{command}</pre>
            """;
    }
}
