using MirrorHop.Numerics;
using MirrorHop.Parsing.Tables;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Patterns;

/// <summary>Reads a table of an antenna's gain: one row a direction, in any order, that together fill a grid.</summary>
internal sealed class GainTableReader(TextTable table)
{
    public const double LeastDbi = -1000;
    public const double MostDbi = 100;

    private readonly GainColumns columns = GainColumns.Of(table);

    /// <summary>The rows by their angles as written, apart from whole turns of phi.</summary>
    private readonly Dictionary<Direction, GainRow> entries = [];

    /// <summary>What messages call the two angles.</summary>
    private string PhiName => IsByElevation ? "azimuth" : "phi";
    private string ThetaName => IsByElevation ? "elevation" : "theta";
    private bool IsByElevation => table.Header is null || columns.NamedOrigin == ThetaOrigin.Horizon;

    public static PatternReading Read(RowSource source, Action<string>? warn)
    {
        var table = new TextTable(WideExport.Unpivot(source), GainColumns.Kind, warn);
        var reader = new GainTableReader(table);
        table.WarnOfTitles();
        foreach (TableRow row in table.Rows())
            reader.Add(row);
        table.ThrowIfAny();
        return reader.Assemble();
    }

    private string Words(double phiDeg, double thetaDeg) =>
        $"{PhiName} {NumberText.Exact(Angles.Rounded(phiDeg))} and "
        + $"{ThetaName} {NumberText.Exact(Angles.Rounded(thetaDeg))}";

    private void Add(TableRow row)
    {
        GainRow entry = Parse(row);
        bool isAtAPole = Math.Abs(entry.ThetaDeg) is > 90 and <= 90 + Angles.SlackDeg;
        double theta = isAtAPole ? Math.Clamp(entry.ThetaDeg, -90, 90) : entry.ThetaDeg;
        var direction = new Direction(Angles.Wrapped(entry.PhiDeg), Angles.Rounded(theta));
        if (entries.TryAdd(direction, entry))
            return;

        GainRow earlier = entries[direction];
        if (entry.AgreesWith(earlier, GainRow.RoundingDb))
        {
            // The higher is kept, so that the order of the rows does not matter.
            entries[direction] = entry.Dbi > earlier.Dbi ? entry : earlier;
        }
        else if (earlier.Frequency != entry.Frequency)
        {
            string both = $"{UserText.Quote(earlier.Frequency)} and {UserText.Quote(entry.Frequency)}";
            string cause = $"the table has gains at several frequencies, such as {both}; keep those of the carrier";
            throw table.Refusal(row.Line, columns.Frequency, cause);
        }
        else
        {
            table.Fail(row.Line, columns.Gain, $"{Disagreement(entry, earlier)}; keep one");
        }
    }

    private string Disagreement(GainRow row, GainRow other) =>
        $"found {NumberText.Exact(row.Dbi)} dBi at {Words(row.PhiDeg, row.ThetaDeg)}, "
        + $"but line {other.Line} gives {NumberText.Exact(other.Dbi)} dBi for the same direction";

    private GainRow Parse(TableRow row)
    {
        double phi = table.Number(row, columns.Phi, Quantity.Angle);
        double theta = table.Number(row, columns.Theta, Quantity.Angle);
        double gain = table.Number(row, columns.Gain, Quantity.Gain);
        if (double.IsNaN(phi + theta + gain))
            table.ThrowIfAny();

        if (Math.Abs(phi) > 360 + Angles.SlackDeg)
            throw OutOfRange(row, columns.Phi, "-180 to 180 degrees, or 0 to 360");
        if (IsByElevation && Math.Abs(theta) > 90 + Angles.SlackDeg)
        {
            string hint = $"; for an angle from the zenith, name the column {GainColumns.FromTop}";
            throw OutOfRange(row, columns.Theta, "-90 to 90 degrees", hint);
        }
        if (Math.Abs(theta) > 360 + Angles.SlackDeg)
            throw OutOfRange(row, columns.Theta, "-180 to 180 degrees, or 0 to 360");

        string frequency = row.Has(columns.Frequency) ? row[columns.Frequency.Index] : "";
        return new GainRow(row.Line, phi, theta, InDbi(row, gain), frequency);
    }

    private double InDbi(TableRow row, double gain)
    {
        if (columns.Solver is { IsLinear: true, Quantity: var quantity })
        {
            if (gain < 0)
                throw OutOfRange(row, columns.Gain, "a linear gain", $"; for dBi, name the column dB({quantity})");
            gain = Math.Max(Decibels.OfPower(gain), LeastDbi);
        }
        if (gain is >= LeastDbi and <= MostDbi)
            return gain;
        string hint = gain > 0 ? $"; {GainColumns.IfLinear}" : "";
        throw OutOfRange(row, columns.Gain, $"{LeastDbi} to {MostDbi} dBi", hint);
    }

    private InvalidInputException OutOfRange(TableRow row, Column column, string range, string hint = "") =>
        table.Refusal(row.Line, column, $"expected {range}, found {UserText.Quote(row[column.Index])}{hint}");

    private InvalidInputException Refusal(Column? column, string cause) =>
        table.Refusal(column is null ? null : table.HeaderLine, column, cause);

    private PatternReading Assemble()
    {
        if (entries.Count == 0)
            throw Refusal(null, "the table has no row of numbers");
        double[] phis = [.. entries.Keys.Select(direction => direction.AzimuthDeg).Distinct().Order()];
        double[] thetas = [.. entries.Keys.Select(direction => direction.ElevationDeg).Distinct().Order()];
        RequireFullGrid(phis, thetas);

        List<GainRow> rows = [.. entries.Values];
        var convention = new ThetaConvention(table, columns, rows);
        ThetaOrigin origin = convention.Settle();
        if (origin == ThetaOrigin.Horizon)
            return ByElevation(phis, thetas);

        PolarGrid grid = InSphericalCoordinates(rows);
        bool wasAcceptedBefore = columns is { NamedOrigin: null, Solver: null } && convention.FitsElevations;
        return new(origin == ThetaOrigin.Normal ? grid.AboutTheNormal : grid.AboutTheTop)
        {
            CorrectsOlderReleases = wasAcceptedBefore,
        };
    }

    private PatternReading ByElevation(double[] azimuths, double[] elevations)
    {
        CheckGains([.. SphereCoverage.Assumptions(azimuths, elevations)]);
        double[,] gains = new double[azimuths.Length, elevations.Length];
        foreach (var (direction, entry) in entries)
            gains[
                Array.BinarySearch(azimuths, direction.AzimuthDeg),
                Array.BinarySearch(elevations, direction.ElevationDeg)
            ] = entry.Dbi;
        return new(new GainTable(azimuths, elevations, gains).At);
    }

    private PolarGrid InSphericalCoordinates(List<GainRow> rows)
    {
        if (PolarGrid.FindClash(rows, GainRow.NoiseDb) is var (lower, higher))
        {
            string cause = $"{Disagreement(lower, higher)}; if theta is an elevation, name its column elevation";
            throw table.Refusal(lower.Line, columns.Gain, cause);
        }
        var grid = new PolarGrid(rows);
        CheckGains([.. SphereCoverage.Assumptions(grid)]);
        return grid;
    }

    private void RequireFullGrid(double[] phis, double[] thetas)
    {
        double missing = (double)phis.Length * thetas.Length - entries.Count;
        if (missing == 0)
            return;
        Direction first = phis.SelectMany(_ => thetas, (phi, theta) => new Direction(phi, theta))
            .First(direction => !entries.ContainsKey(direction));
        double asWritten = entries.First(pair => pair.Key.AzimuthDeg == first.AzimuthDeg).Value.PhiDeg;
        string grid = $"{Phrase.Count(phis.Length, PhiName)} and {Phrase.Count(thetas.Length, ThetaName)}";
        throw Refusal(
            null,
            $"there is no row for {Words(asWritten, first.ElevationDeg)}; each pair of the {grid} needs one, and the "
                + $"table lacks {NumberText.Count(missing)}"
        );
    }

    /// <summary>Says how the gains were taken, and what is assumed where there are none.</summary>
    private void CheckGains(string[] assumed)
    {
        if (columns.Solver is { IsLinear: true } linear)
            table.Warn(table.HeaderLine, $"{linear.Quantity} was read as a linear gain, since it does not say dB");
        else
            RefuseLinearGains(coversSphere: assumed is []);
        if (columns.Solver is { IsDirectivity: true } directivity)
            table.Warn(table.HeaderLine, $"{directivity.Quantity} was read as the gain, so the antenna has no losses");
        if (assumed is not [])
            table.Warn(line: null, $"the pattern leaves out part of the sphere: {string.Join("; ", assumed)}");
    }

    /// <summary>
    /// An antenna that gains in one direction loses in another, so a whole pattern in dBi goes below 0.
    /// </summary>
    private void RefuseLinearGains(bool coversSphere)
    {
        double least = entries.Values.Min(entry => entry.Dbi);
        if (least < 0 || entries.Values.All(entry => entry.Dbi == least))
            return;
        if (coversSphere && least < 1)
            throw Refusal(
                columns.Gain,
                $"no gain is below 0, which cannot be so in dBi over the whole sphere; {GainColumns.IfLinear}"
            );
        if (!columns.SaysDecibels)
            throw Refusal(
                columns.Gain,
                $"no gain is below 0; if they are in dBi, name the column gain_dbi; {GainColumns.IfLinear}"
            );
    }
}
