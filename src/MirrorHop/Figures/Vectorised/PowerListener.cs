using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// What an eavesdropper hears when every path is a surface, at one position a lane, in half the plain arithmetic.
/// </summary>
/// <remarks>
/// Slot n is stream n's surface. With c[n] its cascade, r[n] the array's real response to it at one pointing,
/// F[slot, stream] the precoder's feed and M = F·Fᴴ:
/// <code>
/// wanted = |Σ r[n]·c[n]·F[n,k]|²                           the power of the victim's stream k
/// total  = Σ Σ r[n]·r[m]·Re(c[n]·M[n,m]·conj(c[m]))        the power of all streams together
/// MSE    = 1 / (1 + SINR) = (1 + total − wanted) / (1 + total)
/// </code>
/// So only the victim's stream is formed. The double sum is symmetric: its lower triangle with half of its diagonal
/// gives half the total.
/// </remarks>
/// <typeparam name="T">The vector width.</typeparam>
/// <typeparam name="TCount">How many pointings are summed side by side in registers.</typeparam>
internal sealed unsafe class PowerListener<T, TCount>
    where T : unmanaged, ILanes<T>
    where TCount : struct, ICount
{
    /// <summary>
    /// The interference is a difference, with an error near 1e-16 of the SNR. Above this, that could show.
    /// </summary>
    public const double HighestSnr = 1e7;

    private readonly LinkShape shape;
    private readonly Seating seating;

    // The precoder's M[slot, slot] and F[slot, stream], as plain numbers: [entry, re or im, configuration].
    private readonly T* covariance;
    private readonly T* feed;

    /// <summary>From an entry's real part to its imaginary one.</summary>
    private readonly nint toIm;

    private readonly Workspace memory = new();

    private readonly WideComplex<T>* gains; // c[slot]
    private readonly T** responses; // r[slot][pointing]

    // [pointing within a group of TCount]
    private readonly T* halfTotal;
    private readonly T* wantedRe;
    private readonly T* wantedIm;

    public PowerListener(LinkShape shape, Seating seating, T* covariance, T* feed)
    {
        this.seating = seating;
        this.shape = shape;
        this.covariance = covariance;
        this.feed = feed;
        toIm = shape.Width;
        gains = memory.Take<WideComplex<T>>(shape.Streams);
        responses = (T**)memory.Take<nint>(shape.Streams);
        halfTotal = memory.Take<T>(TCount.Value);
        wantedRe = memory.Take<T>(TCount.Value);
        wantedIm = memory.Take<T>(TCount.Value);
    }

    /// <summary>
    /// Writes mse[pointing], and up to <see cref="LinkTables.ResponsePadding"/> entries more, for a block of positions
    /// and the configuration in one lane of the precoder.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void MseAtEveryPointing(in ListenedBlock<T> block, int victim, int configuration, T* mse)
    {
        int inUse = seating.Lineup.CountIn(configuration);
        int* surface = seating.SignaturesIn(configuration);
        int* place = seating.PlacesIn(configuration);
        int pointings = shape.Pointings;
        for (int slot = 0; slot < inUse; slot++)
        {
            gains[slot] = block.Cascades[place[slot]];
            responses[slot] = block.Responses + surface[slot] * pointings;
        }
        nint fed = 2 * toIm * seating.Lineup.StreamOf(victim, configuration) + configuration;
        for (int first = 0; first < pointings; first += TCount.Value)
        {
            SumHalfTotals(first, inUse, configuration);
            SumWanted(first, inUse, fed);
            for (int j = 0; j < TCount.Value; j++)
                mse[first + j] = Mse(halfTotal[j], wantedRe[j], wantedIm[j]);
        }
    }

    /// <summary>
    /// The MSE at the victim's own surface alone. With one pointing, r is folded into h[n] = r[n]·c[n].
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public T MseAtServingSurface(in ListenedBlock<T> block, int victim, int configuration)
    {
        int inUse = seating.Lineup.CountIn(configuration);
        int stream = seating.Lineup.StreamOf(victim, configuration);
        int* surface = seating.SignaturesIn(configuration);
        int* place = seating.PlacesIn(configuration);
        WideComplex<T>* cascades = block.Cascades;
        T* response = block.Responses + surface[stream] * shape.Pointings;
        nint step = 2 * toIm;
        T* matrix = covariance;
        T* matrixIm = Lanes.After(covariance, toIm);
        nint row = configuration;
        nint rowLength = step * shape.Streams;
        nint fed = step * stream + configuration;
        WideComplex<T>* h = gains;

        T half = default;
        T streamRe = default;
        T streamIm = default;
        for (int n = 0; n < inUse; n++, row += rowLength, fed += rowLength)
        {
            T re = cascades[place[n]].Re * response[surface[n]];
            T im = cascades[place[n]].Im * response[surface[n]];
            h[n].Re = re;
            h[n].Im = im;

            // z = Σ over m < n of M[n,m]·conj(h[m]), as its four real products.
            T reRe = default;
            T imIm = default;
            T imRe = default;
            T reIm = default;
            nint entry = row;
            for (WideComplex<T>* other = h; other < h + n; other++, entry += step)
            {
                T mRe = T.Broadcast(matrix, entry);
                T mIm = T.Broadcast(matrixIm, entry);
                T otherRe = other->Re;
                T otherIm = other->Im;
                reRe = T.AddProduct(reRe, mRe, otherRe);
                imIm = T.AddProduct(imIm, mIm, otherIm);
                imRe = T.AddProduct(imRe, mIm, otherRe);
                reIm = T.AddProduct(reIm, mRe, otherIm);
            }

            // half += Re(h[n]·z), once z has gained M[n,n]/2 · conj(h[n]).
            T halfDiagonal = T.Broadcast(0.5) * T.Broadcast(matrix, entry);
            T zRe = T.AddProduct(reRe + imIm, halfDiagonal, re);
            T minusZIm = T.AddProduct(reIm - imRe, halfDiagonal, im);
            half += T.AddProduct(re * zRe, im, minusZIm);

            T feedRe = T.Broadcast(feed, fed);
            T feedIm = T.Broadcast(feed, fed + toIm);
            streamRe += re * feedRe - im * feedIm;
            streamIm += T.AddProduct(re * feedIm, im, feedRe);
        }
        return Mse(half, streamRe, streamIm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Mse(T halfTotal, T streamRe, T streamIm)
    {
        T wanted = T.AddProduct(streamRe * streamRe, streamIm, streamIm);
        T interference = T.Max(halfTotal + halfTotal - wanted, default);
        T unwanted = interference + T.Broadcast(1);
        return unwanted / (unwanted + wanted);
    }

    /// <summary>Fills <see cref="halfTotal"/> for a group of pointings. Each pair's term serves all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SumHalfTotals(nint firstPointing, int inUse, nint row)
    {
        nint step = 2 * toIm;
        T* matrix = covariance;
        T* matrixIm = Lanes.After(covariance, toIm);
        WideComplex<T>* c = gains;
        T** r = responses;
        RegisterSums<T, TCount> overRows = default;
        nint rowLength = step * shape.Streams;
        for (nint n = 0; n < inUse; n++, row += rowLength)
        {
            T re = c[n].Re;
            T im = c[n].Im;
            T minusIm = default(T) - im;
            RegisterSums<T, TCount> alongRow = default;
            nint entry = row;
            for (nint m = 0; m < n; m++, entry += step)
            {
                // z = c[n]·M[n,m], and the pair's term is Re(z·conj(c[m])).
                T mRe = T.Broadcast(matrix, entry);
                T mIm = T.Broadcast(matrixIm, entry);
                T zRe = T.AddProduct(re * mRe, minusIm, mIm);
                T zIm = T.AddProduct(re * mIm, im, mRe);
                alongRow.Add(T.AddProduct(zRe * c[m].Re, zIm, c[m].Im), r[m] + firstPointing);
            }
            T halfDiagonal = T.AddProduct(re * re, im, im) * T.Broadcast(0.5) * T.Broadcast(matrix, entry);
            alongRow.Add(halfDiagonal, r[n] + firstPointing);
            overRows.Add(in alongRow, r[n] + firstPointing);
        }
        overRows.Store(halfTotal);
    }

    /// <summary>Fills the amplitude of the victim's stream for a group of pointings, from its column of F.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SumWanted(nint firstPointing, int inUse, nint fed)
    {
        WideComplex<T>* c = gains;
        T** r = responses;
        RegisterSums<T, TCount> re = default;
        RegisterSums<T, TCount> im = default;
        nint rowLength = 2 * toIm * shape.Streams;
        for (nint n = 0; n < inUse; n++, fed += rowLength)
        {
            T feedRe = T.Broadcast(feed, fed);
            T feedIm = T.Broadcast(feed, fed + toIm);
            re.Add(c[n].Re * feedRe - c[n].Im * feedIm, r[n] + firstPointing);
            im.Add(T.AddProduct(c[n].Re * feedIm, c[n].Im, feedRe), r[n] + firstPointing);
        }
        re.Store(wantedRe);
        im.Store(wantedIm);
    }
}

/// <summary>One block of the eavesdropper's tables.</summary>
internal readonly unsafe struct ListenedBlock<T>(void* cascades, void* responses)
    where T : unmanaged, ILanes<T>
{
    /// <summary>[surface, aimed user].</summary>
    public WideComplex<T>* Cascades { get; } = (WideComplex<T>*)cascades;

    /// <summary>[path, pointing].</summary>
    public T* Responses { get; } = (T*)responses;
}
