using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// Too few subcarriers stand for the band. Phase shifters are set for the carrier, so towards its edges the beams
/// squint away from the user. And where rays differ in delay, each subcarrier sees one state of their fading.
/// </summary>
internal static class WideBandWarning
{
    public const string Code = "wide-band";

    private const double NoticeableShare = 0.05;

    public static ModelWarning? Find(RoomChannel channel)
    {
        Radio radio = channel.Scenario.Radio;
        var sampling = new BandSampling(channel);
        if (sampling.Worst is not { } worst)
            return null;
        double error = worst.ErrorWith(radio.Subcarriers);
        if (Math.Abs(error) < NoticeableShare)
            return null;

        string model = radio.Subcarriers == 1 ? "is narrowband" : $"has only {radio.Subcarriers} subcarriers";
        string band = NumberText.Percent(radio.BandwidthGhz / radio.FrequencyGhz);
        string site = worst.Path == 0 ? "the base station" : $"surface {worst.Path}";
        return new(
            Code,
            $"the channel {model}, but over a band of {band} of the carrier {Cause(worst)} (as much as "
                + $"{NumberText.Percent(Math.Abs(error), 0)} of the rate from {site} to user {worst.User} "
                + $"{(error > 0 ? "would be lost" : "is missed")}); {Remedy(sampling.Enough(), radio)}"
        )
        {
            Size = Math.Abs(error),
        };
    }

    private static string Cause(PathResponse path) =>
        path.DelaySpreadNs == 0
            ? "the beams squint"
            : $"the beams squint and rays up to {NumberText.Fixed(path.DelaySpreadNs, 1)} ns apart fade in and out";

    private static string Remedy(int? enough, Radio radio)
    {
        if (enough is not null)
            return $"set radio.subcarriers = {enough}";
        return radio.Subcarriers < Limits.Subcarriers
            ? $"set radio.subcarriers = {Limits.Subcarriers}, which is the most, or lower radio.bandwidth_ghz"
            : "lower radio.bandwidth_ghz";
    }
}
