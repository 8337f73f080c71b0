using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop.Starter;

/// <summary>Finds the polygon that the outermost of some walls form.</summary>
/// <remarks>
/// The walls are a planar graph, with a joint wherever one ends on another. Its outer face is found by the right-hand
/// rule: start at the south-western joint, and at each joint take the sharpest turn to the right. Walls that only stick
/// out are dropped first.
/// </remarks>
internal sealed class OuterBoundary
{
    /// <summary>Ends this near to each other, or to a wall, are joined.</summary>
    private const double JoinedM = Outline.OnEdgeM;

    private readonly List<Point> joints = [];

    /// <summary>[joint]: the joints that a piece of wall leads to.</summary>
    private readonly List<HashSet<int>> neighbours = [];

    private OuterBoundary(IReadOnlyList<Obstacle> walls)
    {
        foreach (Point end in walls.SelectMany(wall => (Point[])[wall.From, wall.To]))
        {
            if (!joints.Exists(joint => joint.Minus(end).HorizontalLength <= JoinedM))
            {
                joints.Add(end with { Z = 0 });
                neighbours.Add([]);
            }
        }
        foreach (Obstacle wall in walls)
            Join(wall with { HeightM = null });
    }

    /// <summary>Counter-clockwise. Null unless the walls close around one simple polygon.</summary>
    public static List<Point>? Of(IReadOnlyList<Obstacle> walls)
    {
        var graph = new OuterBoundary(walls);
        graph.DropLooseEnds();
        List<Point> corners = WithoutStraightCorners(graph.WalkAround());
        if (corners.Count is < 3 or > Limits.Corners)
            return null;
        var polygon = new Polygon(corners);
        return polygon.IsFlat || polygon.FindCrossing() is not null ? null : corners;
    }

    /// <summary>The joint of two pieces of one straight wall is no corner.</summary>
    private static List<Point> WithoutStraightCorners(List<Point> ring)
    {
        for (int i = ring.Count - 1; i >= 0 && ring.Count >= 3; i--)
        {
            var shortcut = new Obstacle(ring[(i + ring.Count - 1) % ring.Count], ring[(i + 1) % ring.Count]);
            if (shortcut.IsWithin(JoinedM, ring[i]))
                ring.RemoveAt(i);
        }
        return ring;
    }

    private void Join(Obstacle wall)
    {
        int[] along =
        [
            .. Enumerable
                .Range(0, joints.Count)
                .Where(joint => wall.IsWithin(JoinedM, joints[joint]))
                .OrderBy(joint => joints[joint].HorizontalDot(wall.Along)),
        ];
        foreach (var (first, second) in along.Zip(along.Skip(1)))
        {
            neighbours[first].Add(second);
            neighbours[second].Add(first);
        }
    }

    /// <summary>A piece of wall with a free end encloses nothing, and dropping it may free another's end.</summary>
    private void DropLooseEnds()
    {
        var waiting = new Stack<int>(Enumerable.Range(0, joints.Count));
        while (waiting.TryPop(out int joint))
        {
            if (neighbours[joint].Count != 1)
                continue;
            int other = neighbours[joint].Single();
            neighbours[joint].Clear();
            neighbours[other].Remove(joint);
            waiting.Push(other);
        }
    }

    /// <summary>
    /// Empty if nothing is enclosed, or if the walk meets a joint twice, as where two rooms only touch.
    /// </summary>
    private List<Point> WalkAround()
    {
        int[] joined = [.. Enumerable.Range(0, joints.Count).Where(joint => neighbours[joint].Count > 0)];
        if (joined is [])
            return [];
        int start = joined.OrderBy(joint => joints[joint].X).ThenBy(joint => joints[joint].Y).First();

        // Nothing lies west of the start, so the walk can arrive from there.
        List<int> ring = [];
        int here = start;
        int? last = null;
        do
        {
            if (ring.Contains(here))
                return [];
            ring.Add(here);
            Point heading = last is { } before ? joints[here].Minus(joints[before]) : new(1, 0);
            int next = neighbours[here].Where(joint => joint != last).MinBy(joint => TurnTo(joint, heading));
            last = here;
            here = next;
        } while (here != start);
        return ring.ConvertAll(joint => joints[joint]);

        // In radians, to the left.
        double TurnTo(int joint, Point heading)
        {
            Point onwards = joints[joint].Minus(joints[here]);
            return Math.Atan2(heading.HorizontalCross(onwards), heading.HorizontalDot(onwards));
        }
    }
}
