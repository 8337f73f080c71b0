using MirrorHop.Common;

namespace MirrorHop.Figures;

/// <summary>
/// Turns a room's configurations into figures. One thread owns one kernel. Configurations come as K paths each, and the
/// figures of one never depend on the others in its batch.
/// </summary>
internal interface IFiguresKernel
{
    /// <summary>Writes one row of mean figures for each configuration, in the room's <see cref="RowLayout"/>.</summary>
    void Evaluate(ReadOnlySpan<ushort> paths, Span<double> rows);

    /// <summary>Hands over one victim's figures in every sample, for a batch of the configurations.</summary>
    void EvaluateSamples(ReadOnlySpan<ushort> paths, Batch configurations, int victim, SampleHandler onSample);
}

/// <summary>A kernel that can bound a configuration's figures at a fraction of their cost.</summary>
internal interface IBoundingKernel : IFiguresKernel
{
    /// <summary>Writes bounds[configuration, victim].</summary>
    void EvaluateServing(ReadOnlySpan<ushort> paths, Span<ServingFigures> bounds);
}

/// <summary>Two figures that bound the rest: tracked ≤ <paramref name="Secrecy"/>, and pointed ≤ rate.</summary>
/// <param name="Rate">The victim's rate.</param>
/// <param name="Secrecy">Its secrecy against an eavesdropper that points at the path that serves it.</param>
internal readonly record struct ServingFigures(double Rate, double Secrecy);

/// <summary>
/// One victim's figures in one configuration and one sample, which is a position of the eavesdropper.
/// </summary>
internal readonly ref struct SampleFigures
{
    /// <summary>An index into the configurations that were asked for.</summary>
    public required int Configuration { get; init; }

    public required int Victim { get; init; }

    public required int Sample { get; init; }

    /// <summary>Valid only during the call.</summary>
    public required VictimFigures Figures { get; init; }

    /// <summary>The secrecy against a digital array with the best linear receiver.</summary>
    public required double DigitalArraySecrecy { get; init; }
}

internal delegate void SampleHandler(in SampleFigures sample);
