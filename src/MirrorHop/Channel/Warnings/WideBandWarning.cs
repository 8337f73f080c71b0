using MirrorHop.Wording;

namespace MirrorHop.Channel.Warnings;

/// <summary>
/// The model is narrowband: it takes the carrier's channel for the whole band. But phase shifters are set for the
/// carrier, so towards the band's edges the beams squint away from the user.
/// </summary>
internal static class WideBandWarning
{
    public const string Code = "wide-band";

    private const double NoticeableShare = 0.05;

    /// <summary>Across half the band; the other half mirrors it.</summary>
    private const int Subcarriers = 16;

    public static ModelWarning? Find(RoomChannel channel)
    {
        Reflection? worst = Reflection.AllIn(channel).MaxBy(path => RateLost(channel, path));
        if (worst is null || RateLost(channel, worst) < NoticeableShare)
            return null;

        Radio radio = channel.Scenario.Radio;
        string band = NumberText.Percent(radio.BandwidthGhz / radio.FrequencyGhz);
        return new(
            Code,
            $"the channel is narrowband, but over a band of {band} of the carrier the beams squint (as much as "
                + $"{NumberText.Percent(RateLost(channel, worst), 0)} of the rate from surface {worst.Surface} to user "
                + $"{worst.User} would be lost); lower radio.bandwidth_ghz, or the surfaces' elements_per_side"
        );
    }

    /// <summary>
    /// The share of a path's rate that squint costs, if it had an equal part of the power and no interference. The
    /// base station is taken to precode each subcarrier by itself.
    /// </summary>
    private static double RateLost(RoomChannel channel, Reflection path)
    {
        Radio radio = channel.Scenario.Radio;
        double snr =
            Math.Pow(channel.NoiseScale, 2) * channel.PathGain(path.User - 1, path.Surface) / channel.Users.Count;
        ElementGrid combiner = channel.Users[path.User - 1].Elements;
        Bearing arrival = channel.ToUser(path.User - 1, path.Surface).Main.AtNode;

        // At the frequency (1 + ε) f every path's phase grows by the share ε, and no phase shifter follows it.
        double wideBand = 0;
        for (int q = 0; q < Subcarriers; q++)
        {
            double epsilon = radio.BandwidthGhz / radio.FrequencyGhz * (q + 0.5) / (2 * Subcarriers);
            double atSurface = path.Elements.ArrayFactor(
                epsilon * (path.Incoming.Axis + path.Outgoing.Axis),
                epsilon * (path.Incoming.Up + path.Outgoing.Up)
            );
            double atUser = combiner.ArrayFactor(epsilon * arrival.Axis, epsilon * arrival.Up);
            wideBand += Shannon.Nats(snr * Math.Pow(atSurface * atUser, 2)) / Subcarriers;
        }
        return snr > 0 ? 1 - wideBand / Shannon.Nats(snr) : 0;
    }
}
