using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Starter;
using MirrorHop.Wording;

namespace MirrorHop.Placing;

/// <summary>Lists the places where a room's rules let a surface hang.</summary>
internal sealed class SiteFinder(Scenario scenario, Action<string> note)
{
    /// <summary>A surface that is tilted further than this counts as hanging from the ceiling.</summary>
    private const double CeilingTiltDeg = 45;

    /// <summary>
    /// Sites are rounded to this many decimals, so that a file shows 0.35 and not 0.35000000000000003.
    /// </summary>
    private const int Decimals = 9;

    private readonly Placement rules = scenario.Placement ?? new();
    private readonly NoGoAreas avoided = new(scenario, scenario.Placement ?? new());

    /// <exception cref="InvalidInputException">There is none. The message says what ruled them out.</exception>
    public Site[] Find(Work work)
    {
        IEnumerable<Site> found = scenario.Propagation.Rays is { } rays
            ? Traced(rays, work)
            : [.. OnWalls(), .. OnCeiling()];
        Site[] all = [.. rules.Sites.Concat(found).DistinctBy(site => site with { Name = null })];
        Site[] allowed = Array.FindAll(all, site => !avoided.Hold(site.Position));
        Site[] clear = Array.FindAll(allowed, IsClear);
        if (clear is [])
            throw new InvalidInputException($"there is no site: {WhyNone(all.Length, allowed.Length)}", "placement");

        int[] lost = [.. Enumerable.Range(1, rules.Sites.Count).Where(n => !clear.Contains(rules.Sites[n - 1]))];
        if (lost is not [])
            note(
                $"Of the listed sites, {Phrase.List(Phrase.Ranges(lost))} cannot be used: a site must not repeat "
                    + $"another, be avoided, or lie within {Clearance} of the base station or a user."
            );
        return clear;
    }

    /// <summary>Whether a surface may stay where it hangs, although that need not be one of the sites.</summary>
    public bool Allows(Surface surface)
    {
        if (avoided.Hold(surface.Position))
            return false;
        if (rules.Sites.Any(site => RaySurvey.AreOneSite(site.Position, surface.Position)))
            return true;
        bool isFromCeiling = surface.TiltDeg > CeilingTiltDeg;
        return scenario.Propagation.Rays is null
            ? rules.On.Contains(isFromCeiling ? Support.Ceiling : Support.Walls)
            : rules.On.Count > 0;
    }

    private string Clearance => $"clearance_m = {NumberText.Exact(rules.ClearanceM)} m";

    private static Site Rounded(Site site)
    {
        static double Round(double value) => NumberText.Round(value, Decimals);
        var (x, y, z) = site.Position;

        // West is 180°, whichever sign a zero had.
        double facingDeg = Round(site.FacingDeg);
        return site with
        {
            Position = new(Round(x), Round(y), Round(z)),
            FacingDeg = facingDeg == -180 ? 180 : facingDeg,
        };
    }

    private static void RequireFew(double sites)
    {
        if (sites <= Limits.Sites)
            return;
        string cause = $"it gives {NumberText.Count(sites)} sites, and the limit is {NumberText.Count(Limits.Sites)}";
        throw new InvalidInputException($"{cause}; raise it", "placement.spacing_m");
    }

    private bool IsClear(Site site)
    {
        IEnumerable<Point> nodes = scenario.Users.Select(user => user.Position).Append(scenario.BaseStation.Position);
        return nodes.All(node => node.Minus(site.Position).Length >= Math.Max(rules.ClearanceM, Point.SameSpotM));
    }

    private IEnumerable<Site> OnWalls()
    {
        if (!rules.On.Contains(Support.Walls))
            return [];
        double heightM = rules.HeightM ?? DefaultHeightM();
        if (heightM > scenario.Room?.HeightM)
            throw new InvalidInputException("the sites would be above the ceiling", "placement.height_m");
        Face[] faces = [.. Face.AllIn(scenario).Where(face => !(face.Wall.HeightM <= heightM))];
        RequireFew(faces.Sum(face => Face.PartsOf(face.Wall.LengthM, rules.SpacingM)));
        return faces.SelectMany(face => face.Sites(rules.SpacingM, heightM)).Select(Rounded);
    }

    private double DefaultHeightM()
    {
        if (scenario.Surfaces.Count > 0)
            return scenario.Surfaces.Average(surface => surface.Position.Z);
        double heightM = scenario.BaseStation.Position.Z;
        if (heightM != 0)
            note(
                $"The sites on walls are as high as the base station, {NumberText.Exact(heightM)} m; "
                    + "placement.height_m sets that."
            );
        return heightM;
    }

    private IEnumerable<Site> OnCeiling()
    {
        if (!rules.On.Contains(Support.Ceiling))
            return [];
        if (scenario.Room is not { HeightM: { } heightM } room)
            throw new InvalidInputException("sites on the ceiling need a [room] with a height_m", "placement.on");

        FloorBox box = room.Extent;
        double columns = Face.PartsOf(box.WidthM, rules.SpacingM);
        double rows = Face.PartsOf(box.DepthM, rules.SpacingM);
        RequireFew(columns * rows);
        Point Centre(int cell)
        {
            var (row, column) = Math.DivRem(cell, (int)columns);
            return new(
                box.West + box.WidthM * (column + 0.5) / columns,
                box.South + box.DepthM * (row + 0.5) / rows,
                heightM
            );
        }
        IEnumerable<Point> centres = Enumerable.Range(0, (int)(columns * rows)).Select(Centre).Where(room.Holds);
        return centres.Select(centre => Rounded(new(centre, FacingDeg: 0) { TiltDeg = 90 }));
    }

    /// <summary>
    /// Rays are known only from the points that were traced. They do not say how a surface there is turned, so one that
    /// the room or its list does not turn faces its feed and its users as well as it can.
    /// </summary>
    private List<Site> Traced(TracedRays rays, Work work)
    {
        if (rules.On.Count == 0)
            return [];
        var survey = new RaySurvey(rays, work);
        Point Nearest(Point node) => survey.Points.MinBy(point => point.Minus(node).Length);
        Point station = Nearest(scenario.BaseStation.Position);
        Point[] users = [.. scenario.Users.Select(user => Nearest(user.Position))];

        List<Site> sites = [];
        int turned = 0;
        bool IsListed(Point point) => rules.Sites.Any(site => RaySurvey.AreOneSite(site.Position, point));
        foreach (Point point in survey.Sites.Where(point => !IsListed(point)))
        {
            Surface? written = scenario.Surfaces.FirstOrDefault(each => RaySurvey.AreOneSite(each.Position, point));
            if (written is not null)
            {
                sites.Add(new(written.Position, written.FacingDeg) { TiltDeg = written.TiltDeg, Name = written.Name });
            }
            else if (survey.BetweenSites(point, station) is { Exists: true } feed)
            {
                IEnumerable<StrongestRay?> onwards = users.Select(user => survey.Between(point, user));
                Point[] toUsers =
                [
                    .. onwards.Where(ray => ray is { Exists: true }).Select(ray => ray!.Value.Departure.ToUnitVector()),
                ];
                var mounting = Mounting.Best(feed.Departure.ToUnitVector(), toUsers, new(point));
                sites.Add(new(point, mounting.FacingDeg) { TiltDeg = mounting.TiltDeg });
                turned++;
            }
        }
        if (turned > 0)
            note(
                $"The rays do not say how a surface is turned, so at {Phrase.Count(turned, "traced site")} "
                    + "it faces its "
                    + "feed and its users. List a site in [[placement.sites]] to turn it yourself."
            );
        return sites;
    }

    private string WhyNone(int all, int allowed)
    {
        if (allowed > 0)
            return $"all {NumberText.Count(allowed)} lie within {Clearance} of the base station or a user; lower that";
        if (all > 0)
            return $"placement.avoid rules out all {NumberText.Count(all)}";
        if (rules.On.Count == 0)
            return "on = [] leaves only the listed sites, and there are no [[placement.sites]]";
        return scenario.Propagation.Rays is null
            ? "the room has no outline and no wall that is high enough; add a [room], or list [[placement.sites]]"
            : "no traced point has a ray to the base station; trace more sites";
    }
}
