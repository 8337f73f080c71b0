using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>One victim's features under a plan, in each of its samples. They start as zeros.</summary>
internal sealed class VictimSamples
{
    /// <summary>[feature, sample].</summary>
    private readonly double[] values;

    private readonly int stride;
    private readonly int length;

    public VictimSamples(RowLayout layout, int count)
    {
        Features = new(layout.OfOneVictim);
        Count = count;
        length = Features.OfOneVictim;

        // Rows that lie a power of two apart would all compete for one set of the cache.
        stride = count + AlignedBuffer.DoublesALine;
        values = new double[checked(length * stride)];
    }

    /// <summary>The numbering of its features, in which the victim is user 0.</summary>
    public Features Features { get; }

    public int Count { get; }

    /// <summary>[sample].</summary>
    public Span<double> this[int feature]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values.AsSpan(feature * stride, Count);
    }

    /// <summary>The memory of all victims' features in one sample.</summary>
    public static double BytesASample(RowLayout layout) => sizeof(double) * new Features(layout).Count;

    public void Clear() => Array.Clear(values);

    /// <summary>Adds one configuration's figures at a run of samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in SampleBlock block, int firstSample, double probability)
    {
        int count = block.Positions.Count;
        for (int figure = 0; figure < Features.Layout.VictimLength; figure++)
            Spans.AddScaled(this[figure].Slice(firstSample, count), probability, block[figure]);

        Span<double> leak = this[Features.Leak(victim: 0, block.ServingPointing)].Slice(firstSample, count);
        Spans.AddScaled(leak, probability, block.Rate);
        Spans.AddScaled(leak, -probability, block.Serving);
    }

    /// <summary>Becomes the plan that lies a share of the way from one plan to another.</summary>
    public void Blend(VictimSamples from, VictimSamples to, double share)
    {
        from.values.CopyTo(values, 0);
        Spans.MoveTowards(values, to.values, share);
    }

    /// <summary>Moves these of its samples a share of the way to another's, which has just those.</summary>
    public void MoveSomeTowards(int[] samples, VictimSamples other, double share)
    {
        for (int feature = 0; feature < length; feature++)
        {
            Span<double> own = this[feature];
            for (int i = 0; i < samples.Length; i++)
                own[samples[i]] += share * (other[feature][i] - own[samples[i]]);
        }
    }

    /// <summary>For samples that come as equal parts, one after another: each one's mean over the parts.</summary>
    public VictimSamples MeanOfParts(int parts)
    {
        var means = new VictimSamples(Features.Layout, Count / parts);
        for (int feature = 0; feature < length; feature++)
        {
            for (int part = 0; part < parts; part++)
                Spans.AddScaled(means[feature], 1.0 / parts, this[feature][(part * means.Count)..]);
        }
        return means;
    }

    /// <summary>A copy of these of its samples.</summary>
    public VictimSamples Only(int[] samples)
    {
        var some = new VictimSamples(Features.Layout, samples.Length);
        for (int feature = 0; feature < length; feature++)
        {
            for (int i = 0; i < samples.Length; i++)
                some[feature][i] = this[feature][samples[i]];
        }
        return some;
    }

    /// <summary>One sample's features, as sums of weight 1.</summary>
    public FeatureSums At(int sample) => Read(sample, new(Features, weight: 1));

    /// <summary>Writes one sample's features into sums of weight 1, and returns those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FeatureSums Read(int sample, FeatureSums into)
    {
        for (int feature = 0; feature < length; feature++)
            into.Sums[feature] = values[feature * stride + sample];
        return into;
    }

    /// <summary>Writes each feature's mean over some of the samples.</summary>
    public void WriteMeans(Batch samples, Span<double> means)
    {
        for (int feature = 0; feature < length; feature++)
            means[feature] = Spans.Sum(this[feature].Slice(samples.First, samples.Count)) / samples.Count;
    }

    /// <summary>[sample]: the on-air secrecy under the best move there of any of these attackers.</summary>
    public double[] SecrecyBySample(IEnumerable<PlannableAttacker> attackers, SlotTiming timing)
    {
        double[] least = this[Features.Rate(victim: 0)].ToArray();
        double[] own = new double[Count];
        foreach (PlannableAttacker attacker in attackers)
        {
            attacker.SecrecyBySample(this, timing, own);
            Spans.KeepLeast(least, own);
        }

        // A scan's secrecy is a difference, which rounding can take just below zero.
        foreach (ref double secrecy in least.AsSpan())
            secrecy = double.MaxNative(secrecy, 0);
        return least;
    }
}
