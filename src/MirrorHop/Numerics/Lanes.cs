using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MirrorHop.Numerics;

/// <summary>
/// Doubles side by side, each its own problem. A kernel is written once against this, and the JIT compiles it for
/// the width in use. <c>Vector&lt;double&gt;</c> cannot serve: it stays at four lanes on AVX-512 unless the host process asks.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T All(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>sum + a·b.</summary>
    static abstract T Add(T sum, T a, T b);

    /// <summary>sum += a·b, in the form that the JIT compiles to one instruction.</summary>
    static abstract void AddTo(ref T sum, T a, in T b);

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
    public static int Widest =>
        Vector512.IsHardwareAccelerated ? 8
        : Vector256.IsHardwareAccelerated ? 4
        : 2;
}

internal struct Lanes2(Vector128<double> v) : ILanes<Lanes2>
{
    private Vector128<double> v = v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 All(double value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator +(Lanes2 a, Lanes2 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator -(Lanes2 a, Lanes2 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator *(Lanes2 a, Lanes2 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator /(Lanes2 a, Lanes2 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Add(Lanes2 sum, Lanes2 a, Lanes2 b) => new(Vector128.MultiplyAddEstimate(a.v, b.v, sum.v));

    [MethodImpl(AggressiveInlining)]
    public static void AddTo(ref Lanes2 sum, Lanes2 a, in Lanes2 b) =>
        sum.v = Vector128.MultiplyAddEstimate(a.v, b.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Min(Lanes2 a, Lanes2 b) => new(Vector128.MinNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Max(Lanes2 a, Lanes2 b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Sqrt(Lanes2 a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Log(Lanes2 a) => new(Vector128.Log(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 WhereGreater(Lanes2 a, Lanes2 b, Lanes2 value) =>
        new(Vector128.GreaterThan(a.v, b.v) & value.v);
}

internal struct Lanes4(Vector256<double> v) : ILanes<Lanes4>
{
    private Vector256<double> v = v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 All(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator /(Lanes4 a, Lanes4 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Add(Lanes4 sum, Lanes4 a, Lanes4 b) => new(Vector256.MultiplyAddEstimate(a.v, b.v, sum.v));

    [MethodImpl(AggressiveInlining)]
    public static void AddTo(ref Lanes4 sum, Lanes4 a, in Lanes4 b) =>
        sum.v = Vector256.MultiplyAddEstimate(a.v, b.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Min(Lanes4 a, Lanes4 b) => new(Vector256.MinNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Max(Lanes4 a, Lanes4 b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Sqrt(Lanes4 a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Log(Lanes4 a) => new(Vector256.Log(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 WhereGreater(Lanes4 a, Lanes4 b, Lanes4 value) =>
        new(Vector256.GreaterThan(a.v, b.v) & value.v);
}

internal struct Lanes8(Vector512<double> v) : ILanes<Lanes8>
{
    private Vector512<double> v = v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 All(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator /(Lanes8 a, Lanes8 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Add(Lanes8 sum, Lanes8 a, Lanes8 b) => new(Vector512.MultiplyAddEstimate(a.v, b.v, sum.v));

    [MethodImpl(AggressiveInlining)]
    public static void AddTo(ref Lanes8 sum, Lanes8 a, in Lanes8 b) =>
        sum.v = Vector512.MultiplyAddEstimate(a.v, b.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Min(Lanes8 a, Lanes8 b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Max(Lanes8 a, Lanes8 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Sqrt(Lanes8 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Log(Lanes8 a) => new(Vector512.Log(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 WhereGreater(Lanes8 a, Lanes8 b, Lanes8 value) =>
        new(Vector512.GreaterThan(a.v, b.v) & value.v);
}
