using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MirrorHop.Numerics;

/// <summary>Runs of complex numbers, one run a lane.</summary>
internal static unsafe class WideRows<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>product[i] = x[i] · y[i]. It may be written over either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Multiply(WideComplex<T>* product, WideComplex<T>* x, WideComplex<T>* y, int count)
    {
        for (nint i = 0; i < count; i++)
        {
            T re = x[i].Re * y[i].Re - x[i].Im * y[i].Im;
            product[i].Im = T.AddProduct(x[i].Re * y[i].Im, x[i].Im, y[i].Re);
            product[i].Re = re;
        }
    }

    /// <summary>sums[i] += scale · x[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddScaled(WideComplex<T>* sums, in WideComplex<T> scale, WideComplex<T>* x, int count)
    {
        T re = scale.Re;
        T im = scale.Im;
        T minusIm = default(T) - im;
        for (nint i = 0; i < count; i++)
        {
            sums[i].Re = T.AddProduct(T.AddProduct(sums[i].Re, re, x[i].Re), minusIm, x[i].Im);
            sums[i].Im = T.AddProduct(T.AddProduct(sums[i].Im, re, x[i].Im), im, x[i].Re);
        }
    }

    /// <summary>The same, for an x that all lanes share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddScaled(WideComplex<T>* sums, in WideComplex<T> scale, ReadOnlySpan<Complex> x)
    {
        T re = scale.Re;
        T im = scale.Im;
        T minusIm = default(T) - im;
        for (int i = 0; i < x.Length; i++)
        {
            T xRe = T.Broadcast(x[i].Real);
            T xIm = T.Broadcast(x[i].Imaginary);
            sums[i].Re = T.AddProduct(T.AddProduct(sums[i].Re, re, xRe), minusIm, xIm);
            sums[i].Im = T.AddProduct(T.AddProduct(sums[i].Im, re, xIm), im, xRe);
        }
    }

    /// <summary>sum = Σ x[i] · y[i·stride], for an x that all lanes share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Dot(WideComplex<T>* sum, ReadOnlySpan<Complex> x, WideComplex<T>* y, int stride)
    {
        ProductSums<T> products = default;
        for (int i = 0; i < x.Length; i++, y += stride)
            products.Add(T.Broadcast(x[i].Real), T.Broadcast(x[i].Imaginary), y);
        sum->Re = products.Re;
        sum->Im = products.Im;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SquaredMagnitude(WideComplex<T>* x) => T.AddProduct(x->Re * x->Re, x->Im, x->Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SquaredLength(WideComplex<T>* x, int count)
    {
        T re = default;
        T im = default;
        for (WideComplex<T>* end = x + count; x < end; x++)
        {
            re = T.AddProduct(re, x->Re, x->Re);
            im = T.AddProduct(im, x->Im, x->Im);
        }
        return re + im;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Clear(WideComplex<T>* x, long count) =>
        NativeMemory.Clear(x, (nuint)(count * sizeof(WideComplex<T>)));
}
