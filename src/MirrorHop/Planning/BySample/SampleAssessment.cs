using System.Runtime.InteropServices;
using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Samples;

namespace MirrorHop.Planning.BySample;

/// <summary>For attackers that know their position. It keeps what each of them leaves in every sample.</summary>
internal sealed class SampleAssessment(SampleModel model, SampleSource source, Plan plan, int runs) : Assessment
{
    private readonly PlannableAttacker[] listed = plan.Settings.ListedAttackers;
    private readonly int[] protectedUsers = source.Layout.Victims;

    /// <summary>[user], protected or not.</summary>
    private readonly Victim[] victims =
    [
        .. Enumerable.Range(0, source.Layout.Users).Select(_ => new Victim(plan.Settings.ListedAttackers.Length)),
    ];

    public override double BytesASample => BytesASampleOf(victims.Length, listed.Length);

    /// <summary>A list may hold twice the room that it needs.</summary>
    public static double BytesASampleOf(int users, int attackers) => 2.0 * users * sizeof(double) * (attackers + 4);

    public override void Add(SampleSet[] next, Work work) =>
        Add(new SampledPlan(source.On(SampleSet.Join(next)), plan.Set, work), work);

    public override Plan[] AtEachDwell(SampleSet[] sets, double[] dwells, Work work)
    {
        var sampled = new SampledPlan(source.On(SampleSet.Join(sets)), plan.Set, work);
        return Array.ConvertAll(dwells, dwell =>
        {
            var atDwell = new SampleAssessment(model, source, plan with { Dwell = dwell }, runs: 1);
            atDwell.Add(sampled, work);
            return atDwell.Scored();
        });
    }

    /// <summary>For the plan's features in the next samples of each run in turn.</summary>
    private void Add(SampledPlan sampled, Work work) =>
        work.For(victims.Length, null, (k, _) => Add(victims[k], sampled[k]));

    public override Plan Scored()
    {
        Estimate[] rates = Array.ConvertAll(victims, victim => ByRuns(victim, victim.Rate, rate => rate));
        Estimate[] secrecies = Array.ConvertAll(victims, SecrecyOf);
        Dictionary<Attacker, IReadOnlyList<double>> byAttacker = [];
        foreach (var (i, attacker) in listed.Index())
            byAttacker[attacker.Kind] = [.. victims.Select(victim => plan.Duty * Weighed(victim.ByAttacker[i]).Mean)];

        Plan scored = plan with
        {
            RateMbps = plan.Duty * rates.Min(rate => rate.Mean),
            SecrecyMbps = plan.Duty * protectedUsers.Min(k => secrecies[k].Mean),
            RateByUserMbps = [.. rates.Select(rate => plan.Duty * rate.Mean)],
            SecrecyByUserMbps = byAttacker,
            CombinedSecrecyByUserMbps = [.. secrecies.Select(secrecy => plan.Duty * secrecy.Mean)],
            PublicOrderSecrecyMbps = plan.IfItHops(
                plan.Duty * protectedUsers.Min(k => Weighed(victims[k].InPublicOrder).Mean)
            ),
        };
        if (runs == 1)
            return scored;
        return scored with
        {
            SecrecyIntervalMbps = IntervalOfLeast(
                Array.ConvertAll(protectedUsers, k => secrecies[k]),
                rivalsEach: 1,
                plan.Duty
            ),
            RateIntervalMbps = IntervalOfLeast(rates, rivalsEach: 1, plan.Duty),
            OwnFloorsIntervalMbps = IntervalOfLevelled(scored, k => rates[k]),
        };
    }

    public override Score[] ScoreEach(SampleSet[] sets, Work work)
    {
        const double BytesAtATime = 30e6;
        int setsAtATime = (int)Math.Max(1, BytesAtATime / (sets[0].Count * VictimSamples.BytesASample(source.Layout)));
        return [.. sets.Chunk(setsAtATime).SelectMany(some => ScoreTogether(some, work))];
    }

    private Score[] ScoreTogether(SampleSet[] sets, Work work)
    {
        var sampled = new SampledPlan(source.On(SampleSet.Join(sets)), plan.Set, work);
        double[][] secrecies = new double[victims.Length][];
        work.For(victims.Length, null, (k, _) => secrecies[k] = Combined(sampled[k]));
        return [.. sets.Select((set, i) => ScoreOf(new(i * set.Draws, set.Draws)))];

        Score ScoreOf(Batch draws)
        {
            FeatureSums mean = sampled.MeanOver(draws);
            double rate = double.PositiveInfinity;
            double secrecy = double.PositiveInfinity;
            for (int k = 0; k < victims.Length; k++)
            {
                Batch samples = sampled.SamplesIn(draws, k);
                rate = Math.Min(rate, mean.Mean(mean.Features.Rate(k)));
                if (source.Layout.IsProtected(k))
                    secrecy = Math.Min(secrecy, model.Weigh(secrecies[k].AsSpan(samples.First, samples.Count)).Mean);
            }
            return new(plan.Timing.Dwell, plan.Duty * rate, plan.Duty * secrecy);
        }
    }

    private double[] Combined(VictimSamples samples) =>
        samples.SecrecyBySample(plan.Settings.PlannedAttackers, plan.Timing);

    private void Add(Victim victim, VictimSamples samples)
    {
        victim.Rate.AddRange(samples[samples.Features.Rate(victim: 0)]);
        victim.Combined.AddRange(Combined(samples));
        victim.InPublicOrder.AddRange(samples.SecrecyBySample(plan.Settings.AttackersOfPublicOrder, plan.Timing));
        for (int i = 0; i < listed.Length; i++)
            victim.ByAttacker[i].AddRange(samples.SecrecyBySample([listed[i]], plan.Timing));
        for (int run = 0; run < runs; run++)
            victim.Runs.AddRange(Enumerable.Repeat(run, samples.Count / runs));
    }

    private IWeightedMean Weighed(List<double> secrecies) => model.Weigh(CollectionsMarshal.AsSpan(secrecies));

    private Estimate SecrecyOf(Victim victim)
    {
        IWeightedMean weighted = Weighed(victim.Combined);
        return ByRuns(victim, victim.Combined, weighted.Contribution) with { Mean = weighted.Mean };
    }

    private Estimate ByRuns(Victim victim, List<double> values, Func<double, double> term)
    {
        double[] sums = new double[runs];
        for (int sample = 0; sample < values.Count; sample++)
            sums[victim.Runs[sample]] += term(values[sample]);
        return Estimate.Of(sums.Select(sum => sum * runs / values.Count));
    }

    /// <summary>Each list has one entry a sample.</summary>
    private sealed class Victim(int attackers)
    {
        public List<int> Runs { get; } = [];

        public List<double> Rate { get; } = [];

        /// <summary>The secrecy under the best move of any attacker planned for.</summary>
        public List<double> Combined { get; } = [];

        public List<double> InPublicOrder { get; } = [];

        public List<double>[] ByAttacker { get; } = [.. Enumerable.Range(0, attackers).Select(_ => new List<double>())];
    }
}
