namespace MirrorHop;

/// <summary>A position or an offset, in metres.</summary>
/// <param name="X">Along the room's width.</param>
/// <param name="Y">Along the room's depth.</param>
/// <param name="Z">The height; 0 if left out.</param>
public readonly record struct Point(double X, double Y, double Z = 0)
{
    internal double Length => Math.Sqrt(X * X + Y * Y + Z * Z);

    internal Point Plus(Point other) => new(X + other.X, Y + other.Y, Z + other.Z);

    internal Point Minus(Point other) => new(X - other.X, Y - other.Y, Z - other.Z);
}
