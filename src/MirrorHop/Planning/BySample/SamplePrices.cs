using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.BySample;

/// <summary>
/// A price for each feature in each sample: a mixed strategy of attackers that know their position. The highest value
/// of any configuration bounds every plan, as <see cref="LagrangianBound"/> derives it.
/// </summary>
internal sealed class SamplePrices
{
    private readonly SampleSource source;

    /// <summary>[duals][victim].</summary>
    private readonly VictimSamples[][] prices;

    /// <summary>
    /// Against the best spot only a few samples have a price. The others are left out, if that saves more than tracing
    /// the few again costs.
    /// </summary>
    /// <param name="all">The samples that the pool is on.</param>
    /// <param name="pool">The configurations that the duals come from.</param>
    /// <param name="each">The duals of one or more dwells.</param>
    /// <param name="configurations">Roughly how many will be valued.</param>
    public SamplePrices(SampleSource all, CandidatePool pool, SampleDuals[] each, double configurations)
    {
        IEnumerable<SampleReply> replies = each.SelectMany(duals => duals.Replies).Select(weighted => weighted.Reply);

        // A victim that no reply is aimed at still needs one sample, for the price on its rate.
        int[] PricedOf(int victim) =>
            [
                .. replies
                    .Where(reply => reply.Victim == victim)
                    .SelectMany(reply => reply.Samples)
                    .Distinct()
                    .Order()
                    .DefaultIfEmpty(),
            ];
        int[][] priced = all.Samples.Groups == 1 ? [.. Enumerable.Range(0, all.Layout.Users).Select(PricedOf)] : [];
        SampleSource? few = priced is [] ? null : all.OnOnly(priced);
        bool savesWork = few?.CostOfTracing + configurations * few?.CostOfOne < configurations * all.CostOfOne / 2;
        source = savesWork ? few! : all;
        prices = Array.ConvertAll(each, PricesOf);

        VictimSamples[] PricesOf(SampleDuals duals)
        {
            VictimSamples[] own = pool.NewFeatures();
            foreach (var (reply, weight) in duals.Replies)
                reply.AddTo(own[reply.Victim], weight);
            if (savesWork)
                own = [.. own.Zip(priced, (victim, samples) => victim.Only(samples))];
            foreach (var (k, floorPrice) in duals.FloorPrices)
            {
                foreach (ref double price in own[k][own[k].Features.Rate(victim: 0)])
                    price += floorPrice / own[k].Count;
            }
            return own;
        }
    }

    /// <summary>Roughly the multiply-adds of valuing one configuration.</summary>
    public double CostOfOne => source.CostOfOne;

    /// <summary>[duals][configuration]. The figures are computed once for all of the duals, and none is kept.</summary>
    public double[][] Values(Configuration[] configurations, Work work)
    {
        double[][] values = Array.ConvertAll(prices, _ => new double[configurations.Length]);
        source.ReadSamples(Configuration.Pack(configurations), work, batch => new Valuer(prices, values, batch));
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ValueOf(VictimSamples own, in SampleBlock block, int firstSample)
    {
        ReadOnlySpan<double> onLeak = own[own.Features.Leak(victim: 0, block.ServingPointing)][firstSample..];
        double value = Spans.Dot(block.Rate, onLeak) - Spans.Dot(block.Serving, onLeak);
        for (int figure = 0; figure < own.Features.Layout.VictimLength; figure++)
            value += Spans.Dot(block[figure], own[figure][firstSample..]);
        return value;
    }

    private sealed class Valuer(VictimSamples[][] each, double[][] values, Batch batch) : ISampleReader
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Read(in SampleBlock block, int firstSample)
        {
            for (int i = 0; i < each.Length; i++)
                values[i][batch.First + block.Configuration] += ValueOf(each[i][block.Victim], block, firstSample);
        }
    }
}

internal sealed record WeightedReply(SampleReply Reply, double Weight);

/// <summary>The duals of one dwell's programme.</summary>
/// <param name="Replies">Their weights sum to 1.</param>
/// <param name="FloorPrices">Each user who has a floor, with the price on its own rate.</param>
/// <param name="PoolValues">[candidate]: its value at these prices.</param>
internal sealed record SampleDuals(List<WeightedReply> Replies, Term[] FloorPrices, double[] PoolValues);
