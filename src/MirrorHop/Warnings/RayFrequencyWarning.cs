using MirrorHop.Channel;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Channel.Tracing;

namespace MirrorHop.Warnings;

/// <summary>
/// A file of rays does not say its frequency, but its straight rays show another than the scenario's.
/// </summary>
internal static class RayFrequencyWarning
{
    public const string Code = "ray-frequency";

    public static ModelWarning? Find(RoomChannel channel)
    {
        var tracer = channel.Tracer as ImportedTracer;
        if (tracer?.Finding(RayProblem.Frequency) is { } byPhase)
        {
            string remedy = $"set radio.frequency_ghz = {byPhase.ShownGhz}, or trace again";
            return new(Code, $"{byPhase.Message}, and its gains are used as they are; {remedy}");
        }
        return tracer?.Finding(RayProblem.GainOrFrequency) is { } byGain
            ? new(Code, $"{byGain.Message}; correct radio.frequency_ghz, or else {RayGainWarning.Remedy}")
            : null;
    }
}
