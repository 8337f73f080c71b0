using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Channel.Tracing;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>Which of a room's walls a ray crosses, and what they cost it.</summary>
internal sealed class Walls
{
    /// <summary>Up to this many walls are all tested, which is faster than searching a tree.</summary>
    private const int Few = 16;

    /// <summary>Finding one wall in a tree and testing it, in multiply-adds.</summary>
    private const double CostOfWall = 3000;

    /// <summary>
    /// What one leg of a ray adds in a room with slabs, whose coefficients are worked out for each ray.
    /// </summary>
    private const double CostAmongSlabs = 8000;

    private static readonly int[] FirstFew = [.. Enumerable.Range(0, Few)];

    private static readonly ConditionalWeakTable<Scenario, Walls> Known = [];

    /// <summary>
    /// Many variations of a room share one list of walls, so its tree is built once and kept with it.
    /// </summary>
    private static readonly ConditionalWeakTable<IReadOnlyList<Obstacle>, WallTree> Trees = [];

    /// <summary>Working space for this thread, since every position of the eavesdropper has its own rays.</summary>
    [ThreadStatic]
    private static WallCrossing[]? scratch;

    private readonly Obstacle[] walls;

    /// <summary>[wall]: the level unit vector along it.</summary>
    private readonly Point[] alongs;

    /// <summary>[wall]: what the first test of a leg needs, side by side in memory.</summary>
    private readonly Line[] lines;

    /// <summary>[wall]: null unless its thickness says what passes through it.</summary>
    private readonly Slab?[] slabs;

    /// <summary>Null if the walls are few.</summary>
    private readonly WallTree? tree;

    /// <summary>The walls from this place on are the edges of the outline.</summary>
    private readonly int obstacles;

    private readonly Outline? outline;

    /// <summary>The nodes that hang on an edge of the outline, and that rounding has put just outside it.</summary>
    private readonly Point[] strayNodes;

    private Walls(Scenario scenario)
    {
        IReadOnlyList<Obstacle> all = scenario.AllWalls;
        walls = [.. all];
        alongs = Array.ConvertAll(walls, wall => wall.Along);
        slabs = Array.ConvertAll(walls, wall => wall.LossDb is null ? Slab.Of(wall, scenario.Radio) : null);
        HasSlabs = Array.Exists(slabs, slab => slab is not null);
        tree = walls.Length <= Few ? null : Trees.GetOrAdd(all, list => new(list));
        obstacles = scenario.Obstacles.Count;
        lines = [.. walls.Select((wall, place) => new Line(wall, IsOfOutline(place)))];
        outline = scenario.Room?.Outline;
        strayNodes = outline is null ? [] : NodesOutside(outline, scenario);
    }

    /// <inheritdoc cref="Scenario.AllWalls"/>
    public IReadOnlyList<Obstacle> All => walls;

    /// <summary>Whether any of them changes the phase of a ray that crosses it.</summary>
    public bool HasSlabs { get; }

    /// <summary>For a valid scenario.</summary>
    public static Walls Of(Scenario scenario) => Known.GetOrAdd(scenario, room => new(room));

    /// <summary>For the wall with this place, from 0.</summary>
    public bool IsOfOutline(int place) => place >= obstacles;

    /// <summary>For the wall with this place, from 0: such as "wall 2 (Glass)".</summary>
    public string LabelOf(int place) => Labels.Wall(place, walls[place].Name);

    /// <summary>For the wall with this place, from 0: the key that moves it.</summary>
    public string KeyOf(int place) => IsOfOutline(place) ? "room.corners" : $"obstacles[{place + 1}]";

    /// <summary>What the walls between two points do to a straight ray.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Passage Through(Point start, Point end) => walls.Length == 0 ? Passage.Clear : Total(Counted(start, end));

    /// <summary>The same for a ray that turns at one point, on both legs and at that point.</summary>
    public Passage Through(Point start, Point bounce, Point end) =>
        walls.Length == 0 ? Passage.Clear : Total(Counted(start, bounce, end));

    /// <summary>The loss of the walls between two points: infinite behind an opaque one.</summary>
    public double LossDb(Point start, Point end) => Through(start, end).TotalDb;

    public bool AnyBetween(Point start, Point end) => !Counted(start, end).IsEmpty;

    /// <summary>The places, from 0 and rising, of the walls that let nothing of a straight ray through.</summary>
    public int[] Blocking(Point start, Point end) => Blocking(Counted(start, end));

    /// <summary>The same for a ray that turns at one point.</summary>
    public int[] Blocking(Point start, Point bounce, Point end) => Blocking(Counted(start, bounce, end));

    /// <summary>
    /// Whether someone can step from a point of the room to another, which is through no wall at all.
    /// </summary>
    public bool CanStep(Point from, Point to) => !AnyBetween(from, to) && IsInside(to);

    /// <summary>Whether no opaque wall parts a spot from a point of the room.</summary>
    public bool IsOpenTo(Point from, Point spot)
    {
        ReadOnlySpan<WallCrossing> crossings = Counted(from, spot);
        foreach (WallCrossing crossing in crossings)
        {
            if (walls[crossing.Wall].IsOpaque)
                return false;
        }

        // A line that starts on an edge leaves the outline without crossing it. One through a window does cross.
        return !crossings.IsEmpty || IsInside(spot);
    }

    /// <summary>
    /// Roughly the multiply-adds of finding the walls between two points. A few plain ones cost next to nothing. Going
    /// down a tree takes about as long as two walls do, even if it finds none.
    /// </summary>
    public double CostOfSearch(Point start, Point end) =>
        (HasSlabs ? CostAmongSlabs : 0) + (tree is null ? 0 : CostOfWall * (Near(start, end).Length + 2));

    private static Point[] NodesOutside(Outline outline, Scenario scenario)
    {
        Point[] nodes =
        [
            scenario.BaseStation.Position,
            .. scenario.Surfaces.Select(surface => surface.Position),
            .. scenario.Users.Select(user => user.Position),
        ];
        return Array.FindAll(nodes, node => outline.DistanceOutside(node) > WallCrossing.TouchM / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Passage Total(ReadOnlySpan<WallCrossing> crossings)
    {
        Passage total = Passage.Clear;
        foreach (ref readonly WallCrossing crossing in crossings)
            total = total.Then(crossing.Passage);
        return total;
    }

    private static int[] Blocking(ReadOnlySpan<WallCrossing> crossings) =>
        [.. crossings.ToArray().Where(each => each.Passage.IsBlocked).Select(each => each.Wall).Distinct().Order()];

    private bool IsInside(Point point) => outline?.Holds(point) ?? true;

    /// <summary>The result lies in this thread's working space, and lasts until the next search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<WallCrossing> Counted(Point start, Point end)
    {
        start = OntoOutline(start);
        end = OntoOutline(end);
        int count = 0;
        foreach (int i in Near(start, end))
        {
            if (!lines[i].IsClearOf(start, end) && WallCrossing.OnLeg(walls[i], i, start, end) is { } crossing)
                Add(crossing, end.Minus(start), ref count);
        }
        return count == 0 ? [] : CoincidentWalls.KeepOneAtEachSpot(walls, scratch.AsSpan(0, count));
    }

    private Span<WallCrossing> Counted(Point start, Point bounce, Point end)
    {
        start = OntoOutline(start);
        end = OntoOutline(end);
        int count = 0;
        foreach (int i in Near(start, bounce))
        {
            bool isAtBounce = Math.Abs(lines[i].AsideOf(bounce)) <= Point.SameSpotM;
            bool mayMeet = !lines[i].IsClearOf(start, bounce);
            if (!mayMeet && !isAtBounce)
                continue;
            WallCrossing? found = mayMeet ? WallCrossing.OnLeg(walls[i], i, start, bounce) : null;
            if (isAtBounce)
                found ??= WallCrossing.AtBounce(walls[i], i, start, bounce, end);
            if (found is { } crossing && !IsPartOfReflector(crossing))
                Add(crossing, bounce.Minus(start), ref count);
        }
        double firstLegM = bounce.Minus(start).HorizontalLength;
        foreach (int i in Near(bounce, end))
        {
            if (lines[i].IsClearOf(bounce, end))
                continue;
            if (WallCrossing.OnLeg(walls[i], i, bounce, end) is { } crossing && !IsPartOfReflector(crossing))
                Add(crossing.After(firstLegM), end.Minus(bounce), ref count);
        }
        return count == 0 ? [] : CoincidentWalls.KeepOneAtEachSpot(walls, scratch.AsSpan(0, count));

        // A window may be drawn a hair behind its wall. The ray off it does not then go through that wall and back.
        bool IsPartOfReflector(WallCrossing crossing) =>
            !crossing.RunsAlong
            && walls[crossing.Wall].IsWithin(CoincidentWalls.WithinM, bounce)
            && !WallCrossing.Parts(walls[crossing.Wall], start, end);
    }

    /// <summary>The edge that a stray node hangs on must not block it, so its legs start on that edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point OntoOutline(Point point) =>
        strayNodes.Length > 0 && strayNodes.AsSpan().Contains(point) ? outline!.Nearest(point) : point;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(WallCrossing crossing, Point direction, ref int count)
    {
        int place = crossing.Wall;
        Passage passage = slabs[place] is { } slab
            ? new(LossDb: 0, slab.Transmission(Incidence.OnWall(alongs[place], direction)))
            : new(walls[place].LossDb ?? double.PositiveInfinity, Complex.One);
        if (scratch is null || count == scratch.Length)
            Array.Resize(ref scratch, Math.Max(Few, 2 * count));
        scratch[count++] = crossing with { Passage = passage };
    }

    /// <summary>The places in the list of all the walls that the line might cross.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Near(Point start, Point end) =>
        tree is null ? FirstFew.AsSpan(0, walls.Length) : tree.Near(start, end);

    /// <summary>A wall's line, seen from above.</summary>
    private readonly struct Line(Obstacle wall, bool isOfOutline)
    {
        private readonly double fromX = wall.From.X;
        private readonly double fromY = wall.From.Y;
        private readonly double alongX = wall.Along.X;
        private readonly double alongY = wall.Along.Y;

        /// <summary>
        /// A leg may touch an edge of the outline: two nodes on one edge are both in the room, and see each other. An
        /// obstacle blocks a leg that runs along it, so there the leg must be well clear.
        /// </summary>
        private readonly double marginM = isOfOutline ? -WallCrossing.TouchM : Point.SameSpotM;

        /// <summary>How far a point is to its left.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double AsideOf(in Point point) => alongX * (point.Y - fromY) - alongY * (point.X - fromX);

        /// <summary>A leg that stays on one side is spared the full test, and most do.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsClearOf(in Point start, in Point end)
        {
            double startAside = AsideOf(start);
            double endAside = AsideOf(end);
            return double.MinNative(startAside, endAside) > marginM
                || double.MaxNative(startAside, endAside) < -marginM;
        }
    }
}
