using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>The rules for a room's outline and its walls.</summary>
internal static class FloorPlanValidator
{
    /// <summary>A wall that is thicker than this is more likely to have been measured in another unit.</summary>
    public const double ThickestLikelyM = 1;

    private const double ThinnestM = 1e-12;
    private const double ThickestM = 5;
    private const string CornersKey = "room.corners";

    public static void CheckRoom(RangeChecks check, Room? room)
    {
        if (room is null)
            return;
        if (room.Corners is null)
        {
            check.Number("room.width_m", room.WidthM, 0.001, RangeChecks.FarthestM);
            check.Number("room.depth_m", room.DepthM, 0.001, RangeChecks.FarthestM);
        }
        else
        {
            CheckOutline(check, room, room.Corners);
        }
        check.Number("room.height_m", room.HeightM, 0.001, RangeChecks.FarthestM);
        HardwareValidator.CheckMaterial(check, "room.wall_material", room.WallMaterial);
        HardwareValidator.CheckMaterial(check, "room.floor_material", room.FloorMaterial);
        HardwareValidator.CheckMaterial(check, "room.ceiling_material", room.CeilingMaterial);
        if (room is { CeilingMaterial: not null, HeightM: null })
            check.Fail("room.ceiling_material", "a ceiling needs room.height_m");
    }

    public static void CheckObstacle(RangeChecks check, string key, Obstacle wall)
    {
        check.Name(key + ".name", wall.Name);
        check.Position(key + ".from", wall.From);
        check.Position(key + ".to", wall.To);
        check.Number(key + ".loss_db", wall.LossDb, 0, ScenarioValidator.MostLossDb);
        check.Number(key + ".height_m", wall.HeightM, -RangeChecks.FarthestM, RangeChecks.FarthestM);
        check.Number(key + ".thickness_m", wall.ThicknessM, ThinnestM, ThickestM);
        HardwareValidator.CheckMaterial(check, key + ".material", wall.Material);
        if (wall is { ThicknessM: not null, Material: null })
        {
            const string Remedy = "add one, such as \"glass\", or give loss_db in place of the thickness";
            check.Fail(key + ".thickness_m", $"a thickness needs a material; {Remedy}");
        }
        if (wall.LengthM < Point.SameSpotM)
            check.Fail(key + ".to", "the wall has no length: from and to are the same point seen from above");
    }

    /// <param name="check">Collects the problems.</param>
    /// <param name="key">That of the list.</param>
    /// <param name="corners">The list.</param>
    /// <param name="noun">What they enclose, such as "zone".</param>
    /// <param name="heightKey">The key that gives its height.</param>
    public static void CheckPolygon(
        RangeChecks check,
        string key,
        IReadOnlyList<Point> corners,
        string noun,
        string heightKey
    )
    {
        int problemsBefore = check.Problems.Count;
        check.Count(key, corners.Count, 3, Limits.Corners);
        foreach (var (index, corner) in corners.Take(Limits.Corners).Index())
        {
            check.Position($"{key}[{index + 1}]", corner);
            if (corner.Z != 0)
                check.Fail($"{key}[{index + 1}]", $"expected [x, y]; the {noun}'s {heightKey} gives the height");
        }
        if (check.Problems.Count > problemsBefore)
            return;

        var polygon = new Polygon(corners);
        if (polygon.IsFlat)
        {
            check.Fail(key, $"the {noun} is empty: its corners lie on one line, so it has no area");
        }
        else if (polygon.FindCrossing() is var (first, second))
        {
            string edges = $"the edge from corner {first} meets the edge from corner {second}";
            check.Fail(key, $"the polygon crosses itself: {edges}; list the corners in order around it");
        }
    }

    /// <summary>For valid corners and positions. A rectangle blocks nothing, so nodes may stand outside one.</summary>
    public static void CheckAllAreInside(RangeChecks check, Scenario scenario)
    {
        if (scenario.Room?.Outline is not { } outline)
            return;
        var labels = new Labels(scenario);
        Check("base_station", "the base station", scenario.BaseStation.Position);
        foreach (var (n, surface) in scenario.Surfaces.Index())
            Check($"surfaces[{n + 1}]", labels.Path(n + 1), surface.Position);
        foreach (var (k, user) in scenario.Users.Index())
            Check($"users[{k + 1}]", labels.User(k), user.Position);
        foreach (var (i, person) in scenario.People.Index())
            Check($"people[{i + 1}]", Labels.Person(i, person), person.Position);

        void Check(string key, string label, Point position)
        {
            double metres = outline.DistanceOutside(position);
            if (metres <= Outline.OnEdgeM + Point.SameSpotM)
                return;
            Point nearest = outline.Nearest(position);
            check.Fail(
                key + ".position",
                $"{label} is {Metres(metres)} m outside the room's outline, whose nearest point is "
                    + $"[{Metres(nearest.X)}, {Metres(nearest.Y)}]; move it, or change {CornersKey}"
            );
        }

        static string Metres(double value) => NumberText.Exact(NumberText.Round(value, decimals: 3));
    }

    private static void CheckOutline(RangeChecks check, Room room, IReadOnlyList<Point> corners)
    {
        int problemsBefore = check.Problems.Count;
        CheckPolygon(check, CornersKey, corners, "room", heightKey: "height_m");
        if (check.Problems.Count > problemsBefore)
            return;
        if (room.WidthM != room.Extent.WidthM || room.DepthM != room.Extent.DepthM)
            check.Fail(CornersKey, "the corners give the room's size, so its width and depth cannot be changed");
    }
}
