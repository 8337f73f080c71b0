using MirrorHop.Channel;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Channel.Tracing;

namespace MirrorHop.Warnings;

/// <summary>The phases of a table's straight rays do not follow their delays.</summary>
internal static class RayPhaseWarning
{
    public const string Code = "ray-phase";

    public static ModelWarning? Find(RoomChannel channel) =>
        (channel.Tracer as ImportedTracer)?.Finding(RayProblem.Phase) is { } found ? new(Code, found.Message) : null;
}
