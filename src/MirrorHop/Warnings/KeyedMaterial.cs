namespace MirrorHop.Warnings;

/// <summary>A material, and where the scenario gives it.</summary>
/// <param name="Material">The value.</param>
/// <param name="Key">Such as "obstacles[2].material".</param>
/// <param name="UnnumberedKey">Such as "obstacles.material".</param>
internal sealed record KeyedMaterial(Material Material, string Key, string UnnumberedKey)
{
    public static IEnumerable<KeyedMaterial> AllIn(Scenario scenario)
    {
        if (scenario.Room?.WallMaterial is { } outline)
            yield return OfRoom(outline, "room.wall_material");
        if (scenario.Room?.FloorMaterial is { } floor)
            yield return OfRoom(floor, "room.floor_material");
        if (scenario.Room?.CeilingMaterial is { } ceiling)
            yield return OfRoom(ceiling, "room.ceiling_material");
        foreach (var (index, wall) in scenario.Obstacles.Index())
        {
            if (wall.Material is { } material)
                yield return new(material, $"obstacles[{index + 1}].material", "obstacles.material");
        }
    }

    private static KeyedMaterial OfRoom(Material material, string key) => new(material, key, key);
}
