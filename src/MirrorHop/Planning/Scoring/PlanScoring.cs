using MirrorHop.Attackers;

namespace MirrorHop.Planning.Scoring;

/// <summary>Works out a plan's figures from exactly its tickets and dwell.</summary>
internal static class PlanScoring
{
    /// <summary>The plan with its figures. The table's rows are its configurations, in order.</summary>
    public static Plan Scored(Plan plan, FigureTable figures) =>
        Scored(plan, figures, [.. Enumerable.Range(0, figures.Count)]);

    /// <summary>The plan with its figures. These rows of the table are its configurations.</summary>
    public static Plan Scored(Plan plan, FigureTable figures, int[] rows)
    {
        var features = new Features(figures.Layout);
        var scorer = new Scorer(features, plan.Settings);
        FeatureSums sums = new FeatureSums(features).Reset(figures, rows, plan.Probabilities);
        SlotTiming timing = plan.Timing;
        Score score = scorer.At(sums, timing.Dwell);

        Dictionary<Attacker, IReadOnlyList<double>> secrecyByUser = [];
        foreach (PlannableAttacker attacker in plan.Settings.ListedAttackers.SupportedBy(figures))
            secrecyByUser[attacker.Kind] = WithPauses(k => attacker.Secrecy(sums, k, timing));
        double InPublicOrder(int k) => plan.Settings.AttackersOfPublicOrder.Min(each => each.Secrecy(sums, k, timing));
        return plan with
        {
            RateMbps = score.RateMbps,
            SecrecyMbps = score.SecrecyMbps,
            RateByUserMbps = WithPauses(k => sums.Mean(features.Rate(k))),
            SecrecyByUserMbps = secrecyByUser,
            PublicOrderSecrecyMbps = plan.IfItHops(
                features.Victims.Min(k => timing.Duty * Math.Max(0, InPublicOrder(k)))
            ),
        };

        double[] WithPauses(Func<int, double> onAir) =>
            [.. Enumerable.Range(0, figures.Users).Select(k => timing.Duty * Math.Max(0, onAir(k)))];
    }
}
