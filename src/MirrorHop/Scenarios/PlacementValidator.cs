using MirrorHop.Common;

namespace MirrorHop.Scenarios;

/// <summary>
/// The ranges of a scenario's [placement] table. Whether it leaves any site is found out when it is used.
/// </summary>
internal static class PlacementValidator
{
    public static void Check(RangeChecks check, Placement rules)
    {
        check.Whole("placement.count", rules.Count, 1, Limits.Surfaces);
        check.Number("placement.spacing_m", rules.SpacingM, Limits.LeastSpacingM, Limits.MostSpacingM);
        check.Number("placement.height_m", rules.HeightM, -RangeChecks.FarthestM, RangeChecks.FarthestM);
        check.Number("placement.clearance_m", rules.ClearanceM, 0, Limits.MostSpacingM);
        foreach (Support support in rules.On)
            check.Defined("placement.on", support);
        if (rules.Surface is { } surface)
            ScenarioValidator.CheckSurface(check, "placement.surface", surface);

        check.Count("placement.avoid", rules.AvoidedAreas.Count, 0, Limits.Zones);
        foreach (IReadOnlyList<Point> corners in rules.AvoidedAreas.Take(Limits.Zones))
            FloorPlanValidator.CheckPolygon(check, "placement.avoid", corners, "area", heightKey: "placement.height_m");

        check.Count("placement.sites", rules.Sites.Count, 0, Limits.Sites);
        foreach (var (index, site) in rules.Sites.Take(Limits.Sites).Index())
        {
            string key = $"placement.sites[{index + 1}]";
            check.Name(key + ".name", site.Name);
            check.Position(key + ".position", site.Position);
            HardwareValidator.CheckFacing(check, key, site.FacingDeg, site.TiltDeg);
        }
    }
}
