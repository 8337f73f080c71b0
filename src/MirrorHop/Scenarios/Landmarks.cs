namespace MirrorHop.Scenarios;

/// <summary>The places that a scenario names, which a picture of the room must take in.</summary>
internal static class Landmarks
{
    /// <summary>Its nodes, the ends of its walls, and the eavesdropper's zones or positions.</summary>
    public static List<Point> Of(Scenario room)
    {
        List<Point> points = [room.BaseStation.Position];
        points.AddRange(room.Surfaces.Select(surface => surface.Position));
        points.AddRange(room.Users.Select(user => user.Position));
        foreach (Obstacle wall in room.Obstacles)
            points.AddRange([wall.From, wall.To]);
        points.AddRange(room.Eavesdropper.Zones?.SelectMany(zone => zone.Corners) ?? room.Eavesdropper.Positions ?? []);
        return points;
    }
}
