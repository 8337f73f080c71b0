using MirrorHop.Files;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

/// <summary>Patterns in spherical coordinates, as field solvers export them.</summary>
public sealed class SolverPatternTests : IDisposable
{
    private const string FromTheNormal = "theta was read as the angle from the antenna's normal";
    private const string Hfss = "Phi[deg],Theta[deg],dB(RealizedGainTotal)";
    private const int StepDeg = 15;

    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("hfss-boresight-z.csv", false)]
    [InlineData("hfss-renamed.csv", true)]
    public void TheBeamIsAheadAndTheToolSaysWhy(string name, bool wasMisread)
    {
        string room = Repository.Fault("pattern-room.toml");
        string setting = $"base_station.pattern={Repository.Fault(name)}";
        Assert.Contains(FromTheNormal, Tool("check", room, "--set", setting).Succeeded().Error);

        Scenario scenario = ScenarioFile.LoadWith(room, [setting]);
        Func<double, double, double> dbi = scenario.BaseStation.Pattern.GainDbi;
        Close([15, 11.11, 11.11, -20, -20], [dbi(0, 0), dbi(-30, 0), dbi(0, 30), dbi(90, 0), dbi(180, 0)]);
        Assert.Equal(wasMisread, scenario.HasCorrectedPattern);
    }

    [Theory]
    [InlineData(Hfss, 0, 360, -90, 90)]
    [InlineData(Hfss, -180, 180, 0, 180)]
    [InlineData(Hfss, 0, 345, 0, 90)]
    [InlineData(Hfss, 0, 180, -180, 180)]
    [InlineData(Hfss, -90, 90, 0, 360)]
    [InlineData(Hfss, 0, 360, -45, 90)]
    [InlineData("PHI [DEG],THETA [DEG],DB10(GAINTOTAL) []", 0, 360, 0, 180)]
    [InlineData("phi,theta,dB(GainTotal) [] - Freq='28GHz'", 0, 360, 0, 180)]
    [InlineData("phi,theta,gain_dbi", 0, 165, -90, 90)]
    [InlineData("phi,theta,gain_dbi", 0, 360, 0, 90)]
    [InlineData("φ,θ,gain_dbi", 0, 360, 0, 180)]
    public void EverySweepGivesTheSameBeam(string header, int firstPhi, int lastPhi, int firstTheta, int lastTheta)
    {
        IEnumerable<string> rows =
            from phi in Sweep(firstPhi, lastPhi)
            from theta in Sweep(firstTheta, lastTheta)
            select $"{phi},{theta},{Dbi(phi, theta)}";
        IsTheBeam(Load(header, rows));
        Assert.Contains(FromTheNormal, warnings[0]);
    }

    [Fact]
    public void OtherColumnsUnitsAndOrdersGiveTheSameBeam()
    {
        const string Header =
            "Freq [GHz],dB(GainPhi) [],dB(GainTotal) [],Theta [rad],dB(RealizedGainTotal) [],Phi [rad]";
        static string Radians(int angle) => NumberText.Fixed(double.DegreesToRadians(angle), 5);
        IsTheBeam(Load(Header, Rows((phi, theta) => $"28,-3,1,{Radians(theta)},{Dbi(phi, theta)},{Radians(phi)}")));
    }

    [Fact]
    public void ALinearGainIsConvertedAndSaid()
    {
        static string Ratio(int phi, int theta) => NumberText.Exact(Decibels.ToPower(BeamAt(phi, theta)));
        IsTheBeam(
            Load("Phi [deg],Theta [deg],GainTotal []", Rows((phi, theta) => $"{phi},{theta},{Ratio(phi, theta)}"))
        );
        Assert.Contains(warnings, warning => warning.Contains("GainTotal was read as a linear gain"));
    }

    [Theory]
    [InlineData("Theta", "Phi", ",", ".")]
    [InlineData("Phi", "Theta", ";", ",")]
    public void AColumnForEachCutGivesTheSameBeam(string down, string across, string separator, string decimalMark)
    {
        string Line(string first, Func<int, string> cell) =>
            string.Join(separator, Sweep(-180, 180).Select(cell).Prepend(first));
        string Cell(int row, int column) =>
            (down == "Phi" ? Dbi(row, column) : Dbi(column, row)).Replace(".", decimalMark);

        string header = Line($"\"{down} [deg]\"", angle =>
            $"\"dB(GainTotal) [] - Freq='28GHz' {across}='{angle}deg'\""
        );
        IsTheBeam(Load(header, Sweep(-180, 180).Select(row => Line($"{row}", column => Cell(row, column)))));
        Assert.Contains(FromTheNormal, Assert.Single(warnings));
    }

    [Fact]
    public void ABeamAcrossTheAxisIsRefusedUntilItsHeadingSettlesIt()
    {
        // The antenna faces +x, with its left along +y and its top along +z.
        static string Row(int phi, int theta)
        {
            Point u = UnitVector(phi, theta);
            return $"{phi},{theta},{NumberText.Exact(Beam(ahead: u.X, left: u.Y, up: u.Z))}";
        }

        Assert.Contains("name the column theta_from_normal", Refusal(() => Load(Hfss, Rows(Row))));
        AntennaPattern pattern = Load(Hfss.Edited("Theta", "zenith"), Rows(Row));
        Close(
            [Beam(1, 0, 0), Beam(0, 1, 0), Beam(0, 0, 1), Beam(-1, 0, 0)],
            [pattern.GainDbi(0, 0), pattern.GainDbi(90, 0), pattern.GainDbi(0, 90), pattern.GainDbi(180, 0)]
        );
        Close(Beam(0, 0, 1), Load(Hfss.Edited("Theta", "theta_from_normal"), Rows(Row)).GainDbi(0, 0));
        Assert.Empty(warnings);
    }

    [Fact]
    public void ADipoleByElevationKeepsItsReading()
    {
        IEnumerable<string> rows =
            from phi in Sweep(0, 360)
            from theta in Sweep(-90, 90)
            select $"{phi},{theta},{NumberText.Exact(2.15 - 12 * Math.Pow(theta / 78.0, 2))}";
        AntennaPattern pattern = Load("phi,theta,gain_dbi", rows);
        Close(2.15, pattern.GainDbi(180, 0));
        Assert.Contains("theta was read as an elevation", Assert.Single(warnings));
        Assert.False(pattern.CorrectsOlderReleases);
    }

    [Fact]
    public void BehindAHemisphereTheGainHasNoJump()
    {
        AntennaPattern pattern = Load(Hfss, ["0,0,9", "0,90,-10", "0,-90,-20", "90,0,9", "90,90,-6", "90,-90,-8"]);
        Assert.Contains("from theta 90° to 180°, the gain runs evenly in dB to its mean over phi", warnings[1]);
        Close([-11, -11, -10.5], [pattern.GainDbi(179.99999, 0), pattern.GainDbi(180, 1e-5), pattern.GainDbi(135, 0)]);
    }

    [Theory]
    [InlineData("Freq [GHz]," + Hfss, "27,0,0,9 28,0,0,8", "several frequencies, such as \"27\" and \"28\"")]
    [InlineData(
        "Theta,dB(GainTotal) - Freq='27GHz' Phi='0deg',dB(GainTotal) - Freq='28GHz' Phi='0deg'",
        "0,9,8",
        "several frequencies, such as \"27GHz\" and \"28GHz\""
    )]
    [InlineData("Theta,dB(GainTotal) - Phi='0deg',dB(GainTotal) - Freq='28GHz'", "0,9,8", "name other variables")]
    [InlineData("Phi,Theta,dB(GainPhi) [],dB(GainTheta) []", "0,0,9,8", "export dB(RealizedGainTotal)")]
    [InlineData("Phi,Theta,GainTotal", "0,0,9 0,90,-3", "for dBi, name the column dB(GainTotal)")]
    [InlineData(Hfss, "0,0,9 90,0,2 0,90,-3 90,90,-3", "if theta is an elevation, name its column elevation")]
    [InlineData(Hfss, "0,0,9 90,0,9 0,90,-3", "there is no row for phi 90 and theta 90")]
    public void WhatCannotBeSettledIsRefused(string header, string rows, string cause) =>
        Assert.Contains(cause, Refusal(() => Load(header, rows.Split(' '))));

    [Fact]
    public void AHeadingThatItsCodePageGarbledIsPutDownToIt()
    {
        File.WriteAllBytes(scratch["p.csv"], CodePages.Named("shift_jis").GetBytes("φ,θ,dbi\n0,0,-3\n"));
        Assert.Contains("azimuth_deg is missing", Refusal(() => PatternFile.Load(scratch["p.csv"], warnings.Add)));
        Assert.Contains("save it as UTF-8", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("hfss-renamed.csv")]
    [InlineData("panel.msi")]
    public void AStoredPlanGivesTheSameFigures(string name)
    {
        Scenario room = ScenarioFile.LoadWith(
            Repository.Fault("pattern-room.toml"),
            [$"base_station.pattern={Repository.Fault(name)}", "base_station.facing_deg=20"]
        );
        PlanFile.Save(PlanOf(room), scratch["plan.json"]);
        Scenario reopened = PlanFile.Load(scratch["plan.json"]).Scenario!;
        Assert.NotSame(room.BaseStation.Pattern, reopened.BaseStation.Pattern);
        Assert.Equal(FiguresOf(room).SelectMany(Check.Flat), FiguresOf(reopened).SelectMany(Check.Flat));
    }

    /// <summary>
    /// A beam that leans to the left and a little up, so that no mirror image or quarter turn matches it.
    /// </summary>
    private static double Beam(double ahead, double left, double up) => 14 * ahead + 4 * left + 2 * up - 5;

    private static Point UnitVector(int phi, int theta)
    {
        var (sinTheta, cosTheta) = double.SinCosPi(theta / 180.0);
        return new(sinTheta * double.CosPi(phi / 180.0), sinTheta * double.SinPi(phi / 180.0), cosTheta);
    }

    private static double BeamAt(int phi, int theta)
    {
        Point u = UnitVector(phi, theta);
        return Beam(ahead: u.Z, left: u.X, up: u.Y);
    }

    private static string Dbi(int phi, int theta) => NumberText.Fixed(BeamAt(phi, theta), 4);

    private static IEnumerable<int> Sweep(int first, int last) =>
        Enumerable.Range(0, (last - first) / StepDeg + 1).Select(step => first + StepDeg * step);

    private static IEnumerable<string> Rows(Func<int, int, string> row) =>
        Sweep(0, 360).SelectMany(_ => Sweep(-180, 180), row);

    /// <summary>In front, to within what interpolation over the steps loses.</summary>
    private static void IsTheBeam(AntennaPattern pattern)
    {
        var random = new SeededRandom(1, 2);
        for (int trial = 0; trial < 100; trial++)
        {
            double azimuth = 180 * random.NextDouble() - 90;
            double elevation = 180 * random.NextDouble() - 90;
            var (up, level) = double.SinCosPi(elevation / 180);
            double expected = Beam(level * double.CosPi(azimuth / 180), level * double.SinPi(azimuth / 180), up);
            Close(expected, pattern.GainDbi(azimuth, elevation), absolute: 0.2);
        }
    }

    private AntennaPattern Load(string header, IEnumerable<string> rows) =>
        PatternFile.Load(scratch.Write("pattern.csv", string.Join('\n', rows.Prepend(header))), warnings.Add);
}
