namespace MirrorHop;

/// <summary>The transmitter: a horizontal array, spaced half a wavelength.</summary>
/// <param name="Position">The array's centre.</param>
/// <param name="FacingDeg">The azimuth of its normal, counter-clockwise from +x.</param>
/// <param name="Antennas">1 to 4096, and at least one a user.</param>
public sealed record BaseStation(Point Position, double FacingDeg, int Antennas);

/// <summary>How a surface chooses its element phases.</summary>
public enum Steering
{
    /// <summary>A linear phase gradient, as in the paper.</summary>
    Linear,

    /// <summary>Phases that focus on the user's position.</summary>
    Focus,
}

/// <summary>A vertical, square reflecting surface.</summary>
/// <param name="Position">Its centre.</param>
/// <param name="FacingDeg">The azimuth of its normal, counter-clockwise from +x.</param>
/// <param name="ElementsPerSide">1 to 2048.</param>
public sealed record Surface(Point Position, double FacingDeg, int ElementsPerSide)
{
    /// <summary>A label for summaries and reports.</summary>
    public string? Name { get; init; }

    /// <summary>The element pitch; 0.5 by default.</summary>
    public double SpacingWavelengths { get; init; } = 0.5;

    /// <summary>The resolution of each element's phase, 1 to 16; continuous by default.</summary>
    public int? PhaseBits { get; init; }

    /// <summary>The loss on reflection; 0 by default.</summary>
    public double LossDb { get; init; }

    /// <summary>Linear by default.</summary>
    public Steering Steering { get; init; }
}

/// <summary>A legitimate receiver: a horizontal array that points at its own path.</summary>
/// <param name="Position">The array's centre.</param>
/// <param name="FacingDeg">The azimuth of its normal, counter-clockwise from +x.</param>
/// <param name="Antennas">1 to 4096.</param>
public sealed record User(Point Position, double FacingDeg, int Antennas)
{
    /// <summary>A label for summaries and reports.</summary>
    public string? Name { get; init; }

    /// <summary>Its received signal power relative to the other users'; 1 by default.</summary>
    public double PowerShare { get; init; } = 1;
}

/// <summary>A vertical wall. The heights of its two ends are not used.</summary>
/// <param name="From">One end.</param>
/// <param name="To">The other end.</param>
public sealed record Obstacle(Point From, Point To)
{
    /// <summary>The loss of a link that crosses it; opaque by default.</summary>
    public double? LossDb { get; init; }

    /// <summary>Links above this height pass freely; unlimited by default.</summary>
    public double? HeightM { get; init; }
}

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
    public IReadOnlyList<Point>? Offsets { get; init; }

    internal int Positions => Offsets?.Count ?? Grid * Grid;

    /// <summary>The offset of position p. A grid runs along x first.</summary>
    internal Point Offset(int p) => Offsets?[p] ?? new(Step(p % Grid), Step(p / Grid));

    private double Step(int i) => ((i + 0.5) / Grid - 0.5) * SquareSideM;
}
