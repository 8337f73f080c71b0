using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>A sweep's means and paired differences, as the cells that the terminal, the page and LaTeX share.</summary>
internal sealed class SweepTable(Sweep sweep, IReadOnlyList<SweepSummary> summaries)
{
    private readonly List<SweepFigure> figures = SweepFigure.AllOf(sweep);
    private readonly SweepFigure secrecy = SweepFigure.Secrecy(sweep);
    private readonly SweepFigure rate = SweepFigure.Rate(sweep);

    public bool HasDifferences => summaries.Any(row => row.Differences.Count > 0);

    /// <summary>With the varied keys as the study spells them.</summary>
    public string[] Headings() => [.. sweep.VariedKeys, "method", .. figures.Select(InLowerCase), "infeasible"];

    public string[] HeadingsInWords() =>
        [.. sweep.VariedKeys.Select(KeyWords.Label), "Method", .. figures.Select(figure => figure.Label), "Infeasible"];

    public IEnumerable<string[]> Rows() => summaries.Select(Row);

    public string[] DifferenceHeadings() =>
        [.. sweep.VariedKeys, "difference", InLowerCase(secrecy), InLowerCase(rate), "drops"];

    public IEnumerable<string[]> DifferenceRows(bool versusFirstOnly) =>
        summaries.SelectMany(row => versusFirstOnly ? row.Differences.Take(1) : row.Differences, DifferenceRow);

    private static string InLowerCase(SweepFigure figure) => char.ToLowerInvariant(figure.Label[0]) + figure.Label[1..];

    private string[] Row(SweepSummary row)
    {
        string infeasible = NumberText.Percent((double)row.Infeasible / row.Drops, 0);
        return [.. row.Values, row.Method, .. figures.Select(figure => figure.Text(row)), infeasible];
    }

    private string[] DifferenceRow(SweepSummary row, PairedDifference difference) =>
        [
            .. row.Values,
            $"{row.Method} minus {difference.Versus}",
            secrecy.Text(difference.SecrecyMbps, row),
            rate.Text(difference.RateMbps, row),
            NumberText.Count(difference.Drops),
        ];
}
