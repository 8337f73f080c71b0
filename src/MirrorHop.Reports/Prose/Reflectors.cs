using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>What reflects in a room, in words.</summary>
internal static class Reflectors
{
    /// <summary>Such as "the floor (concrete)". Imported rays leave the scenario's materials unused.</summary>
    public static IEnumerable<string> In(Scenario room)
    {
        if (room.Propagation.Rays is not null)
            yield break;
        if (room.Room?.WallMaterial is { } outline)
            yield return $"the outer walls ({NameOf(outline)})";
        if (room.Room?.FloorMaterial is { } floor)
            yield return $"the floor ({NameOf(floor)})";
        if (room.Room?.CeilingMaterial is { } ceiling)
            yield return $"the ceiling ({NameOf(ceiling)})";

        var walls = room.Obstacles.Index().Where(wall => wall.Item.Material is not null);
        foreach (var alike in walls.GroupBy(wall => NameOf(wall.Item.Material!), wall => wall.Index + 1))
            yield return $"{Phrase.Plural(alike.Count(), "wall")} {Phrase.List(alike)} ({alike.Key})";
    }

    public static string NameOf(Material material) => material.Name ?? "a custom material";
}
