using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>One surface's element phases θ, and the beam F that they form.</summary>
/// <remarks>
/// <code>
/// e(x) = −(2π/λ) r·u                       the excess phase of the element at r towards x, for a plane wave
/// e(x) = (2π/λ)(|x − centre − r| − d)      and for a spherical one
/// θ    = −e(feed) − e(aim)                 plane for linear steering, spherical for focus, then quantised
/// F    = mean over the elements of exp(j(θ + ρ·e(incoming) + ρ·e(receiver)))       on the subcarrier ρ
/// </code>
/// A surface with a codebook takes θ from the word with the highest |F| towards the aim.
/// </remarks>
internal sealed class SurfaceBeam
{
    private readonly ElementGrid elements;
    private readonly Bearing feed;
    private readonly Panel panel;

    /// <summary>Single precision is good to a millionth of the main beam, which no estimate could show.</summary>
    private readonly bool sumsInSingles;

    /// <summary>Null without a codebook.</summary>
    private readonly WordChooser? chooser;

    /// <summary>The same surface in the room as it is written, which settles its idle pattern for all draws.</summary>
    private readonly SurfaceBeam written;
    private IFixedPattern? idle;

    /// <param name="scenario">The room.</param>
    /// <param name="index">The surface, from 0.</param>
    /// <param name="elements">Its elements.</param>
    /// <param name="feed">The main ray from the base station, from which it steers.</param>
    /// <param name="written">In a draw, the same surface in the room as it is written.</param>
    public SurfaceBeam(Scenario scenario, int index, ElementGrid elements, Bearing feed, SurfaceBeam? written = null)
    {
        this.elements = elements;
        this.feed = feed;
        this.written = written ?? this;
        Surface surface = scenario.Surfaces[index];
        Wavefront steering = surface.Steering == Steering.Focus ? Wavefront.Spherical : Wavefront.Plane;
        Wavefront waves = scenario.Propagation.Wavefront;
        panel = new(elements, waves, steering, surface.PhaseBits, feed, scenario.Radio.WavelengthM);
        sumsInSingles = scenario.IsSampled;
        if (surface.Codebook is { } codebook)
            chooser = written?.feed == feed ? written.chooser : new(panel, codebook.WordsFor(surface));
    }

    /// <summary>False when F is a product of two Dirichlet kernels, and costs next to nothing.</summary>
    public bool SumsOverElements =>
        chooser is not null || panel is not { Wavefront: Wavefront.Plane, Steering: Wavefront.Plane, PhaseBits: null };

    /// <summary>If set in the room as it is written, the sums of all its draws are remembered there.</summary>
    public BeamMemo? Memo { get; set; }

    /// <summary>The bits of each element's state. Null if its phases are not states.</summary>
    public int? StateBits => chooser is null ? panel.PhaseBits : chooser.Words.StateBits;

    /// <summary>The multiply-adds of finding its word for one aim.</summary>
    public double CostOfAiming => chooser?.CostOfChoosing ?? 0;

    /// <summary>The word that it takes for an aim. Null without a codebook.</summary>
    public CodebookWord? WordFor(Bearing aim, CancellationToken cancellation) => chooser?.For([aim], cancellation)[0];

    /// <summary>What it shows while it serves no one. It is worked out once.</summary>
    public IFixedPattern IdlePattern(CancellationToken cancellation) =>
        written.idle ??= chooser is null
            ? new ScatteringPattern(elements)
            : ScatteringWord.Find(written.panel, chooser.Words, cancellation);

    /// <summary>Writes θ in turns along one row of elements, not wrapped. Only without a codebook.</summary>
    public unsafe void WriteTurns(Bearing aim, int row, Span<double> theta)
    {
        using var memory = new CallMemory();
        int vectors = Batch.CountFor(elements.Columns, Lanes.Count<Lanes2>());
        var tile = new ElementTile<Lanes2>(panel, vectors, memory);
        Lanes2* turns = memory.Take<Lanes2>(vectors);
        tile.MoveTo(new(row * elements.Columns, elements.Columns));
        tile.FindTheta(aim, turns);
        for (int column = 0; column < theta.Length; column++)
            theta[column] = Lanes.Get(turns, column);
    }

    /// <summary>F[receiver, aim] at the carrier, for the main ray from the base station.</summary>
    public Complex[,] Towards(Bearing[] receivers, Bearing[] aims, CancellationToken cancellation) =>
        Reflect(new([feed], receivers, aims, Ratio: 1), cancellation);

    /// <summary>F towards one receiver a lane. Only if it needs no sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Reflect<T>(in Bearing incoming, T receiverAxis, T receiverUp, in Bearing aim, double ratio)
        where T : unmanaged, ILanes<T> =>
        elements.ArrayFactor(
            T.AddProduct(T.Broadcast(ratio * incoming.Axis - feed.Axis - aim.Axis), T.Broadcast(ratio), receiverAxis),
            T.AddProduct(T.Broadcast(ratio * incoming.Up - feed.Up - aim.Up), T.Broadcast(ratio), receiverUp)
        );

    /// <summary>Writes the same for its idle pattern.</summary>
    public unsafe void Scatter<T>(in Bearing incoming, T receiverAxis, T receiverUp, double ratio, WideComplex<T>* beam)
        where T : unmanaged, ILanes<T>
    {
        var pattern = (ScatteringPattern)IdlePattern(CancellationToken.None);
        T axisSum = T.Broadcast(ratio) * (T.Broadcast(incoming.Axis) + receiverAxis);
        T upSum = T.Broadcast(ratio) * (T.Broadcast(incoming.Up) + receiverUp);
        pattern.FindBeam(axisSum, upSum, beam);
    }

    /// <summary>F[receiver, (aim, incoming ray)].</summary>
    public Complex[,] Reflect(BeamRequest request, CancellationToken cancellation)
    {
        if (chooser is not null)
            request = request with
            {
                Aims = [],
                Patterns = [.. chooser.For(request.Aims, cancellation), .. request.Patterns],
            };
        if (SumsOverElements && written.Memo is { } memo)
            return memo.Recall(panel, sumsInSingles, request, missing => Sum(missing, cancellation));
        if (SumsOverElements || request.Patterns is not [])
            return Sum(request, cancellation);

        // With plane waves throughout, the phase is linear across the surface.
        var beams = new Complex[request.Receivers.Length, request.Settings];
        for (int setting = 0; setting < request.Settings; setting++)
        {
            Bearing aim = request.Aims[setting / request.Incoming.Length];
            Bearing incoming = request.Incoming[setting % request.Incoming.Length];
            double axisError = request.Ratio * incoming.Axis - feed.Axis - aim.Axis;
            double upError = request.Ratio * incoming.Up - feed.Up - aim.Up;
            foreach (var (r, receiver) in request.Receivers.Index())
            {
                beams[r, setting] = elements.ArrayFactor(
                    axisError + request.Ratio * receiver.Axis,
                    upError + request.Ratio * receiver.Up
                );
            }
        }
        return beams;
    }

    private Complex[,] Sum(BeamRequest request, CancellationToken cancellation) =>
        (Lanes.Widest, sumsInSingles) switch
        {
            (8, true) => ElementSum<Singles16, Lanes8>.Of(panel, request, cancellation),
            (8, false) => ElementSum<Lanes8, Lanes8>.Of(panel, request, cancellation),
            (4, true) => ElementSum<Singles8, Lanes4>.Of(panel, request, cancellation),
            (4, false) => ElementSum<Lanes4, Lanes4>.Of(panel, request, cancellation),
            (_, true) => ElementSum<Singles4, Lanes2>.Of(panel, request, cancellation),
            (_, false) => ElementSum<Lanes2, Lanes2>.Of(panel, request, cancellation),
        };
}
