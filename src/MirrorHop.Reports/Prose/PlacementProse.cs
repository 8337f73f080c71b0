using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>A placement in the sentences and tables that the terminal and the page share.</summary>
internal static class PlacementProse
{
    /// <summary>With no room to compare with, a check is worth a word once it leaves less than this share.</summary>
    private const double NoticeableShare = 0.8;

    public static string Answer(PlacementResult result)
    {
        Plan plan = result.Plan;
        string subject = IsAsWritten(result) ? "where they hang now" : "at the places below";
        return $"With {Phrase.Count(result.Surfaces.Count, "surface")} {subject}, the worst "
            + $"{PlanProse.Victim(plan)} keeps "
            + $"{PlanProse.Rate(plan.SecrecyMbps, plan.SecrecyIntervalMbps)} secret, and everyone has a "
            + "data rate of at least "
            + $"{PlanProse.Rate(plan.RateMbps, plan.RateIntervalMbps)}.";
    }

    public static string MissedTarget(PlacementResult result) =>
        $"No placement was found that keeps {NumberText.Exact(result.TargetMbps!.Value)} Mbit/s. The best keeps "
        + $"{PlanProse.Rate(result.Plan.SecrecyMbps, result.Plan.SecrecyIntervalMbps)} with "
        + $"{Phrase.Count(result.Surfaces.Count, "surface")}, "
        + $"and up to {result.ByCount[^1].Count} were tried. Larger surfaces, more power or other sites may reach it.";

    /// <summary>What a reader must not miss.</summary>
    public static IEnumerable<string> Cautions(PlacementResult result)
    {
        foreach (PlacementCheck check in result.Checks)
        {
            if (check is { GainHolds: false, SecrecyMbps: { } placed, GivenSecrecyMbps: { } given })
                yield return $"The gain does not hold with {check.Change}: this placement's plan then keeps "
                    + $"{Rough(result, placed)} Mbit/s, and that of the room as written {Rough(result, given)}.";
            else if (
                check is { GainHolds: null, SecrecyMbps: { } left }
                && left < NoticeableShare * result.Plan.SecrecyMbps
            )
                yield return $"With {check.Change}, this placement's plan keeps only {Rough(result, left)} Mbit/s.";
        }
        if (result.Plan.SecrecyMbps == 0)
            yield return "Nothing stays secret with so few surfaces, so these places are no better than any "
                + "that serve everyone.";
    }

    public static IEnumerable<string> Context(PlacementResult result)
    {
        string?[] sentences =
        [
            Gain(result),
            Fewest(result),
            Optimality(result),
            .. SampleProse.BesideAnswer(result.Plan),
            .. result.Notes,
        ];
        return sentences.OfType<string>();
    }

    public static IEnumerable<ProseTable> Tables(PlacementResult result)
    {
        yield return Surfaces(result);
        if (result.ByCount.Count > 1)
            yield return Counts(result);
        yield return Checks(result);
    }

    public static bool IsAsWritten(PlacementResult result) => result.GivenPlan?.Scenario == result.Scenario;

    /// <summary>A figure that stands beside the plan's is good to a few percent in a sampled room.</summary>
    private static string Rough(PlacementResult result, double mbps) =>
        result.Scenario.IsSampled ? NumberText.Estimate(mbps, 0.01 * result.Plan.SecrecyMbps) : NumberText.Mbps(mbps);

    private static string? Gain(PlacementResult result)
    {
        if (IsAsWritten(result))
            return "That is the room as written. No placement was found that keeps more.";
        if (result.GivenPlan is not { Scenario.Surfaces.Count: var count } given)
            return null;
        string written =
            $"The room as written, with {Phrase.Count(count, "surface")}, keeps "
            + $"{PlanProse.Rate(given.SecrecyMbps, given.SecrecyIntervalMbps)}";
        double change = result.Plan.SecrecyMbps / given.SecrecyMbps - 1;
        if (!double.IsFinite(change))
            return $"{written}.";
        return $"{written}, so this is {NumberText.Percent(Math.Abs(change))} {(change < 0 ? "less" : "more")}.";
    }

    private static string? Fewest(PlacementResult result)
    {
        if (result is not { TargetMbps: { } target, Status: not PlanStatus.Infeasible })
            return null;
        string reaches = $"That reaches the target of {NumberText.Exact(target)} Mbit/s";
        CountResult[] fewer = [.. result.ByCount.SkipLast(1)];
        if (fewer is [])
            return $"{reaches}.";
        return fewer.All(each => each.IsProven)
            ? $"{reaches}, and no placement of {fewer[0].Count} to {fewer[^1].Count} surfaces on these sites does."
            : $"{reaches}, and no placement of fewer surfaces was found that does.";
    }

    private static string Optimality(PlacementResult result)
    {
        string sites = Phrase.Count(result.SiteCount, "site");
        if (result.Status != PlanStatus.Optimal)
            return $"This is the best found among {sites}, and a better placement may exist.";
        return $"Proven optimal: no placement of as many surfaces on these {sites} does better. "
            + $"{PlanProse.Conditions(result.Plan)}";
    }

    private static ProseTable Surfaces(PlacementResult result)
    {
        var labels = new Labels(result.Scenario);
        static string Shown(double value) => NumberText.Exact(NumberText.Round(value, 3));
        string[] Row(PlacedSurface placed, int n)
        {
            var (x, y, z) = placed.Surface.Position;
            return
            [
                labels.Path(n + 1) + (placed.Surface.Pinned ? ", pinned" : ""),
                $"[{Shown(x)}, {Shown(y)}, {Shown(z)}]",
                Shown(placed.Surface.FacingDeg),
                Shown(placed.Surface.TiltDeg),
                placed.WorthMbps is { } worth ? Rough(result, worth) : "-",
            ];
        }
        return new(
            "Where they hang",
            ["surface", "position (m)", "facing (°)", "tilt (°)", "worth (Mbit/s)"],
            [.. result.Surfaces.Select(Row)],
            ["A surface's worth is the secrecy that the room would lose without it, once it was planned again."]
        );
    }

    private static ProseTable Counts(PlacementResult result)
    {
        string[] Row(CountResult own, int i) =>
            [
                $"{own.Count}",
                own.Plan?.Secrecy(own.SecrecyMbps) ?? "no plan",
                i == 0 || own.Plan is null ? "-" : Rough(result, own.SecrecyMbps - result.ByCount[i - 1].SecrecyMbps),
                own.Plan?.Rate(own.Plan.RateMbps) ?? "-",
                own.IsProven ? "proven" : "best found",
            ];
        bool lacksAPlan = result.ByCount.Any(each => each.Plan is null);
        return new(
            "What each further surface adds (Mbit/s)",
            ["surfaces", "secrecy", "added", "rate", "status"],
            [.. result.ByCount.Select(Row)],
            lacksAPlan
                ? ["\"No plan\" means that so few surfaces did not serve everyone, or did not keep the rate floors."]
                : []
        );
    }

    private static ProseTable Checks(PlacementResult result)
    {
        string Cell(double? mbps) => mbps is { } figure ? Rough(result, figure) : "-";
        string[] Row(PlacementCheck check) =>
            [
                check.Change,
                Cell(check.SecrecyMbps),
                Cell(check.GivenSecrecyMbps),
                check.GainHolds switch
                {
                    true => "yes",
                    false => "no",
                    null => "-",
                },
            ];
        IEnumerable<string> missing = result
            .Checks.Where(check => check.WhyNot is not null)
            .Select(check => $"There is no figure with {check.Change}: {check.WhyNot}.");
        const string Meaning = "The plans stay as they are. A gain holds if at least half of it is left.";
        string[] advice =
            result.Checks[0].GainHolds == false
                ? ["To place the surfaces for that model, turn its keys on in [propagation]."]
                : [];
        return new(
            "Beyond the room's model (Mbit/s)",
            ["with", "this placement", "as written", "the gain holds"],
            [.. result.Checks.Select(Row)],
            [Meaning, .. advice, .. missing]
        );
    }
}
