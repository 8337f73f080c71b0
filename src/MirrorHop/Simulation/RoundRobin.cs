using MirrorHop.Planning;

namespace MirrorHop.Simulation;

/// <summary>A repeating order with nearly a plan's probabilities: what hopping is without a key.</summary>
internal static class RoundRobin
{
    private const int ShortestPeriod = 240;

    /// <summary>One period. Equal weights take turns; unequal ones are spread evenly over 240 slots, or four a configuration if that is more.</summary>
    public static int[] Cycle(Plan plan)
    {
        int count = plan.Configurations.Count;
        bool equal =
            plan.Configurations.Max(entry => entry.Tickets) - plan.Configurations.Min(entry => entry.Tickets) <= 1;
        long[] turns = PlanBuilder.Apportion(plan.Probabilities, equal ? count : Math.Max(ShortestPeriod, 4 * count));
        return
        [
            .. Enumerable
                .Range(0, count)
                .SelectMany(c => Enumerable.Range(0, (int)turns[c]), (c, turn) => (c, due: (turn + 0.5) / turns[c]))
                .OrderBy(x => x.due)
                .Select(x => x.c),
        ];
    }
}
