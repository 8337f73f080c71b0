using MirrorHop.Scenarios;

namespace MirrorHop.Formats.Patterns;

/// <summary>
/// Gains in spherical coordinates, bilinear in dB between them. Solvers sweep theta over any range, so the rows are
/// first folded to 0 ≤ theta ≤ 180°: a negative theta lies in the opposite half plane, at phi + 180°.
/// </summary>
internal sealed class PolarGrid
{
    private readonly GainTable table;

    /// <summary>
    /// From rows that filled a grid as they were written. Of two for one direction, the higher holds.
    /// </summary>
    public PolarGrid(List<GainRow> rows)
    {
        Dictionary<Spherical, double> gains = rows.GroupBy(Folded)
            .ToDictionary(same => same.Key, same => same.Max(row => row.Dbi));
        IGrouping<double, Spherical>[] halfPlanes =
        [
            .. gains
                .Keys.Where(direction => !direction.IsPole)
                .DefaultIfEmpty(gains.Keys.First())
                .OrderBy(direction => direction.ThetaDeg)
                .GroupBy(direction => direction.PhiDeg)
                .OrderBy(halfPlane => halfPlane.Key),
        ];
        Phis = Array.ConvertAll(halfPlanes, halfPlane => halfPlane.Key);
        Thetas = [.. gains.Keys.Select(direction => direction.ThetaDeg).Distinct().Order()];

        // A pole is one direction, so one that the table lacks takes the mean of the cuts' nearest ends.
        double front = gains.GetValueOrDefault(new(0, 0), halfPlanes.Average(cut => gains[cut.First()]));
        double back = gains.GetValueOrDefault(new(0, 180), halfPlanes.Average(cut => gains[cut.Last()]));

        // The two halves of a lopsided sweep have different thetas, so each cut is filled in at all of them.
        double[] thetas = [.. Thetas.Union([0, 180]).Order()];
        double[,] grid = new double[Phis.Length, thetas.Length];
        foreach (var (index, halfPlane) in halfPlanes.Index())
        {
            Spherical[] inner = [.. halfPlane.Where(direction => !direction.IsPole)];
            var cut = GainTable.OfCut(
                [0, .. inner.Select(direction => direction.ThetaDeg), 180],
                [front, .. inner.Select(direction => gains[direction]), back]
            );
            for (int i = 0; i < thetas.Length; i++)
                grid[index, i] = cut.At(thetas[i], 0);
        }
        table = new GainTable(Phis, thetas, grid);
    }

    /// <summary>The half planes that the rows give, rising.</summary>
    public double[] Phis { get; }

    /// <summary>The angles from the axis that the rows give, rising.</summary>
    public double[] Thetas { get; }

    public static double OffAxisDeg(GainRow row) => Folded(row).ThetaDeg;

    /// <summary>Whether some rows are one direction in spherical coordinates alone, and all such rows agree.</summary>
    public static bool IsShownBy(List<GainRow> rows) =>
        rows.DistinctBy(Folded).Count() < rows.Count && FindClash(rows, GainRow.RoundingDb) is null;

    /// <summary>Two rows for one direction that differ by more than this, or null.</summary>
    public static Clash? FindClash(List<GainRow> rows, double toleranceDb) =>
        rows.GroupBy(Folded)
            .Select(same => new Clash(same.MinBy(row => row.Dbi)!, same.MaxBy(row => row.Dbi)!))
            .FirstOrDefault(clash => !clash.Higher.AgreesWith(clash.Lower, toleranceDb));

    /// <summary>For an antenna whose normal n is z. Its left t is x and its top v is y, since t × v = n.</summary>
    public double AboutTheNormal(double azimuthDeg, double elevationDeg)
    {
        var (sinAzimuth, cosAzimuth) = double.SinCosPi(azimuthDeg / 180);
        var (up, level) = double.SinCosPi(elevationDeg / 180);
        double ahead = level * cosAzimuth;
        double left = level * sinAzimuth;
        double theta = Math.Atan2(double.Hypot(left, up), ahead);
        double phi = Math.Atan2(up, left);
        return table.At(double.RadiansToDegrees(phi), double.RadiansToDegrees(theta));
    }

    /// <summary>For an antenna whose top is z, and whose normal is x.</summary>
    public double AboutTheTop(double azimuthDeg, double elevationDeg) => table.At(azimuthDeg, 90 - elevationDeg);

    private static Spherical Folded(GainRow row)
    {
        double theta = Angles.Wrapped(row.ThetaDeg);
        if (Math.Abs(theta) < Angles.SlackDeg)
            return new(0, 0);
        if (Math.Abs(theta) > 180 - Angles.SlackDeg)
            return new(0, 180);
        return new(Angles.Wrapped(theta < 0 ? row.PhiDeg + 180 : row.PhiDeg), Math.Abs(theta));
    }

    private readonly record struct Spherical(double PhiDeg, double ThetaDeg)
    {
        public bool IsPole => ThetaDeg is 0 or 180;
    }
}

/// <summary>Two rows that give one direction different gains.</summary>
internal sealed record Clash(GainRow Lower, GainRow Higher);
