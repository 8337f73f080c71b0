using MirrorHop.Common;
using MirrorHop.Samples;

namespace MirrorHop.Figures;

/// <summary>
/// Independent runs of samples, which grow side by side until an estimate is precise. Sobol points are not independent
/// of each other, so a confidence interval must come from the spread between runs, each with its own scrambling.
/// </summary>
/// <param name="source">A sampled source.</param>
/// <param name="seed">Of all the runs.</param>
/// <param name="purpose">What they are for.</param>
/// <param name="runs">Their numbers.</param>
internal sealed class IndependentRuns(SampleSource source, long seed, SamplePurpose purpose, Batch runs)
{
    /// <summary>They are made at first use, since a source that is not sampled may have none.</summary>
    private ISampler[] Samplers =>
        field ??= [.. Enumerable.Range(runs.First, runs.Count).Select(run => source.Sampler(seed, purpose, run))];

    /// <summary>The samples that one more draw in every run adds.</summary>
    public int SamplesADraw => runs.Count * source.Costs.SamplesADraw;

    /// <summary>The draws a run that no estimate may pass.</summary>
    public int MostDraws => Limits.Samples / SamplesADraw;

    /// <summary>
    /// The draws a run that should narrow an interval by this factor, since its width falls at least as 1/√samples. A
    /// little extra saves a further round, and a cap lets evenly spread positions show that they do better.
    /// </summary>
    public static double DrawsToNarrow(double factor, int drawsSoFar) =>
        Math.Ceiling(drawsSoFar * Math.Clamp(1.1 * factor * factor, 1.2, 4));

    /// <summary>The multiply-adds of one more draw in every run.</summary>
    public double CostADraw(int configurations) => runs.Count * source.Costs.CostOfDraw(configurations);

    /// <summary>[run]: these draws of it.</summary>
    public SampleSet[] Take(Batch draws) =>
        Array.ConvertAll(Samplers, sampler => sampler.Take(draws, source.Costs.PositionsADraw));
}
