namespace MirrorHop.Parsing.Documents;

/// <summary>An item's places in two versions of a list, from 0. It has none in the one that lacks it.</summary>
internal readonly record struct ItemPair(int? Before, int? After);

/// <summary>Finds which table of a list each table of a changed list was made from, as a diff does for lines.</summary>
internal static class ListAlignment
{
    /// <summary>Lists whose changed parts would need more comparisons are simply paired in order.</summary>
    private const double MostComparisons = 1e5;

    /// <summary>
    /// The pairing that keeps the order, and has the most keys with equal values. It lists every item.
    /// </summary>
    public static List<ItemPair> Of(List<Node> before, List<Node> after)
    {
        int shorter = Math.Min(before.Count, after.Count);
        int head = Enumerable.Range(0, shorter).TakeWhile(i => before[i].HasSameValueAs(after[i])).Count();
        int tail = Enumerable.Range(1, shorter - head).TakeWhile(i => before[^i].HasSameValueAs(after[^i])).Count();

        List<ItemPair> pairs = [.. Enumerable.Range(0, head).Select(i => new ItemPair(i, i))];
        pairs.AddRange(
            Aligned(before[head..^tail], after[head..^tail])
                .Select(pair => new ItemPair(head + pair.Before, head + pair.After))
        );
        pairs.AddRange(
            Enumerable.Range(0, tail).Select(i => new ItemPair(before.Count - tail + i, after.Count - tail + i))
        );
        return pairs;
    }

    /// <summary>By dynamic programming, as in Needleman and Wunsch.</summary>
    private static IEnumerable<ItemPair> Aligned(List<Node> before, List<Node> after)
    {
        bool isSmall = (double)before.Count * after.Count <= MostComparisons;

        // [i, j]: the best likeness of what is left of both lists from there.
        int[,] best = isSmall ? new int[before.Count + 1, after.Count + 1] : new int[0, 0];
        int IfPaired(int i, int j) => Likeness(before[i], after[j]) + best[i + 1, j + 1];
        for (int i = before.Count - 1; isSmall && i >= 0; i--)
        {
            for (int j = after.Count - 1; j >= 0; j--)
                best[i, j] = Math.Max(IfPaired(i, j), Math.Max(best[i + 1, j], best[i, j + 1]));
        }

        int old = 0;
        int now = 0;
        while (old < before.Count || now < after.Count)
        {
            bool hasBoth = old < before.Count && now < after.Count;
            if (hasBoth && (!isSmall || best[old, now] == IfPaired(old, now)))
                yield return new(old++, now++);
            else if (now == after.Count || (hasBoth && best[old, now] == best[old + 1, now]))
                yield return new(old++, After: null);
            else
                yield return new(Before: null, now++);
        }
    }

    /// <summary>
    /// Any two tables are a little alike, so that one is changed where it could be removed and added.
    /// </summary>
    private static int Likeness(Node first, Node second)
    {
        const int OfEqualTables = 100;
        if (first.HasSameValueAs(second))
            return OfEqualTables;
        return 1
            + (
                first.Kind == ValueKind.Table
                    ? first.Entries.Count(entry => second[entry.Key]?.HasSameValueAs(entry.Value) == true)
                    : 0
            );
    }
}
