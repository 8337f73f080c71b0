using System.Numerics;
using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>
/// Sines and cosines of multiples of π, on lanes. Whole turns drop out exactly, which leaves a short Taylor series and
/// none of the slow reduction that an angle in radians needs.
/// </summary>
internal static class Trigonometry
{
    private const double PiSquared = Math.PI * Math.PI;

    // The series of sin(πx) in odd powers of x. Each term is the one before times −π² / ((n − 1)·n).
    private const double S1 = Math.PI;
    private const double S3 = -S1 * PiSquared / (2 * 3);
    private const double S5 = -S3 * PiSquared / (4 * 5);
    private const double S7 = -S5 * PiSquared / (6 * 7);
    private const double S9 = -S7 * PiSquared / (8 * 9);
    private const double S11 = -S9 * PiSquared / (10 * 11);
    private const double S13 = -S11 * PiSquared / (12 * 13);
    private const double S15 = -S13 * PiSquared / (14 * 15);
    private const double S17 = -S15 * PiSquared / (16 * 17);
    private const double S19 = -S17 * PiSquared / (18 * 19);

    /// <summary>The arctangent's coefficients, from the highest power down.</summary>
    private static ReadOnlySpan<double> OddReciprocals =>
        [
            1.0 / 33,
            1.0 / 31,
            1.0 / 29,
            1.0 / 27,
            1.0 / 25,
            1.0 / 23,
            1.0 / 21,
            1.0 / 19,
            1.0 / 17,
            1.0 / 15,
            1.0 / 13,
            1.0 / 11,
            1.0 / 9,
            1.0 / 7,
            1.0 / 5,
            1.0 / 3,
            1,
        ];

    /// <summary>exp(j2π·turns).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Phasor(double turns)
    {
        var (sin, cos) = Math.SinCos(Math.Tau * (turns - Math.Round(turns)));
        return new(cos, sin);
    }

    /// <summary>exp(j2π·turns) for a run of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static unsafe void Phasors<T>(T* turns, int count, WideComplex<T>* phasors)
        where T : unmanaged, ILanes<T>
    {
        for (T* end = turns + count; turns < end; turns++, phasors++)
            FindPhasor(*turns, phasors);
    }

    /// <summary>exp(j2π·turns) for one vector, by way of the half angle, which needs no quadrants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void FindPhasor<T>(T turns, WideComplex<T>* phasor)
        where T : unmanaged, ILanes<T>
    {
        T x = turns - T.Round(turns);
        T halfSin = SinPiNearZero(x);
        T halfCos = SinPiNearZero(T.Broadcast(0.5) - T.Max(x, default(T) - x));
        T twiceHalfSin = halfSin + halfSin;
        phasor->Im = twiceHalfSin * halfCos;
        phasor->Re = T.Broadcast(1) - twiceHalfSin * halfSin;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SinPi<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T whole = T.Round(x);
        return MinusOneToThe(whole) * SinPiNearZero(x - whole);
    }

    /// <summary>For |x| ≤ ½. The first term left out is below 4e-6 in single precision, and 3e-16 in double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SinPiNearZero<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T square = x * x;
        T sum = T.Broadcast(S9);
        if (!T.IsSingle)
        {
            T tail = T.AddProduct(T.Broadcast(S17), square, T.Broadcast(S19));
            tail = T.AddProduct(T.Broadcast(S15), square, tail);
            tail = T.AddProduct(T.Broadcast(S13), square, tail);
            tail = T.AddProduct(T.Broadcast(S11), square, tail);
            sum = T.AddProduct(sum, square, tail);
        }
        sum = T.AddProduct(T.Broadcast(S7), square, sum);
        sum = T.AddProduct(T.Broadcast(S5), square, sum);
        sum = T.AddProduct(T.Broadcast(S3), square, sum);
        return x * T.AddProduct(T.Broadcast(S1), square, sum);
    }

    /// <summary>atan(x)/π, for x ≥ 0.</summary>
    /// <remarks>
    /// Taking 0, π/4 or π/2 off the angle leaves the tangent t = x, (x − 1)/(x + 1) or −1/x. One of these is within
    /// tan(π/8) of 0, where the first term that is left out of t − t³/3 + t⁵/5 − … is below 1e-14.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AtanPi<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        const double TanOfAnEighth = 0.41421356237309503;
        T one = T.Broadcast(1);
        T isNotLow = T.WhereGreater(x, T.Broadcast(TanOfAnEighth), one);
        T isHigh = T.WhereGreater(x, T.Broadcast(1 / TanOfAnEighth), one);
        T isNotHigh = one - isHigh;
        T t = (isNotHigh * x - isNotLow) / T.AddProduct(isNotHigh, isNotLow, x);

        T minusSquare = default(T) - t * t;
        T sum = default;
        foreach (double coefficient in OddReciprocals)
            sum = T.AddProduct(T.Broadcast(coefficient), minusSquare, sum);
        return T.AddProduct(T.Broadcast(0.25) * (isNotLow + isHigh), T.Broadcast(1 / Math.PI) * t, sum);
    }

    /// <summary>(−1)ⁿ for whole numbers n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MinusOneToThe<T>(T whole)
        where T : unmanaged, ILanes<T>
    {
        // This is 0 for an even number, and ±½ for an odd one.
        T half = T.Broadcast(0.5) * whole;
        T remainder = half - T.Round(half);
        return T.AddProduct(T.Broadcast(1), T.Broadcast(-8) * remainder, remainder);
    }
}
