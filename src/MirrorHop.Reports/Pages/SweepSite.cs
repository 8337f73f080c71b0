using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>
/// A sweep's plots, LaTeX table and index page. The first varied key is the x axis, and each combination of the others
/// gets a panel of its own. Each point gets an outage curve, if the study has several targets.
/// </summary>
internal sealed class SweepSite(Sweep sweep, IReadOnlyList<SweepSummary> summaries)
{
    private const int MostPanels = 24;
    private const int MostRows = 500;
    private const string PlotsFolder = "plots";
    private const string LatexName = "summary.tex";

    private readonly SiteFolder plots = new(Path.Combine(sweep.Folder, PlotsFolder));
    private readonly SweepCharts charts = new(sweep, summaries);
    private readonly SweepTable table = new(sweep, summaries);

    public void Write()
    {
        List<Panel> panels = PanelsBy(firstKey: 1);
        List<Panel> outagePanels = SweepFigure.HasOutageCurve(sweep) ? PanelsBy(firstKey: 0) : [];
        string size = $"{Phrase.Count(sweep.Points, "point")} of {Phrase.Count(sweep.Drops, "drop")}";
        int longestTable = Math.Max(summaries.Count, summaries.Sum(row => row.Differences.Count));
        bool isCutShort = Math.Max(panels.Count, outagePanels.Count) > MostPanels || longestTable > MostRows;
        string? cutShort = isCutShort ? "This page shows only the first of them." : null;
        ModelWarning?[] warnings = [.. sweep.MergeWarnings, sweep.OutdatedWarning(), .. sweep.Warnings];

        plots.WriteText(LatexName, tex =>
            LatexTable.Write(tex, table.HeadingsInWords(), table.Rows(), sweep.VariedKeys.Count)
        );
        Markup body = $"""
            <p>
              {size} each. Means and 95% confidence intervals are over the drops that gave a plan. The numbers are in
              <a href="results.csv">results.csv</a> and <a href="summary.csv">summary.csv</a>, and the table is also in
              <a href="{PlotsFolder}/{LatexName}">LaTeX</a>. {cutShort}
            </p>
            {Html.Paragraphs(
                warnings.OfType<ModelWarning>().Select(warning => $"Warning: {warning.Message}."),
                "caution"
            )}
            {Markup.Lines(panels.Take(MostPanels), WritePanel)}
            <div class="tiles">{Markup.Lines(outagePanels.Take(MostPanels), WriteOutageCurve)}</div>
            {Html.Table(table.Headings(), table.Rows().Take(MostRows).Select(HtmlRow.OfText))}
            {Differences()}
            """;
        new SiteFolder(sweep.Folder).WriteIndex(
            sweep.Name is null ? "MirrorHop sweep" : $"MirrorHop sweep: {sweep.Name}",
            body
        );
    }

    /// <summary>One panel for each combination of the varied keys from this one on.</summary>
    private List<Panel> PanelsBy(int firstKey)
    {
        string ValuesOf(SweepSummary row) =>
            string.Join("; ", sweep.VariedKeys.Zip(row.Values, KeyWords.WithValue).Skip(firstKey));
        return [.. summaries.GroupBy(ValuesOf).Select((rows, i) => new Panel(i + 1, rows.Key, [.. rows]))];
    }

    private Markup Differences()
    {
        if (!table.HasDifferences)
            return Markup.Trusted("");
        IEnumerable<string[]> rows = table.DifferenceRows(versusFirstOnly: false).Take(MostRows);
        return $"""
            <h2>Paired differences</h2>
            <p>
              Each difference is taken drop by drop, over the drops in which both methods gave a plan. Two methods
              differ if its interval leaves out zero, even where their own intervals overlap. The numbers are in
              <a href="differences.csv">differences.csv</a>.
            </p>
            {Html.Table(table.DifferenceHeadings(), rows.Select(HtmlRow.OfText))}
            """;
    }

    private string TitleOf(Panel panel) => panel.Values.Length > 0 ? panel.Values : sweep.Name ?? "";

    private Markup WritePanel(Panel panel)
    {
        Markup WriteFigure(SweepFigure figure) =>
            WritePlot(figure.FileName, panel, charts.Of(figure, TitleOf(panel), panel.Rows));

        return $"""
            <div class="tiles">
              {Markup.Lines(SweepFigure.AllOf(sweep), WriteFigure)}
              {WritePlot("infeasible", panel, charts.Infeasible(TitleOf(panel), panel.Rows))}
            </div>
            """;
    }

    private Markup WriteOutageCurve(Panel panel) =>
        WritePlot("outage", panel, charts.OutageCurve(TitleOf(panel), panel.Rows));

    private Markup WritePlot(string kind, Panel panel, Chart chart)
    {
        string name = $"{kind}-{panel.Number}";
        plots.WritePicture($"{name}.svg", chart.ToSvg());
        plots.WriteBytes($"{name}.pdf", ChartPdf.Of(chart));
        string caption = panel.Values.Length > 0 ? $"{chart.YLabel}. {panel.Values}." : $"{chart.YLabel}.";
        return Html.LinkedFigure($"{PlotsFolder}/{name}.svg", "summary.csv", caption, $"{PlotsFolder}/{name}.pdf");
    }

    /// <param name="Number">From 1.</param>
    /// <param name="Values">The values that its summaries share, in words; empty if there are none.</param>
    /// <param name="Rows">Those summaries.</param>
    private sealed record Panel(int Number, string Values, SweepSummary[] Rows);
}
