namespace MirrorHop;

/// <summary>The room's outline, from the origin. It blocks nothing, and reflects if it has materials.</summary>
/// <param name="WidthM">Its extent in x.</param>
/// <param name="DepthM">Its extent in y.</param>
public sealed record Room(double WidthM, double DepthM)
{
    /// <summary>The height of the ceiling. The floor is at z = 0.</summary>
    public double? HeightM { get; init; }

    /// <summary>Makes the four walls of the outline reflect.</summary>
    public Material? WallMaterial { get; init; }

    /// <summary>Makes the floor reflect.</summary>
    public Material? FloorMaterial { get; init; }

    /// <summary>Makes the ceiling reflect. It needs <see cref="HeightM"/>.</summary>
    public Material? CeilingMaterial { get; init; }

    /// <summary>Whether a point is within the outline, and not above the ceiling.</summary>
    internal bool Holds(Point point) =>
        point.X >= 0 && point.X <= WidthM && point.Y >= 0 && point.Y <= DepthM && !(point.Z > HeightM);
}
