using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// What an eavesdropper hears, stream by stream, at one position a lane. This is the general form: it covers the
/// direct path and any signal level. <see cref="PowerListener{T, TCount}"/> is the faster special case.
/// </summary>
internal sealed unsafe class StreamListener<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LinkTables links;
    private readonly Precoder<T> precoder;
    private readonly Workspace memory = new();
    private readonly WideComplex<T>* arriving,
        combined,
        gram;
    private readonly int* pointingOf;
    private T* response;
    private int paths,
        victim;

    public StreamListener(LinkTables links, Precoder<T> precoder)
    {
        (this.links, this.precoder) = (links, precoder);
        int users = links.Users;
        arriving = memory.Take<WideComplex<T>>(users * (users + 1));
        combined = memory.Take<WideComplex<T>>(users * (users + 1));
        gram = memory.Take<WideComplex<T>>(users * users);
        pointingOf = memory.Take<int>(users + 1);
    }

    private static int Width => Precoder<T>.Width;

    /// <summary>Finds X[stream, path], the amplitude of each stream along each path in use, with the victim's stream last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hear(int victim, int block, int lane)
    {
        int users = links.Users,
            slots = links.HasDirect ? 2 * users : users;
        int* signature = precoder.Signatures + lane * slots;
        this.victim = victim;
        response = (T*)links.EveResponse(victim, block);
        paths = 0;
        for (int s = 0; s < users; s++)
            if (signature[s] >= 0)
                pointingOf[paths++] = signature[s];
        if (links.HasDirect)
            pointingOf[paths++] = links.Surfaces;
        new Span<WideComplex<T>>(arriving, users * paths).Clear();

        var cascade = (WideComplex<T>*)links.EveCascade(victim, block);
        for (int s = 0, path = 0; s < users; s++)
            if (signature[s] >= 0)
                Carry(path++, cascade + signature[s] * users + s, (double*)(precoder.Feed + s * users) + lane);
        for (int s = 0; links.HasDirect && s < slots; s++)
            if (signature[s] >= 0)
                Carry(
                    paths - 1,
                    (WideComplex<T>*)links.EveDirect(victim, block) + signature[s],
                    (double*)(precoder.Weights + s * users) + lane
                );
    }

    /// <summary>1 / (1 + SINR) for the victim's stream, pointing at j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Hidden(int pointing)
    {
        T* row = response + pointing * links.Pointings;
        T total = T.All(1),
            rest = total;
        WideComplex<T>* x = arriving;
        for (int i = 0; i < links.Users; i++)
        {
            T re = default,
                im = default;
            for (int path = 0; path < paths; path++, x++)
            {
                T weight = row[pointingOf[path]];
                re = T.Add(re, weight, x->Re);
                im = T.Add(im, weight, x->Im);
            }
            rest = total;
            total = T.Add(T.Add(total, re, re), im, im);
        }
        return rest / total;
    }

    /// <summary>
    /// 1 / (1 + SINR) for a digital array with the best linear receiver. That is the victim's diagonal entry of
    /// (I + Yᴴ·Y)⁻¹, and so the inverse of the last Cholesky pivot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T HiddenFromDigitalArray()
    {
        int users = links.Users;
        for (int i = 0; i < users; i++)
        {
            for (int path = 0; path < paths; path++)
            {
                T* row = response + pointingOf[path] * links.Pointings;
                T re = default,
                    im = default;
                for (int other = 0; other < paths; other++)
                {
                    re = T.Add(re, row[pointingOf[other]], arriving[i * paths + other].Re);
                    im = T.Add(im, row[pointingOf[other]], arriving[i * paths + other].Im);
                }
                combined[i * paths + path].Re = re;
                combined[i * paths + path].Im = im;
            }
        }
        WideMatrix<T>.MultiplyAdjoint(gram, arriving, combined, users, users, paths, hermitian: true);
        for (int i = 0; i < users; i++)
            gram[i * users + i].Re += T.All(1);

        // A pivot lost to rounding, past 120 dB, gives 0: the eavesdropper is taken to hear everything.
        WideMatrix<T>.Factor(gram, users);
        T last = gram[users * users - 1].Re;
        return T.Min(last * last, T.All(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Carry(int path, WideComplex<T>* gain, double* feed)
    {
        T re = gain->Re,
            im = gain->Im,
            minusIm = default(T) - im;
        for (int i = 0, users = links.Users; i < users; i++, feed += 2 * Width)
        {
            WideComplex<T>* x =
                arriving
                + (
                    i == victim ? users - 1
                    : i > victim ? i - 1
                    : i
                ) * paths
                + path;
            T feedRe = T.All(feed[0]),
                feedIm = T.All(feed[Width]);
            x->Re = T.Add(T.Add(x->Re, re, feedRe), minusIm, feedIm);
            x->Im = T.Add(T.Add(x->Im, re, feedIm), im, feedRe);
        }
    }
}
