using MirrorHop.Attackers;
using MirrorHop.Common;

namespace MirrorHop.Simulation;

/// <summary>All of a simulation's meters: for each user, one for its rate and one for each attacker.</summary>
internal sealed class PlanMeters
{
    private readonly int[] victims;
    private readonly Meter[] rate; // [user]
    private readonly OrderedDictionary<string, Meter[]> secrecy = []; // [attacker][user]

    public PlanMeters(Stage stage, long totalSlots)
    {
        var clock = SlotClock.Of(stage.Plan);
        FigureTable figures = stage.Figures;
        victims = figures.Layout.Victims;
        double[] probabilities = stage.Plan.Probabilities;

        // The rate is what gets past a listener that does nothing.
        rate = ForEachUser(k => clock.Player(figures, k, listener: _ => { }));
        foreach (ISimulatedAttacker attacker in stage.Attackers)
            secrecy[attacker.Name] = ForEachUser(k =>
                clock.Player(figures, k, attacker.Listener(figures, probabilities, k))
            );

        // Those that can know their position take the place of their namesakes.
        foreach (var (eavesdropper, name) in (stage.Located?.Names ?? []).Index())
            secrecy[name] = ForEachUser(k => stage.Located!.Player(eavesdropper, k));

        Meter[] ForEachUser(Func<int, Func<int, double>> playerFor) =>
            [.. Enumerable.Range(0, figures.Users).Select(k => new Meter(playerFor(k), clock.SlotTime, totalSlots))];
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
        var worstSecrecy = secrecy.ToDictionary(each => each.Key, each => each.Value[WorstVictim(each.Value)].Measured);
        var worstUser = secrecy.ToDictionary(each => each.Key, each => WorstVictim(each.Value) + 1);
        return new(plan, rate.MinBy(meter => meter.Measured.Mean)!.Measured, worstSecrecy, worstUser);
    }

    private int WorstVictim(Meter[] byUser) => victims.MinBy(k => byUser[k].Measured.Mean);
}
