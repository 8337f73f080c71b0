namespace MirrorHop.Configurations;

/// <summary>The steps of a local search from one configuration.</summary>
internal static class Neighbours
{
    private const short Waits = Configuration.Waits;

    /// <summary>
    /// Two users swap their paths, or one moves to a free path. With turns, waiting is such a path too. Where all
    /// streams are in use, a waiting user may also take another's stream, on a path of its own.
    /// </summary>
    public static List<Step> StepsFrom(this ConfigurationSpace space, Configuration from)
    {
        ReadOnlySpan<short> paths = from.Paths;
        short[] freePaths = FreePaths(space, from);
        bool hasSpareStream = from.Served < space.Streams;
        List<Step> steps = [];
        for (int k = 0; k < paths.Length; k++)
        {
            for (int other = 0; other < k; other++)
            {
                if (paths[k] != paths[other] && space.Allows(k, paths[other]) && space.Allows(other, paths[k]))
                    steps.Add(new(k, paths[other], other, OthersPath: paths[k]));
            }
            foreach (short path in freePaths)
            {
                if (path == paths[k] || !space.Allows(k, path))
                    continue;
                if (paths[k] != Waits || hasSpareStream)
                    steps.Add(new(k, path));
                else
                    AddReplacements(space, paths, new(k, path), steps);
            }
        }
        return steps;
    }

    /// <summary>The last user who is served may not wait.</summary>
    private static short[] FreePaths(ConfigurationSpace space, Configuration from)
    {
        List<short> free = from.Served > 1 ? [Waits, 0] : [0];
        for (short surface = 1; surface <= space.Surfaces; surface++)
        {
            if (!from.Paths.Contains(surface))
                free.Add(surface);
        }
        return [.. free];
    }

    /// <summary>A swap already replaces any user whose path the newcomer can take.</summary>
    private static void AddReplacements(
        ConfigurationSpace space,
        ReadOnlySpan<short> paths,
        Step entry,
        List<Step> steps
    )
    {
        for (int other = 0; other < paths.Length; other++)
        {
            if (paths[other] != Waits && !space.Allows(entry.User, paths[other]))
                steps.Add(entry with { Other = other, OthersPath = Waits });
        }
    }
}
