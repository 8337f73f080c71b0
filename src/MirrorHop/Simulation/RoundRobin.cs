using MirrorHop.Numerics;

namespace MirrorHop.Simulation;

/// <summary>A repeating order with nearly a plan's probabilities: what hopping is without a key.</summary>
internal static class RoundRobin
{
    private const int ShortestPeriod = 240;
    private const int SlotsAConfiguration = 4;

    /// <summary>
    /// One period. Equal weights take turns; unequal ones are spread evenly over 240 slots, or four a configuration if
    /// that is more.
    /// </summary>
    public static int[] Cycle(Plan plan)
    {
        int count = plan.Configurations.Count;
        long[] tickets = [.. plan.Configurations.Select(entry => entry.Tickets)];
        bool areEqual = tickets.Max() - tickets.Min() <= 1;
        int period = areEqual ? count : Math.Max(ShortestPeriod, SlotsAConfiguration * count);

        List<Turn> turns = [];
        foreach (var (configuration, share) in Apportionment.Of(plan.Probabilities, period).Index())
        {
            for (int turn = 0; turn < share; turn++)
                turns.Add(new(configuration, DueAt: (turn + 0.5) / share));
        }
        return [.. turns.OrderBy(turn => turn.DueAt).Select(turn => turn.Configuration)];
    }

    /// <summary>One use of a configuration, and the share of the period at which it falls due.</summary>
    private readonly record struct Turn(int Configuration, double DueAt);
}
