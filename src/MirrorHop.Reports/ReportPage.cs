using MirrorHop.Channel;
using MirrorHop.Scenarios;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>One self-contained page about one room. The configuration picker is radio buttons and CSS, so the page needs no script.</summary>
internal sealed class ReportPage(RoomAnalysis room, string command)
{
    private const int MostPicks = 60;

    private readonly Plan plan = room.Plan;
    private readonly Scenario scenario = room.Plan.Scenario!;
    private readonly Labels labels = new(room.Plan.Scenario);

    private int Picks => Math.Min(MostPicks, plan.Configurations.Count);

    public override string ToString() =>
        Html.Page(
            scenario.Name is { Length: > 0 } name ? $"MirrorHop report: {name}" : "MirrorHop report",
            $"""
            <p class="answer">{PlanWords.Answer(plan)}</p>
            {Html.Paragraphs(PlanWords.Cautions(plan), "caution")}{Html.Paragraphs([
                .. PlanWords.Context(plan),
                .. plan.Notes,
            ])}
            <p class="aside">A configuration gives each user a surface. The secrecy rate is the part of a user's rate that an eavesdropper near it cannot decode. It is a property of the model and no substitute for encryption.</p>
            <h2>The room</h2>
            {Picker()}
            <h2>Who is served by what</h2>
            <p>The share of the slots in which each surface serves each user.</p>
            {Usage()}
            <h2>Secrecy by user and attacker</h2>
            <p>In Mbit/s, pauses included. {PlanWords.Limit(plan)}</p>
            {ByUser()}
            <h2>Leakage around each user</h2>
            <p>What an eavesdropper overhears at each spot around a user (the dot), if it keeps the best pointing for that spot.</p>
            {LeakageDrawing.Of(room.Leakage, labels)}
            <h2>Trade-offs</h2>
            <div class="pair">
            <figure>{ReportCharts.Frontier(room).ToSvg(
                "frontier"
            )}<figcaption>The best hopping plan as the rate floor rises, and where the other methods land.{(
                room.Exhaustive
                    ? ""
                    : " In a room this large, the curves choose among the configurations that the search met."
            )}</figcaption></figure>
            <figure>{ReportCharts.ByDwell(room).ToSvg(
                "dwell"
            )}<figcaption>A short dwell loses time to switching; a long one gives a scanning attacker time to listen.</figcaption></figure>
            </div>
            <h2>Methods</h2>
            {Html.Table(
                PlanWords.ComparisonHeadings,
                room.Methods.Select(result => (result.Method, PlanWords.Cells(result).Select(cell => Html.Cell(cell))))
            )}
            {Html.Paragraphs(PlanWords.Notes(room.Methods), "aside")}
            <h2>Audit: where the plan fails</h2>
            {Audit()}
            <p>{PlanWords.FineGrid(room.Audit)}</p>
            <h2>The schedule</h2>
            <p>Each user's surface{(
                scenario.Propagation.DirectPath ? " (0 is the direct path)" : ""
            )} in the first slots, under a demonstration key. The gaps are the pauses. A real key gives another order.</p>
            {ScheduleStrip.Of(plan)}
            <h2>Inputs</h2>
            {Html.Paragraphs(ModelWarnings.For(scenario).Select(warning => $"Model warning: {warning}."), "caution")}
            <p>This command remakes the page from the scenario below.</p>
            <pre id="command">{command}</pre>
            <pre class="columns" id="scenario">{ScenarioFile.ToToml(scenario)}</pre>
            """,
            $"{Enumerable.Range(0, Picks + 1).Select(i => Markup.Of($"#pick-{i}:checked ~ figure .view-{i} {Markup.Trusted("{ display: inline; }")}\n"))}"
        );

    private Markup Picker()
    {
        var drawing = new RoomDrawing(scenario);
        PlanEntry[] entries = [.. plan.Configurations.Take(Picks)];
        string Served(PlanEntry entry) =>
            string.Join(
                ", ",
                entry.Configuration.Surfaces.Select((path, k) => $"{labels.User(k)} by {labels.Path(path)}")
            );
        return $"""
            <p>Pick a configuration to see its beams.{(
                Picks < plan.Configurations.Count
                    ? $" These are the first {Picks} of {NumberText.Count(plan.Configurations.Count)}."
                    : ""
            )}</p>
            <div class="picker" role="radiogroup" aria-label="Configuration">
            <input type="radio" name="configuration" id="pick-0" checked><label for="pick-0">All</label>
            {entries.Select(
                (entry, i) =>
                    Markup.Of(
                        $"<input type=\"radio\" name=\"configuration\" id=\"pick-{i + 1}\"><label for=\"pick-{i + 1}\"><b>{i + 1}</b> · {NumberText.Percent(entry.Probability)}</label>\n"
                    )
            )}
            <figure>{drawing.ToSvg(
                $"<g class=\"view view-0\">{drawing.Beams(plan.Usage())}</g>{entries.Select((entry, i) => Markup.Of($"\n<g class=\"view view-{i + 1}\">{drawing.Beams(entry.Configuration)}</g>"))}"
            )}
            <figcaption><span class="view view-0">All configurations: the thicker a beam, the more often it is used. A tick shows where a node faces.</span>
            {entries.Select(
                (entry, i) =>
                    Markup.Of(
                        $"<span class=\"view view-{i + 1}\">Configuration {i + 1}, in {NumberText.Percent(entry.Probability)} of the slots, serves {Served(entry)}.</span>\n"
                    )
            )}</figcaption></figure>
            </div>
            """;
    }

    private Markup Usage()
    {
        double[,] usage = plan.Usage();
        int[] paths =
        [
            .. Enumerable.Range(0, scenario.Pointings).Select(j => FigureTable.PathOf(j, scenario.Surfaces.Count)),
        ];
        bool wide = paths.Length > 8;
        Markup Share(double share) =>
            share == 0
                ? Html.Cell("–")
                : Markup.Of(
                    $"<td style=\"background:{Palette.Amount(share)};color:{(share > 0.6 ? "#fff" : "#000")}\">{NumberText.Percent(share, wide ? 0 : 1)}</td>"
                );
        return Html.Table(
            [
                "user",
                .. paths.Select(path =>
                    path == 0 ? "direct"
                    : wide ? $"S{path}"
                    : labels.Path(path)
                ),
            ],
            Enumerable.Range(0, plan.Users).Select(k => (labels.User(k), paths.Select(path => Share(usage[k, path]))))
        );
    }

    private Markup ByUser()
    {
        Attacker[] attackers = Enum.GetValues<Attacker>();
        var limits = plan.Limiting();
        return Html.Table(
            ["user", "rate", .. attackers.Select(attacker => EnumNames.Of(attacker))],
            Enumerable
                .Range(0, plan.Users)
                .Select(k =>
                    (
                        labels.User(k),
                        attackers
                            .Select(a =>
                                Html.Cell(
                                    NumberText.Mbps(plan.SecrecyByUserMbps[a][k]),
                                    limits.Contains((k, a)) ? "limit" : null
                                )
                            )
                            .Prepend(Html.Cell(NumberText.Mbps(plan.RateByUserMbps[k])))
                    )
                )
        );
    }

    private Markup Audit() =>
        Html.Table(
            ["attacker", "secrecy (Mbit/s)", "worst user", "planned for", "what it does"],
            room.Audit.Findings.Select(f =>
                (
                    f.Attacker,
                    (IEnumerable<Markup>)
                        [
                            Html.Cell(
                                NumberText.Mbps(f.SecrecyMbps),
                                f.SecrecyMbps < plan.SecrecyMbps * (1 - 1e-6) ? "limit" : null
                            ),
                            Html.Cell($"{f.WorstUser + 1}"),
                            Html.Cell(f.PlannedFor ? "yes" : "no"),
                            Html.Cell(f.Description, "text"),
                        ]
                )
            ),
            textColumn: "what it does"
        );
}
