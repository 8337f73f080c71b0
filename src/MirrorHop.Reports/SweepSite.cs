using MirrorHop.Formats;
using MirrorHop.Formats.Sweeps;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>A sweep's plots and index page. The first varied key is the x axis, and each combination of the others gets its own plots.</summary>
internal static class SweepSite
{
    private const int MostPanels = 24,
        MostRows = 500;

    public static string[] Headings(Study study) =>
        [.. study.Keys, "method", "secrecy (Mbit/s)", "rate (Mbit/s)", "infeasible"];

    public static string[] Cells(SweepSummary row) =>
        [
            .. row.Point.Values,
            row.Method,
            Interval(row.SecrecyMbps),
            Interval(row.RateMbps),
            NumberText.Percent((double)row.Infeasible / row.Drops, 0),
        ];

    public static string Interval(Estimate e, int decimals = 1) =>
        double.IsNaN(e.Mean)
            ? "-"
            : NumberText.Fixed(e.Mean, decimals)
                + (double.IsNaN(e.HalfWidth) ? "" : " ± " + NumberText.Fixed(e.HalfWidth, decimals));

    public static void Write(SweepFolder folder, Study study, List<SweepSummary> summary)
    {
        AtomicFile.CreateFolder(folder.In("plots"));
        var panels = summary
            .GroupBy(row =>
                string.Join(", ", study.Keys.Zip(row.Point.Values, (key, value) => $"{key} = {value}").Skip(1))
            )
            .ToList();
        Markup Plot(
            int panel,
            string kind,
            string axis,
            Func<SweepSummary, Estimate> figure,
            (double, double)? range = null
        )
        {
            string name = $"plots/{kind}-{panel + 1}.svg";
            AtomicFile.WriteText(
                folder.In(name),
                (ChartOf(study, panels[panel], axis, figure) with { YRange = range }).ToSvg() + "\n"
            );
            return Html.LinkedFigure(
                name,
                "summary.csv",
                $"{axis}{(panels[panel].Key.Length > 0 ? " at " + panels[panel].Key : "")}."
            );
        }

        AtomicFile.WriteText(
            folder.In("index.html"),
            Html.Page(
                study.Name is null ? "MirrorHop sweep" : $"MirrorHop sweep: {study.Name}",
                $"""
            <p>{Phrase.Count(study.Points.Count, "point")} of {Phrase.Count(study.Drops, "drop")} each. Means and 95% confidence intervals are over the drops that gave a plan.
            The numbers are in <a href="results.csv">results.csv</a> and <a href="summary.csv">summary.csv</a>.{(panels.Count > MostPanels || summary.Count > MostRows ? " This page shows only the first of them." : "")}</p>
            {Enumerable.Range(0, Math.Min(MostPanels, panels.Count)).Select(panel => Markup.Of($"""
                <div class="tiles">{Plot(panel, "secrecy", "Secrecy rate (Mbit/s)", row => row.SecrecyMbps)}{Plot(panel, "rate", "Rate (Mbit/s)", row => row.RateMbps)}
                {Plot(panel, "infeasible", "Infeasible drops (%)", row => new(100.0 * row.Infeasible / row.Drops, double.NaN), (-4, 104))}</div>
                """))}
            {Html.Table(Headings(study), summary.Take(MostRows).Select(Cells).Select(cells => (cells[0], cells.Skip(1).Select(cell => Html.Cell(cell)))))}
            """,
                linksImages: true
            )
        );
    }

    private static Chart ChartOf(
        Study study,
        IGrouping<string, SweepSummary> panel,
        string axis,
        Func<SweepSummary, Estimate> figure
    )
    {
        bool byMethod = study.Keys.Length == 0;
        string Label(SweepSummary row) => byMethod ? row.Method : row.Point.Values[0];
        List<string> labels = [.. panel.Select(Label).Distinct()];
        bool numeric = labels.Count > 1 && labels.All(label => NumberText.Parse(label) is not null);
        return new(
            panel.Key.Length > 0 ? panel.Key : study.Name ?? "",
            byMethod ? "method" : study.Keys[0],
            axis,
            [
                .. panel
                    .GroupBy(row => row.Method)
                    .Select(method => new Curve(
                        method.Key,
                        Palette.StyleOf(method.Key),
                        [
                            .. method
                                .Select(row =>
                                    Sample.Of(
                                        numeric ? NumberText.Parse(Label(row))!.Value : labels.IndexOf(Label(row)),
                                        figure(row)
                                    )
                                )
                                .OrderBy(p => p.X),
                        ]
                    )),
            ]
        )
        {
            Categories =
                numeric ? null
                : byMethod && labels.Count > 3 ? []
                : labels,
            XRange = numeric ? null : (-0.5, labels.Count - 0.5),
        };
    }
}
