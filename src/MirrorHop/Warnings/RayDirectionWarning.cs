using MirrorHop.Channel;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Channel.Tracing;

namespace MirrorHop.Warnings;

/// <summary>Rays of a table that should be straight do not follow the line between their ends.</summary>
internal static class RayDirectionWarning
{
    public const string Code = "ray-direction";

    public static ModelWarning? Find(RoomChannel channel) =>
        (channel.Tracer as ImportedTracer)?.Finding(RayProblem.Direction) is { } found
            ? new(Code, found.Message)
            : null;
}
