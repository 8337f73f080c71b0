using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Attackers;

/// <summary>A plan's features in each sample as well as on average: all that any attacker works from.</summary>
internal sealed class SampledPlan
{
    private const int ConfigurationsAStep = 64;

    /// <summary>The draws at fixed spots are split until there are this many tasks, on any number of threads.</summary>
    private const int FewestTasks = 8;

    private readonly WeightedSet set;
    private readonly RowLayout layout;
    private readonly VictimSamples[] victims;

    /// <summary>Unless the source holds its draws, each is traced, used and dropped, to save memory.</summary>
    public SampledPlan(SampleSource source, WeightedSet set, Work work)
    {
        this.set = set;
        layout = source.Layout;
        SampleSet samples = Samples = source.Samples;
        double bytes =
            samples.Count * VictimSamples.BytesASample(layout) + source.Engine.BytesOf(samples.MostPositionsADraw);
        Limits.RequireMemory(bytes, "the plan's figures at each position", "give the eavesdropper fewer positions");
        int parts = Math.Clamp(FewestTasks / samples.Groups, 1, samples.DrawsASpot ?? 1);
        victims =
        [
            .. Enumerable.Range(0, layout.Users).Select(k => new VictimSamples(layout, parts * samples.CountOf(k))),
        ];
        Fill(source, parts, work);
        if (parts > 1)
            victims = Array.ConvertAll(victims, victim => victim.MeanOfParts(parts));
    }

    public SampleSet Samples { get; }

    /// <summary>Not hopping, unless it is set.</summary>
    public SlotTiming Timing { get; init; } = new(double.PositiveInfinity, ScanTime: 0);

    /// <summary>How attackers weigh the secrecy in each sample; null if they do not know their position.</summary>
    public Func<double[], IWeightedMean>? Weigh { get; init; }

    /// <summary>The same plan at the spots that the eavesdropper has found for itself, if it looks for any.</summary>
    public SampledPlan? AtBestSpots { get; init; }

    /// <summary>Over all samples. It holds each victim's features, and not R̂ or Ŝ.</summary>
    public FeatureSums Mean => field ??= MeanOver(new(0, Samples.Groups));

    public VictimSamples this[int victim] => victims[victim];

    public FeatureSums MeanOver(Batch draws)
    {
        var mean = new FeatureSums(new(layout), weight: 1);
        for (int k = 0; k < victims.Length; k++)
            victims[k].WriteMeans(SamplesIn(draws, k), mean.Sums.AsSpan(mean.Features.Start(k)));
        return mean;
    }

    public Batch SamplesIn(Batch draws, int victim)
    {
        int positions = Samples.PositionsADraw[victim];
        return new(draws.First * positions, draws.Count * positions);
    }

    /// <summary>
    /// The on-air secrecy that the victim keeps from an eavesdropper with all these attackers' moves.
    /// </summary>
    public double Secrecy(IReadOnlyList<PlannableAttacker> attackers, int victim) => Secrecy(attackers, victim, Timing);

    /// <inheritdoc cref="Secrecy(IReadOnlyList{PlannableAttacker}, int)"/>
    public double Secrecy(IReadOnlyList<PlannableAttacker> attackers, int victim, SlotTiming timing)
    {
        if (Weigh is not null)
            return Weigh((AtBestSpots ?? this)[victim].SecrecyBySample(attackers, timing)).Mean;
        return Math.Max(0, attackers.Min(attacker => attacker.Secrecy(Mean, victim, timing)));
    }

    /// <summary>[pointing]: the probability that it serves the victim.</summary>
    public double[] ServingShares(int victim)
    {
        double[] shares = new double[layout.Pointings];
        foreach (var (configuration, probability) in set.Configurations.Zip(set.Probabilities))
        {
            if (configuration.Paths[victim] is not Configuration.Waits and var path)
                shares[layout.PointingOf(path)] += probability;
        }
        return shares;
    }

    /// <summary>
    /// Threads share out the draws, or the victims of a single draw. Either way no two write one sample.
    /// </summary>
    private void Fill(SampleSource source, int parts, Work work)
    {
        const string Stage = "Listening at each position";
        short[] paths = Configuration.Pack(set.Configurations);
        int drawsAGroup = Samples.DrawsASpot ?? 1;
        double weight = (double)parts / drawsAGroup;
        if (Samples.Draws == 1)
        {
            ITracedDraw only = source.Traced(work)[0];
            work.For(layout.Users, Stage, (victim, worker) => Add(only, task: 0, new(victim, 1), worker));
            return;
        }
        work.For(parts * Samples.Groups, Stage, TraceAndAdd);

        void TraceAndAdd(int task, int worker)
        {
            var (part, group) = Math.DivRem(task, Samples.Groups);
            for (int draw = part; draw < drawsAGroup; draw += parts)
                Add(source.TracedDraw(group * drawsAGroup + draw, worker, work), task, new(0, layout.Users), worker);
        }

        void Add(ITracedDraw traced, int task, Batch someVictims, int worker)
        {
            foreach (Batch step in Batch.Covering(set.Count, ConfigurationsAStep))
            {
                work.Cancellation.ThrowIfCancellationRequested();
                ReadOnlySpan<short> stepPaths = paths.AsSpan(step.First * layout.Users, step.Count * layout.Users);
                source.Engine.KernelOf(worker).EvaluateSamples(traced, stepPaths, someVictims, AddBlock);

                void AddBlock(in SampleBlock block)
                {
                    int first = task * Samples.PositionsADraw[block.Victim] + block.Positions.First;
                    victims[block.Victim]
                        .Add(block, first, weight * set.Probabilities[step.First + block.Configuration]);
                }
            }
        }
    }
}
