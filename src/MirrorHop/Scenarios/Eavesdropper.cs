using MirrorHop.Common;

namespace MirrorHop;

/// <summary>A passive listener near its victim. Figures are means over its positions.</summary>
/// <param name="Antennas">1 to 4096.</param>
public sealed record Eavesdropper(int Antennas)
{
    /// <summary>The azimuth of its normal; the victim's by default.</summary>
    public double? FacingDeg { get; init; }

    /// <summary>The side of the square around the victim in which it stands; 1 by default.</summary>
    public double SquareSideM { get; init; } = 1;

    /// <summary>It stands at the midpoints of a Grid × Grid split of the square; 8 by default, at most 128.</summary>
    public int Grid { get; init; } = 8;

    /// <summary>Its positions relative to the victim, in place of the grid; at most 16 384.</summary>
    public IReadOnlyList<Point>? Offsets
    {
        get;
        init => field = ValueList.Of(value);
    }

    /// <summary>The number of its positions around each victim.</summary>
    internal int Positions => Offsets?.Count ?? Grid * Grid;

    /// <summary>The offset of position p. A grid runs along x first.</summary>
    internal Point Offset(int p) => Offsets?[p] ?? new(CellMidpoint(p % Grid), CellMidpoint(p / Grid));

    private double CellMidpoint(int cell) => ((cell + 0.5) / Grid - 0.5) * SquareSideM;
}
