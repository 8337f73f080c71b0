namespace MirrorHop.Scenarios;

/// <summary>The places that a scenario names, which a picture of the room must take in.</summary>
internal static class Landmarks
{
    /// <summary>Its nodes and people, the ends of its walls, and the eavesdropper's zones or positions.</summary>
    public static List<Point> Of(Scenario room)
    {
        List<Point> points = [room.BaseStation.Position];
        points.AddRange(room.Surfaces.Select(surface => surface.Position));
        points.AddRange(room.Users.Select(user => user.Position));
        points.AddRange(room.People.Select(person => person.Position));
        foreach (Obstacle wall in room.Obstacles)
            points.AddRange([wall.From, wall.To]);
        points.AddRange(room.Eavesdropper.Zones?.SelectMany(zone => zone.Corners) ?? room.Eavesdropper.Positions ?? []);
        return points;
    }

    /// <summary>
    /// The box around the room's outline, or else one around all that stands in the room, with a margin.
    /// </summary>
    public static FloorBox ExtentOf(Scenario room)
    {
        const double MarginShare = 0.08;
        if (room.Room is { } outline)
            return outline.Extent;

        // Nodes that stand one above another have no extent, and still need some floor around them.
        List<Point> points = Of(room);
        var tight = FloorBox.Around(points, marginM: 0);
        return FloorBox.Around(points, MarginShare * Math.Max(1, Math.Max(tight.WidthM, tight.DepthM)));
    }
}
