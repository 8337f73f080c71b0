using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>One complex number a lane, real and imaginary parts apart.</summary>
internal struct WideComplex<T>
    where T : unmanaged, ILanes<T>
{
    public T Re,
        Im;
}

/// <summary>Small dense complex matrices, row-major, one matrix a lane.</summary>
internal static unsafe class WideMatrix<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A Cholesky pivot at or below this share of its diagonal entry counts as zero.</summary>
    private const double RankTolerance = 1e-12;

    /// <summary>A pivot this small has an inverse that could overflow, and carries no rate.</summary>
    private const double SmallestPivot = 1e-200;

    /// <summary>product = x·yᴴ, for x of rows × inner and y of columns × inner. A Hermitian product is computed by half and mirrored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void MultiplyAdjoint(
        WideComplex<T>* product,
        WideComplex<T>* x,
        WideComplex<T>* y,
        int rows,
        int columns,
        int inner,
        bool hermitian
    )
    {
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0, end = hermitian ? i + 1 : columns; j < end; j++)
            {
                T rr = default,
                    ii = default,
                    ir = default,
                    ri = default;
                for (WideComplex<T>* a = x + i * inner, b = y + j * inner, last = a + inner; a < last; a++, b++)
                {
                    T re = a->Re,
                        im = a->Im;
                    rr = T.Add(rr, re, b->Re);
                    ii = T.Add(ii, im, b->Im);
                    ir = T.Add(ir, im, b->Re);
                    ri = T.Add(ri, re, b->Im);
                }
                product[i * columns + j].Re = rr + ii;
                product[i * columns + j].Im = ir - ri;
                if (hermitian)
                {
                    product[j * columns + i].Re = rr + ii;
                    product[j * columns + i].Im = ri - ir;
                }
            }
        }
    }

    /// <summary>
    /// Overwrites the lower triangle of the Hermitian <paramref name="g"/> with L, where g = L·Lᴴ, and its diagonal
    /// with 1/L[i,i]. Returns 1 in the lanes of full rank and 0 in the others, whose factor is finite but meaningless.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static T Factor(WideComplex<T>* g, int size)
    {
        T one = T.All(1),
            fullRank = one;
        for (int i = 0; i < size; i++)
        {
            WideComplex<T>* row = g + i * size;
            for (int j = 0; j <= i; j++)
            {
                WideComplex<T>* other = g + j * size;
                T re = default,
                    im = default,
                    minus = default;
                for (int t = 0; t < j; t++)
                {
                    re = T.Add(T.Add(re, row[t].Re, other[t].Re), row[t].Im, other[t].Im);
                    im = T.Add(im, row[t].Im, other[t].Re);
                    minus = T.Add(minus, row[t].Re, other[t].Im);
                }
                re = row[j].Re - re;
                if (j < i)
                {
                    row[j].Im = (row[j].Im - im + minus) * other[j].Re;
                    row[j].Re = re * other[j].Re;
                }
                else
                {
                    T floor = T.Max(row[i].Re * T.All(RankTolerance), T.All(SmallestPivot));
                    fullRank = T.WhereGreater(re, floor, fullRank);
                    row[i].Re = fullRank / T.Sqrt(T.Max(re, floor));
                }
            }
        }
        return fullRank;
    }

    /// <summary>Writes L⁻ᴴ to the upper triangle of <paramref name="root"/>, whose lower triangle must be zero. Then g⁻¹ = root·rootᴴ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void InvertFactor(WideComplex<T>* root, WideComplex<T>* factor, int size)
    {
        for (int j = 0; j < size; j++)
        {
            WideComplex<T>* v = root + j * size;
            v[j].Re = factor[j * size + j].Re;
            for (int i = j + 1; i < size; i++)
            {
                WideComplex<T>* row = factor + i * size;
                T re = default,
                    im = default,
                    minus = default;
                for (int t = j; t < i; t++)
                {
                    re = T.Add(T.Add(re, v[t].Re, row[t].Re), v[t].Im, row[t].Im);
                    im = T.Add(im, v[t].Im, row[t].Re);
                    minus = T.Add(minus, v[t].Re, row[t].Im);
                }
                v[i].Re = default(T) - re * row[i].Re;
                v[i].Im = (minus - im) * row[i].Re;
            }
        }
    }
}
