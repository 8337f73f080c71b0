using MirrorHop.Configurations;

namespace MirrorHop.Planning.Oracles;

/// <summary>A user takes a path. If another user had it, that one takes the first one's.</summary>
internal readonly record struct Step(int User, ushort Path, int? SwapsWith)
{
    /// <summary>The change in a sum of values[user, path].</summary>
    public double GuessedGain(ReadOnlySpan<ushort> paths, double[,] values)
    {
        ushort oldPath = paths[User];
        double gain = values[User, Path] - values[User, oldPath];
        return SwapsWith is { } other ? gain + (values[other, oldPath] - values[other, Path]) : gain;
    }

    public Configuration Apply(Configuration from)
    {
        Span<ushort> paths = stackalloc ushort[from.Paths.Length];
        from.Paths.CopyTo(paths);
        if (SwapsWith is { } other)
            paths[other] = paths[User];
        paths[User] = Path;
        return Configuration.Of(paths);
    }
}

/// <summary>The steps of a local search: swap two users' paths, or move a user to a free one.</summary>
internal sealed class Neighbourhood(ConfigurationSpace space)
{
    public List<Step> StepsFrom(Configuration from)
    {
        ReadOnlySpan<ushort> paths = from.Paths;
        List<Step> steps = [];
        for (int k = 0; k < paths.Length; k++)
        {
            for (int other = 0; other < k; other++)
            {
                if (paths[k] != paths[other] && space.Allows(k, paths[other]) && space.Allows(other, paths[k]))
                    steps.Add(new(k, paths[other], SwapsWith: other));
            }
            for (ushort path = 0; path <= space.Surfaces; path++)
            {
                bool isFree = path == 0 || !paths.Contains(path);
                if (isFree && path != paths[k] && space.Allows(k, path))
                    steps.Add(new(k, path, SwapsWith: null));
            }
        }
        return steps;
    }
}
