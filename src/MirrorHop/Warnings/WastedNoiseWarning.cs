using MirrorHop.Channel;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>Artificial noise that no eavesdropper can hear, and that only takes power from the users.</summary>
internal static class WastedNoiseWarning
{
    public const string Code = "wasted-noise";

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario room = channel.Scenario;
        double share = room.Precoder.NoiseShare;
        if (share == 0)
            return null;
        if (!room.Goal.TakeTurns && room.Users.Count >= channel.BaseStation.Elements.Count)
        {
            return new(
                Code,
                "the users take up all of the base station's antennas, so no direction is left for artificial noise, "
                    + "and none is sent; add antennas, or remove precoder.noise_share"
            );
        }

        // With one ray a feed, every receiver hears only the feeds' directions, and the noise avoids just those.
        bool hasOtherWays =
            room.Propagation.DirectPath
            || room.Uncertainty.ChannelErrorDb is not null
            || room.Uncertainty.Fades
            || channel.Feeds.Any(feed => feed.Rays.Length > 1);
        if (hasOtherWays)
            return null;
        return new(
            Code,
            "the artificial noise reaches no eavesdropper, because each surface is fed by one ray and the direct path "
                + $"is off, so {NumberText.Percent(share)} of the power is wasted; remove precoder.noise_share, or "
                + "set propagation.direct_path = true if the base station can be heard"
        )
        {
            Size = share,
        };
    }
}
