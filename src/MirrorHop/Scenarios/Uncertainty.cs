namespace MirrorHop;

/// <summary>What differs from one state of the room (a draw) to the next. All errors are independent.</summary>
public sealed record Uncertainty
{
    internal const int DefaultScatteredRays = 4;

    /// <summary>
    /// The standard deviation of each user's displacement in x and in y. The network follows the user; 0 by default.
    /// </summary>
    public double PositionM { get; init; }

    /// <summary>The standard deviation, in x and in y, by which the surfaces miss their user; 0 by default.</summary>
    public double AimM { get; init; }

    /// <summary>The power of the error in the base station's channel estimate, relative to the channel's.</summary>
    public double? ChannelErrorDb { get; init; }

    /// <summary>How many people stand at random in the room, and shadow its rays; 0 by default.</summary>
    public int People { get; init; }

    /// <summary>
    /// The Rician factor K of every link: the power of its own rays over that of the scattered ones. By default
    /// nothing fades.
    /// </summary>
    public double? RicianKDb { get; init; }

    /// <summary>The rays that each link gains in a draw if it fades; 4 by default.</summary>
    public int ScatteredRays { get; init; } = DefaultScatteredRays;

    internal bool Fades => RicianKDb is not null;

    internal bool HasDraws => PositionM > 0 || AimM > 0 || ChannelErrorDb is not null || People > 0 || Fades;
}
