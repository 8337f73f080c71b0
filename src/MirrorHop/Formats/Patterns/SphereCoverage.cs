namespace MirrorHop.Formats.Patterns;

/// <summary>Says what a pattern is taken to be in the directions that its grid leaves out.</summary>
internal static class SphereCoverage
{
    /// <summary>A step between azimuths that is this many times any other is a gap.</summary>
    private const double GapRatio = 1.5;

    /// <summary>For rising lists in degrees. Nothing, if the grid goes all round.</summary>
    public static IEnumerable<string> Assumptions(double[] azimuths, double[] elevations)
    {
        if (AroundTheTurn(azimuths, "azimuth") is { } around)
            yield return around;
        if (elevations is [var only])
        {
            yield return $"every elevation takes the gain at {Angles.Text(only)}";
            yield break;
        }

        // A grid of cells' midpoints stops half a step short of each pole.
        if (elevations[0] + 90 > (elevations[1] - elevations[0]) / 2)
            yield return $"elevations below {Angles.Text(elevations[0])} take the gain there";
        if (90 - elevations[^1] > (elevations[^1] - elevations[^2]) / 2)
            yield return $"elevations above {Angles.Text(elevations[^1])} take the gain there";
    }

    /// <summary>The same for a grid in spherical coordinates.</summary>
    public static IEnumerable<string> Assumptions(PolarGrid grid)
    {
        if (AroundTheTurn(grid.Phis, "phi") is { } around)
            yield return around;
        double[] thetas = grid.Thetas;
        if (thetas is [var only])
        {
            yield return $"every theta takes the gain at {Angles.Text(only)}, evened out towards the poles";
            yield break;
        }

        const string ToThePole = "the gain runs evenly in dB to its mean over phi";
        if (thetas[0] > thetas[1] - thetas[0])
            yield return $"from theta {Angles.Text(thetas[0])} to 0°, {ToThePole}";
        if (180 - thetas[^1] > thetas[^1] - thetas[^2] || thetas[^1] <= 90)
            yield return $"from theta {Angles.Text(thetas[^1])} to 180°, {ToThePole}";
    }

    /// <summary>For rising angles that messages call by this name. Null if they go all round.</summary>
    public static string? AroundTheTurn(double[] azimuths, string name)
    {
        if (azimuths is [var only])
            return $"every {name} takes the gain at {Angles.Text(only)}";
        Step[] steps =
        [
            .. azimuths
                .Zip([.. azimuths[1..], azimuths[0]], (from, to) => new Step(from, to))
                .OrderByDescending(step => step.WidthDeg),
        ];
        Step widest = steps[0];
        if (widest.WidthDeg < 180 && widest.WidthDeg <= GapRatio * steps[1].WidthDeg)
            return null;
        return $"over the {Angles.Text(widest.WidthDeg)} from {name} "
            + $"{Angles.Text(widest.From)} round to {Angles.Text(widest.To)}, "
            + "the gain runs evenly in dB from the one's to the other's";
    }

    private readonly record struct Step(double From, double To)
    {
        public double WidthDeg => To > From ? To - From : To - From + 360;
    }
}
