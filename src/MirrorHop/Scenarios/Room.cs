using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// The room's outline, which reflects if it has materials. The constructor gives a rectangle from the origin that
/// blocks nothing. <see cref="FromCorners"/> gives any shape, with opaque walls.
/// </summary>
/// <param name="WidthM">Its extent in x.</param>
/// <param name="DepthM">Its extent in y.</param>
public sealed record Room(double WidthM, double DepthM)
{
    /// <summary>The corners of an outline with opaque walls, in order. Null for a rectangle from the origin.</summary>
    public IReadOnlyList<Point>? Corners { get; private init; }

    /// <summary>The height of the ceiling. The floor is at z = 0.</summary>
    public double? HeightM { get; init; }

    /// <summary>Makes the walls of the outline reflect.</summary>
    public Material? WallMaterial { get; init; }

    /// <summary>Makes the floor reflect.</summary>
    public Material? FloorMaterial { get; init; }

    /// <summary>Makes the ceiling reflect. It needs <see cref="HeightM"/>.</summary>
    public Material? CeilingMaterial { get; init; }

    /// <summary>Null for a rectangle from the origin. The corners must be valid.</summary>
    internal Outline? Outline => Corners is null ? null : Outline.Of(Corners);

    /// <summary>The box around its floor.</summary>
    internal FloorBox Extent => Outline?.Extent ?? new(West: 0, WidthM, South: 0, DepthM);

    /// <summary>
    /// A room whose outline is a polygon of opaque walls. Its width and depth are those of the box around the corners,
    /// and must not be changed.
    /// </summary>
    /// <param name="corners">
    /// 3 to 256, in either sense around a polygon that does not cross itself. Their z must be 0.
    /// </param>
    public static Room FromCorners(IReadOnlyList<Point> corners)
    {
        ArgumentNullException.ThrowIfNull(corners);
        FloorBox box = corners.Count == 0 ? default : FloorBox.Around(corners, marginM: 0);
        return new(box.WidthM, box.DepthM) { Corners = ValueList.Of(corners) };
    }

    /// <summary>Whether a point is within the outline or on it, and not above the ceiling.</summary>
    internal bool Holds(Point point) => (Outline?.Holds(point) ?? Extent.Holds(point)) && !(point.Z > HeightM);
}
