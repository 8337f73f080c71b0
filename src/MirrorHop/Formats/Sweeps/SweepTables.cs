using MirrorHop.Parsing.Tables;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>Writes a finished sweep's three tables as CSV.</summary>
internal sealed class SweepTables(Study study, StudyResults results)
{
    private static readonly string[] FigureHeadings =
    [
        "secrecy_mbps",
        "secrecy_low_mbps",
        "secrecy_high_mbps",
        "rate_mbps",
        "rate_low_mbps",
        "rate_high_mbps",
    ];

    /// <summary>The column of causes is there only if some drop has one.</summary>
    public void WriteResults(TextWriter csv)
    {
        var cells = new ResultCells(study.Columns);
        bool hasCauses = results.ByTask.Any(task => task.Any(result => result.Cause is not null));
        void WriteRow(object?[] row, string? cause) => csv.WriteRow(hasCauses ? [.. row, cause] : row);

        WriteRow([.. study.Keys, "drop", .. cells.Headings], "cause");
        for (int task = 0; task < results.ByTask.Count; task++)
        {
            object[] place = [.. Cells(study.PointOf(task).Values), study.DropOf(task)];
            foreach (DropResult result in results.ByTask[task])
                WriteRow([.. place, .. cells.Of(result)], result.Cause);
        }
    }

    public void WriteSummaries(TextWriter csv)
    {
        IEnumerable<string> further = study.Columns.SelectMany(column => column.SummaryHeadings);
        csv.WriteRow([.. study.Keys, "method", "drops", "infeasible_share", .. FigureHeadings, .. further]);
        foreach (SweepSummary row in results.Summaries)
        {
            object[] counts = [row.Method, row.Drops, (double)row.Infeasible / row.Drops];
            Estimate[] means = [row.SecrecyMbps, row.RateMbps, .. row.Columns];
            csv.WriteRow([.. Cells(row.Values), .. counts, .. means.SelectMany(Cells)]);
        }
    }

    public void WriteDifferences(TextWriter csv)
    {
        csv.WriteRow([.. study.Keys, "method", "versus", "drops", .. FigureHeadings]);
        foreach (SweepSummary row in results.Summaries)
        {
            foreach (PairedDifference difference in row.Differences)
            {
                object[] pair = [row.Method, difference.Versus, difference.Drops];
                Estimate[] means = [difference.SecrecyMbps, difference.RateMbps];
                csv.WriteRow([.. Cells(row.Values), .. pair, .. means.SelectMany(Cells)]);
            }
        }
    }

    /// <summary>
    /// A value that is a number goes as one, since text that starts with a minus sign would be escaped.
    /// </summary>
    private static IEnumerable<object> Cells(IEnumerable<string> values) =>
        values.Select(value => NumberText.Parse(value) ?? (object)value);

    private static IEnumerable<object?> Cells(Estimate estimate)
    {
        double[] figures = [estimate.Mean, estimate.Low, estimate.High];
        return figures.Select(figure => double.IsFinite(figure) ? (object)figure : null);
    }
}
