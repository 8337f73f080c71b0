using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Editing;

/// <summary>A plan as the page shows it. Its figures are text, with as many digits as mean something.</summary>
internal sealed class ResultJson(Plan plan, bool isRough)
{
    /// <summary>A secrecy below this share of the rate needs an explanation.</summary>
    private const double NextToNothing = 0.01;

    public bool IsRough => isRough;
    public string Secrecy => Shown(plan.SecrecyMbps, plan.SecrecyIntervalMbps);
    public string Rate => Shown(plan.RateMbps, plan.RateIntervalMbps);
    public string? NotHopping => plan.NotHoppingSecrecyMbps is { } kept ? plan.Secrecy(kept) : null;
    public IEnumerable<UserJson> Users => plan.RateByUserMbps.Select((_, k) => UserOf(k));

    /// <summary>What is said of a rough plan might not hold for the real one, so it gets no cautions.</summary>
    public IEnumerable<string> Cautions => isRough ? [] : [.. PlanProse.Cautions(plan), .. WhatToTry];

    public IEnumerable<string> Details =>
        isRough
            ? plan.Notes
            : [PlanProse.Answer(plan), .. SampleProse.BesideAnswer(plan), .. PlanProse.Context(plan), .. plan.Notes];

    private string[] WhatToTry =>
        plan.BestSpots is not null && plan.SecrecyMbps < NextToNothing * plan.RateMbps
            ?
            [
                "Next to nothing stays secret from an eavesdropper at the worst spot, which a diamond marks. "
                    + "If strangers cannot get there, draw zones where they can be. "
                    + "Otherwise try other places for the surfaces and the base station.",
            ]
            : [];

    /// <summary>A rough figure gets two digits, as an estimate would whose interval is as wide as itself.</summary>
    private string Shown(double mbps, Interval? interval) =>
        isRough ? NumberText.Estimate(mbps, Math.Max(1, mbps)) : Digits.Of(mbps, interval);

    private UserJson UserOf(int k)
    {
        BestSpot? best = plan.BestSpots?[k];

        // A plan for a weaker eavesdropper knows only the one spot that is worst of all.
        Point? spot = best?.Position ?? (plan.AtBestSpot?.User == k + 1 ? plan.AtBestSpot.Position : null);
        return new(
            plan.Protects(k) ? Shown(plan.PlannedSecrecyOf(k), plan.SecrecyIntervalMbps) : null,
            Shown(plan.RateByUserMbps[k], plan.RateIntervalMbps),
            spot,
            best is null ? null : SpotProse.Move(best)
        );
    }

    /// <summary>A user who is not protected has no secrecy.</summary>
    internal sealed record UserJson(string? Secrecy, string Rate, Point? Spot, string? Move);
}
