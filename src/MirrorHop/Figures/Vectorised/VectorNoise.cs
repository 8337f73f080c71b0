using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// The artificial noise of a <see cref="VectorPrecoder{T}"/>, and what an eavesdropper's paths carry of it.
/// </summary>
/// <remarks>
/// With q and U from <see cref="Precoder{T}"/>, surface n carries the row c[n]·s[n]ᵀ, and the direct path the row x:
/// <code>
/// F = Sᵀ·U                                      F[slot, direction]
/// C = q·(O − F·Fᴴ)                              the noise's covariance between slots
/// t = x·U
/// N[n, m]           = c[n]·C[n,m]·conj(c[m])    its covariance between paths
/// N[direct, n]      = q·(x·conj(s[n]) − t·F[n]ᴴ)·conj(c[n])
/// N[direct, direct] = q·(‖x‖² − ‖t‖²)
/// </code>
/// A lane is one configuration in F and C, and one position in N.
/// </remarks>
internal sealed unsafe class VectorNoise<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Workspace memory = new();
    private readonly LinkShape shape;
    private readonly Precoder<T> precoder;
    private readonly int streams;
    private readonly int slots;

    private readonly WideComplex<T>* feed; // F[slot, direction]
    private readonly WideComplex<T>* weights; // [slot, direction]: U = conj(S)·weights
    private readonly WideComplex<T>* projected; // t[direction]

    public VectorNoise(LinkShape shape, Precoder<T> precoder)
    {
        this.shape = shape;
        this.precoder = precoder;
        streams = shape.Streams;
        slots = shape.Slots;
        feed = memory.Take<WideComplex<T>>(slots * streams);
        weights = memory.Take<WideComplex<T>>(slots * streams);
        projected = memory.Take<WideComplex<T>>(streams);
        Covariance = memory.Take<WideComplex<T>>(slots * slots);
    }

    /// <summary>C[slot, slot].</summary>
    public WideComplex<T>* Covariance { get; }

    /// <param name="overlaps">O[slot, slot].</param>
    /// <param name="spread">(O·Aᴴ)[slot, user].</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindCovariance(WideComplex<T>* overlaps, WideComplex<T>* spread)
    {
        WideMatrix<T>.MultiplyAdjoint(feed, spread, precoder.Basis, slots, streams, streams, hermitian: false);
        WideMatrix<T>.MultiplyAdjoint(Covariance, feed, feed, slots, slots, streams, hermitian: true);
        T power = *precoder.NoisePower;
        for (int i = 0; i < slots * slots; i++)
        {
            Covariance[i].Re = power * (overlaps[i].Re - Covariance[i].Re);
            Covariance[i].Im = power * (overlaps[i].Im - Covariance[i].Im);
        }
    }

    /// <param name="adjoint">Aᴴ[slot, user].</param>
    public void FindWeights(WideComplex<T>* adjoint) =>
        WideMatrix<T>.MultiplyAdjoint(weights, adjoint, precoder.Basis, slots, streams, streams, hermitian: false);

    /// <summary>Adds C to a matrix over the surfaces' slots.</summary>
    public void AddToSurfaces(WideComplex<T>* matrix)
    {
        for (int n = 0; n < streams; n++)
            WideRows<T>.AddScaled(matrix + n * streams, new() { Re = T.Broadcast(1) }, Covariance + n * slots, streams);
    }

    /// <summary>Writes the lower triangle of N[path, path], for the configuration in one lane.</summary>
    /// <param name="between">N. The direct path comes last, if it is on.</param>
    /// <param name="surfaceSlots">The slot of each surface that is in use.</param>
    /// <param name="cascades">c, for each of those.</param>
    /// <param name="direct">The block's <see cref="LinkTables.EveDirect"/>.</param>
    /// <param name="signature">[slot], as the <see cref="Seating"/> has it.</param>
    /// <param name="lane">The configuration's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Hear(
        WideComplex<T>* between,
        ReadOnlySpan<int> surfaceSlots,
        WideComplex<T>* cascades,
        WideComplex<T>* direct,
        int* signature,
        int lane
    )
    {
        int surfaces = surfaceSlots.Length;
        int paths = surfaces + (shape.HasDirect ? 1 : 0);
        for (int n = 0; n < surfaces; n++)
        {
            var row = new LaneView<T>(Covariance + surfaceSlots[n] * slots, lane);
            for (int m = 0; m <= n; m++)
            {
                T re = T.Broadcast(row.Re(surfaceSlots[m]));
                T im = T.Broadcast(row.Im(surfaceSlots[m]));
                T leftRe = cascades[n].Re * re - cascades[n].Im * im;
                T leftIm = T.AddProduct(cascades[n].Re * im, cascades[n].Im, re);
                StoreTimesConjugate(between + n * paths + m, leftRe, leftIm, cascades + m);
            }
        }
        if (shape.HasDirect)
            HearDirectPath(between + surfaces * paths, surfaceSlots, cascades, direct, signature, lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreTimesConjugate(WideComplex<T>* product, T re, T im, WideComplex<T>* other)
    {
        product->Re = T.AddProduct(re * other->Re, im, other->Im);
        product->Im = im * other->Re - re * other->Im;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void HearDirectPath(
        WideComplex<T>* row,
        ReadOnlySpan<int> surfaceSlots,
        WideComplex<T>* cascades,
        WideComplex<T>* direct,
        int* signature,
        int lane
    )
    {
        T unheard = WideRows<T>.SquaredMagnitude(direct + shape.Signatures);
        for (int direction = 0; direction < streams; direction++)
        {
            var column = new LaneView<T>(weights + direction, lane);
            ProductSums<T> sum = default;
            for (int slot = 0; slot < slots; slot++, column += streams)
            {
                if (signature[slot] >= 0)
                    sum.Add(T.Broadcast(column.Re()), T.Broadcast(column.Im()), direct + signature[slot]);
            }
            projected[direction].Re = sum.Re;
            projected[direction].Im = sum.Im;
            unheard -= WideRows<T>.SquaredMagnitude(projected + direction);
        }

        T power = T.Broadcast(Lanes.Get(precoder.NoisePower, lane));
        row[surfaceSlots.Length] = new() { Re = power * T.Max(unheard, default) };
        for (int n = 0; n < surfaceSlots.Length; n++)
        {
            var fed = new LaneView<T>(feed + surfaceSlots[n] * streams, lane);
            ProductSums<T> sum = default;
            for (int direction = 0; direction < streams; direction++)
                sum.Add(T.Broadcast(fed.Re(direction)), T.Broadcast(-fed.Im(direction)), projected + direction);
            WideComplex<T>* overlap = direct + signature[surfaceSlots[n]];
            StoreTimesConjugate(row + n, power * (overlap->Re - sum.Re), power * (overlap->Im - sum.Im), cascades + n);
        }
    }
}
