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

    /// <summary>[victim]: the spots that still get samples. The first has had all of them.</summary>
    private int[][] open = [];

    /// <summary>Of each run, at the open spots.</summary>
    private double draws;

    public override double BytesASample => 0;

    public override void Add(SampleSet[] next, Work work)
    {
        VictimSamples[] latest = FeaturesIn(Array.ConvertAll(next, AtOpenSpots), work);
        draws += next[0].Draws;
        if (byRun is [])
        {
            byRun = latest;
            open = Array.ConvertAll(latest, victim => Enumerable.Range(0, victim.Count / runs).ToArray());
            return;
        }
        foreach (var (victim, soFar) in byRun.Index())
        {
            int spots = soFar.Count / runs;
            IEnumerable<int> OpenIn(int run) => open[victim].Select(spot => run * spots + spot);
            soFar.MoveSomeTowards(
                [.. Enumerable.Range(0, runs).SelectMany(OpenIn)],
                latest[victim],
                next[0].Draws / draws
            );
        }
    }

    /// <summary>
    /// A few spots are far noisier than the rest. So a spot is closed once it is clearly not the lowest, or is known
    /// well enough by itself. Each victim's lowest stays open, for the sake of its rate.
    /// </summary>
    public override void Narrow(double halfWidthMbps)
    {
        const double ShareOfHalfWidth = 0.5;
        Estimate[][] bySpot = [.. byRun.Select((victim, k) => SecrecyBySpot(k, victim.MeanOfParts(runs)))];
        double leastHigh = protectedUsers.Min(k => bySpot[k].Min(spot => spot.High));
        bool IsInDoubt(Estimate spot) =>
            spot.Low <= leastHigh && plan.Duty * spot.HalfWidth > ShareOfHalfWidth * halfWidthMbps;
        int[] StillOpen(int[] spots, int k)
        {
            int[] ranked = [.. spots.OrderBy(spot => bySpot[k][spot].Mean)];
            return
            [
                ranked[0],
                .. ranked[1..].Where(spot => source.Layout.IsProtected(k) && IsInDoubt(bySpot[k][spot])),
            ];
        }
        open = [.. open.Select(StillOpen)];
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

        Estimate RateOf(VictimSamples mean, int k) => Measured([new(mean.Features.Rate(victim: 0), 1)], k, open[k][0]);
        Estimate[] rates = [.. means.Select(RateOf)];
        Estimate[] secrecies = [.. protectedUsers.SelectMany(k => SecrecyBySpot(k, means[k]))];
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

    private SampleSet AtOpenSpots(SampleSet all) => byRun is [] ? all : RoomSource.Cut(all, open);

    /// <summary>With a spot and a move fixed, the payoff is linear, and each run measures it independently.</summary>
    private Estimate[] SecrecyBySpot(int victim, VictimSamples mean)
    {
        Estimate At(int spot)
        {
            Move move = StrongestAt(mean.At(spot), plan.Timing).BestReply(mean.At(spot), victim: 0);
            return Measured(move.Payoff(plan.Timing), victim, spot);
        }
        return [.. Enumerable.Range(0, mean.Count).Select(At)];
    }

    private Plan WithFigures(Plan timed, VictimSamples[] means)
    {
        double[] KeptFrom(params PlannableAttacker[] attackers) =>
            Array.ConvertAll(means, victim => timed.Duty * victim.SecrecyBySample(attackers, timed.Timing).Min());

        double LeastOf(double[] byUser) => protectedUsers.Min(k => byUser[k]);
        int RatedSpot(int k) => open is [] ? 0 : open[k][0];

        // The spots of channels and of measured powers have no coordinates to report.
        Point[][]? spots = source.Scenario is null ? null : source.AllSpots();
        double[] rates =
        [
            .. means.Select((victim, k) => timed.Duty * victim[victim.Features.Rate(victim: 0)][RatedSpot(k)]),
        ];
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
            WorstPositions = source.LabelOfSpot(victim: 0, spot: 0) is null
                ? null
                : [.. means.Select((victim, k) => source.LabelOfSpot(k, WorstSpot(victim, timed.Timing))!)],
            BestSpots = spots is null
                ? null
                :
                [
                    .. means.Select(
                        (victim, k) => source.Layout.IsProtected(k) ? BestOf(spots[k], victim, timed.Timing) : null
                    ),
                ],
        };
    }

    private int WorstSpot(VictimSamples victim, SlotTiming timing)
    {
        double[] secrecies = victim.SecrecyBySample(planned, timing);
        return Array.IndexOf(secrecies, secrecies.Min());
    }

    private BestSpot BestOf(Point[] spots, VictimSamples victim, SlotTiming timing)
    {
        int best = WorstSpot(victim, timing);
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
