using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>The beams that are wanted of one surface.</summary>
/// <param name="Incoming">The rays from the base station.</param>
/// <param name="Receivers">The rays that leave.</param>
/// <param name="Aims">Where it is aimed.</param>
/// <param name="Ratio">The subcarrier's ρ.</param>
internal sealed record BeamRequest(Bearing[] Incoming, Bearing[] Receivers, Bearing[] Aims, double Ratio)
{
    /// <summary>Further phases that it shows, which count as aims after the others.</summary>
    public IFixedPattern[] Patterns { get; init; } = [];

    /// <summary>The beams towards one receiver: [aim, incoming ray].</summary>
    public int Settings => (Aims.Length + Patterns.Length) * Incoming.Length;
}

/// <summary>A surface's beam F, element by element, as <see cref="SurfaceBeam"/> defines it.</summary>
/// <remarks>
/// F splits into a weight exp(j(θ + e(incoming))) for each aim and incoming ray, and a phasor exp(j·e(receiver)) for
/// each receiver. So each sine is taken once, and the rest is a product of matrices. It goes tile by tile, which keeps
/// it in the cache.
/// </remarks>
/// <typeparam name="T">For the sum, in which one lane is one element.</typeparam>
/// <typeparam name="TExact">Doubles, for phases with few levels, where rounding could tip one to the next.</typeparam>
internal sealed unsafe class ElementSum<T, TExact>
    where T : unmanaged, ILanes<T>
    where TExact : unmanaged, ILanes<TExact>
{
    private const int TileVectors = 16;

    /// <summary>The running sums take at most about this many vectors.</summary>
    private const int MostSums = 8192;

    private readonly Panel panel;
    private readonly BeamRequest request;
    private readonly ElementTile<T> tile;
    private readonly ElementTile<TExact>? exactTile;

    /// <summary>The request's settings, rounded up to the two that are summed at once.</summary>
    private readonly int settings;

    private readonly T* turns;
    private readonly TExact* exactTurns;
    private readonly WideComplex<T>* phasors;
    private readonly WideComplex<T>* incoming; // [incoming ray, vector]
    private readonly WideComplex<T>* weights; // [setting, vector]

    private ElementSum(Panel panel, BeamRequest request, CallMemory memory)
    {
        this.panel = panel;
        this.request = request;
        settings = request.Settings + request.Settings % 2;
        tile = new(panel, TileVectors, memory);
        turns = memory.Take<T>(TileVectors);
        phasors = memory.Take<WideComplex<T>>(TileVectors);
        incoming = memory.Take<WideComplex<T>>(request.Incoming.Length * TileVectors);
        weights = memory.Take<WideComplex<T>>(settings * TileVectors);
        if (!T.IsSingle || panel.PhaseBits is null || request.Aims is [])
            return;
        exactTile = new(panel, TileElements / Lanes.Count<TExact>(), memory);
        exactTurns = memory.Take<TExact>(TileElements / Lanes.Count<TExact>());
    }

    private static int TileElements => TileVectors * Lanes.Count<T>();

    /// <summary>F[receiver, setting].</summary>
    public static Complex[,] Of(Panel panel, BeamRequest request, CancellationToken cancellation)
    {
        using var memory = new CallMemory();
        var sum = new ElementSum<T, TExact>(panel, request, memory);
        var beams = new Complex[request.Receivers.Length, request.Settings];
        int receiversAPass = Math.Max(1, MostSums / Math.Max(1, sum.settings));
        for (int pass = 0; pass * receiversAPass < request.Receivers.Length; pass++)
            sum.Fill(beams, Batch.At(pass, request.Receivers.Length, receiversAPass), cancellation);
        return beams;
    }

    /// <summary>Adds Σ weight · phasor over the tile, for each setting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddProducts(
        WideComplex<T>* weights,
        int settings,
        WideComplex<T>* phasors,
        int count,
        WideComplex<T>* sums
    )
    {
        for (WideComplex<T>* last = sums + settings; sums < last; sums += 2, weights += 2 * TileVectors)
        {
            // Two settings at once keep eight multiply-adds under way.
            ProductSums<T> first = default;
            ProductSums<T> second = default;
            WideComplex<T>* weight = weights;
            for (WideComplex<T>* phasor = phasors; phasor < phasors + count; phasor++, weight++)
            {
                T re = phasor->Re;
                T im = phasor->Im;
                first.Add(re, im, weight);
                second.Add(re, im, weight + TileVectors);
            }
            sums[0].Re += first.Re;
            sums[0].Im += first.Im;
            sums[1].Re += second.Re;
            sums[1].Im += second.Im;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Complex[,] beams, Batch receivers, CancellationToken cancellation)
    {
        using var memory = new CallMemory();
        WideComplex<T>* sums = memory.Take<WideComplex<T>>((long)receivers.Count * settings);
        int elements = panel.Elements.Count;
        for (int index = 0; index * TileElements < elements; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            FindWeights(Batch.At(index, elements, TileElements));
            tile.FindExcess(request.Receivers[receivers.First], panel.Wavefront, request.Ratio, turns);
            for (int r = 0; r < receivers.Count; r++)
            {
                int next = receivers.First + r + 1;
                if (next < receivers.End)
                    tile.FindPhasorsAndMoveOn(turns, phasors, request.Receivers[next], request.Ratio);
                else
                    Trigonometry.Phasors(turns, tile.Count, phasors);
                AddProducts(weights, settings, phasors, tile.Count, sums + r * settings);
            }
        }
        for (int r = 0; r < receivers.Count; r++)
        {
            WideComplex<T>* sum = sums + r * settings;
            for (int setting = 0; setting < request.Settings; setting++, sum++)
                beams[receivers.First + r, setting] = new(T.Sum(sum->Re) / elements, T.Sum(sum->Im) / elements);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindWeights(Batch run)
    {
        tile.MoveTo(run);
        exactTile?.MoveTo(run);
        for (int ray = 0; ray < request.Incoming.Length; ray++)
        {
            WideComplex<T>* wave = incoming + ray * TileVectors;
            tile.FindExcess(request.Incoming[ray], panel.Wavefront, request.Ratio, turns);
            Trigonometry.Phasors(turns, tile.Count, wave);

            // The lanes past the last element weigh nothing.
            WideComplex<T>* last = wave + tile.Count - 1;
            for (int lane = run.Count - (tile.Count - 1) * Lanes.Count<T>(); lane < Lanes.Count<T>(); lane++)
            {
                Lanes.Set(&last->Re, lane, 0);
                Lanes.Set(&last->Im, lane, 0);
            }
        }

        WideComplex<T>* weight = weights;
        for (int aim = 0; aim < request.Aims.Length + request.Patterns.Length; aim++)
        {
            if (aim < request.Aims.Length)
                FindTheta(request.Aims[aim], run.Count);
            else
                CopyTheta(request.Patterns[aim - request.Aims.Length], run);
            Trigonometry.Phasors(turns, tile.Count, phasors);
            for (int ray = 0; ray < request.Incoming.Length; ray++, weight += TileVectors)
                WideRows<T>.Multiply(weight, phasors, incoming + ray * TileVectors, tile.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CopyTheta(IFixedPattern pattern, Batch run)
    {
        Span<double> given = stackalloc double[run.Count];
        pattern.WriteTurns(run.First, given);
        for (int element = 0; element < given.Length; element++)
            Lanes.Set(turns, element, given[element]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTheta(in Bearing aim, int elements)
    {
        if (exactTile is null)
        {
            tile.FindTheta(aim, turns);
            return;
        }
        exactTile.FindTheta(aim, exactTurns);
        Spans.Narrow(new(exactTurns, elements), new(turns, elements));
    }
}
