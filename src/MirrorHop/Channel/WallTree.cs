using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>
/// Finds the walls near a straight line without looking at the rest. It is a bounding volume hierarchy: each node has a
/// box around some walls, and hands half of them to each of its two children.
/// </summary>
internal sealed class WallTree
{
    /// <summary>Each node is followed by all that lie below it, so a search needs no stack.</summary>
    private readonly Node[] nodes;

    public WallTree(IReadOnlyList<Obstacle> walls) =>
        nodes = [.. NodesOver(walls, [.. Enumerable.Range(0, walls.Count)])];

    /// <summary>The places, from 0, of the walls whose boxes the line meets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Near(Point start, Point end)
    {
        List<int> near = [];
        int next = 0;
        while (next < nodes.Length)
        {
            ref readonly Node node = ref nodes[next++];
            if (!node.Box.Meets(start, end))
                next += node.NodesBelow;
            else if (node.NodesBelow == 0)
                near.Add(node.Wall);
        }
        return CollectionsMarshal.AsSpan(near);
    }

    private static List<Node> NodesOver(IReadOnlyList<Obstacle> walls, int[] places)
    {
        // The margin keeps the walls that a line only touches.
        Point[] ends = [.. places.Select(i => walls[i].From), .. places.Select(i => walls[i].To)];
        var box = FloorBox.Around(ends, Point.SameSpotM);
        if (places is [var only])
            return [new(box, NodesBelow: 0, only)];

        bool isWide = box.WidthM > box.DepthM;
        double AlongLongerSide(Obstacle wall) => isWide ? wall.From.X + wall.To.X : wall.From.Y + wall.To.Y;
        int[] sorted = [.. places.OrderBy(i => AlongLongerSide(walls[i]))];
        int half = sorted.Length / 2;
        List<Node> below = [.. NodesOver(walls, sorted[..half]), .. NodesOver(walls, sorted[half..])];
        return [new(box, below.Count, Wall: -1), .. below];
    }

    /// <summary>Only a leaf, which has no nodes below it, has a wall.</summary>
    private readonly record struct Node(FloorBox Box, int NodesBelow, int Wall);
}
