using System.Runtime.Intrinsics;

namespace MirrorHop.Numerics;

/// <summary>
/// Doubles side by side, each its own problem. A kernel is written once against this, and the JIT compiles it for
/// the width in use. <c>Vector&lt;double&gt;</c> cannot serve: it stays at four lanes on AVX-512 unless the host
/// process asks.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The same value in every lane.</summary>
    static abstract T Broadcast(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>sum + a·b.</summary>
    static abstract T AddProduct(T sum, T a, T b);

    /// <summary>sum += a·b, in the form that the JIT compiles to one instruction.</summary>
    static abstract void Accumulate(ref T sum, T a, in T b);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Sqrt(T a);

    static abstract T Log(T a);

    /// <summary><paramref name="value"/> where a &gt; b, and 0 elsewhere.</summary>
    static abstract T WhereGreater(T a, T b, T value);
}

internal static class Lanes
{
    /// <summary>The number of lanes that this processor runs best.</summary>
    public static int Widest
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
                return 8;
            return Vector256.IsHardwareAccelerated ? 4 : 2;
        }
    }
}
