using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>The plots of one room.</summary>
internal static class RoomCharts
{
    private const string SecrecyAxis = "secrecy rate (Mbit/s)";

    public static Chart Frontier(RoomAnalysis room)
    {
        static PlotPoint PointOf(Plan plan) => new(plan.RateMbps, plan.SecrecyMbps);

        string name = room.CurvesAreExhaustive ? "optimal frontier" : "best frontier found";
        List<Curve> curves = [new(name, Palette.Black, [.. room.Frontier.Select(PointOf)])];
        foreach (MethodResult result in room.Methods)
        {
            if (result.Plan is { } plan && result.Method != Methods.Optimal.Name)
                curves.Add(new(result.Method, Palette.CategoryOf(result.Method), [PointOf(plan)], CurveStyle.Markers));
        }
        return new("Secrecy against rate", "worst user's rate (Mbit/s)", SecrecyAxis, curves);
    }

    public static Chart ByDwell(RoomAnalysis room)
    {
        List<Curve> curves = [];
        foreach (var (category, attacker) in room.Plan.SecrecyByUserMbps.Keys.Order().Index())
        {
            PlotPoint[] points = AgainstDwell(room.PlanByDwell, plan =>
                plan.OfWorstVictim(plan.SecrecyByUserMbps[attacker])
            );
            curves.Add(new($"this plan, {EnumNames.Of(attacker)}", category, points));
        }
        string best = room.CurvesAreExhaustive ? "best plan at that dwell" : "best found at that dwell";
        curves.Add(new(best, Palette.Black, AgainstDwell(room.OptimumByDwell, plan => plan.SecrecyMbps)));
        if (room.Plan.NotHoppingSecrecyMbps is { } level)
        {
            double longest = room.PlanByDwell[^1].Dwell!.Value;
            curves.Add(new("no hopping", Palette.Grey, [new(1, level), new(longest, level)], CurveStyle.DashedLine));
        }
        return new("Secrecy against dwell", "dwell (time units)", SecrecyAxis, curves) { LogX = true };
    }

    public static Chart ByCount(PlacementResult result)
    {
        PlotPoint[] placed = [.. result.ByCount.Select(each => new PlotPoint(each.Count, each.SecrecyMbps))];
        List<Curve> curves = [new("best placement found", Palette.Blue, placed)];
        if (result.GivenPlan is { Scenario.Surfaces.Count: var written } given)
            curves.Add(new("as written", Palette.Vermilion, [new(written, given.SecrecyMbps)], CurveStyle.Markers));

        double[] counts = [.. curves.SelectMany(curve => curve.Points).Select(point => point.X)];
        var range = new AxisRange(counts.Min() - 0.5, counts.Max() + 0.5);
        if (result.TargetMbps is { } target)
            curves.Add(
                new("target", Palette.Grey, [new(range.Least, target), new(range.Most, target)], CurveStyle.DashedLine)
            );
        double highest = curves.SelectMany(curve => curve.Points).Max(point => point.Y);
        return new("Secrecy against the number of surfaces", "surfaces", SecrecyAxis, curves)
        {
            Width = 760,
            XRange = range,
            XStep = Math.Ceiling((range.Most - range.Least) / 16),
            YRange = new(0, Math.Max(1, 1.08 * highest)),
        };
    }

    public static Chart Outage(AuditResult audit)
    {
        OutageCurve curve = audit.OutageCurve;
        PlotPoint[] outage =
        [
            .. curve.TargetMbps.Zip(curve.Outage, (target, share) => new PlotPoint(target, 100 * share)),
        ];
        PlotPoint[] promise = [new(audit.Plan.SecrecyMbps, 0), new(audit.Plan.SecrecyMbps, 100)];
        Curve[] curves =
        [
            new("worst user", Palette.Blue, outage, CurveStyle.Line),
            new("the promise", Palette.Grey, promise, CurveStyle.DashedLine),
        ];
        return new("Outage against the target", "target secrecy rate (Mbit/s)", "samples below the target (%)", curves)
        {
            Width = 760,
        };
    }

    public static Chart Beam(BeamPattern pattern)
    {
        // Five decades below the next round figure, with a little room above.
        double top = Math.Ceiling(pattern.GainDb.Max() / 10) * 10 + 2;
        double bottom = top - 52;
        PlotPoint[] beam =
        [
            .. pattern.AngleDeg.Zip(pattern.GainDb, (angle, gain) => new PlotPoint(angle, Math.Max(gain, bottom - 5))),
        ];
        PlotPoint[] user = [new(pattern.UserAngleDeg, bottom), new(pattern.UserAngleDeg, top)];
        string aim = pattern.FollowsReflection ? "strongest ray to the user" : "direction of the user";
        Curve[] curves =
        [
            new("beam", Palette.Blue, beam, CurveStyle.Line),
            new(aim, Palette.Vermilion, user, CurveStyle.DashedLine),
        ];
        string angles = $"angle from the normal, {StudyProse.Plane(pattern)} (degrees)";
        return new(StudyProse.BeamTitle(pattern), angles, "gain, 20 log10 |F| (dB)", curves)
        {
            Width = 760,
            XRange = new(-90, 90),
            XStep = 15,
            YRange = new(bottom, top),
        };
    }

    private static PlotPoint[] AgainstDwell(IEnumerable<Plan> plans, Func<Plan, double> secrecy) =>
        [.. plans.Select(plan => new PlotPoint(plan.Dwell!.Value, secrecy(plan)))];
}
