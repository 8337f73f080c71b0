using System.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel.Tracing;

/// <summary>A flat rectangle that reflects: a wall with a material, the floor or the ceiling.</summary>
/// <param name="name">Such as "wall 2" or "floor".</param>
/// <param name="corner">One of its corners.</param>
/// <param name="first">Its side from there, which is level.</param>
/// <param name="second">Its other side.</param>
/// <param name="permittivity">ε.</param>
internal sealed class Mirror(string name, Point corner, Mirror.Side first, Mirror.Side second, Complex permittivity)
{
    /// <summary>A point this near to its plane is on neither side, and one this near to its edge is on it.</summary>
    private const double TouchM = 1e-9;

    private static readonly Point Upwards = new(0, 0, 1);

    private readonly Point normal = first.Along.Cross(second.Along);

    public string Name => name;

    /// <summary>Such as "wall 2" or "the floor".</summary>
    public string InASentence => name.StartsWith("wall ", StringComparison.Ordinal) ? name : $"the {name}";

    /// <summary>False for the floor and the ceiling.</summary>
    public bool IsWall => second.Along == Upwards;

    /// <summary>A wall's length, as seen from above.</summary>
    public double LengthM => first.To - first.From;

    /// <summary>Null for a half-space.</summary>
    private Slab? Slab { get; init; }

    /// <summary>The part of the rectangle that is there, for the floor or the ceiling of a room with corners.</summary>
    private Outline? Within { get; init; }

    /// <summary>The walls that have a material, then the room's outline, its floor and its ceiling.</summary>
    public static IEnumerable<Mirror> AllIn(Scenario scenario)
    {
        double frequency = scenario.Radio.FrequencyGhz;
        foreach (var (index, wall) in scenario.Obstacles.Index())
        {
            if (wall.Material is not null)
                yield return Wall(Labels.Wall(index, wall.Name), wall);
        }
        if (scenario.Room is not { } room)
            yield break;

        foreach (OuterWall outer in room.WallMaterial is null ? [] : OuterWalls(room, scenario.Obstacles.Count))
            yield return Wall(outer.Label, outer.Wall with { HeightM = room.HeightM, Material = room.WallMaterial });
        if (room.FloorMaterial is { } floor)
            yield return Level("floor", 0, floor);
        if (room is { CeilingMaterial: { } ceiling, HeightM: { } height })
            yield return Level("ceiling", height, ceiling);

        Mirror Wall(string label, Obstacle wall)
        {
            Point span = wall.To.Minus(wall.From) with { Z = 0 };
            var level = new Side(span.Times(1 / span.Length), 0, span.Length);
            var upright = new Side(Upwards, double.NegativeInfinity, wall.HeightM ?? double.PositiveInfinity);
            return new(label, wall.From with { Z = 0 }, level, upright, wall.Material!.Permittivity(frequency))
            {
                Slab = Slab.Of(wall, scenario.Radio),
            };
        }

        Mirror Level(string label, double z, Material material)
        {
            FloorBox extent = room.Extent;
            var width = new Side(new(1, 0), extent.West, extent.East);
            var depth = new Side(new(0, 1), extent.South, extent.North);
            return new(label, new(0, 0, z), width, depth, material.Permittivity(frequency)) { Within = room.Outline };
        }
    }

    /// <summary>Where a ray between two points meets it; null if they are not on one side, or the ray misses.</summary>
    public Point? BounceBetween(Point start, Point end) => BounceOnPlane(start, end) is { } at && Holds(at) ? at : null;

    /// <summary>Where the ray would meet it if it had no edges.</summary>
    public Point? BounceOnPlane(Point start, Point end)
    {
        double startHeight = HeightOf(start);
        double endHeight = HeightOf(end);
        if (Math.Min(startHeight, endHeight) <= TouchM && Math.Max(startHeight, endHeight) >= -TouchM)
            return null;
        return start.Towards(ImageOf(end), startHeight / (startHeight + endHeight));
    }

    /// <summary>Whether a point of its plane lies on it.</summary>
    public bool Holds(Point point) =>
        first.Holds(point.Minus(corner)) && second.Holds(point.Minus(corner)) && Within?.Holds(point) != false;

    /// <summary>The nearest point of its whole rectangle.</summary>
    public Point NearestTo(Point point) =>
        corner.Plus(first.NearestTo(point.Minus(corner))).Plus(second.NearestTo(point.Minus(corner)));

    public bool IsParallelTo(Mirror other) => normal.Cross(other.normal).Length < CoincidentWalls.ParallelSine;

    public bool IsInPlaneOf(Obstacle wall) =>
        IsWall && Math.Max(DistanceTo(wall.From), DistanceTo(wall.To)) <= CoincidentWalls.WithinM;

    public Point ImageOf(Point point) => point.Minus(normal.Times(2 * HeightOf(point)));

    /// <summary>What it reflects of a vertically polarised ray in this direction.</summary>
    public Complex Coefficient(Point direction)
    {
        Incidence incidence = IsWall ? Incidence.OnWall(first.Along, direction) : Incidence.OnLevel(direction);
        return Slab?.Reflection(incidence) ?? incidence.Reflection(permittivity);
    }

    /// <summary>How far a point is from its plane.</summary>
    public double DistanceTo(Point point) => Math.Abs(HeightOf(point));

    /// <summary>
    /// The edges of an outline are numbered after the obstacles. A rectangle's sides have no numbers.
    /// </summary>
    private static IEnumerable<OuterWall> OuterWalls(Room room, int obstacles)
    {
        if (room.Outline is { } outline)
            return outline.Edges.Select((edge, i) => new OuterWall(Labels.Wall(obstacles + i, edge.Name), edge));
        Point[] corners = room.Extent.Corners;
        string[] sides = ["south", "east", "north", "west"];
        return sides.Select(
            (side, i) => new OuterWall($"{side} wall", new(corners[i], corners[(i + 1) % sides.Length]))
        );
    }

    private double HeightOf(Point point) => point.Minus(corner).Dot(normal);

    private sealed record OuterWall(string Label, Obstacle Wall);

    /// <summary>A unit vector, and the stretch of it that the mirror covers, in metres from its corner.</summary>
    internal readonly record struct Side(Point Along, double From, double To)
    {
        public bool Holds(Point offset) => offset.Dot(Along) >= From - TouchM && offset.Dot(Along) <= To + TouchM;

        public Point NearestTo(Point offset) => Along.Times(Math.Clamp(offset.Dot(Along), From, To));
    }
}
