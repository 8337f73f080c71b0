using MirrorHop.Numerics;

namespace MirrorHop.Configurations;

/// <summary>
/// Builds configurations in which some users wait. Anyone may, so no choice ever leads to a dead end.
/// </summary>
/// <param name="choices">[user]: waiting, and then the paths that can serve it.</param>
/// <param name="streams">The most users that a configuration serves.</param>
internal sealed class Turns(short[][] choices, int streams)
{
    private int Users => choices.Length;

    /// <summary>
    /// The users come in a random order, and each takes a random free path. Good plans mostly use all of their
    /// streams, so half of the draws do, and the others use any number.
    /// </summary>
    public Configuration Draw(SeededRandom random)
    {
        int wanted = random.Next(2) == 0 ? streams : 1 + random.Next(streams);
        IEnumerable<Step> LinksOf(int k) => Shuffled(choices[k].Skip(1), random).Select(path => new Step(k, path));
        return Filled(Shuffled(Enumerable.Range(0, Users), random).SelectMany(LinksOf), wanted);
    }

    /// <summary>
    /// A few configurations that together serve everyone, on each of its best paths. The weakest user of a slot holds
    /// the others back, so links that need about as much power go together.
    /// </summary>
    /// <param name="powerNeeded">By user and path.</param>
    /// <param name="pathsEach">The number of paths on which to serve each user, if it has so many.</param>
    public List<Configuration> Rota(Func<int, int, double> powerNeeded, int pathsEach)
    {
        IEnumerable<Step> BestLinksOf(int k) =>
            choices[k].Skip(1).OrderBy(path => powerNeeded(k, path)).Take(pathsEach).Select(path => new Step(k, path));
        IEnumerable<Step> links = Enumerable.Range(0, Users).SelectMany(BestLinksOf);
        List<Step> unused = [.. links.OrderBy(link => powerNeeded(link.User, link.Path))];
        List<Configuration> rota = [];
        while (unused.Count > 0)
        {
            Configuration next = Filled(unused, streams);
            unused.RemoveAll(link => next.Paths[link.User] == link.Path);
            rota.Add(next);
        }
        return rota;
    }

    /// <summary>
    /// Knuth's estimate of the number of configurations. Each walk takes the surfaces in a random order, and gives each
    /// to a random free user. After m of the N surfaces, the product of the choices so far stands for each of the
    /// C(N, m) sets of m surfaces. The streams that are left then go to any of the free users with a direct path.
    /// </summary>
    public double EstimateCount(int walks)
    {
        var random = new SeededRandom(0);
        short[] surfaces = [.. choices.SelectMany(own => own).Where(path => path > 0).Distinct()];
        double sum = 0;
        for (int walk = 0; walk < walks; walk++)
        {
            List<int> free = [.. Enumerable.Range(0, Users)];
            double ways = 1;
            sum += WaysByDirectPath(free, streams);
            foreach (var (used, surface) in Shuffled(surfaces, random).Take(streams).Index())
            {
                int[] reached = [.. free.Where(k => choices[k].Contains(surface))];
                if (reached is [])
                    break;
                free.Remove(random.Pick(reached));
                ways *= reached.Length * (surfaces.Length - used) / (used + 1.0);
                sum += ways * WaysByDirectPath(free, streams - used - 1);
            }
        }
        return sum / walks;
    }

    private static T[] Shuffled<T>(IEnumerable<T> items, SeededRandom random) =>
        [.. items.OrderBy(_ => random.NextDouble())];

    /// <summary>The sets of up to this many of the free users who have a direct path.</summary>
    private double WaysByDirectPath(List<int> free, int most)
    {
        int able = free.Count(k => choices[k].Contains((short)0));
        double ways = 1;
        double ofSize = 1;
        for (int size = 1; size <= Math.Min(most, able); size++)
        {
            ofSize *= (able - size + 1.0) / size;
            ways += ofSize;
        }
        return ways;
    }

    /// <summary>Takes each link whose user and surface are still free, until enough users are served.</summary>
    private Configuration Filled(IEnumerable<Step> links, int wanted)
    {
        short[] paths = new short[Users];
        Array.Fill(paths, (short)Configuration.Waits);
        int served = 0;
        foreach (Step link in links.TakeWhile(_ => served < wanted))
        {
            if (paths[link.User] != Configuration.Waits || (link.Path > 0 && paths.Contains(link.Path)))
                continue;
            paths[link.User] = link.Path;
            served++;
        }
        return Configuration.Of(paths);
    }
}
