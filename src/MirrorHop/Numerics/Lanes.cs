using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MirrorHop.Numerics;

/// <summary>
/// Numbers side by side, each its own problem. A kernel is written once against this, and the JIT compiles it for
/// the width in use. <c>Vector&lt;double&gt;</c> cannot serve: it stays at four lanes on AVX-512 unless the host
/// process asks.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Whether its lanes are in single precision, and not in double.</summary>
    static abstract bool IsSingle { get; }

    /// <summary>The same value in every lane.</summary>
    static abstract T Broadcast(double value);

    /// <summary>The same, from a run of plain numbers in its own precision.</summary>
    static abstract T Broadcast(T* numbers, nint index);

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

    /// <summary>To the nearest whole number.</summary>
    static abstract T Round(T a);

    static abstract T Sqrt(T a);

    /// <summary>Over all of its lanes.</summary>
    static abstract double Sum(T a);

    /// <summary>⌊log2 a⌋ for a positive number, and the power of two that has that exponent.</summary>
    static abstract T Exponent(T a, out T power);

    /// <summary><paramref name="value"/> where a &gt; b, and 0 elsewhere.</summary>
    static abstract T WhereGreater(T a, T b, T value);
}

internal static unsafe class Lanes
{
    public static int Count<T>()
        where T : unmanaged, ILanes<T> => sizeof(T) / (T.IsSingle ? sizeof(float) : sizeof(double));

    /// <summary>Reads one of a run of lanes, which may go on into the next vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Get<T>(T* lanes, int index)
        where T : unmanaged, ILanes<T> => T.IsSingle ? ((float*)lanes)[index] : ((double*)lanes)[index];

    /// <summary>The run of plain numbers that starts this many later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T* After<T>(T* numbers, nint count)
        where T : unmanaged, ILanes<T> => T.IsSingle ? (T*)((float*)numbers + count) : (T*)((double*)numbers + count);

    /// <summary>Copies a run of lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(T* source, T* target, int count)
        where T : unmanaged, ILanes<T> =>
        Unsafe.CopyBlockUnaligned(target, source, (uint)(count * (T.IsSingle ? sizeof(float) : sizeof(double))));

    /// <summary>Writes one value to a run of lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill<T>(T* lanes, int count, double value)
        where T : unmanaged, ILanes<T>
    {
        if (T.IsSingle)
            new Span<float>(lanes, count).Fill((float)value);
        else
            new Span<double>(lanes, count).Fill(value);
    }

    /// <summary>Writes one of a run of lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set<T>(T* lanes, int index, double value)
        where T : unmanaged, ILanes<T>
    {
        if (T.IsSingle)
            ((float*)lanes)[index] = (float)value;
        else
            ((double*)lanes)[index] = value;
    }

    /// <summary>The largest of one vector's lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Most<T>(T* lanes)
        where T : unmanaged, ILanes<T>
    {
        double most = Get(lanes, 0);
        for (int lane = 1; lane < Count<T>(); lane++)
            most = double.MaxNative(most, Get(lanes, lane));
        return most;
    }

    /// <summary>The number of lanes of doubles that this processor runs best.</summary>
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
