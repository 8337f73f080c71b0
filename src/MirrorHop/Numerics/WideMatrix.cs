using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>One complex number a lane, real and imaginary parts apart.</summary>
internal struct WideComplex<T>
    where T : unmanaged, ILanes<T>
{
    public T Re;
    public T Im;
}

/// <summary>Small dense complex matrices, row-major, one matrix a lane.</summary>
/// <remarks>
/// Every inner loop is Σ a·conj(b) = Σ (a.Re·b.Re + a.Im·b.Im) + j·Σ (a.Im·b.Re − a.Re·b.Im). Its real products run as
/// separate sums, named by their factors, so that no multiply-add waits for the one before.
/// </remarks>
internal static unsafe class WideMatrix<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A pivot at or below this share of its diagonal entry counts as zero.</summary>
    private const double RankTolerance = 1e-12;

    /// <summary>A pivot this small has an inverse that could overflow, and carries no rate.</summary>
    private const double SmallestPivot = 1e-200;

    /// <summary>
    /// product[rows, columns] = x[rows, inner] · y[columns, inner]ᴴ. A product that is known to be Hermitian is
    /// computed by half and mirrored.
    /// </summary>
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
            int computedColumns = hermitian ? i + 1 : columns;
            for (int j = 0; j < computedColumns; j += 2)
            {
                // Two columns at once keep eight multiply-adds under way. An odd last one is made twice.
                int next = Math.Min(j + 1, computedColumns - 1);
                ProductSums<T> first = default;
                ProductSums<T> second = default;
                WideComplex<T>* a = x + i * inner;
                WideComplex<T>* b = y + j * inner;
                WideComplex<T>* c = y + next * inner;
                for (WideComplex<T>* end = a + inner; a < end; a++, b++, c++)
                {
                    T re = a->Re;
                    T im = a->Im;
                    first.Add(re, im, b);
                    second.Add(re, im, c);
                }
                first.StoreWithConjugates(product + i * columns + j);
                second.StoreWithConjugates(product + i * columns + next);
            }
        }
        for (int i = 1; i < rows && hermitian; i++)
        {
            for (int j = 0; j < i; j++)
            {
                product[j * columns + i].Re = product[i * columns + j].Re;
                product[j * columns + i].Im = default(T) - product[i * columns + j].Im;
            }
        }
    }

    /// <summary>product[rows, size] = x[rows, size] · the real part of a symmetric[size, size].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void MultiplyBySymmetric(
        WideComplex<T>* product,
        WideComplex<T>* x,
        WideComplex<T>* symmetric,
        int rows,
        int size
    )
    {
        for (int i = 0; i < rows; i += 2)
        {
            // Two rows by two columns at once. An odd last one is made twice.
            int below = Math.Min(i + 1, rows - 1);
            for (int j = 0; j < size; j += 2)
            {
                int next = Math.Min(j + 1, size - 1);
                ProductSums<T> upper = default;
                ProductSums<T> lower = default;
                WideComplex<T>* a = x + i * size;
                WideComplex<T>* b = x + below * size;
                WideComplex<T>* left = symmetric + j * size;
                WideComplex<T>* right = symmetric + next * size;
                for (WideComplex<T>* end = a + size; a < end; a++, b++, left++, right++)
                {
                    T first = left->Re;
                    T second = right->Re;
                    upper.Add(first, second, a);
                    lower.Add(first, second, b);
                }
                upper.StoreApart(product + i * size + j, product + i * size + next);
                lower.StoreApart(product + below * size + j, product + below * size + next);
            }
        }
    }

    /// <summary>adjoint[columns, rows] = x[rows, columns]ᴴ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Adjoint(WideComplex<T>* adjoint, WideComplex<T>* x, int rows, int columns)
    {
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                adjoint[j * rows + i].Re = x[i * columns + j].Re;
                adjoint[j * rows + i].Im = default(T) - x[i * columns + j].Im;
            }
        }
    }

    /// <summary>
    /// Cholesky's G = L·Lᴴ, in place: the lower triangle of the Hermitian G[size, size] becomes L, and its diagonal
    /// 1/L[i,i]. Returns 1 in the lanes of full rank and 0 in the others, whose factor is finite but meaningless.
    /// </summary>
    /// <remarks>
    /// With the remainder R = G[i,j] − Σ over t &lt; j of L[i,t]·conj(L[j,t]): L[i,j] = R / L[j,j], and L[i,i] = √R.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static T Factor(WideComplex<T>* g, int size)
    {
        T fullRank = T.Broadcast(1);
        for (int i = 0; i < size; i++)
        {
            WideComplex<T>* row = g + i * size;
            for (int j = 0; j <= i; j++)
            {
                WideComplex<T>* above = g + j * size;
                T real = default;
                T imRe = default;
                T reIm = default;
                for (int t = 0; t < j; t++)
                {
                    real = T.AddProduct(real, row[t].Re, above[t].Re);
                    real = T.AddProduct(real, row[t].Im, above[t].Im);
                    imRe = T.AddProduct(imRe, row[t].Im, above[t].Re);
                    reIm = T.AddProduct(reIm, row[t].Re, above[t].Im);
                }
                T remainder = row[j].Re - real;
                if (j < i)
                {
                    row[j].Im = (row[j].Im - imRe + reIm) * above[j].Re;
                    row[j].Re = remainder * above[j].Re;
                }
                else
                {
                    T zeroLevel = T.Max(row[i].Re * T.Broadcast(RankTolerance), T.Broadcast(SmallestPivot));
                    fullRank = T.WhereGreater(remainder, zeroLevel, fullRank);
                    row[i].Re = fullRank / T.Sqrt(T.Max(remainder, zeroLevel));
                }
            }
        }
        return fullRank;
    }

    /// <summary>
    /// Writes rows[size, size] whose outer products sum to a covariance C that may be singular: C[i,j] = Σ over t of
    /// rows[t,i]·conj(rows[t,j]). So each row can stand for one stream of noise. It reads C's lower triangle.
    /// </summary>
    /// <remarks>
    /// This is Cholesky's factor, transposed, with a row of zeros for each pivot that rounding has left.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void SplitIntoStreams(WideComplex<T>* rows, WideComplex<T>* covariance, int size)
    {
        // The matrices are ratios to the thermal noise, beside which this is nothing.
        const double NegligiblePower = 1e-9;
        WideRows<T>.Clear(rows, size * size);
        for (int j = 0; j < size; j++)
        {
            WideComplex<T>* row = rows + j * size;
            for (int i = j; i < size; i++)
                row[i] = covariance[i * size + j];
            for (WideComplex<T>* above = rows; above < row; above += size)
                WideRows<T>.AddScaled(
                    row + j,
                    new() { Re = default(T) - above[j].Re, Im = above[j].Im },
                    above + j,
                    size - j
                );
            T zeroLevel = T.Max(covariance[j * size + j].Re * T.Broadcast(RankTolerance), T.Broadcast(NegligiblePower));
            T scale = T.WhereGreater(row[j].Re, zeroLevel, T.Broadcast(1) / T.Sqrt(T.Max(row[j].Re, zeroLevel)));
            for (int i = j; i < size; i++)
            {
                row[i].Re *= scale;
                row[i].Im *= scale;
            }
        }
    }

    /// <summary>
    /// From <see cref="Factor"/>'s result, writes V = L⁻ᴴ to the upper triangle of <paramref name="root"/>, whose
    /// lower triangle must be zero. Then G⁻¹ = V·Vᴴ.
    /// </summary>
    /// <remarks>
    /// V·Lᴴ = I gives V[j,j] = 1/L[j,j], and V[j,i] = −Σ over j ≤ t &lt; i of V[j,t]·conj(L[i,t]) / L[i,i].
    /// </remarks>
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
                T real = default;
                T imRe = default;
                T reIm = default;
                for (int t = j; t < i; t++)
                {
                    real = T.AddProduct(real, v[t].Re, row[t].Re);
                    real = T.AddProduct(real, v[t].Im, row[t].Im);
                    imRe = T.AddProduct(imRe, v[t].Im, row[t].Re);
                    reIm = T.AddProduct(reIm, v[t].Re, row[t].Im);
                }
                v[i].Re = default(T) - real * row[i].Re;
                v[i].Im = (reIm - imRe) * row[i].Re;
            }
        }
    }

    /// <summary>
    /// The last diagonal entry of (I + G)⁻¹, which is the inverse of its last Cholesky pivot. G is overwritten. A pivot
    /// lost to rounding, past 120 dB, gives 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T LastOfInverseWithIdentity(WideComplex<T>* g, int size)
    {
        for (int i = 0; i < size; i++)
            g[i * size + i].Re += T.Broadcast(1);
        Factor(g, size);
        T inverseRoot = g[size * size - 1].Re;
        return T.Min(inverseRoot * inverseRoot, T.Broadcast(1));
    }
}
