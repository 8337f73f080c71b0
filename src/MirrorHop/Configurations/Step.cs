namespace MirrorHop.Configurations;

/// <summary>One user takes a path, and perhaps a second user takes another at the same time.</summary>
internal readonly record struct Step(int User, short Path, int? Other = null, short OthersPath = 0)
{
    /// <summary>The change in a sum of values over the users' paths.</summary>
    public double GuessedGain(ReadOnlySpan<short> paths, PairTable values)
    {
        double gain = values[User, Path] - values[User, paths[User]];
        return Other is { } other ? gain + (values[other, OthersPath] - values[other, paths[other]]) : gain;
    }

    public Configuration Apply(Configuration from)
    {
        Span<short> paths = stackalloc short[from.Paths.Length];
        from.Paths.CopyTo(paths);
        paths[User] = Path;
        if (Other is { } other)
            paths[other] = OthersPath;
        return Configuration.Of(paths);
    }
}
