using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>A position or an offset, in metres.</summary>
/// <param name="X">Along the room's width.</param>
/// <param name="Y">Along the room's depth.</param>
/// <param name="Z">The height; 0 if left out.</param>
public readonly record struct Point(double X, double Y, double Z = 0)
{
    /// <summary>Points closer than this are at one spot, where no direction exists.</summary>
    internal const double SameSpotM = 1e-6;

    internal double Length => Math.Sqrt(Dot(this));

    /// <summary>The length as seen from above.</summary>
    internal double HorizontalLength => Math.Sqrt(HorizontalDot(this));

    internal Point Plus(Point other) => new(X + other.X, Y + other.Y, Z + other.Z);

    internal Point Minus(Point other) => new(X - other.X, Y - other.Y, Z - other.Z);

    /// <summary>The point that lies this share of the way to another.</summary>
    internal Point Towards(Point other, double share) =>
        new(X + share * (other.X - X), Y + share * (other.Y - Y), Z + share * (other.Z - Z));

    internal Point Times(double factor) => new(factor * X, factor * Y, factor * Z);

    internal Point Cross(Point other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    internal double Dot(Point other) => X * other.X + Y * other.Y + Z * other.Z;

    internal double HorizontalDot(Point other) => X * other.X + Y * other.Y;

    /// <summary>Above 0 if the other points to the left of this one, as seen from above.</summary>
    internal double HorizontalCross(Point other) => X * other.Y - Y * other.X;

    internal bool IsAt(Point other) => Minus(other).Length < SameSpotM;

    /// <summary>For messages: "[1.5, 2, 0.8]".</summary>
    internal string InBrackets() => $"[{NumberText.Exact(X)}, {NumberText.Exact(Y)}, {NumberText.Exact(Z)}]";
}
