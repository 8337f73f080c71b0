using MirrorHop.Channel;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Starter;

/// <summary>Fits a starter scenario to the user's own walls: its outline, and the nodes that hang on a wall.</summary>
internal static class WalledRoom
{
    private const int MillimetreDecimals = 3;

    /// <summary>
    /// The polygon that the outermost walls form, or else the box around all walls. Null if neither holds every node
    /// that was given.
    /// </summary>
    public static Room? OutlineFor(StarterInput given, IReadOnlyList<Obstacle> walls, Action<string>? warn)
    {
        PositionRow?[] rows = [.. given.Users ?? [], .. given.Surfaces ?? [], given.BaseStation];
        Point[] nodes = [.. rows.OfType<PositionRow>().Select(row => row.Position)];
        bool HoldsAll(Room room) => nodes.All(node => room.Outline!.DistanceOutside(node) <= Outline.OnEdgeM);

        Room? enclosed = OuterBoundary.Of(walls) is { } corners ? Room.FromCorners(corners) : null;
        if (enclosed is not null && HoldsAll(enclosed))
            return WithWarningOfOpaqueEdges(enclosed, walls, warn);

        string cause = enclosed is null
            ? "the walls do not close around one room"
            : "the walls do not close around every position";
        var box = FloorBox.Around([.. walls.SelectMany(wall => (Point[])[wall.From, wall.To])], marginM: 0);
        bool hasFloor = Math.Min(box.WidthM, box.DepthM) > Outline.OnEdgeM;
        if (hasFloor && Room.FromCorners(box.Corners) is var boxed && HoldsAll(boxed))
        {
            warn?.Invoke($"{cause}, so the outline is the rectangle around them; change room.corners if that is wrong");
            return WithWarningOfOpaqueEdges(boxed, walls, warn);
        }
        warn?.Invoke($"{cause}, so the scenario has no outline; add a [room] with its corners");
        return null;
    }

    /// <summary>
    /// A surface on a wall faces away from it, to the side that has more of the users, unless it has a facing. If
    /// rounding has put it just behind that wall, it is moved to just in front.
    /// </summary>
    public static PositionRow Hung(
        PositionRow surface,
        int n,
        IReadOnlyList<Obstacle> walls,
        Room? room,
        Point[] users,
        Action<string>? warn
    )
    {
        Point position = surface.Position;
        Obstacle[] near = [.. walls.Where(wall => wall.IsWithin(Outline.OnEdgeM, position))];
        if (near is [] || Math.Abs(surface.TiltDeg ?? 0) == 90)
            return surface;

        double facingDeg = surface.FacingDeg
            ?? FacingAwayFrom(near.MaxBy(wall => wall.LengthM)!, position, room, users);
        Point ahead = FloorPlan.Step(default, facingDeg, metres: 1);
        Obstacle behind = near.MaxBy(wall => Math.Abs(wall.Along.HorizontalCross(ahead)))!;
        Point normal = behind.Leftwards.Times(Math.Sign(behind.Along.HorizontalCross(ahead)));
        double inFrontM = position.Minus(behind.From).HorizontalDot(normal);
        if (inFrontM >= -WallCrossing.TouchM / 2)
            return surface with { FacingDeg = facingDeg };

        // One more millimetre outweighs the rounding of the new position.
        Point exact = position.Plus(normal.Times(0.001 - inFrontM));
        Point moved = position with
        {
            X = NumberText.Round(exact.X, MillimetreDecimals),
            Y = NumberText.Round(exact.Y, MillimetreDecimals),
        };
        warn?.Invoke(
            $"surface {n + 1} was just behind the wall that it hangs on, so it was moved to {moved.InBrackets()}"
        );
        return surface with { Position = moved, FacingDeg = facingDeg };
    }

    private static double FacingAwayFrom(Obstacle wall, Point position, Room? room, Point[] users)
    {
        const double ProbeM = 10 * Outline.OnEdgeM;
        Point[] normals = [wall.Leftwards, wall.Leftwards.Times(-1)];
        Point best = normals
            .OrderByDescending(normal => room?.Holds(position.Plus(normal.Times(ProbeM))) ?? true)
            .ThenByDescending(normal => users.Count(user => user.Minus(position).HorizontalDot(normal) > 0))
            .First();
        return FloorPlan.Azimuth(default, best);
    }

    /// <summary>
    /// A wall as long as its edge, or longer, is no window in it. The opaque edge then counts in its place.
    /// </summary>
    private static Room WithWarningOfOpaqueEdges(Room room, IReadOnlyList<Obstacle> walls, Action<string>? warn)
    {
        bool Covers(Obstacle wall, Obstacle edge) =>
            (wall with { HeightM = null }).IsWithin(Outline.OnEdgeM, edge.From)
            && (wall with { HeightM = null }).IsWithin(Outline.OnEdgeM, edge.To);
        bool IsOverruled(Obstacle wall) => !wall.IsOpaque && room.Outline!.Edges.Any(edge => Covers(wall, edge));

        int[] numbers = [.. walls.Index().Where(each => IsOverruled(each.Item)).Select(each => each.Index + 1)];
        if (numbers.Length > 0)
        {
            string which = $"{Phrase.Plural(numbers.Length, "wall")} {Phrase.List(Phrase.Ranges(numbers))}";
            warn?.Invoke(
                $"the room's outline is opaque, so nothing passes through {which}, whatever the loss or the thickness"
            );
        }
        return room;
    }
}
