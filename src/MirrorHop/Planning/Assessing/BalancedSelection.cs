using MirrorHop.Numerics;

namespace MirrorHop.Planning.Assessing;

/// <summary>
/// A few of a large set's configurations, which use each path for each user as often as the set does.
/// </summary>
/// <remarks>
/// A plan's figures depend mostly on those shares, and a random selection would make some user's beam commoner than it
/// is. So the set is halved again and again. The configurations are paired at random, and one of each pair takes the
/// other's tickets: whichever leaves the shares nearer to the set's. This is a greedy form of kernel halving.
/// </remarks>
internal static class BalancedSelection
{
    /// <summary>At most this many entries, with all of the tickets between them.</summary>
    public static PlanEntry[] Of(IEnumerable<PlanEntry> set, int most, long seed)
    {
        var random = new SeededRandom(seed);
        PlanEntry[] kept = [.. set.OrderBy(_ => random.NextDouble())];

        // [user][path]: the tickets that the selection gives it, less those that the set does.
        Dictionary<short, long>[] excess =
        [
            .. kept[0].Configuration.Surfaces.Select(_ => new Dictionary<short, long>()),
        ];
        while (kept.Length > most)
            kept = [.. kept.Chunk(2).Select(pair => pair is [var a, var b] ? Merged(a, b, excess) : pair[0])];
        return kept;
    }

    private static PlanEntry Merged(PlanEntry first, PlanEntry second, Dictionary<short, long>[] excess)
    {
        bool firstStays = Growth(first, second, excess) <= Growth(second, first, excess);
        PlanEntry stays = firstStays ? first : second;
        PlanEntry goes = firstStays ? second : first;
        foreach (var (user, byPath) in excess.Index())
        {
            short gains = stays.Configuration.Paths[user];
            short loses = goes.Configuration.Paths[user];
            byPath[gains] = byPath.GetValueOrDefault(gains) + goes.Tickets;
            byPath[loses] = byPath.GetValueOrDefault(loses) - goes.Tickets;
        }
        return new(stays.Configuration, first.Tickets + second.Tickets);
    }

    /// <summary>Half of what the sum of the squared excesses grows by, if one takes the other's tickets.</summary>
    private static double Growth(PlanEntry stays, PlanEntry goes, Dictionary<short, long>[] excess)
    {
        double moved = goes.Tickets;
        double growth = 0;
        foreach (var (user, byPath) in excess.Index())
        {
            short gains = stays.Configuration.Paths[user];
            short loses = goes.Configuration.Paths[user];
            if (gains != loses)
                growth += moved * (moved + byPath.GetValueOrDefault(gains) - byPath.GetValueOrDefault(loses));
        }
        return growth;
    }
}
