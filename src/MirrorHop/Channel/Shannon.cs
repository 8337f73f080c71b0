namespace MirrorHop.Channel;

/// <summary>Rates from signal-to-noise ratios.</summary>
internal static class Shannon
{
    /// <summary>B·log2(1 + SINR) in Mbit/s is this times ln(1 + SINR).</summary>
    public static double MbpsPerNat(Radio radio) => radio.BandwidthGhz * 1e3 / Math.Log(2);

    /// <summary>ln(1 + SINR), accurate for a small one too: the quotient undoes the rounding of the sum.</summary>
    public static double Nats(double sinr)
    {
        double sum = 1 + sinr;
        return sum == 1 ? sinr : Math.Log(sum) * sinr / (sum - 1);
    }
}
