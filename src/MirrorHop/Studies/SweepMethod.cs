namespace MirrorHop;

/// <summary>A method of your own for a sweep. Its sets are scored as <see cref="Planner.Score"/> scores one.</summary>
/// <param name="Name">Its name in the tables and the plots, under which the folder keeps its results.</param>
/// <param name="Choose">
/// Chooses a set from the figures that the built-in methods see, or returns null if it finds none. Several threads may
/// call it at once. Whatever it throws stops the sweep.
/// </param>
public sealed record SweepMethod(
    string Name,
    Func<SweepDrop, FigureTable, IReadOnlyList<WeightedConfiguration>?> Choose
)
{
    /// <summary>
    /// Change this when the method changes. The drops that another revision planned are then
    /// <see cref="Sweep.Outdated"/>.
    /// </summary>
    public int Revision { get; init; }
}
