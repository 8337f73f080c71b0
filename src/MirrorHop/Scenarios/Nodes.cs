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
