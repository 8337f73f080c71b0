using MirrorHop.Wording;

namespace MirrorHop.Simulation;

/// <summary>A plan's own room no longer gives the figures that were stored with it.</summary>
internal static class ChangedFigureWarning
{
    public const string Code = "changed-figure";

    /// <summary>Exact figures from other processors agree much more closely than this share of the rate.</summary>
    private const double Rounding = 1e-6;

    public static ModelWarning? Find(Plan stored, Plan rescored)
    {
        // Two estimates differ by chance, and a second search may find a slightly better spot.
        double share = rescored.Samples is null ? Rounding : rescored.Scenario!.Goal.Precision;
        bool secrecyDiffers = Differ(stored.SecrecyMbps, rescored.SecrecyMbps, plan => plan.SecrecyIntervalMbps);
        bool rateDiffers = Differ(stored.RateMbps, rescored.RateMbps, plan => plan.RateIntervalMbps);
        if (!secrecyDiffers && !rateDiffers)
            return null;
        return new(
            Code,
            $"the plan was stored with {Figures(stored)}, but its room now gives it {Figures(rescored)}, "
                + "as happens when a later release corrects the model or the file is edited; "
                + "its schedule is the same, but plan again, since another plan may now be better"
        );

        bool Differ(double before, double now, Func<Plan, Interval?> intervalOf)
        {
            double byChance = (intervalOf(stored)?.HalfWidth ?? 0) + (intervalOf(rescored)?.HalfWidth ?? 0);
            return Math.Abs(now - before) > Math.Max(byChance + share * before, Rounding * stored.RateMbps);
        }
    }

    private static string Figures(Plan plan) =>
        $"{Text(plan.SecrecyMbps, plan.SecrecyIntervalMbps)} Mbit/s of secrecy at a rate of "
        + Text(plan.RateMbps, plan.RateIntervalMbps);

    private static string Text(double mbps, Interval? interval) => NumberText.Estimate(mbps, interval?.HalfWidth ?? 0);
}
