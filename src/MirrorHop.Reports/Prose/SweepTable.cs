using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>A sweep's summary, as the cells that the terminal and the page share.</summary>
internal static class SweepTable
{
    public static string[] Headings(Sweep sweep) =>
        [.. sweep.VariedKeys, "method", "secrecy (Mbit/s)", "rate (Mbit/s)", "infeasible"];

    public static string[] Row(SweepSummary summary)
    {
        string infeasible = NumberText.Percent((double)summary.Infeasible / summary.Drops, 0);
        return
        [
            .. summary.Values,
            summary.Method,
            Interval(summary.SecrecyMbps),
            Interval(summary.RateMbps),
            infeasible,
        ];
    }

    /// <summary>"12.3 ± 0.4", or as much of that as is known.</summary>
    public static string Interval(Estimate estimate)
    {
        if (double.IsNaN(estimate.Mean))
            return "-";
        string mean = NumberText.Fixed(estimate.Mean, 1);
        return double.IsNaN(estimate.HalfWidth) ? mean : $"{mean} ± {NumberText.Fixed(estimate.HalfWidth, 1)}";
    }
}
