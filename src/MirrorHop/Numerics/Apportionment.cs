namespace MirrorHop.Numerics;

/// <summary>Shares out a whole number in proportion to weights.</summary>
internal static class Apportionment
{
    /// <summary>The shares sum to the total exactly. Rounding the running sum spreads the remainders evenly.</summary>
    public static long[] Of(double[] weights, long total)
    {
        // Summed in the order of the running sum below, so that the two end equal to the last bit.
        double sum = 0;
        foreach (double weight in weights)
            sum += weight;

        long[] shares = new long[weights.Length];
        double running = 0;
        long given = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            running += weights[i];
            long dueSoFar = (long)Math.Round(running / sum * total);
            shares[i] = dueSoFar - given;
            given = dueSoFar;
        }
        return shares;
    }
}
