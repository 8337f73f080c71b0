using MirrorHop.Channel;

namespace MirrorHop.Warnings;

/// <summary>One end of a wall, or its top, as a straight edge that a wave bends round.</summary>
/// <param name="Wall">The wall's place among all of the room's walls, from 0.</param>
/// <param name="Origin">A point of the edge, from which it runs along its axis.</param>
/// <param name="Axis">A unit vector along it.</param>
/// <param name="Outward">The unit vector in the wall's plane that points across it, away from the wall.</param>
internal sealed record WallEdge(int Wall, Point Origin, Point Axis, Point Outward)
{
    private static readonly Point Upwards = new(0, 0, 1);

    public bool IsTop => Outward == Upwards;

    public static IEnumerable<WallEdge> Of(Obstacle wall, int place)
    {
        yield return new(place, wall.From, Upwards, wall.Along.Times(-1));
        yield return new(place, wall.To, Upwards, wall.Along);
        if (wall.HeightM is { } top)
            yield return new(place, wall.From with { Z = top }, wall.Along, Upwards);
    }

    /// <summary>
    /// The point of its line through which the way between two points is shortest. Turning one of them about the line
    /// changes no distance, and makes that way straight.
    /// </summary>
    public Point NearestBetween(Point start, Point end)
    {
        Point startFoot = Foot(start);
        Point endFoot = Foot(end);
        double startDistance = start.Minus(startFoot).Length;
        double endDistance = end.Minus(endFoot).Length;
        return startFoot.Towards(endFoot, startDistance / (startDistance + endDistance));
    }

    public string InWords(Walls walls) => $"{(IsTop ? "the top" : "an end")} of {walls.LabelOf(Wall)}";

    private Point Foot(Point point) => Origin.Plus(Axis.Times(point.Minus(Origin).Dot(Axis)));
}
