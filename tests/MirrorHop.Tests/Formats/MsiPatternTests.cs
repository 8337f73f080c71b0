using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>Vendors' patterns in the MSI Planet format.</summary>
public sealed class MsiPatternTests : IDisposable
{
    /// <summary>It is stronger to its right than to its left, and below than above.</summary>
    private const string Panel = """
        NAME 12" panel, dual band
        GAIN 10.5 dBi
        HORIZONTAL 4
        0 0
        90 3.5
        180 30
        270 20
        VERTICAL 4
        0 0
        90 6
        180 30
        270 12

        """;

    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The3GppElementIsTheSumOfItsCuts()
    {
        string file = Repository.Fault("panel.msi");
        Outcome check = Tool("check", Repository.Fault("pattern-room.toml"), "--set", $"base_station.pattern={file}");
        Assert.Contains("horizontal angles were taken to run clockwise", check.Succeeded().Error);

        AntennaPattern pattern = PatternFile.Load(file);
        var random = new SeededRandom(3, 4);
        for (int trial = 0; trial < 100; trial++)
        {
            double azimuth = 140 * random.NextDouble() - 70;
            double elevation = 140 * random.NextDouble() - 70;
            Close(
                AntennaPattern.Tr38901.GainDbi(azimuth, elevation),
                pattern.GainDbi(azimuth, elevation),
                absolute: 0.02
            );
        }
        Close(-22, pattern.GainDbi(180, 0));
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData(" ", "\t")]
    [InlineData(" ", ";")]
    [InlineData(" ", ",")]
    [InlineData(".", ",")]
    [InlineData("10.5 dBi", "8.35 dBd")]
    [InlineData("10.5 dBi", "8,35DBD")]
    [InlineData("10.5 dBi", "8.35")]
    [InlineData("GAIN 10.5 dBi", "Gain (dBi) 10.5\nH_WIDTH 65\nTILT ELECTRICAL\nCOMMENT vertical 2 port")]
    [InlineData("VERTICAL 4", "\nPOLARIZATION V\nvertical")]
    [InlineData("270 20", "-90 20\n360 0")]
    public void AnySpellingGivesTheSamePattern(string plain, string spelt)
    {
        Func<double, double, double> dbi = Load(Panel.Edited(plain, spelt)).GainDbi;
        Close(
            [10.5, 7, -9.5, -19.5, 7.5, 4.5, 4],
            [dbi(0, 0), dbi(-90, 0), dbi(90, 0), dbi(180, 0), dbi(0, -45), dbi(0, 45), dbi(-90, -45)]
        );
        Assert.Contains("a gain of 10.5 dBi", Assert.Single(warnings));
        Assert.Equal(spelt == "8.35", warnings[0].Contains("taken as dBd"));
    }

    [Theory]
    [InlineData("GAIN 10.5 dBi\n", "", "states no gain")]
    [InlineData("dBi", "dB", ":2: expected a line such as GAIN 17 dBi")]
    [InlineData("270 12\n", "", ":8: the VERTICAL cut has only 3 angles of 4")]
    [InlineData("VERTICAL 4\n0 0\n90 6\n180 30\n270 12\n", "", "no angles in a VERTICAL cut")]
    [InlineData("VERTICAL", "HORIZONTAL", ":8: line 3 began a HORIZONTAL cut too")]
    [InlineData("90 3.5", "90 -3.5", "remove the minus signs")]
    [InlineData("90 3.5", "90,3,5", ":5: expected an angle and an attenuation")]
    [InlineData("90 3.5", "9O 3.5", ":5: expected an angle and an attenuation")]
    [InlineData("270 20", "90 20", ":7: the HORIZONTAL cut already has 3.5 dB at this angle")]
    public void AFaultIsRefusedWithItsCause(string sound, string faulty, string cause) =>
        Assert.Contains(cause, Refusal(() => Load(Panel.Edited(sound, faulty))));

    [Fact]
    public void ATableUnderTheTitleHorizontalIsStillATable() =>
        Close(6, Load("Horizontal\n" + RayRoom.Pattern).GainDbi(0, 0));

    /// <summary>Its name does not say that it is an MSI file.</summary>
    private AntennaPattern Load(string text) => PatternFile.Load(scratch.Write("panel.txt", text), warnings.Add);
}
