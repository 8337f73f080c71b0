using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Samples;

namespace MirrorHop.Planning.Spots;

/// <summary>
/// For an eavesdropper at the best of some fixed spots. It keeps each run's mean features at each spot.
/// </summary>
internal sealed class SpotAssessment(SampleSource source, Plan plan, int runs) : Assessment
{
    private readonly PlannableAttacker[] planned = plan.Settings.PlannedAttackers;
    private readonly int[] protectedUsers = source.Layout.Victims;

    /// <summary>[victim], with a sample for each [run, spot].</summary>
    private VictimSamples[] byRun = [];

    private double draws;

    public override double BytesASample => 0;

    public override void Add(SampleSet[] next, Work work)
    {
        VictimSamples[] latest = FeaturesIn(next, work);
        draws += next[0].Draws;
        if (byRun is [])
            byRun = latest;
        foreach (var (soFar, more) in byRun.Zip(latest))
            soFar.Blend(soFar, more, share: next[0].Draws / draws);
    }

    public override Plan[] AtEachDwell(SampleSet[] sets, double[] dwells, Work work)
    {
        VictimSamples[] means = Array.ConvertAll(FeaturesIn(sets, work), victim => victim.MeanOfParts(sets.Length));
        return Array.ConvertAll(dwells, dwell => WithFigures(plan with { Dwell = dwell }, means));
    }

    public override Plan Scored()
    {
        VictimSamples[] means = Array.ConvertAll(byRun, victim => victim.MeanOfParts(runs));
        Plan scored = WithFigures(plan, means);
        if (runs == 1)
            return scored;

        // Once a spot and a move are fixed, the payoff is linear, and each run measures it independently.
        List<Estimate> secrecies = [];
        List<Estimate> rates = [];
        foreach (var (victim, mean) in means.Index())
        {
            rates.Add(Measured([new(mean.Features.Rate(victim: 0), 1)], victim, spot: 0));
            for (int spot = 0; spot < mean.Count && source.Layout.IsProtected(victim); spot++)
            {
                Move move = StrongestAt(mean.At(spot), plan.Timing).BestReply(mean.At(spot), victim: 0);
                secrecies.Add(Measured(move.Payoff(plan.Timing), victim, spot));
            }
        }
        return scored with
        {
            SecrecyIntervalMbps = IntervalOfLeast(secrecies, rivalsEach: 1, plan.Duty).With(scored.SecrecyMbps),
            RateIntervalMbps = IntervalOfLeast(rates, rivalsEach: 1, plan.Duty).With(scored.RateMbps),
            OwnFloorsIntervalMbps = IntervalOfLevelled(scored, k => rates[k]),
        };
    }

    public override Score[] ScoreEach(SampleSet[] sets, Work work)
    {
        VictimSamples[] victims = FeaturesIn(sets, work);
        double[][] rates = Array.ConvertAll(victims, victim => victim[victim.Features.Rate(victim: 0)].ToArray());
        double[][] secrecies = Array.ConvertAll(protectedUsers, k => victims[k].SecrecyBySample(planned, plan.Timing));
        return [.. sets.Select((_, i) => new Score(plan.Timing.Dwell, LeastIn(rates, i), LeastIn(secrecies, i)))];

        double LeastIn(double[][] byVictim, int set) =>
            plan.Duty
            * byVictim.Min(all =>
                new ArraySegment<double>(all, set * all.Length / sets.Length, all.Length / sets.Length).Min()
            );
    }

    /// <summary>[victim], with a sample for each [set, spot].</summary>
    private VictimSamples[] FeaturesIn(SampleSet[] sets, Work work)
    {
        var sampled = new SampledPlan(source.On(SampleSet.Join(sets)), plan.Set, work);
        return [.. Enumerable.Range(0, source.Layout.Users).Select(k => sampled[k])];
    }

    private Plan WithFigures(Plan timed, VictimSamples[] means)
    {
        double[] KeptFrom(params PlannableAttacker[] attackers) =>
            Array.ConvertAll(means, victim => timed.Duty * victim.SecrecyBySample(attackers, timed.Timing).Min());

        double LeastOf(double[] byUser) => protectedUsers.Min(k => byUser[k]);
        Point[][] spots = source.AllSpots();
        double[] rates = Array.ConvertAll(means, victim => timed.Duty * victim[victim.Features.Rate(victim: 0)][0]);
        double[] combined = KeptFrom(planned);
        return timed with
        {
            RateMbps = rates.Min(),
            SecrecyMbps = LeastOf(combined),
            RateByUserMbps = rates,
            SecrecyByUserMbps = timed.Settings.ListedAttackers.ToDictionary(
                each => each.Kind,
                each => (IReadOnlyList<double>)KeptFrom(each)
            ),
            CombinedSecrecyByUserMbps = combined,
            PublicOrderSecrecyMbps = timed.IfItHops(LeastOf(KeptFrom(timed.Settings.AttackersOfPublicOrder))),
            BestSpots =
            [
                .. means.Select(
                    (victim, k) => source.Layout.IsProtected(k) ? BestOf(spots[k], victim, timed.Timing) : null
                ),
            ],
        };
    }

    private BestSpot BestOf(Point[] spots, VictimSamples victim, SlotTiming timing)
    {
        double[] secrecies = victim.SecrecyBySample(planned, timing);
        int best = Array.IndexOf(secrecies, secrecies.Min());
        FeatureSums there = victim.At(best);
        PlannableAttacker attacker = StrongestAt(there, timing);
        return new(
            spots[best],
            attacker.Kind,
            [.. attacker.PointingsTried(there, victim: 0, timing).Select(source.Layout.PathOf)]
        );
    }

    private PlannableAttacker StrongestAt(FeatureSums spot, SlotTiming timing) =>
        PlannableAttacker.Strongest(planned, spot, timing);

    private Estimate Measured(Term[] payoff, int victim, int spot)
    {
        VictimSamples own = byRun[victim];
        double ValueIn(int run) => payoff.Sum(term => term.Weight * own[term.Index][run * (own.Count / runs) + spot]);
        return Estimate.Of(Enumerable.Range(0, runs).Select(ValueIn));
    }
}
