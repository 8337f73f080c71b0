using MirrorHop.Common;

namespace MirrorHop.Figures;

/// <summary>Has the JIT compile code before it is needed, by running it on a room of a few configurations.</summary>
internal static class Rehearsal
{
    /// <summary>A small room never needs bounds, so planning it would leave their kernel out.</summary>
    public static void OfKernels(Scenario toy)
    {
        RoomSource room = FigureSources.For(toy);
        var work = new Work(Threads: 1);
        short[] paths = room.Space.All(remedy: "");
        room.All(remedy: "", work);
        room.Bound(paths, new ServingFigures[paths.Length], work);
    }
}
