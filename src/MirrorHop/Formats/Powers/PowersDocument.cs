using MirrorHop.Common;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Powers;

/// <summary>The measurements as a plan's file holds them.</summary>
[OmitNulls]
internal sealed class PowersJson(PowerOrigin origin) : SampleOptionsJson(origin.Options)
{
    public double BandwidthGhz => origin.Options.BandwidthGhz;
    public double NoiseDbm => origin.Options.NoiseDbm;
    public IReadOnlyList<MeasuredUser> Users => origin.Options.Users;
    public IReadOnlyList<string> Positions => origin.Positions;
    public IEnumerable<MeasuredSurfaceJson> Surfaces =>
        origin.Surfaces.Select((label, n) => new MeasuredSurfaceJson(label, origin.QuietestBeams[n], origin.Beams[n]));
}

/// <summary>It has one beam for each user.</summary>
internal sealed record MeasuredSurfaceJson(string Label, string QuietestBeam, IReadOnlyList<MeasuredBeam> Beams);

/// <summary>Reads what <see cref="PowersJson"/> writes.</summary>
internal static class PowersDocument
{
    /// <param name="table">The plan's table of powers.</param>
    /// <param name="top">The whole plan, whose warnings were found in the tables that it was made from.</param>
    public static PowerOrigin Read(Fields table, Fields top)
    {
        var options = new PowerOptions
        {
            Users = table.Tables("users", Limits.Users, ReadUser, open: true),
            BandwidthGhz = table.Number("bandwidth_ghz"),
            NoiseDbm = table.Number("noise_dbm"),
        };
        List<string> positions = table.List("positions", table.Values.Text);
        MeasuredBeam ReadBeam(Fields beam) => new(beam.Text("label"), ReadPowers(beam, positions.Count));
        MeasuredSurfaceJson ReadSurface(Fields surface)
        {
            List<MeasuredBeam> beams = surface.Tables("beams", Limits.Users, ReadBeam, open: true);
            if (beams.Count != options.Users.Count)
                surface.Fail("beams", $"expected one for each of the {options.Users.Count} users, found {beams.Count}");
            return new(surface.Text("label"), surface.Text("quietest_beam"), beams);
        }

        List<MeasuredSurfaceJson> surfaces = table.Tables("surfaces", Limits.Surfaces, ReadSurface, open: true);
        var origin = new PowerOrigin(SampleOptionsJson.Read(table, options))
        {
            Positions = positions,
            Surfaces = [.. surfaces.Select(surface => surface.Label)],
            Beams = [.. surfaces.Select(surface => surface.Beams)],
            QuietestBeams = [.. surfaces.Select(surface => surface.QuietestBeam)],
            Warnings = top.Tables("warnings", most: 100, ReadWarning, required: false, open: true),
        };
        table.Binder.FailAll(table.Prefix, ProblemsOf(origin));
        return origin;
    }

    private static MeasuredUser ReadUser(Fields user) =>
        new(user.Text("position"))
        {
            MinRateMbps = user.OptionalNumber("min_rate_mbps"),
            Protected = user.Take("protected") is null || user.Flag("protected"),
        };

    private static ModelWarning ReadWarning(Fields warning) => new(warning.Text("code"), warning.Text("message"));

    private static List<double> ReadPowers(Fields beam, int positions)
    {
        const double Farthest = Limits.Dbm;
        List<double> powers = beam.List("power_dbm", beam.Values.Number);
        if (powers.Count != positions || !powers.TrueForAll(power => Math.Abs(power) <= Farthest))
            beam.Fail("power_dbm", $"expected {Phrase.Count(positions, "power")} from -{Farthest} to {Farthest}");
        return powers;
    }

    private static List<InputProblem> ProblemsOf(PowerOrigin origin)
    {
        var check = new RangeChecks();
        origin.Options.Check(check);
        check.Count("positions", origin.Positions.Count, 2, Limits.Positions);
        check.Count("surfaces", origin.Surfaces.Count, 1, Limits.Surfaces);
        foreach (MeasuredUser user in origin.Options.Users.Where(each => !origin.Positions.Contains(each.Position)))
            check.Fail("users", $"{UserText.Quote(user.Position)} is not among the positions");
        return check.Problems;
    }
}
