using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>
/// A running sum of complex products. Its four real products are kept apart, so that none waits for another.
/// </summary>
internal unsafe struct ProductSums<T>
    where T : unmanaged, ILanes<T>
{
    private T reRe;
    private T imIm;
    private T reIm;
    private T imRe;

    public readonly T Re
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => reRe - imIm;
    }

    public readonly T Im
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => reIm + imRe;
    }

    /// <summary>sum += (re + j·im) · x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T re, T im, WideComplex<T>* x)
    {
        T xRe = x->Re;
        T xIm = x->Im;
        T.Accumulate(ref reRe, re, in xRe);
        T.Accumulate(ref imIm, im, in xIm);
        T.Accumulate(ref reIm, re, in xIm);
        T.Accumulate(ref imRe, im, in xRe);
    }

    /// <summary>Writes Σ (re + j·im) · conj(x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void StoreWithConjugates(WideComplex<T>* sum)
    {
        sum->Re = reRe + imIm;
        sum->Im = imRe - reIm;
    }

    /// <summary>Writes Σ re·x and Σ im·x, for a caller whose two factors were separate real numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void StoreApart(WideComplex<T>* byRe, WideComplex<T>* byIm)
    {
        byRe->Re = reRe;
        byRe->Im = reIm;
        byIm->Re = imRe;
        byIm->Im = imIm;
    }
}
