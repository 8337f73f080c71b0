namespace MirrorHop.Scenarios;

/// <summary>Three corners, seen from above.</summary>
internal readonly record struct Triangle(Point A, Point B, Point C)
{
    public double Area => Math.Abs(Polygon.Turn(A, B, C)) / 2;

    /// <summary>Maps the unit square onto it, keeping equal areas equal.</summary>
    public Point At(double u, double v)
    {
        Point onFarSide = B.Towards(C, v);
        return A.Towards(onFarSide, Math.Sqrt(u));
    }
}

/// <summary>A closed outline, seen from above. Edge i runs from corner i to the next.</summary>
internal sealed class Polygon
{
    private readonly Point[] corners;

    /// <summary>[edge]: the place of its first corner in the list that was given.</summary>
    private readonly int[] places;

    private readonly FloorBox box;

    /// <summary>The corners' distinct x, rising. They cut it into upright slabs, with no corner inside any.</summary>
    private readonly double[] cuts;

    /// <summary>[cut]: the edges that span the slab to its right.</summary>
    private readonly Edge[][] slabs;

    /// <summary>A corner that repeats its neighbour is dropped, so the list may end where it began.</summary>
    public Polygon(IReadOnlyList<Point> given)
    {
        bool Repeats(int i) => given[i].Minus(given[(i + 1) % given.Count]).HorizontalLength < Point.SameSpotM;
        places = [.. Enumerable.Range(0, given.Count).Where(i => !Repeats(i))];
        corners = Array.ConvertAll(places, i => given[i]);
        box = FloorBox.Around(given, marginM: 0);
        cuts = [.. corners.Select(corner => corner.X).Distinct().Order()];
        slabs = Array.ConvertAll(cuts, x => Edges.Where(edge => edge.Spans(x)).ToArray());
    }

    /// <summary>Whether all of its corners lie on one line, so that it encloses nothing.</summary>
    public bool IsFlat => corners.Length < 3 || corners.All(corner => Side(corners[0], corners[1], corner) == 0);

    private IEnumerable<Edge> Edges => corners.Select((_, i) => EdgeAt(i));

    /// <summary>Twice the area of a triangle: positive if its corners run counter-clockwise.</summary>
    public static double Turn(Point a, Point b, Point c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);

    /// <summary>[edge]: the places of its two corners in the list that was given.</summary>
    public IEnumerable<CornerPair> CornerPairs() =>
        places.Select((place, edge) => new CornerPair(place, places[(edge + 1) % places.Length]));

    /// <summary>The first two edges that meet and are not neighbours; null if there are none.</summary>
    public SelfCrossing? FindCrossing()
    {
        for (int first = 0; first < corners.Length; first++)
        {
            int end = first == 0 ? corners.Length - 1 : corners.Length;
            for (int second = first + 2; second < end; second++)
            {
                if (Meet(EdgeAt(first), EdgeAt(second)))
                    return new(places[first] + 1, places[second] + 1);
            }
        }
        return null;
    }

    /// <summary>A point is inside if an odd number of edges pass below it.</summary>
    public bool Contains(Point point)
    {
        if (!box.Holds(point))
            return false;
        bool isInside = false;
        foreach (Edge edge in EdgesSpanning(point.X))
        {
            if (edge.At(point.X).Y < point.Y)
                isInside = !isInside;
        }
        return isInside;
    }

    /// <summary>Its point that is nearest to this one, seen from above, and at the same height.</summary>
    public Point Nearest(Point point) =>
        Contains(point)
            ? point
            : Edges
                .Select(edge => edge.Nearest(point))
                .DefaultIfEmpty(box.Nearest(point))
                .MinBy(near => near.Minus(point).Length);

    /// <summary>Triangles that tile it, each with some area.</summary>
    public IEnumerable<Triangle> Triangles() => HalvesOfTrapezia().Where(triangle => triangle.Area > 0);

    /// <summary>Between the x of one corner and the next, the edges pair up from below into trapezia.</summary>
    private IEnumerable<Triangle> HalvesOfTrapezia()
    {
        foreach (var (left, right) in cuts.Zip(cuts.Skip(1)))
        {
            double middle = (left + right) / 2;
            IEnumerable<Edge> upwards = EdgesSpanning(middle).OrderBy(edge => edge.At(middle).Y);
            foreach (Edge[] pair in upwards.Chunk(2))
            {
                yield return new(pair[0].At(left), pair[0].At(right), pair[1].At(right));
                yield return new(pair[1].At(right), pair[1].At(left), pair[0].At(left));
            }
        }
    }

    /// <summary>1 if the point is left of the line from a to b, −1 if it is right, and 0 if it is on it.</summary>
    private static int Side(Point a, Point b, Point point)
    {
        double distance = Turn(a, b, point) / b.Minus(a).HorizontalLength;
        return Math.Abs(distance) < Point.SameSpotM ? 0 : Math.Sign(distance);
    }

    private static bool Meet(Edge first, Edge second)
    {
        int[] sides = [.. second.Ends.Select(end => Side(first.From, first.To, end))];
        int[] otherSides = [.. first.Ends.Select(end => Side(second.From, second.To, end))];
        if (sides is [0, 0])
            return second.Ends.Any(first.IsAlongside) || first.Ends.Any(second.IsAlongside);
        return sides[0] != sides[1] && otherSides[0] != otherSides[1];
    }

    private Edge[] EdgesSpanning(double x)
    {
        int found = cuts.AsSpan().BinarySearch(x);
        int cutOnLeft = found < 0 ? ~found - 1 : found;
        return cutOnLeft < 0 ? [] : slabs[cutOnLeft];
    }

    private Edge EdgeAt(int i) => new(corners[i], corners[(i + 1) % corners.Length]);

    private readonly record struct Edge(Point From, Point To)
    {
        public Point[] Ends => [From, To];

        /// <summary>One end counts and the other does not, so that a corner is never counted twice.</summary>
        public bool Spans(double x) => From.X <= x != To.X <= x;

        public Point At(double x) => From.Towards(To, (x - From.X) / (To.X - From.X));

        public Point Nearest(Point point)
        {
            Point span = To.Minus(From);
            double share = point.Minus(From).HorizontalDot(span) / span.HorizontalDot(span);
            return From.Towards(To, Math.Clamp(share, 0, 1)) with { Z = point.Z };
        }

        /// <summary>For a point on its line: whether that lies between its ends.</summary>
        public bool IsAlongside(Point point) => point.Minus(From).HorizontalDot(point.Minus(To)) <= 0;
    }
}

/// <summary>The two ends of an edge, as places from 0 in a list of corners.</summary>
internal sealed record CornerPair(int From, int To);

/// <summary>Two edges that meet, each named by its first corner, from 1.</summary>
internal sealed record SelfCrossing(int First, int Second);
