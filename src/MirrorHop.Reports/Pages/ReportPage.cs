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

    public string ToHtml()
    {
        string title = string.IsNullOrEmpty(scenario.Name) ? "MirrorHop report" : $"MirrorHop report: {scenario.Name}";
        Markup[] sections =
        [
            Answer(),
            Room(),
            Maps(),
            shared.Users(),
            Leakage(),
            TradeOffs(),
            Methods(),
            shared.Audit(),
            WhatIf(),
            Schedule(),
            Inputs(),
        ];
        return Html.Page(title, Markup.Lines(sections, section => section), picker.Styles());
    }

    private Markup Answer() =>
        $"""
            {shared.Answer()}
            {WarningsPointer()}
            <p class="aside">
              A configuration gives each user a surface. The secrecy rate is the part of a user's rate that an
              eavesdropper cannot decode. It is a property of the model and no substitute for encryption.
              {SampleTerms()}
            </p>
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

    /// <summary>
    /// The warnings stand beside the inputs that mend them, but no reader may miss that there are some.
    /// </summary>
    private Markup WarningsPointer()
    {
        if (room.Warnings.Count == 0)
            return $"";
        string count = Phrase.Count(room.Warnings.Count, "warning");
        return $"""<p>The channel model behind these figures raises <a href="#inputs">{count}</a> here.</p>""";
    }

    private Markup Room() =>
        $"""
            <h2>The room</h2>
            {picker.ToHtml()}
            <p>{string.Join(' ', HardwareProse.Nodes(scenario))}</p>
            <p>{string.Join(' ', HardwareProse.Channel(scenario))}</p>
            """;

    private Markup Maps()
    {
        SecrecyMap[] maps = room.FixedMap is { } still ? [room.Map, still] : [room.Map];
        var scale = ColourScale.ForSecrecy(maps.SelectMany(map => map.SecrecyMbps));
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
                  {new MapDrawing(map, scale: scale).ToSvg()}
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
            """;

    private Markup WhatIf() =>
        $"""
            <h2>What if</h2>
            <p>The same plan, after one change at a time. A row that changes nothing repeats the plan's figures.</p>
            {tables.WhatIf()}
            {Html.Paragraphs(AuditProse.WhatIfNotes(room.Audit), "aside")}
            """;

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
            {Html.Paragraphs(warnings, "caution")}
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
