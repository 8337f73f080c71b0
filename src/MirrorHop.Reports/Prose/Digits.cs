using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>Figures with as many digits as mean something: all for an exact one, and few for an estimate.</summary>
internal static class Digits
{
    public static string Of(double mbps, Interval? interval) =>
        interval is { HalfWidth: var halfWidth } ? NumberText.Estimate(mbps, halfWidth) : NumberText.Mbps(mbps);

    /// <summary>A secrecy that comes from the same samples as the plan's.</summary>
    public static string Secrecy(this Plan plan, double mbps) => Of(mbps, plan.SecrecyIntervalMbps);

    /// <summary>A rate that comes from the same samples as the plan's.</summary>
    public static string Rate(this Plan plan, double mbps) => Of(mbps, plan.RateIntervalMbps);

    /// <summary>"1870 to 1886".</summary>
    public static string Ends(Interval interval) => $"{Of(interval.Low, interval)} to {Of(interval.High, interval)}";
}
