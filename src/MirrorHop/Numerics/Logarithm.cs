using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>
/// The natural logarithm on lanes. It skips the special cases that make the runtime's several times slower.
/// </summary>
internal static class Logarithm
{
    /// <summary>2⁵². A small whole number that is written into its lowest bits is thereby added to it.</summary>
    public const double WholeDoubles = 1L << 52;

    private const double Ln2 = 0.6931471805599453;
    private const double Root2 = 1.4142135623730951;

    /// <summary>For finite numbers of at least 1.</summary>
    /// <remarks>
    /// Write a = 2ⁿ·m with m between 1/√2 and √2. Then ln m = 2·(s + s³/3 + s⁵/5 + …), where s = (m − 1)/(m + 1) is at
    /// most 0.172, and ten terms reach the last bit of a double.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(T a)
        where T : unmanaged, ILanes<T>
    {
        T n = T.Exponent(a * T.Broadcast(Root2), out T power);
        T s = (a - power) / (a + power);
        T square = s * s;
        T sum = T.AddProduct(T.Broadcast(2.0 / 17), square, T.Broadcast(2.0 / 19));
        sum = T.AddProduct(T.Broadcast(2.0 / 15), square, sum);
        sum = T.AddProduct(T.Broadcast(2.0 / 13), square, sum);
        sum = T.AddProduct(T.Broadcast(2.0 / 11), square, sum);
        sum = T.AddProduct(T.Broadcast(2.0 / 9), square, sum);
        sum = T.AddProduct(T.Broadcast(2.0 / 7), square, sum);
        sum = T.AddProduct(T.Broadcast(2.0 / 5), square, sum);
        sum = T.AddProduct(T.Broadcast(2.0 / 3), square, sum);
        sum = T.AddProduct(T.Broadcast(2), square, sum);
        return T.AddProduct(n * T.Broadcast(Ln2), s, sum);
    }
}
