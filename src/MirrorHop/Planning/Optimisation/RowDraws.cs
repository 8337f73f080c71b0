using MirrorHop.Numerics;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// Draws the configuration that a mutation or a move brings in. A few thousand uniform draws would hardly meet the good
/// ones among tens of thousands, so two draws in three lean towards a high R̂ or a high R̂ + Ŝ.
/// </summary>
internal sealed class RowDraws(PlanningProblem problem, SeededRandom random)
{
    private readonly int[][] rankings =
    [
        problem.Bench.Ranking("top-rate", (rate, _) => rate),
        problem.Bench.Ranking("sum", (rate, secrecy) => rate + secrecy),
    ];

    public int Next()
    {
        int kind = random.Next(3),
            count = rankings[0].Length;
        return kind == 2 ? random.Next(count) : rankings[kind][(int)(Math.Pow(random.NextDouble(), 4) * count)];
    }

    /// <summary>Adds rows until the set has this size.</summary>
    public SortedSet<int> Fill(SortedSet<int> set, int size)
    {
        while (set.Count < size)
            set.Add(Next());
        return set;
    }
}
