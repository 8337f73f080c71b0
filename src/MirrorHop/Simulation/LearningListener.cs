namespace MirrorHop.Simulation;

/// <summary>
/// Starts with no knowledge. It counts which pointing served the victim after each recent history, and tries pointings
/// in the order that those counts predict. When it is nearly sure, it skips the scan and listens from the start.
/// </summary>
/// <remarks>
/// Histories of 0, 1, 2, 4 and 7 slots are blended, each longer one taking the shorter as its prior. A slot in which it
/// did not find the victim is shared out over the pointings that it had not ruled out, so that it keeps exploring.
/// </remarks>
internal sealed class LearningListener(int pointings)
{
    private const int BitsASlot = 9,
        MostHistories = 2048;
    private const double PriorWeight = 4,
        Sure = 0.9;

    private static readonly int[] Depths = [0, 1, 2, 4, 7];

    private readonly Dictionary<long, float[]>[] counts = [.. Depths.Select(_ => new Dictionary<long, float[]>())];
    private readonly float[]?[] current = new float[Depths.Length][];
    private readonly double[] chance = new double[pointings],
        loss = new double[pointings],
        heard = new double[pointings],
        hits = new double[pointings];
    private readonly int[] order = new int[pointings];
    private double loudest = double.Epsilon;
    private long history;

    public void Play(Airtime air)
    {
        Predict();
        double scanning = 0;
        for (int i = 0; i < pointings; i++)
            scanning -= loss[i] * Math.Max(0, air.Dwell - (i + 1) * air.TryTime);

        int tried = 0;
        double? rate = null;
        if (-loss[0] * air.Dwell > scanning && (chance[order[0]] > Sure || scanning == 0))
            rate = air.Listen(order[tried++]);
        else
            while (rate is null && tried < pointings && air.HasTimeToTry)
                rate = air.Try(order[tried++]) ? air.Listen(order[tried - 1]) : null;
        Learn(tried, rate);
    }

    /// <summary>Sorts the pointings by the chance that they serve, times what they gave when they did. An untried one is hoped to be as good as any.</summary>
    private void Predict()
    {
        Array.Fill(chance, 1.0 / pointings);
        for (int d = 0; d < Depths.Length; d++)
        {
            long key = history & (long)((1UL << (BitsASlot * Depths[d])) - 1);
            if (!counts[d].TryGetValue(key, out current[d]) && counts[d].Count < MostHistories)
                current[d] = counts[d][key] = new float[pointings + 1];
            if (current[d] is { } seen)
                for (int j = 0; j < pointings; j++)
                    chance[j] = (seen[j] + PriorWeight * chance[j]) / (seen[pointings] + PriorWeight);
        }
        for (int j = 0; j < pointings; j++)
            (order[j], loss[j]) = (j, -chance[j] * (hits[j] > 0 ? heard[j] / hits[j] : Math.Max(loudest, 1e-100)));
        Array.Sort(loss, order);
    }

    private void Learn(int tried, double? rate)
    {
        int found = rate is null ? pointings : order[tried - 1];
        history = (history << BitsASlot) | (long)found;
        if (rate is { } overheard)
            (heard[found], hits[found], loudest) = (
                heard[found] + overheard,
                hits[found] + 1,
                Math.Max(loudest, overheard)
            );

        foreach (float[]? seen in current)
        {
            if (seen is null)
                continue;
            for (int i = tried; rate is null && i < pointings; i++)
                seen[order[i]] += 1f / (pointings - tried);
            seen[found]++;
            seen[pointings] += rate is null ? 0 : 1;

            // Halving keeps single precision counting, however long the run.
            if (seen[pointings] > 1e6f)
                for (int j = 0; j <= pointings; j++)
                    seen[j] /= 2;
        }
    }
}
