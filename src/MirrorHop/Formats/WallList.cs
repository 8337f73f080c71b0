using System.Collections.ObjectModel;

namespace MirrorHop;

/// <summary>The rows of a table of walls, and how they were read.</summary>
public sealed class WallList : ReadOnlyCollection<Obstacle>
{
    internal WallList(List<Obstacle> walls, string reading)
        : base(walls)
    {
        Reading = reading;
    }

    /// <inheritdoc cref="PositionList.Reading"/>
    public string Reading { get; }
}
