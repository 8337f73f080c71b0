using MirrorHop.Numerics;
using MirrorHop.Parsing.Tables;

namespace MirrorHop.Formats.Patterns;

/// <summary>Settles what a column called theta is measured from, and says so, or refuses the table.</summary>
/// <remarks>
/// In spherical coordinates, theta = 0 is one direction whatever phi is, and (phi, −theta) is (phi + 180°, theta). A
/// table whose gains agree in all such pairs is in those coordinates. No file says which way the antenna faces in them,
/// so their axis is taken for the normal only if the beam is near it.
/// </remarks>
internal sealed class ThetaConvention(TextTable table, GainColumns columns, List<GainRow> rows)
{
    /// <summary>A beam further from the axis than this may belong to an antenna that faces sideways.</summary>
    private const double WidestSteeringDeg = 60;

    /// <summary>The mean gain over the sphere is at most 1. This leaves room for a coarse grid.</summary>
    private const double MostMeanGain = 1.5;

    private const string NameIt = "name its column";

    private readonly GainRow peak = rows.OrderBy(PolarGrid.OffAxisDeg).MaxBy(row => row.Dbi)!;

    /// <summary>Whether the angles could be elevations. Several that are never below 0 more likely are not.</summary>
    public bool FitsElevations =>
        rows.All(row => Math.Abs(row.ThetaDeg) <= 90 + Angles.SlackDeg)
        && (rows.Any(row => row.ThetaDeg < 0) || rows.All(row => row.ThetaDeg == peak.ThetaDeg));

    public ThetaOrigin Settle()
    {
        if (columns.NamedOrigin is { } named)
            return named;
        if (table.Header is null)
            return FitsElevations ? ThetaOrigin.Horizon : throw Unsettled("the angles may run from the zenith");

        bool isSpherical = columns.Solver is not null || rows.Any(row => Math.Abs(row.ThetaDeg) > 90 + Angles.SlackDeg);
        if (isSpherical || (PolarGrid.IsShownBy(rows) && !CouldBeOmnidirectional()))
            return FromTheNormal();
        if (!FitsElevations)
            throw Unsettled("no angle is below 0, so they may run from the zenith or from the normal");

        // Measured gains are too noisy to show spherical coordinates, so only a clear difference rules them out.
        if (SpreadDb(rows.Where(row => row.ThetaDeg == 0)) <= GainRow.NoiseDb)
        {
            string remedy = $"if it is measured from the antenna's normal, {NameIt} {GainColumns.FromNormal}";
            table.Warn(table.HeaderLine, $"theta was read as an elevation; {remedy}");
        }
        return ThetaOrigin.Horizon;
    }

    private static double SpreadDb(IEnumerable<GainRow> some)
    {
        double[] gains = [.. some.Select(row => row.Dbi)];
        return gains is [] ? 0 : gains.Max() - gains.Min();
    }

    private ThetaOrigin FromTheNormal()
    {
        double offAxisDeg = PolarGrid.OffAxisDeg(peak);
        if (offAxisDeg > WidestSteeringDeg + Angles.SlackDeg)
            throw Unsettled($"the gain peaks {Angles.Text(offAxisDeg)} from theta = 0, which may not be the normal");
        table.Warn(
            table.HeaderLine,
            "theta was read as the angle from the antenna's normal, and phi as running from its left (0°) to its top "
                + $"(90°); if theta is an elevation, {NameIt} elevation, or {GainColumns.FromTop} if it is from the top"
        );
        return ThetaOrigin.Normal;
    }

    /// <summary>
    /// A table that is the same at every phi is a dipole's by elevation, or a round beam's from the normal. Read by
    /// elevation, a round beam would send out several times the power that it is fed. Gains relative to their peak
    /// cannot show this.
    /// </summary>
    private bool CouldBeOmnidirectional()
    {
        IGrouping<double, GainRow>[] rings = [.. rows.GroupBy(row => row.ThetaDeg).OrderBy(ring => ring.Key)];
        if (!FitsElevations || rings.Any(ring => SpreadDb(ring) > GainRow.RoundingDb))
            return false;
        if (SpreadDb(rows) <= GainRow.RoundingDb)
            return true;

        // The band between two elevations holds (sin upper − sin lower) / 2 of the sphere.
        double meanGain = 0;
        foreach (var (lower, upper) in rings.Select(ring => ring.First()).Zip(rings[1..].Select(ring => ring.First())))
        {
            double share = (double.SinPi(upper.ThetaDeg / 180) - double.SinPi(lower.ThetaDeg / 180)) / 2;
            meanGain += share * Decibels.ToPower((lower.Dbi + upper.Dbi) / 2);
        }
        return peak.Dbi > 0 && meanGain <= MostMeanGain;
    }

    private InvalidInputException Unsettled(string cause) =>
        table.Refusal(
            table.HeaderLine,
            columns.Theta,
            $"{cause}; name the column {GainColumns.FromNormal} if it is measured from the way that the antenna faces, "
                + $"{GainColumns.FromTop} if from its top, or elevation if from its horizon"
        );
}
