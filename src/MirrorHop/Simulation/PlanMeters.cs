using MirrorHop.Attackers;
using MirrorHop.Common;

namespace MirrorHop.Simulation;

/// <summary>All of a simulation's meters: for each user, one for its rate and one for each attacker.</summary>
internal sealed class PlanMeters
{
    private readonly Meter[] rate; // [user]
    private readonly OrderedDictionary<string, Meter[]> secrecy = []; // [attacker][user]

    public PlanMeters(Plan plan, FigureTable figures, long totalSlots)
    {
        // A plan that never hops has no pause, and a scan is paid for once, which is nothing in the long run.
        double dwell = plan.Dwell ?? 1;
        double scanTime = plan.Dwell is null ? 0 : plan.Settings.ScanTime;
        double slotTime = plan.Dwell is null ? dwell : dwell + 1;
        double[] probabilities = plan.Probabilities;

        // The rate is what gets past a listener that does nothing.
        rate = ForEachUser(_ => _ => { });
        foreach (ISimulatedAttacker attacker in AttackerCatalogue.Simulated.SupportedBy(figures))
            secrecy[attacker.Name] = ForEachUser(k => attacker.Listener(figures, probabilities, k));

        Meter[] ForEachUser(Func<int, Action<Airtime>> listenerFor)
        {
            var meters = new Meter[figures.Users];
            for (int k = 0; k < meters.Length; k++)
                meters[k] = new(new Airtime(figures, k, dwell, scanTime), listenerFor(k), slotTime, totalSlots);
            return meters;
        }
    }

    /// <summary>Plays one chunk of slots, the users side by side.</summary>
    public void Play(ReadOnlyMemory<int> configurations, long firstSlot, Work work)
    {
        work.For(rate.Length, null, PlayUser);

        void PlayUser(int k, int worker)
        {
            rate[k].Play(configurations.Span, firstSlot);
            foreach (Meter[] byUser in secrecy.Values)
                byUser[k].Play(configurations.Span, firstSlot);
        }
    }

    /// <summary>One slot of the last chunk.</summary>
    public SimulatedSlot LatestSlot(int placeInChunk, long slot, int configuration)
    {
        OrderedDictionary<string, IReadOnlyList<double>> byAttacker = [];
        foreach (var (attacker, meters) in secrecy)
            byAttacker[attacker] = Read(meters);
        return new(slot, configuration, Read(rate), byAttacker);

        double[] Read(Meter[] byUser) => Array.ConvertAll(byUser, meter => meter.Latest[placeInChunk]);
    }

    public SimulationResult Result(Plan plan)
    {
        Dictionary<string, Estimate> worstSecrecy = [];
        Dictionary<string, int> worstUser = [];
        foreach (var (attacker, meters) in secrecy)
        {
            int worst = WorstOf(meters);
            worstSecrecy[attacker] = meters[worst].Measured;
            worstUser[attacker] = worst + 1;
        }
        return new(plan, rate[WorstOf(rate)].Measured, worstSecrecy, worstUser);
    }

    private static int WorstOf(Meter[] byUser) =>
        Enumerable.Range(0, byUser.Length).MinBy(k => byUser[k].Measured.Mean);
}
