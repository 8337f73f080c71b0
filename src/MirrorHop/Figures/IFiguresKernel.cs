using System.Runtime.CompilerServices;
using MirrorHop.Common;

namespace MirrorHop.Figures;

/// <summary>A draw's links, in whatever form its engine's kernels read.</summary>
internal interface ITracedDraw;

/// <summary>
/// Turns a room's configurations into figures. One thread owns one kernel. Configurations come as K paths each, and the
/// figures of one never depend on the others in its batch.
/// </summary>
internal interface IFiguresKernel
{
    /// <summary>Writes one row for each configuration: its means over the draw's positions.</summary>
    void Evaluate(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rows);

    /// <summary>Writes rates[configuration, user] alone, for which the draw needs no positions.</summary>
    void EvaluateRates(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rates);

    /// <summary>
    /// Hands over some victims' figures at each of the draw's positions. Any one sample meets the configurations in
    /// their order. A victim who waits has only zeros, and gets no block.
    /// </summary>
    void EvaluateSamples(ITracedDraw draw, ReadOnlySpan<short> paths, Batch victims, SampleHandler onBlock);
}

/// <summary>A kernel that can bound a configuration's figures at a fraction of their cost.</summary>
internal interface IBoundingKernel : IFiguresKernel
{
    /// <summary>
    /// Writes rows with the true rates, and secrecies that may be a little too high but never too low.
    /// </summary>
    void EvaluateBounds(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rows);

    /// <summary>Writes bounds[configuration, victim], in the same way.</summary>
    void EvaluateServing(ITracedDraw draw, ReadOnlySpan<short> paths, Span<ServingFigures> bounds);
}

/// <summary>Two figures that bound the rest: tracked ≤ <paramref name="Secrecy"/>, and pointed ≤ rate.</summary>
/// <param name="Rate">The victim's rate.</param>
/// <param name="Secrecy">Its secrecy against an eavesdropper that points at the path that serves it.</param>
internal readonly record struct ServingFigures(double Rate, double Secrecy);

/// <summary>One victim's figures in one configuration, at a run of the eavesdropper's positions.</summary>
/// <param name="figures">[figure, position], with <see cref="MostPositions"/> entries a figure.</param>
internal readonly ref struct SampleBlock(Span<double> figures)
{
    public const int MostPositions = 64;

    private readonly Span<double> figures = figures;

    /// <summary>An index into the configurations that were asked for.</summary>
    public required int Configuration { get; init; }

    public required int Victim { get; init; }

    /// <summary>The pointing at the path that serves the victim.</summary>
    public required int ServingPointing { get; init; }

    /// <summary>Within the draw.</summary>
    public required Batch Positions { get; init; }

    public Span<double> Rate => this[VictimFigures.RateOffset];

    /// <summary>The secrecy against an eavesdropper that points at the path that serves the victim.</summary>
    public Span<double> Serving => this[VictimFigures.FirstPointedOffset + ServingPointing];

    /// <summary>[position], for a figure's place in <see cref="VictimFigures"/>. Valid only during the call.</summary>
    public Span<double> this[int figure]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => figures.Slice(figure * MostPositions, Positions.Count);
    }

    /// <summary>Copies out all figures at one of its positions, from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(int position, Span<double> victimFigures)
    {
        for (int figure = 0; figure < victimFigures.Length; figure++)
            victimFigures[figure] = figures[figure * MostPositions + position];
    }
}

internal delegate void SampleHandler(in SampleBlock block);
