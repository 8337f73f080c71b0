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
        string victim = user is null ? $"The worst {PlanProse.Victim(map.Plan)}'s" : $"User {user}'s";
        string how = map switch
        {
            { ShowsPlainTurns: true } => "in plain turns",
            { FixedConfiguration: null } => "under the hopping plan",
            _ => "without hopping",
        };
        return $"{victim} secrecy rate {how}, with the eavesdropper in each pixel.";
    }

    /// <summary>For the top of a page: how to read it, for someone who has read nothing else.</summary>
    public static string AtAGlance(SecrecyMap map) =>
        $"The room from above. Each place is coloured by what stays secret for the worst {PlanProse.Victim(map.Plan)} "
        + "if an eavesdropper stands there: the darker, the less.";

    /// <summary>What tells it from the other map of a pair.</summary>
    public static string Title(SecrecyMap map) =>
        map switch
        {
            { ShowsPlainTurns: true } => "Not hopping, in plain turns",
            { FixedConfiguration: { } kept } => $"Not hopping, in configuration {kept}",
            _ => "Hopping",
        };

    public static string Eavesdropper(SecrecyMap map)
    {
        string height = map switch
        {
            { HeightM: { } metres } => $"a height of {NumberText.Exact(metres)} m",
            { HeightsM: { } heights } => $"the worst height {SpotProse.Heights(heights)}",
            _ => "its victim's height",
        };
        string move = map.ShowsPlainTurns
            ? "follows the public order"
            : "makes the best move there of the attackers planned for";
        return $"It listens at {height}, and {move}.";
    }

    public static string Pixels(SecrecyMap map)
    {
        string size = $"{Metres(map.PixelWidthM)} × {Metres(map.PixelDepthM)} m";
        return $"A pixel is {size}, and {Mean(map.PointsAPixel, map.Plan.Scenario!)}.";
    }

    /// <summary>The lowest pixel, and how many lie below the plan's own secrecy.</summary>
    public static string Findings(SecrecyMap map, int? user)
    {
        bool keepsOut = map is { Plan.BestSpots: not null, Plan.Scenario.Eavesdropper.KeepOutM: > 0 };
        IReadOnlyList<double> secrecy = keepsOut ? OutsideCircles(map, user) : map.SecrecyOf(user);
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
        string pixels = map.SecrecyOf(user).Any(double.IsNaN) ? "pixels with a figure" : "pixels";
        string chance =
            map is { BestSpots: not null, FixedConfiguration: null, ShowsPlainTurns: false }
            && secrecy[lowest] < plan.SecrecyMbps
            && plan.Samples is not null
                ? " A pixel rests on a few draws, so it can be lower than the best spot by chance."
                : "";
        string coarse = map.IsCoarse
            ? " Pixels this wide average away the eavesdropper's best spots, so do not compare plans by them."
            : "";
        string opening = keepsOut ? "Outside the keep-out circles, the" : "The";
        string promise = PlanProse.Rate(plan.SecrecyMbps, plan.SecrecyIntervalMbps);
        return $"{opening} lowest pixel keeps about {kept} Mbit/s, at {place}, and {share} "
            + $"of the {pixels} are below the plan's {promise}.{chance}{coarse}";
    }

    /// <summary>Null if every pixel has a figure.</summary>
    public static string? Blanks(SecrecyMap map, int? user = null)
    {
        IReadOnlyList<double> pixels = map.SecrecyOf(user);
        int blank = pixels.Count(double.IsNaN);
        if (blank == 0)
            return null;
        string share = $"{NumberText.Count(blank)} of the {Phrase.Count(pixels.Count, "pixel")}";
        Scenario room = map.Plan.Scenario!;
        if (map.HasSealedPart)
            return $"{share} lie outside the room or behind walls that seal them off, and are blank.";
        if (room.Propagation.Rays is null)
            return $"The room's outline leaves out {share}, which are blank.";
        string cause = room.Room?.Corners is null
            ? "The imported rays do not reach"
            : "The outline and the imported rays leave out";
        return $"{cause} {share}. "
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
        string? where = eavesdropper switch
        {
            { Zones: not null } => "in its zones",
            { Positions: not null } => "at its listed positions",
            { Sampling: Sampling.Room } => "anywhere in the room",
            _ => null,
        };
        if (where is not null)
            yield return $"The plan is for an eavesdropper {where}, and these squares show one that comes near.";
        if (eavesdropper.HeightsM is not null)
            yield return "They are at the victim's own height, and another height may be worse.";
    }

    /// <summary>[pixel], in which a victim is left out wherever its keep-out circle may reach into the pixel.</summary>
    private static double[] OutsideCircles(SecrecyMap map, int? user)
    {
        Scenario room = map.Plan.Scenario!;
        double reach = room.Eavesdropper.KeepOutM + double.Hypot(map.PixelWidthM, map.PixelDepthM) / 2;
        int[] victims = user is { } only
            ? [only - 1]
            : [.. Enumerable.Range(0, room.Users.Count).Where(k => room.Users[k].Protected)];
        return [.. map.SecrecyMbps.Select((_, pixel) => LeastIn(pixel))];

        double LeastIn(int pixel)
        {
            var (row, column) = Math.DivRem(pixel, map.XM.Count);
            bool IsClearOf(Point victim) => double.Hypot(map.XM[column] - victim.X, map.YM[row] - victim.Y) > reach;
            IEnumerable<int> allowed = victims.Where(k => IsClearOf(room.Users[k].Position));
            return allowed.Select(k => map.SecrecyByUserMbps[k][pixel]).DefaultIfEmpty(double.NaN).Min();
        }
    }

    private static string Mean(int points, Scenario room)
    {
        if (points == 1)
            return "shows one point in it";
        string draws = room.Uncertainty.HasDraws ? ", each in a different draw" : "";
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
