using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>What a map shows, in the sentences that the terminal, the picture and the page share.</summary>
internal static class MapProse
{
    /// <summary>[pixel], for a victim counted from 1, or for the worst in each pixel.</summary>
    public static IReadOnlyList<double> SecrecyOf(this SecrecyMap map, int? user) =>
        user is { } k ? map.SecrecyByUserMbps[k - 1] : map.SecrecyMbps;

    public static string Subject(SecrecyMap map, int? user)
    {
        string victim = user is null ? "The worst user's" : $"User {user}'s";
        string how = map.FixedConfiguration is null ? "under the hopping plan" : "without hopping";
        return $"{victim} secrecy rate {how}, with the eavesdropper in each pixel.";
    }

    public static string Eavesdropper(SecrecyMap map)
    {
        string height = map.HeightM is { } metres ? $"a height of {NumberText.Exact(metres)} m" : "its victim's height";
        return $"It listens at {height}, and makes the best move there of the attackers planned for.";
    }

    public static string Pixels(SecrecyMap map)
    {
        string size = $"{Metres(map.PixelWidthM)} × {Metres(map.PixelDepthM)} m";
        return $"A pixel is {size}, and {Mean(map.PointsAPixel, map.Plan.Scenario!)}.";
    }

    /// <summary>The lowest pixel, and how many lie below the plan's own secrecy.</summary>
    public static string Findings(SecrecyMap map, int? user)
    {
        IReadOnlyList<double> secrecy = map.SecrecyOf(user);
        int[] known = [.. Enumerable.Range(0, secrecy.Count).Where(pixel => !double.IsNaN(secrecy[pixel]))];
        if (known.Length == 0)
            return "No pixel has a figure.";
        int lowest = known.MinBy(pixel => secrecy[pixel]);
        var (row, column) = Math.DivRem(lowest, map.XM.Count);
        string place = $"[{Coordinate(map.XM[column], map.PixelWidthM)}, {Coordinate(map.YM[row], map.PixelDepthM)}]";

        // A pixel is an estimate from a few points, so it gets about three digits.
        string kept = NumberText.Estimate(secrecy[lowest], halfWidth: known.Max(pixel => secrecy[pixel]) / 100);
        Plan plan = map.Plan;
        string share = NumberText.Percent((double)secrecy.Count(mbps => mbps < plan.SecrecyMbps) / known.Length);
        string pixels = known.Length < secrecy.Count ? "pixels with a figure" : "pixels";
        return $"The lowest pixel keeps about {kept} Mbit/s, at {place}, and {share} "
            + $"of the {pixels} are below the plan's {PlanProse.Rate(plan.SecrecyMbps, plan.SecrecyIntervalMbps)}.";
    }

    /// <summary>Null if imported rays leave no pixel without a figure.</summary>
    public static string? Blanks(IReadOnlyList<double> pixels)
    {
        int blank = pixels.Count(double.IsNaN);
        if (blank == 0)
            return null;
        string share = $"{NumberText.Count(blank)} of the {Phrase.Count(pixels.Count, "pixel")}";
        return $"The imported rays do not reach {share}. "
            + "Those are blank, which does not mean safe, and the others leave out points beyond reach.";
    }

    /// <summary>
    /// How the maps around the users were made, and how they relate to where the eavesdropper stands.
    /// </summary>
    public static IEnumerable<string> AroundUsers(LeakageMaps maps, Scenario room)
    {
        yield return $"A cell is {Metres(maps.SideM / maps.Grid)} m across, and {Mean(maps.PointsACell, room)}.";
        if (maps.LeakMbps.Any(cells => cells.Any(double.IsNaN)))
            yield return "Grey cells are beyond the imported rays' reach, which does not mean safe.";
        Eavesdropper eavesdropper = room.Eavesdropper;
        if (eavesdropper.KeepOutM > 0)
        {
            yield return "The plan assumes that the eavesdropper keeps outside the dashed circle, "
                + $"{NumberText.Exact(eavesdropper.KeepOutM)} m from its victim.";
        }
        if (eavesdropper is { Zones: not null } or { Positions: not null })
        {
            string where = eavesdropper.Zones is null ? "at its listed positions" : "in its zones";
            yield return $"The plan is for an eavesdropper {where}, and these squares show one that comes near.";
        }
    }

    private static string Mean(int points, Scenario room)
    {
        if (points == 1)
            return "shows one point in it";
        string draws = room.Uncertainty == new Uncertainty() ? "" : ", each in a different draw";
        return $"is the mean of {NumberText.Count(points)} points in it{draws}";
    }

    private static string Metres(double length) => Coordinate(length, length);

    /// <summary>With the decimals that give a pixel's side three digits.</summary>
    private static string Coordinate(double metres, double pixelM)
    {
        int decimals = (int)Math.Clamp(2 - Math.Floor(Math.Log10(pixelM)), 0, 15);
        return NumberText.Exact(NumberText.Round(metres, decimals));
    }
}
