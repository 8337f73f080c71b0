using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>The rules for where the eavesdropper stands and what it knows.</summary>
internal static class EavesdropperValidator
{
    private const string KeepOutKey = "eavesdropper.keep_out_m";
    private const double LargestSideM = 10_000;
    public const double LeastShare = 1e-6;

    public static void Check(RangeChecks check, Eavesdropper eavesdropper, Room? room)
    {
        int problemsBefore = check.Problems.Count;
        check.Number("eavesdropper.square_side_m", eavesdropper.SquareSideM, 0, LargestSideM);
        check.Defined("eavesdropper.sampling", eavesdropper.Sampling);
        check.Number(KeepOutKey, eavesdropper.KeepOutM, 0, LargestSideM);
        CheckGrid(check, eavesdropper.Grid);
        CheckPoints(check, "eavesdropper.offsets", eavesdropper.Offsets);
        CheckPoints(check, "eavesdropper.positions", eavesdropper.Positions);
        CheckZones(check, eavesdropper.Zones);
        if (check.Problems.Count == problemsBefore)
            CheckSomewhereIsLeft(check, eavesdropper);

        check.Number("eavesdropper.worst_share", eavesdropper.WorstShare, LeastShare, 1);
        if (eavesdropper is { BestSpot: true, WorstShare: not null })
        {
            const string Cause = "best_spot takes the one worst spot in place of a share, so give one or the other";
            check.Fail("eavesdropper.worst_share", Cause);
        }
        if (eavesdropper.HeightsM is { } heights)
            CheckHeights(check, heights, room);
        if (eavesdropper is { Zones: not null, Positions: not null })
            check.Fail("eavesdropper.positions", "zones say where it stands too, so give one or the other");
    }

    /// <summary>Whether its lists are short enough to go through.</summary>
    public static bool IsWithinSizeLimits(Eavesdropper eavesdropper) =>
        eavesdropper is { Grid: >= 1 and <= Limits.Grid }
        && (eavesdropper.Offsets?.Count ?? 0) <= Limits.Positions
        && (eavesdropper.Positions?.Count ?? 0) <= Limits.Positions;

    private static void CheckHeights(RangeChecks check, HeightRange heights, Room? room)
    {
        const string Key = "eavesdropper.heights_m";
        int problemsBefore = check.Problems.Count;
        check.Number(Key + "[1]", heights.LowM, -RangeChecks.FarthestM, RangeChecks.FarthestM);
        check.Number(Key + "[2]", heights.HighM, -RangeChecks.FarthestM, RangeChecks.FarthestM);
        if (check.Problems.Count > problemsBefore)
            return;

        string low = NumberText.Exact(heights.LowM);
        string high = NumberText.Exact(heights.HighM);
        if (heights.LowM > heights.HighM)
            check.Fail(Key, $"expected [low, high], found [{low}, {high}]; put the lower height first");
        else if (room is not null && heights.LowM < 0)
            check.Fail(Key, $"{low} m is below the room's floor, which is at z = 0");
        else if (room?.HeightM is { } ceiling && heights.HighM > ceiling)
            check.Fail(Key, $"{high} m is above the ceiling, since room.height_m is {NumberText.Exact(ceiling)}");
    }

    private static void CheckGrid(RangeChecks check, int grid)
    {
        if (grid <= Limits.Grid)
        {
            check.Whole("eavesdropper.grid", grid, 1, Limits.Grid);
            return;
        }
        string limit = $"at most {Limits.Grid}, which gives the limit of {Limits.Positions} positions a victim";
        check.Fail("eavesdropper.grid", $"expected {limit}, found {grid}");
    }

    private static void CheckPoints(RangeChecks check, string key, IReadOnlyList<Point>? points)
    {
        if (points is null)
            return;

        check.Count(key, points.Count, 1, Limits.Positions);
        if (points.Count > Limits.Positions)
            return;
        for (int p = 0; p < points.Count; p++)
            check.Position($"{key}[{p + 1}]", points[p]);
    }

    private static void CheckZones(RangeChecks check, IReadOnlyList<Zone>? zones)
    {
        if (zones is null)
            return;

        check.Count("eavesdropper.zones", zones.Count, 1, Limits.Zones);
        foreach (var (index, zone) in zones.Take(Limits.Zones).Index())
        {
            string key = $"eavesdropper.zones[{index + 1}]";
            check.Name(key + ".name", zone.Name);
            check.Number(key + ".z_m", zone.ZM, -RangeChecks.FarthestM, RangeChecks.FarthestM);
            FloorPlanValidator.CheckPolygon(check, key + ".corners", zone.Corners, "zone", heightKey: "z_m");
        }
    }

    /// <summary>For the square and its points, which lie alike around every victim.</summary>
    private static void CheckSomewhereIsLeft(RangeChecks check, Eavesdropper eavesdropper)
    {
        if (eavesdropper.KeepOutM == 0)
            return;

        double toCorner = eavesdropper.SquareSideM / Math.Sqrt(2);
        string? covered = eavesdropper.Whereabouts switch
        {
            Whereabouts.Square or Whereabouts.Grid when eavesdropper.KeepOutM >= toCorner =>
                $"the whole square, whose corners are {NumberText.Fixed(toCorner, 3)} m from the victim",
            Whereabouts.Grid when eavesdropper.OffsetsInUse() is [] => "every point of the grid",
            Whereabouts.Offsets when eavesdropper.OffsetsInUse() is [] => "all of the offsets",
            _ => null,
        };
        if (covered is null)
            return;

        string radius = $"a keep-out radius of {NumberText.Exact(eavesdropper.KeepOutM)} m";
        check.Fail(KeepOutKey, $"{radius} covers {covered}, so the eavesdropper has nowhere to stand");
    }
}
