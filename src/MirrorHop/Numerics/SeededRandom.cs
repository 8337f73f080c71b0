namespace MirrorHop.Numerics;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, its stream is fixed for every runtime version, so seeds keep their meaning.
/// </summary>
internal sealed class SeededRandom
{
    private ulong state;

    /// <summary>A stream that depends on these numbers alone, such as a seed and a drop's index.</summary>
    public SeededRandom(params ReadOnlySpan<long> keys)
    {
        foreach (long key in keys)
            state = NextBits() ^ (ulong)key;
        state = NextBits();
    }

    /// <summary>Uniform in [0, 1), from the top 53 bits.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform in 0 … count − 1.</summary>
    public int Next(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    public uint NextWord() => (uint)(NextBits() >> 32);

    public T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];

    /// <summary>Exponential with mean 1.</summary>
    public double NextExponential() => -Math.Log(1 - NextDouble());

    /// <summary>Standard normal, by the Box–Muller transform.</summary>
    public double NextNormal()
    {
        double radius = Math.Sqrt(2 * NextExponential());
        return radius * Math.Cos(2 * Math.PI * NextDouble());
    }

    private ulong NextBits()
    {
        state += 0x9E3779B97F4A7C15;
        ulong bits = state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
