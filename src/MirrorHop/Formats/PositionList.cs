using System.Collections.ObjectModel;

namespace MirrorHop;

/// <summary>The rows of a table of positions, and how they were read.</summary>
public sealed class PositionList : ReadOnlyCollection<PositionRow>
{
    internal PositionList(List<PositionRow> rows, string reading)
        : base(rows)
    {
        Reading = reading;
    }

    /// <summary>Which column was taken for what, and in which unit, in words to show to the table's author.</summary>
    public string Reading { get; }
}
