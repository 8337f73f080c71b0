namespace MirrorHop.Attackers;

/// <summary>The times that an attacker works against, in units of one switch between configurations.</summary>
/// <param name="Dwell">τ. It is infinite for a plan that never hops.</param>
/// <param name="ScanTime">δ, the time to try every pointing.</param>
internal readonly record struct SlotTiming(double Dwell, double ScanTime)
{
    public double Duty => DutyOf(Dwell);

    /// <summary>b = min(δ, τ)/τ: the share of the dwell that a full scan takes.</summary>
    public double ScanShare => Math.Min(1, ScanTime / Dwell);

    /// <summary>τ/(τ + 1): the share of the time on air.</summary>
    public static double DutyOf(double dwell) => double.IsFinite(dwell) ? dwell / (dwell + 1) : 1;

    /// <summary>max(0, τ − iδ/J)/τ: the share of the dwell that is left after trying i of the J pointings.</summary>
    public double ShareLeftAfter(int tried, int pointings) => Math.Max(0, 1 - tried * ScanTime / (pointings * Dwell));
}
