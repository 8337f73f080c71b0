using System.Runtime.CompilerServices;

namespace MirrorHop.Scenarios;

/// <summary>The floor of a room that has corners, and the walls around it.</summary>
internal sealed class Outline
{
    /// <summary>
    /// A node this far outside an edge counts as on it. Coordinates that are rounded to centimetres can miss a slanted
    /// edge by 7 mm.
    /// </summary>
    public const double OnEdgeM = 0.01;

    /// <summary>A room's list of corners never changes, so its outline is worked out once and kept with it.</summary>
    private static readonly ConditionalWeakTable<IReadOnlyList<Point>, Outline> Known = [];

    private readonly Polygon polygon;

    private Outline(IReadOnlyList<Point> corners)
    {
        polygon = new(corners);
        Extent = FloorBox.Around(corners, marginM: 0);
        Edges = [.. polygon.CornerPairs().Select(EdgeBetween)];

        Obstacle EdgeBetween(CornerPair pair) =>
            new(corners[pair.From], corners[pair.To]) { Name = $"outline, corners {pair.From + 1}-{pair.To + 1}" };
    }

    public FloorBox Extent { get; }

    /// <summary>Opaque walls of any height, in the order of the corners.</summary>
    public IReadOnlyList<Obstacle> Edges { get; }

    /// <summary>Picks uniform points of the floor.</summary>
    public Tiling Floor => field ??= new(polygon.Triangles());

    /// <summary>For valid corners.</summary>
    public static Outline Of(IReadOnlyList<Point> corners) => Known.GetOrAdd(corners, all => new(all));

    /// <summary>Whether a point is inside it or on an edge, seen from above.</summary>
    public bool Holds(Point point) => DistanceOutside(point) <= Point.SameSpotM;

    /// <summary>0 for a point that is inside.</summary>
    public double DistanceOutside(Point point) => Nearest(point).Minus(point).HorizontalLength;

    /// <inheritdoc cref="Polygon.Nearest"/>
    public Point Nearest(Point point) => polygon.Nearest(point);
}
