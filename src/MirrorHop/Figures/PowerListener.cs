using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// What an eavesdropper hears when every path is a surface, at one position a lane, in half the plain arithmetic.
/// </summary>
/// <remarks>
/// With r the real array response and c the cascade gains, the power of all streams together is the quadratic form
/// Σ r[n]·r[m]·Re(c[n]·M[n,m]·conj(c[m])) in the feed's covariance M, so only the victim's own stream is formed.
/// Interference is then a difference, with an error near 1e-16 of the signal-to-noise ratio: see <see cref="HighestSnr"/>.
/// </remarks>
/// <typeparam name="T">The vector width.</typeparam>
/// <typeparam name="TCount">How many pointings are summed side by side in registers.</typeparam>
internal sealed unsafe class PowerListener<T, TCount>
    where T : unmanaged, ILanes<T>
    where TCount : struct, ICount
{
    public const double HighestSnr = 1e7;

    private readonly LinkTables links;
    private readonly Precoder<T> precoder;
    private readonly Workspace memory = new();
    private readonly WideComplex<T>* gains;
    private readonly T* total,
        wantedRe,
        wantedIm;
    private readonly T** responses;

    public PowerListener(LinkTables links, Precoder<T> precoder)
    {
        (this.links, this.precoder) = (links, precoder);
        gains = memory.Take<WideComplex<T>>(links.Users);
        responses = (T**)memory.Take<nint>(links.Users);
        total = memory.Take<T>(TCount.Value);
        wantedRe = memory.Take<T>(TCount.Value);
        wantedIm = memory.Take<T>(TCount.Value);
    }

    private static int Width => Precoder<T>.Width;

    /// <summary>Writes 1 / (1 + SINR) for every pointing, and for up to <see cref="LinkTables.ResponsePadding"/> more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Hidden(int victim, int block, int lane, T* hidden)
    {
        int users = links.Users,
            pointings = links.Pointings;
        int* surface = precoder.Signatures + lane * users;
        var cascade = (WideComplex<T>*)links.EveCascade(victim, block);
        T* response = (T*)links.EveResponse(victim, block);
        for (int s = 0; s < users; s++)
        {
            gains[s].Re = cascade[surface[s] * users + s].Re;
            gains[s].Im = cascade[surface[s] * users + s].Im;
            responses[s] = response + surface[s] * pointings;
        }

        for (int first = 0; first < pointings; first += TCount.Value)
        {
            HalfTotals(first, users, (double*)precoder.Covariance + lane);
            Wanted(first, users, (double*)(precoder.Feed + victim) + lane);
            for (int j = 0; j < TCount.Value; j++)
                hidden[first + j] = Ratio(total[j] + total[j], wantedRe[j], wantedIm[j]);
        }
    }

    /// <summary>1 / (1 + SINR) for the victim's own surface alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public T HiddenAtServing(int victim, int block, int lane)
    {
        int users = links.Users;
        int* surface = precoder.Signatures + lane * users;
        var cascade = (WideComplex<T>*)links.EveCascade(victim, block);
        T* response = (T*)links.EveResponse(victim, block) + surface[victim] * links.Pointings;
        double* covariance = (double*)precoder.Covariance + lane,
            feed = (double*)(precoder.Feed + victim) + lane;
        WideComplex<T>* heard = gains;
        T power = default,
            re = default,
            im = default;
        for (int n = 0; n < users; n++, covariance += 2 * Width * users, feed += 2 * Width * users)
        {
            T cRe = cascade[surface[n] * users + n].Re * response[surface[n]],
                cIm = cascade[surface[n] * users + n].Im * response[surface[n]];
            heard[n].Re = cRe;
            heard[n].Im = cIm;

            T rr = default,
                ii = default,
                ir = default,
                ri = default;
            double* entry = covariance;
            for (WideComplex<T>* d = heard, end = heard + n; d < end; d++, entry += 2 * Width)
            {
                T mRe = T.All(entry[0]),
                    mIm = T.All(entry[Width]),
                    dRe = d->Re,
                    dIm = d->Im;
                rr = T.Add(rr, mRe, dRe);
                ii = T.Add(ii, mIm, dIm);
                ir = T.Add(ir, mIm, dRe);
                ri = T.Add(ri, mRe, dIm);
            }
            T half = T.All(0.5 * entry[0]),
                feedRe = T.All(feed[0]),
                feedIm = T.All(feed[Width]);
            power += T.Add(cRe * T.Add(rr + ii, half, cRe), cIm, T.Add(ri - ir, half, cIm));
            re += cRe * feedRe - cIm * feedIm;
            im += T.Add(cRe * feedIm, cIm, feedRe);
        }
        return Ratio(power + power, re, im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Ratio(T power, T re, T im)
    {
        T wanted = T.Add(re * re, im, im),
            rest = T.Max(power - wanted, default) + T.All(1);
        return rest / (rest + wanted);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void HalfTotals(nint first, int users, double* covariance)
    {
        WideComplex<T>* c = gains;
        T** r = responses;
        Sums<T, TCount> outer = default;
        for (nint n = 0; n < users; n++, covariance += 2 * Width * users)
        {
            T cRe = c[n].Re,
                cIm = c[n].Im,
                minusIm = default(T) - cIm;
            Sums<T, TCount> inner = default;
            double* entry = covariance;
            for (nint m = 0; m < n; m++, entry += 2 * Width)
            {
                T mRe = T.All(entry[0]),
                    mIm = T.All(entry[Width]);
                T zRe = T.Add(cRe * mRe, minusIm, mIm),
                    zIm = T.Add(cRe * mIm, cIm, mRe);
                inner.Add(T.Add(zRe * c[m].Re, zIm, c[m].Im), r[m] + first);
            }
            inner.Add(T.Add(cRe * cRe, cIm, cIm) * T.All(0.5 * entry[0]), r[n] + first);
            outer.Add(in inner, r[n] + first);
        }
        outer.Store(total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Wanted(nint first, int users, double* feed)
    {
        WideComplex<T>* c = gains;
        T** r = responses;
        Sums<T, TCount> re = default,
            im = default;
        for (nint n = 0; n < users; n++, feed += 2 * Width * users)
        {
            T feedRe = T.All(feed[0]),
                feedIm = T.All(feed[Width]);
            re.Add(c[n].Re * feedRe - c[n].Im * feedIm, r[n] + first);
            im.Add(T.Add(c[n].Re * feedIm, c[n].Im, feedRe), r[n] + first);
        }
        re.Store(wantedRe);
        im.Store(wantedIm);
    }
}
