using MirrorHop.Channel;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Channel.Tracing;

namespace MirrorHop.Warnings;

/// <summary>A table's straight rays have the phases of free space, but not its gains.</summary>
internal static class RayGainWarning
{
    public const string Code = "ray-gain";

    public const string Remedy = "check that the table's gains hold no antenna's gain or transmit power";

    public static ModelWarning? Find(RoomChannel channel) =>
        (channel.Tracer as ImportedTracer)?.Finding(RayProblem.Gain) is { } found
            ? new(Code, $"{found.Message}; {Remedy}")
            : null;
}
