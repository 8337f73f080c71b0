using MirrorHop.Scenarios;

namespace MirrorHop.Placing;

/// <summary>One side of a wall.</summary>
/// <param name="Wall">The wall.</param>
/// <param name="Normal">The level unit vector that points away from that side.</param>
/// <param name="IsOutline">Whether it is an edge of the room's outline.</param>
internal sealed record Face(Obstacle Wall, Point Normal, bool IsOutline)
{
    /// <summary>A step this long off a face shows which side of the outline it looks into.</summary>
    private const double StepM = 0.001;

    /// <summary>
    /// An edge of the outline is known by the side of the room that it closes, if it runs along an axis.
    /// </summary>
    public string? Compass =>
        (IsOutline, Math.Round(Normal.X, 3), Math.Round(Normal.Y, 3)) switch
        {
            (true, 0, -1) => "north",
            (true, -1, 0) => "east",
            (true, 0, 1) => "south",
            (true, 1, 0) => "west",
            _ => null,
        };

    /// <summary>The inner sides of the outline's edges, and then both sides of each other wall.</summary>
    public static IEnumerable<Face> AllIn(Scenario scenario)
    {
        if (scenario.Room is { } room)
        {
            Outline outline = room.Outline ?? Outline.Of(room.Extent.Corners);
            foreach (Obstacle edge in outline.Edges)
            {
                Point onLeft = edge.From.Towards(edge.To, 0.5).Plus(edge.Leftwards.Times(StepM));
                yield return new(edge, edge.Leftwards.Times(outline.Holds(onLeft) ? 1 : -1), IsOutline: true);
            }
        }
        foreach (Obstacle wall in scenario.Obstacles)
        {
            yield return new(wall, wall.Leftwards, IsOutline: false);
            yield return new(wall, wall.Leftwards.Times(-1), IsOutline: false);
        }
    }

    /// <summary>The number of equal parts into which a length is cut. Rounding must not lose one.</summary>
    public static double PartsOf(double lengthM, double spacingM) => Math.Max(1, Math.Floor(lengthM / spacingM + 1e-9));

    /// <summary>A site at the middle of each part, upright and facing away from the wall.</summary>
    public IEnumerable<Site> Sites(double spacingM, double heightM)
    {
        double parts = PartsOf(Wall.LengthM, spacingM);
        double facingDeg = double.RadiansToDegrees(Math.Atan2(Normal.Y, Normal.X));
        for (int part = 0; part < parts; part++)
            yield return new(Wall.From.Towards(Wall.To, (part + 0.5) / parts) with { Z = heightM }, facingDeg);
    }
}
