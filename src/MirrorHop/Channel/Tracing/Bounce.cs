namespace MirrorHop.Channel.Tracing;

/// <summary>Where a ray is reflected.</summary>
/// <param name="Mirror">What reflects it.</param>
/// <param name="At">The point on it.</param>
internal sealed record Bounce(Mirror Mirror, Point At)
{
    /// <summary>
    /// Whether two bounces of one link are the same one, on walls that coincide. Each is measured from the other's
    /// plane, since a grazing ray lands far apart on two planes that are close.
    /// </summary>
    public bool CoincidesWith(Bounce other) =>
        Mirror.IsWall
        && other.Mirror.IsWall
        && Mirror.DistanceTo(other.At) <= CoincidentWalls.WithinM
        && other.Mirror.DistanceTo(At) <= CoincidentWalls.WithinM;
}
