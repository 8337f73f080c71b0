using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>
/// A sweep's plots and index page. The first varied key is the x axis, and each combination of the others gets a panel
/// of its own.
/// </summary>
internal sealed class SweepSite(Sweep sweep, IReadOnlyList<SweepSummary> summaries)
{
    private const int MostPanels = 24;
    private const int MostRows = 500;

    /// <summary>More methods' names than this would collide along the axis, and the legend has them anyway.</summary>
    private const int MostMethodsOnAxis = 3;

    private const string PlotsFolder = "plots";

    private readonly SiteFolder plots = new(Path.Combine(sweep.Folder, PlotsFolder));

    /// <summary>With no key varied, the methods stand along the x axis.</summary>
    private bool XIsMethod => sweep.VariedKeys.Count == 0;

    public void Write()
    {
        List<Panel> panels =
        [
            .. summaries.GroupBy(OtherValues).Select((rows, i) => new Panel(i + 1, rows.Key, [.. rows])),
        ];
        string size = $"{Phrase.Count(sweep.Points, "point")} of {Phrase.Count(sweep.Drops, "drop")}";
        bool isCutShort = panels.Count > MostPanels || summaries.Count > MostRows;
        string? cutShort = isCutShort ? "This page shows only the first of them." : null;
        Markup tiles = Markup.Lines(panels.Take(MostPanels), WritePanel);
        IEnumerable<HtmlRow> rows = summaries.Take(MostRows).Select(SweepTable.Row).Select(HtmlRow.OfText);
        IEnumerable<ModelWarning> warnings = sweep.Warnings.Prepend(sweep.OutdatedWarning()).OfType<ModelWarning>();

        Markup body = $"""
            <p>
              {size} each. Means and 95% confidence intervals are over the drops that gave a plan. The numbers are in
              <a href="results.csv">results.csv</a> and <a href="summary.csv">summary.csv</a>. {cutShort}
            </p>
            {Html.Paragraphs(warnings.Select(warning => $"Warning: {warning.Message}."), "caution")}
            {tiles}
            {Html.Table(SweepTable.Headings(sweep), rows)}
            """;
        new SiteFolder(sweep.Folder).WriteIndex(
            sweep.Name is null ? "MirrorHop sweep" : $"MirrorHop sweep: {sweep.Name}",
            body
        );
    }

    private static Estimate InfeasiblePercent(SweepSummary row) => new(100.0 * row.Infeasible / row.Drops, double.NaN);

    /// <summary>"key = value" for every varied key but the first.</summary>
    private string OtherValues(SweepSummary row) =>
        string.Join(", ", sweep.VariedKeys.Zip(row.Values, (key, value) => $"{key} = {value}").Skip(1));

    private Markup WritePanel(Panel panel)
    {
        Chart secrecy = ChartOf(panel, "Secrecy rate (Mbit/s)", row => row.SecrecyMbps);
        Chart rate = ChartOf(panel, "Rate (Mbit/s)", row => row.RateMbps);
        Chart infeasible = ChartOf(panel, "Infeasible drops (%)", InfeasiblePercent) with { YRange = new(-4, 104) };
        return $"""
            <div class="tiles">
              {WritePlot("secrecy", panel, secrecy)}
              {WritePlot("rate", panel, rate)}
              {WritePlot("infeasible", panel, infeasible)}
            </div>
            """;
    }

    private Markup WritePlot(string kind, Panel panel, Chart chart)
    {
        string name = $"{kind}-{panel.Number}.svg";
        plots.WritePicture(name, chart.ToSvg());
        string caption = panel.Values.Length > 0 ? $"{chart.YLabel} at {panel.Values}." : $"{chart.YLabel}.";
        return Html.LinkedFigure($"{PlotsFolder}/{name}", "summary.csv", caption);
    }

    private Chart ChartOf(Panel panel, string yLabel, Func<SweepSummary, Estimate> figure)
    {
        string XName(SweepSummary row) => XIsMethod ? row.Method : row.Values[0];
        List<string> names = [.. panel.Rows.Select(XName).Distinct()];
        bool isNumeric = names.Count > 1 && names.All(name => NumberText.Parse(name) is not null);
        double X(SweepSummary row) => isNumeric ? NumberText.Parse(XName(row))!.Value : names.IndexOf(XName(row));

        List<Curve> curves = [];
        foreach (var method in panel.Rows.GroupBy(row => row.Method))
        {
            PlotPoint[] points = [.. method.OrderBy(X).Select(row => PlotPoint.Of(X(row), figure(row)))];
            curves.Add(new(method.Key, Palette.CategoryOf(method.Key), points));
        }
        string title = panel.Values.Length > 0 ? panel.Values : sweep.Name ?? "";
        var chart = new Chart(title, XIsMethod ? "method" : sweep.VariedKeys[0], yLabel, curves);
        if (isNumeric)
            return chart;
        bool namesFit = !XIsMethod || names.Count <= MostMethodsOnAxis;
        return chart with { XNames = namesFit ? names : [], XRange = new(-0.5, names.Count - 0.5) };
    }

    /// <param name="Number">From 1.</param>
    /// <param name="Values">The other keys' values; empty if there are none.</param>
    /// <param name="Rows">The summaries that have those values.</param>
    private sealed record Panel(int Number, string Values, SweepSummary[] Rows);
}
