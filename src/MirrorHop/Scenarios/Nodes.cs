using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>The transmitter: a row or a rectangle of antennas, half a wavelength apart.</summary>
/// <param name="Position">The array's centre.</param>
/// <param name="FacingDeg">The azimuth of its normal, counter-clockwise from +x.</param>
/// <param name="Antennas">Those of one row. The whole array needs one for each user that it serves at a time.</param>
public sealed record BaseStation(Point Position, double FacingDeg, int Antennas) : IAntennaArray
{
    /// <summary>A label for drawings.</summary>
    public string? Name { get; init; }

    /// <summary>How far its normal points below the horizon: 90 faces the floor. 0 by default.</summary>
    public double TiltDeg { get; init; }

    /// <summary>
    /// The number of rows, each of <see cref="Antennas"/>; 1 by default. There are at most 4096 in all.
    /// </summary>
    public int AntennaRows { get; init; } = 1;

    /// <summary>Each antenna's gain, on top of its pattern; 0 by default.</summary>
    public double GainDbi { get; init; }

    /// <summary>Each antenna's pattern; isotropic by default.</summary>
    public AntennaPattern Pattern { get; init; } = AntennaPattern.Isotropic;

    /// <summary>The most users that it serves at a time; by default, as many as it has antennas.</summary>
    public int? MaxStreams { get; init; }

    internal int Streams => MaxStreams ?? Antennas * AntennaRows;
}

/// <summary>How a surface chooses its element phases.</summary>
public enum Steering
{
    /// <summary>A linear phase gradient, as in the paper.</summary>
    Linear,

    /// <summary>Phases that focus on the user's position.</summary>
    Focus,
}

/// <summary>A reflecting surface, square and upright by default.</summary>
/// <param name="Position">Its centre.</param>
/// <param name="FacingDeg">The azimuth of its normal, counter-clockwise from +x.</param>
/// <param name="ElementsPerSide">Along each row, 1 to 2048.</param>
public sealed record Surface(Point Position, double FacingDeg, int ElementsPerSide)
{
    /// <summary>A label for summaries and reports.</summary>
    public string? Name { get; init; }

    /// <summary>How far its normal points below the horizon: 90 faces the floor. 0 by default.</summary>
    public double TiltDeg { get; init; }

    /// <summary>The number of rows, 1 to 2048; by default <see cref="ElementsPerSide"/>.</summary>
    public int? ElementRows { get; init; }

    /// <summary>The element pitch across the surface, along each row; 0.5 by default.</summary>
    public double SpacingWavelengths { get; init; } = 0.5;

    /// <summary>The pitch from one row up to the next; by default <see cref="SpacingWavelengths"/>.</summary>
    public double? SpacingUpWavelengths { get; init; }

    /// <summary>
    /// The resolution of each element's phase, 1 to 16; continuous by default. With a codebook of states, it is the
    /// number of bits in each state, and 1 by default.
    /// </summary>
    public int? PhaseBits { get; init; }

    /// <summary>The loss on reflection; 0 by default.</summary>
    public double LossDb { get; init; }

    /// <summary>Linear by default.</summary>
    public Steering Steering { get; init; }

    /// <summary>
    /// The only patterns that it can show. It aims with the one whose beam is strongest, whatever its
    /// <see cref="Steering"/>. By default it can show any.
    /// </summary>
    public Codebook? Codebook { get; init; }

    /// <summary>Whether <see cref="Placer"/> must leave it where it is.</summary>
    public bool Pinned { get; init; }

    internal int Rows => ElementRows ?? ElementsPerSide;

    internal double SpacingUp => SpacingUpWavelengths ?? SpacingWavelengths;
}

/// <summary>A legitimate receiver: an array that points at its own path.</summary>
/// <param name="Position">The array's centre.</param>
/// <param name="FacingDeg">The azimuth of its normal, counter-clockwise from +x.</param>
/// <param name="Antennas">Those of one row, 1 to 4096.</param>
public sealed record User(Point Position, double FacingDeg, int Antennas) : IAntennaArray
{
    /// <summary>A label for summaries and reports.</summary>
    public string? Name { get; init; }

    /// <summary>Its received signal power relative to the other users'; 1 by default.</summary>
    public double PowerShare { get; init; } = 1;

    /// <summary>The mean rate that it must keep, in place of the goal's.</summary>
    public double? MinRateMbps { get; init; }

    /// <summary>
    /// Whether its secrecy counts; true by default. A user that is not protected only has to keep its rate.
    /// </summary>
    public bool Protected { get; init; } = true;

    /// <summary>How far its normal points below the horizon: 90 faces the floor. 0 by default.</summary>
    public double TiltDeg { get; init; }

    /// <summary>
    /// The number of rows, each of <see cref="Antennas"/>; 1 by default. There are at most 4096 in all.
    /// </summary>
    public int AntennaRows { get; init; } = 1;

    /// <summary>Each antenna's gain, on top of its pattern; 0 by default.</summary>
    public double GainDbi { get; init; }

    /// <summary>Each antenna's pattern; isotropic by default.</summary>
    public AntennaPattern Pattern { get; init; } = AntennaPattern.Isotropic;
}
