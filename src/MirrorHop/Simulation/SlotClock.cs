using MirrorHop.Attackers;

namespace MirrorHop.Simulation;

/// <summary>The times of a simulated slot.</summary>
/// <param name="Dwell">The time on air.</param>
/// <param name="ScanTime">The time to try every pointing.</param>
/// <param name="SlotTime">The dwell and the pause.</param>
internal readonly record struct SlotClock(double Dwell, double ScanTime, double SlotTime)
{
    /// <summary>
    /// A plan that never hops has no pause, and a scan is paid for once, which is nothing in the long run.
    /// </summary>
    public static SlotClock Of(Plan plan) =>
        plan.Dwell is { } dwell
            ? new(dwell, plan.Settings.ScanTime, dwell + 1)
            : new(Dwell: 1, ScanTime: 0, SlotTime: 1);

    /// <summary>
    /// Plays slots for one victim and one listener: from a configuration to the bits that stayed secret.
    /// </summary>
    public Func<int, double> Player(FigureTable figures, int victim, Action<Airtime> listener)
    {
        var air = new Airtime(figures, victim, Dwell, ScanTime);
        return configuration =>
        {
            air.Begin(configuration);
            listener(air);
            return Math.Max(0, air.Rate * air.Dwell - air.Overheard);
        };
    }
}
