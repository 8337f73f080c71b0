using MirrorHop.Channel;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// A node lies outside a room that reflects. A rectangle blocks nothing and reflects only between points on one side of
/// it, so the node's links pass through it for free and lack their reflections.
/// </summary>
internal static class OutsideRoomWarning
{
    public const string Code = "outside-room";

    public static ModelWarning? Find(RoomChannel channel)
    {
        if (channel.Scenario is not { Room: { } room, Propagation.Rays: null })
            return null;
        if ((room.WallMaterial ?? room.FloorMaterial ?? room.CeilingMaterial) is null)
            return null;
        Aperture[] nodes = [channel.BaseStation, .. channel.Surfaces, .. channel.Users];
        Aperture[] outside = Array.FindAll(nodes, node => ExcessOf(node.Position, room).Metres > Point.SameSpotM);
        if (outside.Length == 0)
            return null;

        Aperture worst = outside.MaxBy(node => ExcessOf(node.Position, room).Metres)!;
        var (metres, where, key) = ExcessOf(worst.Position, room);
        string others = outside.Length > 1 ? $" (one of {outside.Length} nodes outside the room)" : "";
        string orSide = key is null ? "" : $" or {key}";
        return new(
            Code,
            $"{worst.Id} is {NumberText.Exact(NumberText.Round(metres, 6))} m {where}{others}, so its links pass "
                + $"through freely and lack reflections; change {worst.Id.Key}.position{orSide}"
        )
        {
            Size = metres,
        };
    }

    private static Excess ExcessOf(Point node, Room room)
    {
        const string Outline = "outside the room's outline";
        Excess[] ofRectangle =
        [
            new(Math.Max(-node.X, -node.Y), $"{Outline}, which starts at [0, 0]", Key: null),
            new(node.X - room.WidthM, Outline, "room.width_m"),
            new(node.Y - room.DepthM, Outline, "room.depth_m"),
        ];

        // A node outside a room with corners has been refused already.
        Excess[] sides =
        [
            .. room.Corners is null ? ofRectangle : [],
            new(node.Z - room.HeightM ?? 0, "above the ceiling", "room.height_m"),
            new(room.FloorMaterial is null ? 0 : -node.Z, "below the floor, which is at z = 0", Key: null),
        ];
        return sides.MaxBy(side => side.Metres)!;
    }

    /// <summary>How far a point lies past one side of the room, and the key that moves that side.</summary>
    private sealed record Excess(double Metres, string Where, string? Key);
}
