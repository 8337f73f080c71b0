using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>A number that the JIT sees as a constant.</summary>
internal interface ICount
{
    static abstract int Value { get; }
}

internal readonly struct Four : ICount
{
    public static int Value => 4;
}

internal readonly struct Five : ICount
{
    public static int Value => 5;
}

internal readonly struct Six : ICount
{
    public static int Value => 6;
}

internal readonly struct Eight : ICount
{
    public static int Value => 8;
}

/// <summary>Four to eight running sums that stay in registers, enough to keep the multiply-add units busy.</summary>
internal unsafe struct RegisterSums<T, TCount>
    where T : unmanaged, ILanes<T>
    where TCount : struct, ICount
{
    // Separate fields, since the JIT would keep an array in memory. It drops every test of TCount.Value.
    private T s0,
        s1,
        s2,
        s3,
        s4,
        s5,
        s6,
        s7;

    /// <summary>sum[i] += factor · x[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T factor, T* x)
    {
        T.Accumulate(ref s0, factor, in x[0]);
        T.Accumulate(ref s1, factor, in x[1]);
        T.Accumulate(ref s2, factor, in x[2]);
        T.Accumulate(ref s3, factor, in x[3]);
        if (TCount.Value > 4)
            T.Accumulate(ref s4, factor, in x[4]);
        if (TCount.Value > 5)
            T.Accumulate(ref s5, factor, in x[5]);
        if (TCount.Value > 6)
            T.Accumulate(ref s6, factor, in x[6]);
        if (TCount.Value > 7)
            T.Accumulate(ref s7, factor, in x[7]);
    }

    /// <summary>sum[i] += factors[i] · x[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in RegisterSums<T, TCount> factors, T* x)
    {
        T.Accumulate(ref s0, factors.s0, in x[0]);
        T.Accumulate(ref s1, factors.s1, in x[1]);
        T.Accumulate(ref s2, factors.s2, in x[2]);
        T.Accumulate(ref s3, factors.s3, in x[3]);
        if (TCount.Value > 4)
            T.Accumulate(ref s4, factors.s4, in x[4]);
        if (TCount.Value > 5)
            T.Accumulate(ref s5, factors.s5, in x[5]);
        if (TCount.Value > 6)
            T.Accumulate(ref s6, factors.s6, in x[6]);
        if (TCount.Value > 7)
            T.Accumulate(ref s7, factors.s7, in x[7]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(T* to)
    {
        to[0] = s0;
        to[1] = s1;
        to[2] = s2;
        to[3] = s3;
        if (TCount.Value > 4)
            to[4] = s4;
        if (TCount.Value > 5)
            to[5] = s5;
        if (TCount.Value > 6)
            to[6] = s6;
        if (TCount.Value > 7)
            to[7] = s7;
    }
}
