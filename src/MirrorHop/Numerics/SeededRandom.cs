namespace MirrorHop.Numerics;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its stream is fixed for every runtime version, so seeds keep their meaning.</summary>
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

    /// <summary>Uniform in [0, 1).</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform in 0 … count − 1.</summary>
    public int Next(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    public double NextNormal() => Math.Sqrt(-2 * Math.Log(1 - NextDouble())) * Math.Cos(2 * Math.PI * NextDouble());

    private ulong NextBits()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
