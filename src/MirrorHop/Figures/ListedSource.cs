using System.Diagnostics.CodeAnalysis;
using MirrorHop.Configurations;
using MirrorHop.Samples;

namespace MirrorHop.Figures;

/// <summary>Samples that are given as a finite list, with no geometry behind them. Its figures are exact.</summary>
internal abstract class ListedSource(RowLayout layout, SampleSet? samples)
    : SampleSource(layout, samples, rateDraws: null)
{
    public abstract override ISampleOrigin Origin { get; }

    public override Scenario? Scenario => null;

    public override Eavesdropper Eavesdropper => Origin.Options.Eavesdropper;

    public override bool IsSampled => false;

    /// <summary>No further draws can be made, so nothing is estimated from them.</summary>
    public override bool HasDraws => false;

    public override double Precision => Goal.DefaultPrecision;

    protected abstract int Draws { get; }

    /// <summary>[victim]: its spots in each draw.</summary>
    protected abstract int[] SpotCounts { get; }

    public override SampleSource On(SampleSet other, SampleSet? rateDraws = null) => With(Space, other);

    /// <summary>The list holds what each pointing hears, and not each of the eavesdropper's antennas.</summary>
    public override SampleSource WithDigitalArray(bool isWanted = true) => this;

    public override FigureSource? WithoutTurns() =>
        Space.WithoutTurns() is { } space ? With(space, GivenSamples) : null;

    public override ISampler Sampler(long seed, SamplePurpose purpose, int run = 0) =>
        throw new NotSupportedException("Its samples are a finite list.");

    /// <summary>A message with flags in place of keys, since there is no scenario to set those in.</summary>
    [return: NotNullIfNotNull(nameof(message))]
    protected static string? InFlags(string? message) =>
        message
            ?.Replace("set goal.take_turns = true", "give --take-turns")
            .Replace("goal.take_turns = true", "--take-turns")
            .Replace("base_station.max_streams", "--max-streams");

    protected abstract ListedSource With(ConfigurationSpace space, SampleSet? samples);

    protected override SampleSet AllSamples()
    {
        int[] spots = SpotCounts;
        return new(Draws, spots, draw => new ListedDraw(draw, spots))
        {
            DrawsASpot = Origin.Options.BestSpot ? Draws : null,
        };
    }
}
