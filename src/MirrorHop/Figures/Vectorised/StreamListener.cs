using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// What an eavesdropper hears, stream by stream, at one position a lane. It covers the direct path and any signal
/// level. <see cref="PowerListener{T, TCount}"/> is the faster special case.
/// </summary>
/// <remarks>
/// Its results are the mean-squared error with which the victim's stream k can be estimated, MSE = 1 / (1 + SINR).
/// With X[stream, path] the amplitudes that arrive, and R[path, pointing] the array's responses:
/// <code>
/// y[i] = Σ over paths of R[path, j]·X[i, path]             stream i, as heard at pointing j
/// MSE  = (1 + noise + Σ over i ≠ k of |y[i]|²) / (1 + noise + Σ over all i of |y[i]|²)
/// </code>
/// </remarks>
internal sealed unsafe class StreamListener<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LinkShape shape;
    private readonly VectorPrecoder<T> precoder;
    private readonly Workspace memory = new();

    private readonly WideComplex<T>* arriving; // X[stream, path], with the victim's stream last
    private readonly WideComplex<T>* combined; // (X·R)[stream, path]
    private readonly WideComplex<T>* gram; // (I + X·R·Xᴴ)[stream, stream]
    private readonly int* pointingOf; // [path]
    private readonly int* slotOf; // [path]
    private readonly WideComplex<T>* cascadeOf; // [path]
    private readonly WideComplex<T>* noise; // N[path, path], as VectorNoise gives it

    // Set by Hear.
    private T* responses; // R[path, pointing]
    private int pathsInUse;
    private int streamsInUse;
    private int victimsStream;

    public StreamListener(LinkShape shape, VectorPrecoder<T> precoder)
    {
        this.shape = shape;
        this.precoder = precoder;
        int streams = shape.Streams;
        int mostPaths = streams + 1;

        // For a digital array, the noise goes before the streams, as one more stream for each path.
        int noiseStreams = shape.HearsNoise ? mostPaths : 0;
        int all = noiseStreams + streams;
        arriving = memory.Take<WideComplex<T>>(all * mostPaths) + noiseStreams * mostPaths;
        combined = memory.Take<WideComplex<T>>(all * mostPaths);
        gram = memory.Take<WideComplex<T>>(all * all);
        noise = memory.Take<WideComplex<T>>(noiseStreams * noiseStreams);
        cascadeOf = memory.Take<WideComplex<T>>(mostPaths);
        slotOf = memory.Take<int>(mostPaths);
        pointingOf = memory.Take<int>(mostPaths);
    }

    /// <summary>Finds X for a block of positions, and the configuration in one lane of the precoder.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hear(LinkTables links, int victim, int block, int configuration)
    {
        int streams = shape.Streams;
        int* signature = precoder.Seating.SignaturesIn(configuration);
        int* place = precoder.Seating.PlacesIn(configuration);
        streamsInUse = precoder.Lineup.CountIn(configuration);
        victimsStream = precoder.Lineup.StreamOf(victim, configuration);
        responses = (T*)links.EveResponse(victim, block);
        ListPathsInUse(signature);
        new Span<WideComplex<T>>(arriving, streamsInUse * pathsInUse).Clear();

        // A surface passes on what its own slot feeds it.
        var cascades = (WideComplex<T>*)links.EveCascade(victim, block);
        int path = 0;
        for (int slot = 0; slot < streamsInUse; slot++)
        {
            if (signature[slot] < 0)
                continue;
            var sent = new LaneView<T>(precoder.Feed + slot * streams, configuration);
            AddArrival(path, cascades + place[slot], sent);
            slotOf[path++] = slot;
        }
        var direct = (WideComplex<T>*)links.EveDirect(victim, block);
        if (precoder.Noise is { } artificial)
        {
            for (int n = 0; n < path; n++)
                cascadeOf[n] = cascades[place[slotOf[n]]];
            artificial.Hear(noise, new(slotOf, path), cascadeOf, direct, signature, configuration);
        }
        if (!shape.HasDirect)
            return;

        // The direct path carries a little of every slot, as far as their signatures overlap.
        for (int slot = 0; slot < precoder.Slots; slot++)
        {
            if (signature[slot] >= 0)
                AddArrival(path, direct + signature[slot], new(precoder.Weights + slot * streams, configuration));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T MseAt(int pointing)
    {
        T* response = responses + pointing;
        int pointings = shape.Pointings;
        T total = precoder.Noise is null ? T.Broadcast(1) : T.Broadcast(1) + NoiseAt(response);
        T totalBeforeLast = total;
        WideComplex<T>* x = arriving;
        for (int stream = 0; stream < streamsInUse; stream++)
        {
            T re = default;
            T im = default;
            for (int path = 0; path < pathsInUse; path++, x++)
            {
                T weight = response[pointingOf[path] * pointings];
                re = T.AddProduct(re, weight, x->Re);
                im = T.AddProduct(im, weight, x->Im);
            }
            totalBeforeLast = total;
            total = T.AddProduct(total, re, re);
            total = T.AddProduct(total, im, im);
        }
        return totalBeforeLast / total;
    }

    /// <summary>
    /// For a digital array with the best linear receiver, the MSE is the victim's diagonal entry of (I + X·R·Xᴴ)⁻¹.
    /// There R holds the overlaps of the arriving signatures, and the victim's stream is last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T MseOfDigitalArray(T* overlaps)
    {
        int noiseStreams = precoder.Noise is null ? 0 : pathsInUse;
        int streams = noiseStreams + streamsInUse;
        WideComplex<T>* all = arriving - noiseStreams * pathsInUse;
        WideMatrix<T>.SplitIntoStreams(all, noise, noiseStreams);
        for (int stream = 0; stream < streams; stream++)
        {
            WideComplex<T>* x = all + stream * pathsInUse;
            for (int path = 0; path < pathsInUse; path++)
            {
                T* response = overlaps + pointingOf[path] * shape.Pointings;
                T re = default;
                T im = default;
                for (int other = 0; other < pathsInUse; other++)
                {
                    re = T.AddProduct(re, response[pointingOf[other]], x[other].Re);
                    im = T.AddProduct(im, response[pointingOf[other]], x[other].Im);
                }
                combined[stream * pathsInUse + path].Re = re;
                combined[stream * pathsInUse + path].Im = im;
            }
        }
        WideMatrix<T>.MultiplyAdjoint(gram, all, combined, streams, streams, pathsInUse, hermitian: true);
        return WideMatrix<T>.LastOfInverseWithIdentity(gram, streams);
    }

    /// <summary>Σ Σ R[p]·R[m]·Re N[p,m], from the lower triangle of N.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T NoiseAt(T* response)
    {
        int pointings = shape.Pointings;
        T sum = default;
        WideComplex<T>* row = noise;
        for (int path = 0; path < pathsInUse; path++, row += pathsInUse)
        {
            T below = default;
            for (int other = 0; other < path; other++)
                below = T.AddProduct(below, response[pointingOf[other] * pointings], row[other].Re);
            T weight = response[pointingOf[path] * pointings];
            sum = T.AddProduct(sum, weight, T.AddProduct(below + below, weight, row[path].Re));
        }
        return T.Max(sum, default);
    }

    /// <summary>The surfaces that serve someone, then the direct path if it is on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListPathsInUse(int* signature)
    {
        pathsInUse = 0;
        for (int slot = 0; slot < streamsInUse; slot++)
        {
            if (signature[slot] >= 0)
                pointingOf[pathsInUse++] = signature[slot];
        }
        if (shape.HasDirect)
            pointingOf[pathsInUse++] = shape.Layout.PointingOf(path: 0);
    }

    /// <summary>X[stream, path] += gain · sent[stream].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddArrival(int path, WideComplex<T>* gain, LaneView<T> sent)
    {
        T re = gain->Re;
        T im = gain->Im;
        T minusIm = default(T) - im;
        int streams = streamsInUse;
        for (int stream = 0; stream < streams; stream++)
        {
            WideComplex<T>* x = arriving + RowOf(stream, streams) * pathsInUse + path;
            T sentRe = T.Broadcast(sent.Re(stream));
            T sentIm = T.Broadcast(sent.Im(stream));
            x->Re = T.AddProduct(T.AddProduct(x->Re, re, sentRe), minusIm, sentIm);
            x->Im = T.AddProduct(T.AddProduct(x->Im, re, sentIm), im, sentRe);
        }
    }

    /// <summary>The victim's stream moves to the end, and those after it move up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowOf(int stream, int streams)
    {
        if (stream == victimsStream)
            return streams - 1;
        return stream > victimsStream ? stream - 1 : stream;
    }
}
