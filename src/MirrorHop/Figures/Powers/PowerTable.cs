using MirrorHop.Common;
using MirrorHop.Figures.Powers;

namespace MirrorHop;

/// <summary>
/// Measured powers, in place of a room: what arrives at each position by way of each surface, with each of its beams,
/// while that surface has all of the transmit power. <see cref="PowerFile.Load"/> reads them, and a
/// <see cref="PlanningSession"/> plans from them.
/// </summary>
public sealed class PowerTable
{
    internal PowerTable(IReadOnlyList<string> positions, IReadOnlyList<MeasuredSurface> surfaces)
    {
        Positions = ValueList.Of(positions);
        Measured = surfaces;
    }

    /// <summary>The positions' labels, in the order in which they first appear.</summary>
    public IReadOnlyList<string> Positions { get; }

    /// <summary>The surfaces' labels, in the same way. A configuration numbers them from 1 in this order.</summary>
    public IReadOnlyList<string> Surfaces => [.. Measured.Select(surface => surface.Label)];

    internal IReadOnlyList<MeasuredSurface> Measured { get; }
}
