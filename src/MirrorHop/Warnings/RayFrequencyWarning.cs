using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// A file of rays does not say its frequency, but its straight rays show another than the scenario's.
/// </summary>
internal static class RayFrequencyWarning
{
    public const string Code = "ray-frequency";

    /// <summary>Gains that are rounded, or follow a rounded formula, may be this far off.</summary>
    private const double NoticeableDb = 1;

    public static ModelWarning? Find(RoomChannel channel)
    {
        if (channel.Tracer is not ImportedTracer tracer)
            return null;
        var rays = new StraightRays(tracer.Pairs);
        if (rays.HighestGhz is not { } highest)
            return null;

        double carrier = channel.Scenario.Radio.FrequencyGhz;
        string scenarios = $"the scenario's {NumberText.Exact(carrier)} GHz";
        if (rays.PhaseFits() is [var best, ..] fits)
        {
            if (fits.Any(fit => fit.Allows(carrier)))
                return null;
            string traced = InFewestDigits(best.Ghz, share: 0.001);
            return new(
                Code,
                $"the straight rays' phases say that the file was traced at {traced} GHz, not at {scenarios}, and its "
                    + $"gains are used as they are; set radio.frequency_ghz = {traced}, or trace again"
            );
        }

        // A ray cannot be stronger than free space. It can be weaker for many reasons, so that takes more evidence.
        bool areTooStrong = Decibels.OfAmplitude(carrier / highest) > NoticeableDb;
        bool areTooWeak = Decibels.OfAmplitude(rays.SharedGhz() / carrier ?? 1) > NoticeableDb;
        if (!areTooStrong && !areTooWeak)
            return null;
        double implied = areTooStrong ? highest : rays.SharedGhz()!.Value;
        string way = areTooStrong ? "stronger" : "weaker";
        string gap = NumberText.Fixed(Math.Abs(Decibels.OfAmplitude(implied / carrier)), 1);
        return new(
            Code,
            $"straight rays are {gap} dB {way} than free space at {scenarios}, as if "
                + $"the file was traced at about {InFewestDigits(implied, share: 0.02)} GHz; correct "
                + "radio.frequency_ghz, or else check that its gains hold no antenna's gain or transmit power"
        );
    }

    /// <summary>The roundest number within this share of the value.</summary>
    private static string InFewestDigits(double value, double share)
    {
        int decimals = 0;
        while (decimals < 15 && Math.Abs(Math.Round(value, decimals) - value) > share * value)
            decimals++;
        return NumberText.Fixed(value, decimals);
    }
}
