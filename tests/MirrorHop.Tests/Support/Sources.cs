using MirrorHop.Channel;
using MirrorHop.Figures;
using MirrorHop.Figures.Multipath;
using MirrorHop.Figures.Vectorised;

namespace MirrorHop.Tests;

/// <summary>A room's figures from an engine of the test's choosing.</summary>
internal static class Sources
{
    public static RoomSource Vector(RoomChannel channel, int? width = null) =>
        new(channel, (room, layout) => new VectorEngine(room, layout, width));

    public static RoomSource Multipath(RoomChannel channel, int? width = null, bool? keepsRays = null) =>
        new(channel, (room, layout) => new MultipathEngine(room, layout, width, keepsRays));
}
