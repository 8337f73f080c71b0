namespace MirrorHop.Scenarios;

/// <summary>A point of a <see cref="Tiling"/>, and the place from 0 of the triangle that holds it.</summary>
internal readonly record struct TilePoint(int Tile, Point Point);

/// <summary>Triangles that cover a part of the floor. It turns uniform numbers into uniform points of it.</summary>
internal sealed class Tiling
{
    private readonly Triangle[] triangles;

    /// <summary>[triangle]: the area of it and of all before it.</summary>
    private readonly double[] runningAreas;

    /// <summary>Each triangle must have some area.</summary>
    public Tiling(IEnumerable<Triangle> triangles)
    {
        this.triangles = [.. triangles];
        double total = 0;
        runningAreas = Array.ConvertAll(this.triangles, triangle => total += triangle.Area);
    }

    public double AreaM2 => runningAreas[^1];

    /// <summary>Maps the unit square onto it, keeping equal areas equal.</summary>
    public TilePoint At(double u, double v)
    {
        // The first coordinate picks a triangle by its area, and what is left of it picks a place in the triangle.
        double area = u * AreaM2;
        int found = Array.BinarySearch(runningAreas, area);
        int index = found < 0 ? ~found : found;
        double within = Math.Clamp((runningAreas[index] - area) / triangles[index].Area, 0, 1);
        return new(index, triangles[index].At(within, v));
    }
}
