using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Attackers;

/// <summary>A plan's features in each sample as well as on average: all that the audit's attackers work from.</summary>
internal sealed class SampledPlan
{
    private readonly IReadOnlyList<Configuration> configurations;
    private readonly IReadOnlyList<double> probabilities;
    private readonly RowLayout layout;
    private readonly FeatureSums[] bySample;

    /// <summary>[victim][sample].</summary>
    private readonly double[][] digitalArraySecrecy;

    public SampledPlan(
        RoomSource room,
        IReadOnlyList<Configuration> configurations,
        IReadOnlyList<double> probabilities,
        SlotTiming timing,
        Work work
    )
    {
        this.configurations = configurations;
        this.probabilities = probabilities;
        layout = room.Layout;
        Timing = timing;

        var features = new Features(layout);
        Figures = room.Of(configurations, work);
        Mean = new FeatureSums(features).Reset(Figures, [.. Enumerable.Range(0, Figures.Count)], probabilities);
        bySample = [.. Enumerable.Range(0, room.Samples).Select(_ => new FeatureSums(features, Mean.Weight))];
        digitalArraySecrecy = [.. Enumerable.Range(0, layout.Users).Select(_ => new double[room.Samples])];
        room.ForEachSample(configurations, work, Add);
    }

    public SlotTiming Timing { get; }

    /// <summary>The mean figures of the plan's configurations, in its order.</summary>
    public FigureTable Figures { get; }

    /// <summary>Over all samples.</summary>
    public FeatureSums Mean { get; }

    /// <summary>[sample]. These hold each victim's features, and not R̂ or Ŝ.</summary>
    public IReadOnlyList<FeatureSums> BySample => bySample;

    /// <summary>[sample]: the plan's mean secrecy against a digital array.</summary>
    public IReadOnlyList<double> DigitalArraySecrecy(int victim) => digitalArraySecrecy[victim];

    /// <summary>[pointing]: the probability that it serves the victim.</summary>
    public double[] ServingShares(int victim)
    {
        double[] shares = new double[layout.Pointings];
        for (int row = 0; row < Figures.Count; row++)
            shares[Figures.ServingPointing(row, victim)] += probabilities[row];
        return shares;
    }

    private void Add(in SampleFigures sample)
    {
        double probability = probabilities[sample.Configuration];
        int serving = layout.PointingOf(configurations[sample.Configuration].Paths[sample.Victim]);
        bySample[sample.Sample].AddVictim(sample.Victim, sample.Figures, serving, probability);
        digitalArraySecrecy[sample.Victim][sample.Sample] += probability * sample.DigitalArraySecrecy;
    }
}
