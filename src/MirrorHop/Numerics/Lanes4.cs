using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MirrorHop.Numerics;

/// <summary>Four doubles in a 256-bit register.</summary>
internal struct Lanes4(Vector256<double> v) : ILanes<Lanes4>
{
    private Vector256<double> v = v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator /(Lanes4 a, Lanes4 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 AddProduct(Lanes4 sum, Lanes4 a, Lanes4 b) =>
        new(Vector256.MultiplyAddEstimate(a.v, b.v, sum.v));

    [MethodImpl(AggressiveInlining)]
    public static void Accumulate(ref Lanes4 sum, Lanes4 a, in Lanes4 b) =>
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
