namespace MirrorHop.Cli.Output;

/// <summary>
/// One method less another at one point of a sweep. A figure that too few drops leave unknown is null.
/// </summary>
internal sealed record PairedJson(IReadOnlyList<string> Point, string Method, string Versus, int Drops)
{
    public double? SecrecyMbps { get; private init; }

    public double[]? SecrecyIntervalMbps { get; private init; }

    public double? RateMbps { get; private init; }

    public double[]? RateIntervalMbps { get; private init; }

    public static PairedJson Of(SweepSummary row, PairedDifference difference) =>
        new(row.Values, row.Method, difference.Versus, difference.Drops)
        {
            SecrecyMbps = MeanOf(difference.SecrecyMbps),
            SecrecyIntervalMbps = IntervalOf(difference.SecrecyMbps),
            RateMbps = MeanOf(difference.RateMbps),
            RateIntervalMbps = IntervalOf(difference.RateMbps),
        };

    private static double? MeanOf(Estimate estimate) => double.IsNaN(estimate.Mean) ? null : estimate.Mean;

    private static double[]? IntervalOf(Estimate estimate) =>
        double.IsNaN(estimate.HalfWidth) ? null : [estimate.Low, estimate.High];
}
