using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Attackers;

/// <summary>A plan's features in each sample as well as on average: all that any attacker works from.</summary>
internal sealed record SampledPlan
{
    private const int ConfigurationsAStep = 64;

    /// <summary>The draws at fixed spots are split until there are this many tasks, on any number of threads.</summary>
    private const int FewestTasks = 8;

    private readonly WeightedSet set;
    private readonly RowLayout layout;
    private readonly VictimSamples[] victims;

    /// <summary>Unless the source holds its draws, each is traced, used and dropped, to save memory.</summary>
    public SampledPlan(SampleSource source, WeightedSet set, Work work)
        : this(source, set, Listen(source, [set], work)[0]) { }

    private SampledPlan(SampleSource source, WeightedSet set, VictimSamples[] victims)
    {
        this.set = set;
        this.victims = victims;
        layout = source.Layout;
        Samples = source.Samples;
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

    /// <summary>Several plans on the same samples, which are traced only once.</summary>
    public static SampledPlan[] Together(SampleSource source, WeightedSet[] sets, Work work) =>
        [.. sets.Zip(Listen(source, sets, work), (set, victims) => new SampledPlan(source, set, victims))];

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

    /// <summary>[set][victim].</summary>
    private static VictimSamples[][] Listen(SampleSource source, WeightedSet[] sets, Work work)
    {
        SampleSet samples = source.Samples;
        RowLayout layout = source.Layout;
        double bytesASet = samples.Count * VictimSamples.BytesASample(layout);
        double bytes = sets.Length * bytesASet + source.Engine.BytesOf(samples.MostPositionsADraw);
        Limits.RequireMemory(bytes, "the plan's figures at each position", "give the eavesdropper fewer positions");

        int parts = Math.Clamp(FewestTasks / samples.Groups, 1, samples.DrawsASpot ?? 1);
        VictimSamples[] NewVictims() =>
            [.. Enumerable.Range(0, layout.Users).Select(k => new VictimSamples(layout, parts * samples.CountOf(k)))];
        Tally[] tallies = Array.ConvertAll(sets, set => new Tally(
            set,
            Configuration.Pack(set.Configurations),
            NewVictims()
        ));
        Fill(source, tallies, parts, work);

        VictimSamples Merged(VictimSamples victim) => parts > 1 ? victim.MeanOfParts(parts) : victim;
        return Array.ConvertAll(tallies, tally => Array.ConvertAll(tally.Victims, Merged));
    }

    /// <summary>
    /// Threads share out the draws, or the victims of a single draw. Either way no two write one sample.
    /// </summary>
    private static void Fill(SampleSource source, Tally[] tallies, int parts, Work work)
    {
        const string Stage = "Listening at each position";
        SampleSet samples = source.Samples;
        int users = source.Layout.Users;
        int drawsAGroup = samples.DrawsASpot ?? 1;
        double weight = (double)parts / drawsAGroup;
        if (samples.Draws == 1)
        {
            ITracedDraw only = source.Traced(work)[0];
            work.For(users, Stage, (victim, worker) => AddAll(only, task: 0, new(victim, 1), worker));
            return;
        }
        work.For(parts * samples.Groups, Stage, TraceAndAdd);

        void TraceAndAdd(int task, int worker)
        {
            var (part, group) = Math.DivRem(task, samples.Groups);
            for (int draw = part; draw < drawsAGroup; draw += parts)
                AddAll(source.TracedDraw(group * drawsAGroup + draw, worker, work), task, new(0, users), worker);
        }

        void AddAll(ITracedDraw traced, int task, Batch someVictims, int worker)
        {
            foreach (var (set, paths, victims) in tallies)
            {
                foreach (Batch step in Batch.Covering(set.Count, ConfigurationsAStep))
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    ReadOnlySpan<short> stepPaths = paths.AsSpan(step.First * users, step.Count * users);
                    source.Engine.KernelOf(worker).EvaluateSamples(traced, stepPaths, someVictims, AddBlock);

                    void AddBlock(in SampleBlock block)
                    {
                        int first = task * samples.PositionsADraw[block.Victim] + block.Positions.First;
                        double probability = set.Probabilities[step.First + block.Configuration];
                        victims[block.Victim].Add(block, first, weight * probability);
                    }
                }
            }
        }
    }

    /// <summary>A set, its configurations' packed paths, and the features that are being added up for it.</summary>
    private sealed record Tally(WeightedSet Set, short[] Paths, VictimSamples[] Victims);
}
