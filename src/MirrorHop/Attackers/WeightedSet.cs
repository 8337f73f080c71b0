using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>Configurations with their probabilities, which sum to 1.</summary>
internal sealed record WeightedSet(IReadOnlyList<Configuration> Configurations, IReadOnlyList<double> Probabilities)
{
    public int Count => Configurations.Count;

    public static WeightedSet Of(Configuration only) => new([only], [1]);

    /// <summary>For distinct configurations.</summary>
    public static WeightedSet Evenly(IReadOnlyList<Configuration> all) =>
        new(all, [.. all.Select(_ => 1.0 / all.Count)]);

    /// <summary>This many of its most probable configurations, with their probabilities scaled to sum to 1.</summary>
    public WeightedSet MostUsed(int count)
    {
        int[] kept = Selection.Top([.. Probabilities], count);
        double total = kept.Sum(i => Probabilities[i]);
        return new(
            Array.ConvertAll(kept, i => Configurations[i]),
            Array.ConvertAll(kept, i => Probabilities[i] / total)
        );
    }

    /// <summary>The fewest of its most probable configurations that together have this probability.</summary>
    public WeightedSet MostUsedUpTo(double share)
    {
        int count = 0;
        double total = 0;
        foreach (double probability in Probabilities.OrderDescending().TakeWhile(_ => total < share))
        {
            count++;
            total += probability;
        }
        return MostUsed(count);
    }

    /// <summary>
    /// A stand-in of at most this many configurations, picked at even steps of the running probability. A set that is
    /// no larger stands for itself.
    /// </summary>
    public WeightedSet ThinnedTo(int most)
    {
        if (Count <= most)
            return this;
        long[] picks = Apportionment.Of([.. Probabilities], most);
        int[] kept = [.. Enumerable.Range(0, Count).Where(i => picks[i] > 0)];
        return new(
            Array.ConvertAll(kept, i => Configurations[i]),
            Array.ConvertAll(kept, i => (double)picks[i] / most)
        );
    }
}
