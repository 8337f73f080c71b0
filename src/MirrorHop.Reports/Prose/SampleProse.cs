using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>How far a plan's figures can be relied on, in the sentences that the terminal and the page share.</summary>
internal static class SampleProse
{
    /// <summary>The whole square is worth a word once it differs from the grid by this share.</summary>
    private const double NoticeableChange = 0.01;

    /// <summary>A percentile of a few hundred draws is no more accurate than this share of itself.</summary>
    private const double BadDayAccuracy = 0.005;

    /// <summary>What belongs beside the headline. An exact plan on a fine grid needs none of it.</summary>
    public static IEnumerable<string> BesideAnswer(Plan plan) =>
        Area(plan) is { } area ? Reliability(plan).Prepend(area) : Reliability(plan);

    /// <summary>The same without <see cref="Area"/>, which a page shows among its cautions.</summary>
    public static IEnumerable<string> Reliability(Plan plan)
    {
        string?[] sentences = [Intervals(plan), BadDay(plan), Knowledge(plan)];
        return sentences.OfType<string>();
    }

    /// <summary>What the eavesdropper knows of its position; null if nothing.</summary>
    public static string? Knowledge(Plan plan)
    {
        if (plan.CombinedSecrecyByUserMbps is null)
            return null;
        return SpotProse.Threat(plan) ?? ShareKnown(plan);
    }

    private static string ShareKnown(Plan plan) =>
        plan switch
        {
            { Scenario.Eavesdropper.WorstShare: < 1 and { } share } =>
                $"The eavesdropper knows where it stands, and stands in the worst {Share(share)} of its area.",
            { Channels.Options.WorstShare: < 1 and { } share } =>
                $"The eavesdropper knows its channel, and has the worst {Share(share)} of the samples.",
            { Channels.Options.BestSpot: true } =>
                "The eavesdropper knows the plan, and takes the best of the channels' spots.",
            { Powers.Options.WorstShare: < 1 and { } share } =>
                $"The eavesdropper knows where it stands, and stands at the worst {Share(share)} of the positions.",
            { WorstPositions: not null } => PowerProse.WorstPositions(plan),
            _ => "The eavesdropper knows where it stands, and picks its move to suit.",
        };

    private static string Share(double share) => NumberText.Exact(NumberText.Round(100 * share, 6)) + "%";

    /// <summary>It follows the plan's secrecy. Null unless a grid overstates or understates that.</summary>
    public static string? Area(Plan plan)
    {
        if (
            plan.AreaSecrecyMbps is not { } area
            || Math.Abs(area - plan.SecrecyMbps) <= NoticeableChange * plan.SecrecyMbps
        )
            return null;
        return "That is for an eavesdropper on the grid. Over its whole square the secrecy is "
            + $"{Digits.Of(area, plan.AreaSecrecyIntervalMbps)} Mbit/s; "
            + "set eavesdropper.sampling = \"area\" to plan for that.";
    }

    private static string? Intervals(Plan plan)
    {
        if (plan is not { SecrecyIntervalMbps: { } secrecy, RateIntervalMbps: { } rate, Samples: { } samples })
            return null;
        string ofRate =
            Digits.Of(rate.Low, rate) == Digits.Of(rate.High, rate) ? "" : $", and {Digits.Ends(rate)} for the rate";
        return $"Estimated from {NumberText.Count(samples)} fresh {(plan.BestSpots is null ? "samples" : "draws")}: "
            + $"the 95% interval is {Digits.Ends(secrecy)} Mbit/s for the secrecy{ofRate}.{Gap(plan)}";
    }

    private static string Gap(Plan plan)
    {
        const double SmallestShown = 0.001;
        if (plan.OptimalityGap is not { } gap)
            return "";
        string lost = gap < SmallestShown ? "under 0.1%" : $"about {NumberText.Percent(gap, 1)}";
        return $" Choosing on a finite number of samples lost {lost} of the best secrecy, by estimate.";
    }

    private static string? BadDay(Plan plan)
    {
        if (plan.BadDay is not { } badDay)
            return null;
        static string Shown(double mbps, Interval? interval) =>
            NumberText.Estimate(mbps, Math.Max(BadDayAccuracy * mbps, interval?.HalfWidth ?? 0));
        return $"On a bad day (the 5th percentile of {NumberText.Count(badDay.Draws)} draws) the secrecy is about "
            + $"{Shown(badDay.SecrecyMbps, plan.SecrecyIntervalMbps)} Mbit/s, "
            + $"and the rate {Shown(badDay.RateMbps, plan.RateIntervalMbps)}.";
    }
}
