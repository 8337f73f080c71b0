using System.Runtime.CompilerServices;

namespace MirrorHop.Channel;

/// <summary>The sides of a ray, seen from above, that a wall reaches to. A wall along the ray has neither.</summary>
[Flags]
internal enum Sides
{
    Neither = 0,
    Left = 1,
    Right = 2,
    Both = Left | Right,
}

/// <summary>Where a ray meets one wall, seen from above. It is one point unless the wall runs along the ray.</summary>
/// <param name="Wall">The wall's place among all of the room's walls, from 0.</param>
/// <param name="FirstM">How far the ray has come when it meets the wall.</param>
/// <param name="LastM">How far it has come when it leaves the wall.</param>
/// <param name="Sides">The wall reaches to one side alone if the ray passes through its end.</param>
internal readonly record struct WallCrossing(int Wall, double FirstM, double LastM, Sides Sides)
{
    /// <summary>Closer than this counts as touching, so that rounding in a turned room changes nothing.</summary>
    public const double TouchM = 1e-8;

    /// <summary>What the wall does to the ray. <see cref="Walls"/> fills it in.</summary>
    public Passage Passage { get; init; }

    public bool RunsAlong => Sides == Sides.Neither;

    /// <summary>
    /// Null unless the wall and a straight leg meet, not above the wall's top. The wall's ends count and the leg's do
    /// not, so a surface may hang on a wall.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WallCrossing? OnLeg(Obstacle wall, int place, Point start, Point end)
    {
        bool boxesOverlap =
            Overlap(wall.From.X, wall.To.X, start.X, end.X) && Overlap(wall.From.Y, wall.To.Y, start.Y, end.Y);
        return boxesOverlap ? Meeting(wall, place, start, end) : null;
    }

    /// <summary>
    /// Null unless a reflected ray passes from one side of the wall to the other at its very bounce, where neither leg
    /// counts it. That happens where the wall joins the reflecting wall, the floor or the ceiling.
    /// </summary>
    public static WallCrossing? AtBounce(Obstacle wall, int place, Point start, Point bounce, Point end)
    {
        if (!wall.IsWithin(2 * TouchM, bounce) || !Parts(wall, start, end))
            return null;
        double comeM = bounce.Minus(start).HorizontalLength;
        Point heading = end.Minus(start);
        Sides reached = Offset.Of(wall.From, bounce, heading).Side | Offset.Of(wall.To, bounce, heading).Side;

        // Seen from above, a ray off the floor or the ceiling goes straight on.
        Sides front = Offset.Of(start, bounce, heading).Side;
        if (front == Sides.Neither)
            return new(place, comeM, comeM, reached);

        // A ray off a wall cannot pass on either side of a wall in front, and never meets one that stands behind.
        return reached.HasFlag(front) ? new(place, comeM, comeM, Sides.Both) : null;
    }

    /// <summary>Whether two points lie on opposite sides of the wall's plane.</summary>
    public static bool Parts(Obstacle wall, Point start, Point end)
    {
        Point span = wall.To.Minus(wall.From);
        return (Offset.Of(start, wall.From, span).Side | Offset.Of(end, wall.From, span).Side) == Sides.Both;
    }

    /// <summary>The same crossing, on a leg that starts this far along its ray.</summary>
    public WallCrossing After(double comeM) => this with { FirstM = FirstM + comeM, LastM = LastM + comeM };

    /// <summary>Whether two ranges of a coordinate meet, which most walls and legs fail at little cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Overlap(double from, double to, double start, double end) =>
        double.MinNative(from, to) <= double.MaxNative(start, end) + 2 * TouchM
        && double.MinNative(start, end) <= double.MaxNative(from, to) + 2 * TouchM;

    private static WallCrossing? Meeting(Obstacle wall, int place, Point start, Point end)
    {
        Point leg = end.Minus(start);
        double length = leg.HorizontalLength;
        if (length <= TouchM)
            return null;
        if (OnLine(place, Offset.Of(wall.From, start, leg), Offset.Of(wall.To, start, leg)) is not { } crossing)
            return null;
        if (crossing.LastM <= TouchM || crossing.FirstM >= length - TouchM)
            return null;
        if (wall.HeightM is not { } top)
            return crossing;
        double firstHeight = double.Lerp(start.Z, end.Z, Math.Max(crossing.FirstM, 0) / length);
        double lastHeight = double.Lerp(start.Z, end.Z, Math.Min(crossing.LastM, length) / length);
        return Math.Min(firstHeight, lastHeight) <= top + TouchM ? crossing : null;
    }

    /// <summary>Where a wall with these ends meets the leg, extended both ways; null if it stays on one side.</summary>
    private static WallCrossing? OnLine(int place, Offset from, Offset to)
    {
        Sides sides = from.Side | to.Side;
        if (sides == Sides.Neither)
            return new(place, Math.Min(from.Along, to.Along), Math.Max(from.Along, to.Along), sides);
        if (from.Side == Sides.Neither)
            return new(place, from.Along, from.Along, sides);
        if (to.Side == Sides.Neither)
            return new(place, to.Along, to.Along, sides);
        if (sides != Sides.Both)
            return null;
        double along = double.Lerp(from.Along, to.Along, from.Aside / (from.Aside - to.Aside));
        return new(place, along, along, sides);
    }

    /// <summary>A point seen from above, in metres along a line from its origin, and to the line's left.</summary>
    private readonly record struct Offset(double Along, double Aside)
    {
        public Sides Side =>
            Aside switch
            {
                > TouchM => Sides.Left,
                < -TouchM => Sides.Right,
                _ => Sides.Neither,
            };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Offset Of(Point point, Point origin, Point heading)
        {
            Point apart = point.Minus(origin);
            double length = heading.HorizontalLength;
            return new(apart.HorizontalDot(heading) / length, heading.HorizontalCross(apart) / length);
        }
    }
}
