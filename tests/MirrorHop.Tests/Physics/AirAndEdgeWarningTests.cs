using MirrorHop.Channel;

namespace MirrorHop.Tests;

/// <summary>The warnings of what the model leaves out: the air's absorption, and diffraction at edges.</summary>
public class AirAndEdgeWarningTests
{
    [Fact]
    public void ALongPathAt60GhzIsWarnedOfOxygen()
    {
        Assert.Contains("set propagation.absorption_db_per_km = 15 ", Message("absorption", "street-60ghz"));
        Assert.Null(Message("absorption", "street-60ghz", "radio.frequency_ghz=28"));
        Assert.Null(Message("absorption", "street-60ghz", "propagation.absorption_db_per_km=15"));
        Close(
            1634,
            FiguresOf(Fault("street-60ghz", "propagation.absorption_db_per_km=15"), [new([0])])[0].RateMbps[0],
            absolute: 0.5
        );
    }

    /// <summary>The values are sums over the lines of ITU-R P.676, mostly between the table's points.</summary>
    [Theory]
    [InlineData(39, 0.12)]
    [InlineData(60, 14.78)]
    [InlineData(100, 0.46)]
    [InlineData(140, 0.92)]
    [InlineData(183, 27.68)]
    [InlineData(300, 5.25)]
    public void TheAirIsWithinAFifthOfTheRecommendation(double ghz, double dbPerKm) =>
        Close(dbPerKm, StandardAir.AbsorptionDbPerKm(ghz)!.Value, relative: 0.2);

    [Theory]
    [InlineData("60", "absorption_db_per_km = 15 ")]
    [InlineData("183", "absorption_db_per_km = 28 ")]
    public void InitWritesTheAirsAbsorption(string ghz, string line) =>
        Assert.Contains(line, Tool("init", "--frequency-ghz", ghz).Succeeded().Out);

    /// <summary>The zone's radius is 10.3 cm there. ITU-R P.526 gives 6.0 dB at ν = 0, and 13.9 dB at ν = 1.</summary>
    [Theory]
    [InlineData(1.501, "would arrive with a loss of about 6 dB")]
    [InlineData(1.499, "about 6 dB weaker")]
    [InlineData(1.573, "would arrive with a loss of about 14 dB")]
    public void AScreensTopNearARayIsWarnedOf(double heightM, string size)
    {
        string? message = Message(
            "diffraction",
            "knife-edge",
            FormattableString.Invariant($"obstacles.height_m={heightM}")
        );
        Assert.StartsWith("the top of wall 1 cuts the first Fresnel zone of the straight ray", message);
        Assert.Contains(size, message);
    }

    [Theory]
    [InlineData("knife-edge", "obstacles.height_m=1.39")]
    [InlineData("knife-edge", "obstacles.height_m=1.61")]
    [InlineData("knife-edge", "propagation.direct_path=false")]
    [InlineData("knife-edge", "room={width_m=5,depth_m=5,height_m=1.501}")]
    [InlineData("knife-edge", "obstacles.loss_db=0.5")]
    [InlineData("wall-in-two-pieces", "name=joint")]
    [InlineData("wall-joint-loss", "name=joint")]
    [InlineData("outline-and-walls", "name=corners")]
    public void AnEdgeThatIsFarOrSlightOrNoEdgeIsNot(string room, string setting) =>
        Assert.Null(Message("diffraction", room, setting));

    [Theory]
    [InlineData("one-cm-mirror", "name=strip", "about 28 dB weaker")]
    [InlineData("one-cm-mirror", "obstacles.from=[0,1]", "about 6 dB weaker")]
    [InlineData("wall-in-two-pieces", "obstacles.2=null", "about 6 dB weaker")]
    [InlineData("wall-joint-loss", "obstacles.2=null", "about 6 dB stronger")]
    public void SoIsTheEndOfAWallThatReflectsOrBlocks(string room, string setting, string size) =>
        Assert.Contains(size, Message("diffraction", room, setting));

    [Fact]
    public void AReflectionThatJustMissesItsWallIsWarnedOf() =>
        Assert.Contains(
            "it gives no such ray",
            Message("diffraction", "one-cm-mirror", "obstacles.from=[0,1]", "obstacles.to=[1.99,1]")
        );

    [Fact]
    public void AThinPoleDoesNotReallyBlockALink() =>
        Assert.Contains(
            "a loss of about 0 dB",
            Message("diffraction", "knife-edge", "obstacles=[{from=[2,-0.003],to=[2,0.003]}]")
        );

    private static Scenario Fault(string name, params string[] settings) =>
        ScenarioFile.LoadWith(Repository.Fault(name + ".toml"), settings);

    private static string? Message(string code, string room, params string[] settings) =>
        ModelWarnings.For(Fault(room, settings)).SingleOrDefault(warning => warning.Code == code)?.Message;
}
