using MirrorHop.Numerics;

namespace MirrorHop.Planning.Sets;

/// <summary>
/// Draws the configuration that a mutation or a move brings in. A few thousand uniform draws would hardly meet the good
/// ones among tens of thousands, so two draws in three lean towards a high R̂ or a high R̂ + Ŝ.
/// </summary>
internal sealed class RowDraws(PlanningProblem problem, SeededRandom random)
{
    private readonly int[][] rankings = [problem.Ranking(Merits.Rate), problem.Ranking(Merits.RatePlusSecrecy)];

    /// <summary>One of the ranked rows. The higher the power, the more the draw leans towards the first.</summary>
    public static int Leaning(int[] ranked, int power, SeededRandom random) =>
        ranked[(int)(Math.Pow(random.NextDouble(), power) * ranked.Length)];

    public int Next()
    {
        int way = random.Next(rankings.Length + 1);
        return way < rankings.Length ? Leaning(rankings[way], power: 4, random) : random.Next(rankings[0].Length);
    }

    /// <summary>Adds rows until the set has this size.</summary>
    public SortedSet<int> Fill(SortedSet<int> set, int size)
    {
        while (set.Count < size)
            set.Add(Next());
        return set;
    }
}
