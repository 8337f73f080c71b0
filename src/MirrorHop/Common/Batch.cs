namespace MirrorHop.Common;

/// <summary>A run of consecutive indices.</summary>
internal readonly record struct Batch(int First, int Count)
{
    /// <summary>One past the last index.</summary>
    public int End => First + Count;

    /// <summary>The number of batches of this size that cover the total.</summary>
    public static int CountFor(int total, int size) => (total + size - 1) / size;

    public static IEnumerable<Batch> Covering(int total, int size) =>
        Enumerable.Range(0, CountFor(total, size)).Select(index => At(index, total, size));

    /// <summary>One of the batches that cover the total, from 0. The last may be short.</summary>
    public static Batch At(int index, int total, int size) => new(index * size, Math.Min(size, total - index * size));
}
