namespace MirrorHop.Figures;

/// <summary>All that a precoder needs to know of the base station.</summary>
/// <param name="Shares">[user]: its share π of the power.</param>
/// <param name="Streams">The most users that one configuration serves.</param>
/// <param name="Antennas">M.</param>
/// <param name="Precoding">Its kind of precoder, and its noise.</param>
internal sealed record Transmitter(double[] Shares, int Streams, int Antennas, Precoding Precoding)
{
    public bool SendsNoise => Precoding.NoiseShare > 0;

    public static Transmitter Of(Scenario room) =>
        new(
            [.. room.Users.Select(user => user.PowerShare)],
            room.StreamsInUse,
            room.BaseStation.Antennas * room.BaseStation.AntennaRows,
            room.Precoder
        );
}
