using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

public sealed class PatternFileTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(-180, 180)]
    [InlineData(-180, 150)]
    [InlineData(0, 360)]
    [InlineData(0, 330)]
    public void AnyTurnOfAzimuthsInAnyOrderGivesOnePattern(int first, int last)
    {
        static double Dbi(double azimuth, double elevation) => 9 * double.SinPi((azimuth + 20) / 180) + elevation / 10;
        var random = new SeededRandom(first, last);
        IEnumerable<string> rows =
            from step in Enumerable.Range(0, (last - first) / 30 + 1)
            from elevation in (int[])[-90, -30, 0, 90]
            orderby random.NextDouble()
            select $"{elevation},{NumberText.Exact(Dbi(first + 30 * step, elevation))},{first + 30 * step}\n";
        AntennaPattern pattern = Load("Theta [deg],Gain (dBi),Phi [deg]\n" + string.Concat(rows));

        for (int trial = 0; trial < 50; trial++)
        {
            double azimuth = 360 * random.NextDouble() - 180;
            double elevation = 180 * random.NextDouble() - 90;
            double below = 30 * Math.Floor(azimuth / 30);
            double expected = double.Lerp(Dbi(below, elevation), Dbi(below + 30, elevation), (azimuth - below) / 30);
            Close(expected, pattern.GainDbi(azimuth, elevation), absolute: 1e-9);
        }
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("\n120,0,-3", "", "there is no row for azimuth 120 and elevation 0")]
    [InlineData(
        "\n-120,0,-5",
        "\n240,0,-5\n-120,0,-4",
        ":10: gain_dbi: found -4 dBi at azimuth -120 and elevation 0, but line 9"
    )]
    [InlineData(
        ",90,",
        ",180,",
        ":4: elevation_deg: expected -90 to 90 degrees, found \"180\"; for an angle from the zenith"
    )]
    [InlineData("elevation_deg", "pitch_deg", "elevation_deg is missing")]
    [InlineData("elevation_deg", "zenith_deg", "gives 6 dBi for the same direction")]
    [InlineData("azimuth_deg,elevation_deg,gain_dbi", "Höhe,Winkel,Pegel", ":1: the header \"Höhe, Winkel, Pegel\"")]
    [InlineData("gain_dbi", "gain (linear)", "take 10 log10")]
    [InlineData("gain_dbi", "gain (dBd)", "not a unit of gain")]
    [InlineData("0,0,6", "0,0,nan", ":3: gain_dbi: expected a finite number")]
    [InlineData("0,0,6", "0,0,316", "take 10 log10")]
    public void AFaultIsRefusedWithItsCause(string sound, string faulty, string cause) =>
        Assert.Contains(cause, Refusal(() => Load(RayRoom.Pattern.Edited(sound, faulty))));

    [Theory]
    [InlineData("phi,theta,dbi\n0,0,5\n0,90,-3\n", "may run from the zenith")]
    [InlineData("az,el,gain\n0,0,4\n90,0,0.5\n", "name the column gain_dbi")]
    [InlineData("az,el,dbi\n0,-60,4\n0,60,2\n120,-60,0.1\n120,60,1\n240,-60,1\n240,60,1\n", "cannot be so in dBi")]
    [InlineData("0,1,2,3\n4,5,6,7\n", "with one row a direction")]
    public void ATableThatCouldMeanSomethingElseIsRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Load(text)));

    [Fact]
    public void WhatIsAssumedOutsideTheTableIsSaidAndDone()
    {
        AntennaPattern pattern = Load("az,el,dbi\n-60,-10,-2\n-60,10,-4\n60,-10,-6\n60,10,-8\n");

        string warning = Assert.Single(warnings);
        Assert.Contains("over the 240° from azimuth 60° round to -60°, the gain runs evenly in dB", warning);
        Assert.Contains("elevations above 10° take the gain there", warning);
        Close([-6, -4], [pattern.GainDbi(180, 80), pattern.GainDbi(-180, -80)]);
    }

    [Fact]
    public void TheManualGivesTheLimitsThatHold()
    {
        string limits = File.ReadAllText(Repository.File("docs/scenario.md")).Split("## Limits")[1];
        using (FileStream large = File.Create(scratch["large.csv"]))
            large.SetLength(Limits.FileBytes + 1);
        Assert.Contains("limit of 16 MB", Refusal(() => PatternFile.Load(scratch["large.csv"])));
        Assert.Matches("A pattern.*16 MB", limits);

        Scenario room = CaseWith("tiny", "eavesdropper.sampling=area", "eavesdropper.worst_share=0.00009");
        Assert.Contains("a sampled room needs 0.0001 or more", Refusal(() => PlanOf(room)));
        Assert.Contains("`worst_share` in a sampled room | 0.0001 or more", limits);
    }

    private AntennaPattern Load(string text) => PatternFile.Load(scratch.Write("pattern.csv", text), warnings.Add);
}
