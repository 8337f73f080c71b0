namespace MirrorHop.Simulation;

/// <summary>Counts the bits that one user gets past one listener, slot by slot.</summary>
/// <param name="playSlot">
/// Plays a slot in one of the plan's configurations, and returns the bits that stayed secret.
/// </param>
/// <param name="slotTime">The dwell and the pause.</param>
/// <param name="totalSlots">The length of the whole run.</param>
internal sealed class Meter(Func<int, double> playSlot, double slotTime, long totalSlots)
{
    /// <summary>The most slots that are played in one call.</summary>
    public const int ChunkSlots = 2048;

    /// <summary>
    /// Intervals come from the means of this many runs of slots, since a learner's slots are not independent.
    /// </summary>
    private const int Batches = 50;

    private readonly double[] batchSums = new double[Math.Min(Batches, totalSlots)];
    private readonly long[] batchSlots = new long[Math.Min(Batches, totalSlots)];

    /// <summary>[slot]: the figures of the last chunk, in Mbit/s.</summary>
    public double[] Latest { get; } = new double[ChunkSlots];

    /// <summary>The mean over all slots, with its interval by the method of batch means.</summary>
    public Estimate Measured
    {
        get
        {
            var ofBatches = Estimate.Of(batchSums.Zip(batchSlots, (sum, slots) => sum / slots));
            return ofBatches with { Mean = batchSums.Sum() / batchSlots.Sum() };
        }
    }

    public void Play(ReadOnlySpan<int> configurations, long firstSlot)
    {
        for (int i = 0; i < configurations.Length; i++)
        {
            Latest[i] = playSlot(configurations[i]) / slotTime;
            long batch = (firstSlot + i) * batchSlots.Length / totalSlots;
            batchSums[batch] += Latest[i];
            batchSlots[batch]++;
        }
    }
}
