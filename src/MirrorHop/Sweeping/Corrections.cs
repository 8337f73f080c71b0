using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;
using MirrorHop.Warnings;

namespace MirrorHop.Sweeping;

/// <summary>A change that made some rooms' figures right, and so different from those of earlier versions.</summary>
/// <param name="Version">The first version that has it.</param>
/// <param name="Subject">What it corrected, in a few words.</param>
/// <param name="MayTouch">False only for a room whose figures it cannot have changed, wherever its users are.</param>
internal sealed record Correction(Version Version, string Subject, Func<Scenario, bool> MayTouch);

/// <summary>
/// The corrections since the first release. A sweep must not mix figures from before and after one of them unsaid, so
/// add each new one here.
/// </summary>
internal static class Corrections
{
    private static readonly Correction[] All =
    [
        new(new(1, 2, 0), "steep reflections off walls", room => MirrorsOf(room).Any(mirror => mirror.IsWall)),
        new(new(1, 2, 0), "the fits of materials above 100 GHz", HasRefittedMaterial),
        new(new(1, 2, 0), "rays through the joints of walls", HasJoints),
        new(new(1, 2, 0), "rounded and repeated rays in a table", ImportedTracer.NeedsMending),
        new(new(1, 2, 0), "the axis of an antenna's pattern", room => room.HasCorrectedPattern),
        new(new(1, 2, 0), "the keeping of a rate floor in uncertain rooms", HasUncertainFloor),
    ];

    /// <summary>What has been corrected since a version that may touch this room.</summary>
    public static IEnumerable<string> Since(Version version, Scenario room) =>
        All.Where(each => each.Version > version && each.MayTouch(room)).Select(each => each.Subject);

    private static IEnumerable<Mirror> MirrorsOf(Scenario room) =>
        room.Propagation.Rays is null ? Mirror.AllIn(room) : [];

    private static bool HasUncertainFloor(Scenario room) => room.Uncertainty.HasDraws && room.Goal.MinRateMbps > 0;

    private static bool HasRefittedMaterial(Scenario room)
    {
        bool IsNewFit(Material material) =>
            material.Name is "plasterboard" or "wood" or "glass" or "ceiling-board"
            && material.FitAt(room.Radio.FrequencyGhz).FromGhz > 100;
        return room.Propagation.Rays is null && KeyedMaterial.AllIn(room).Any(each => IsNewFit(each.Material));
    }

    /// <summary>A wall also has a joint with a floor, a ceiling or an outline that reflects.</summary>
    private static bool HasJoints(Scenario room)
    {
        IReadOnlyList<Obstacle> walls = room.Obstacles;
        bool hasReflectingShell = MirrorsOf(room with { Obstacles = [] }).Any();
        return walls
            .Index()
            .Any(each => hasReflectingShell || walls.Take(each.Index).Any(other => Meet(each.Item, other)));
    }

    private static bool Meet(Obstacle first, Obstacle second)
    {
        static bool EndsOn(Obstacle wall, Obstacle other) =>
            other.IsWithin(CoincidentWalls.WithinM, wall.From with { Z = 0 })
            || other.IsWithin(CoincidentWalls.WithinM, wall.To with { Z = 0 });
        bool cross =
            WallCrossing.Parts(first, second.From, second.To) && WallCrossing.Parts(second, first.From, first.To);
        return cross || EndsOn(first, second) || EndsOn(second, first);
    }
}
