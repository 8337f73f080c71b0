namespace MirrorHop.Configurations;

/// <summary>A number for each pair of a user and a path, waiting included. They start as zeros.</summary>
internal sealed class PairTable(int users, int surfaces)
{
    private readonly int pathsAUser = surfaces + 1 - Configuration.Waits;
    private readonly double[] values = new double[users * (surfaces + 1 - Configuration.Waits)];

    public ref double this[int user, int path] => ref values[user * pathsAUser + path - Configuration.Waits];

    /// <summary>The mean magnitude over the paths that serve.</summary>
    public double MeanSize => values.Sum(Math.Abs) / (users * (surfaces + 1));
}
