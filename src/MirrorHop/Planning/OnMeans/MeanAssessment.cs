using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Scoring;
using MirrorHop.Samples;

namespace MirrorHop.Planning.OnMeans;

/// <summary>For attackers that do not know their position, against whom only the mean figures matter.</summary>
internal sealed class MeanAssessment(SampleEngine engine, Plan plan, int runs) : Assessment
{
    private readonly Scorer scorer = new(new(engine.Layout), plan.Settings);
    private readonly short[] paths = Configuration.Pack(plan.ConfigurationsAlone);
    private readonly FeatureSums[] byRun =
    [
        .. Enumerable.Range(0, runs).Select(_ => new FeatureSums(new(engine.Layout))),
    ];

    /// <summary>Each configuration's figures, summed over all draws.</summary>
    private readonly FigureTable totals = FigureTable.Zeros(
        engine.Layout,
        Configuration.Pack(plan.ConfigurationsAlone)
    );

    private double draws;

    public override double BytesASample => 0;

    public override void Add(SampleSet[] runs, Work work) =>
        engine.ForEachSet(runs, paths, work, (run, means) => Add(run, means, runs[run].Draws));

    public override Plan[] AtEachDwell(SampleSet[] runs, double[] dwells, Work work)
    {
        Add(runs, work);
        FigureTable means = Means();
        return Array.ConvertAll(dwells, dwell => PlanScoring.Scored(plan with { Dwell = dwell }, means));
    }

    /// <summary>Each configuration's figures, over all samples added so far.</summary>
    public FigureTable Means()
    {
        var means = FigureTable.Zeros(engine.Layout, paths);
        means.AddScaled(1 / draws, totals);
        return means;
    }

    public override Plan Scored()
    {
        FigureTable means = Means();
        Plan scored = PlanScoring.Scored(plan, means);
        if (byRun.Length == 1)
            return scored;

        // Once an attacker's move is fixed, its payoff is linear, and each run measures it independently.
        FeatureSums pooled = SumsOf(means);
        List<Estimate> secrecies = [];
        foreach (IPayoff payoff in scorer.Payoffs)
        {
            foreach (int victim in payoff.Victims(scorer.Features))
                secrecies.Add(Measured(payoff.BestReply(pooled, victim).Payoff(plan.Timing), pooled));
        }
        Estimate[] rates = Array.ConvertAll(scorer.RateFeatures, rate => Measured([new(rate, 1)], pooled));
        Estimate RateOf(int k) => Measured([new(scorer.Features.Rate(k), 1)], pooled);
        return scored with
        {
            SecrecyIntervalMbps = IntervalOfLeast(secrecies, engine.Layout.Pointings, plan.Duty)
                .With(scored.SecrecyMbps),
            RateIntervalMbps = IntervalOfLeast(rates, rivalsEach: 1, plan.Duty).With(scored.RateMbps),
            OwnFloorsIntervalMbps = IntervalOfLevelled(scored, RateOf),
        };
    }

    public override Score[] ScoreEach(SampleSet[] sets, Work work)
    {
        var scores = new Score[sets.Length];
        engine.ForEachSet(sets, paths, work, (i, means) => scores[i] = scorer.At(SumsOf(means), plan.Timing.Dwell));
        return scores;
    }

    private void Add(int run, FigureTable means, int itsDraws)
    {
        byRun[run].Add(SumsOf(means), weight: itsDraws);
        totals.AddScaled(itsDraws, means);
        draws += itsDraws;
    }

    private FeatureSums SumsOf(FigureTable means) =>
        scorer.SumsOf(means, [.. Enumerable.Range(0, means.Count)], plan.Probabilities);

    private Estimate Measured(Term[] payoff, FeatureSums pooled)
    {
        double ValueIn(FeatureSums sums) => payoff.Sum(term => term.Weight * sums.Mean(term.Index));
        return Estimate.Of(byRun.Select(ValueIn)) with { Mean = ValueIn(pooled) };
    }
}
