using System.Text.Json;
using System.Text.RegularExpressions;

namespace MirrorHop.Tests;

/// <summary>Rooms outside the model. Most are one room that the model fits, with one thing changed.</summary>
public class WarningTests
{
    private static Scenario Fitting
    {
        get
        {
            Scenario room = Fault("thin-wall");
            return room with { Obstacles = [room.Obstacles[0] with { LossDb = null }] };
        }
    }

    [Fact]
    public void ARoomThatTheModelFitsDrawsNone()
    {
        Assert.Empty(ModelWarnings.For(Fitting));
        Assert.Empty(ModelWarnings.For(ScenarioFile.Load(Repository.Example("office.toml"))));
    }

    [Theory]
    [InlineData("wideband", "wide-band", "14.4% of the carrier", "radio.subcarriers = 16")]
    [InlineData("desk-by-wall", "grid-beyond-wall", "42% of the eavesdropper's positions", "eavesdropper.offsets")]
    [InlineData("gain-above-one", "short-link", "which no passive link can", "elements_per_side")]
    [InlineData("near-array", "near-array", "far-field distance", "base_station.antennas")]
    [InlineData("thin-wall", "line-of-sight", "above the best surface", "propagation.direct_path")]
    [InlineData("facing-away", "facing-away", "the base station faces away from all", "base_station.facing_deg")]
    [InlineData("ceiling", "upright-surface", "90° or more below surface 1", "surfaces[1].tilt_deg = 90")]
    public void EachKindHasItsCodeItsSizeAndItsKey(string room, string code, string size, string key)
    {
        string message = MessageOf(Fault(room), code);
        Assert.Contains(size, message);
        Assert.Contains(key, message);
    }

    [Theory]
    [InlineData("wideband")]
    [InlineData("desk-by-wall")]
    [InlineData("near-array")]
    [InlineData("thin-wall")]
    [InlineData("facing-away")]
    public void OneFaultDrawsOneWarning(string room) => Assert.Single(ModelWarnings.For(Fault(room)));

    [Fact]
    public void TheSquintEstimateIsNearTheLossOver65Subcarriers()
    {
        // An element-by-element computation gives a rate of 17,598 Mbit/s where the narrowband model gives 47,740.
        double percent = NumberIn(MessageOf(Fault("wideband"), "wide-band"), @"as much as (\d+)%");
        Close(100 * (1 - 17_598.0 / 47_740), percent, absolute: 15);
    }

    [Fact]
    public void TheAntennasThatItSuggestsAreTheMostThatSilenceIt()
    {
        Scenario room = Fault("near-array");
        int most = (int)NumberIn(MessageOf(room, "near-array"), @"antennas = (\d+)");
        Scenario With(int antennas) => room with { BaseStation = room.BaseStation with { Antennas = antennas } };
        Assert.Empty(ModelWarnings.For(With(most)));
        Assert.Single(ModelWarnings.For(With(most + 1)));
    }

    [Fact]
    public void UsersDrawTheWarningsThatTheBaseStationDoes()
    {
        Scenario room = Fitting;
        Scenario With(User second) => room with { Users = [room.Users[0], second] };
        Assert.Contains("users[2].antennas", MessageOf(With(room.Users[1] with { Antennas = 128 }), "near-array"));
        Assert.Contains("users[2].facing_deg", MessageOf(With(room.Users[1] with { FacingDeg = 290 }), "facing-away"));
        Assert.Empty(ModelWarnings.For(With(room.Users[1] with { FacingDeg = 290, Antennas = 1 })));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(60, false)]
    public void APathThroughAWallMattersWhileItIsStrong(double lossDb, bool matters)
    {
        Scenario room = Fitting with { Obstacles = [Fitting.Obstacles[0] with { LossDb = lossDb }] };
        Assert.Equal(matters ? ["line-of-sight"] : [], ModelWarnings.For(room).Select(warning => warning.Code));
    }

    [Fact]
    public void NumbersInTheWrongUnitAreQuestioned()
    {
        Scenario room = Fitting;
        Scenario inMegahertz = room with { Radio = room.Radio with { FrequencyGhz = 3500 } };
        Assert.Contains("radio.frequency_ghz = 3.5", MessageOf(inMegahertz, "suspect-units"));
        Scenario inMilliwatts = room with { Radio = room.Radio with { TransmitPowerDbm = 100 } };
        Assert.Contains("radio.transmit_power_dbm = 20.0", MessageOf(inMilliwatts, "suspect-units"));

        static Point InMillimetres(Point at) => new(1000 * at.X, 1000 * at.Y, 1000 * at.Z);
        Scenario huge = room with
        {
            BaseStation = room.BaseStation with { Position = InMillimetres(room.BaseStation.Position) },
            Surfaces = [.. room.Surfaces.Select(each => each with { Position = InMillimetres(each.Position) })],
            Users = [.. room.Users.Select(each => each with { Position = InMillimetres(each.Position) })],
        };
        Assert.Contains("9000 m across", MessageOf(huge, "suspect-units"));
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("check")]
    [InlineData("evaluate")]
    public void ABandAsWideAsItsCarrierIsBadInput(string command) =>
        Tool(command, Repository.Fault("bandwidth-in-mhz.toml"))
            .Refused("radio.bandwidth_ghz", "if MHz was meant, write 0.1");

    [Fact]
    public void AStoredPlanWithSuchABandStillOpens()
    {
        using var scratch = new Scratch();
        string json = PlanFile.ToJson(PlanOf(Fitting)).Edited("\"bandwidth_ghz\": 0.4", "\"bandwidth_ghz\": 400");
        Assert.Equal(400, PlanFile.Load(scratch.Write("plan.json", json)).Scenario!.Radio.BandwidthGhz);
    }

    [Fact]
    public void AUserUnderASurfaceIsNotSaidToBeBehindIt() =>
        Tool("check", Repository.Fault("ceiling.toml"))
            .Refused("the user is below the surface, which needs a higher tilt_deg");

    [Fact]
    public void WarningsReachTheLibraryAndEveryDocument()
    {
        using var scratch = new Scratch();
        string room = Repository.Fault("thin-wall.toml");
        ModelWarning warning = Assert.Single(PlanOf(Fault("thin-wall")).Warnings);
        string set = scratch.Write("set.csv", "surface_1,surface_2\n1,2\n");
        string[][] commands =
        [
            ["plan", room, "--out", scratch["plan.json"]],
            ["score", room, set],
            ["compare", room, "--method", "fixed"],
            ["evaluate", room],
            ["audit", scratch["plan.json"]],
            ["simulate", scratch["plan.json"], "--slots", "100"],
            ["check", room],
        ];
        foreach (string[] command in commands)
        {
            Outcome run = Tool([.. command, "--json"]);
            JsonElement listed = run.Json.Items(command[0] == "check" ? "model_warnings" : "warnings").Single();
            Assert.Equal(warning.Code, listed.GetProperty("code").GetString());
            Assert.Equal(warning.Message, listed.GetProperty("message").GetString());
            Assert.Contains($"warning: {warning.Message}", run.Error);
        }
    }

    [Fact]
    public void ASweepWarnsOfAPointThatItsScenarioAloneWouldNot()
    {
        using var scratch = new Scratch();
        scratch.Write("room.toml", ScenarioFile.ToToml(Fitting));
        const string Study = """
            scenario = "room.toml"
            drops = 1
            methods = ["fixed"]
            [vary]
            radio.bandwidth_ghz = [0.4, 4, 8]
            """;
        Outcome run = Tool("sweep", scratch.Write("study.toml", Study), "--out", scratch["results"]).Succeeded();
        string warning = Assert.Single(run.Error.Split('\n'), line => line.Contains("warning:"));
        Assert.Contains("at radio.bandwidth_ghz = 8,", warning);
        Assert.Contains("a band of 13.3% of the carrier", warning);
    }

    [Fact]
    public void TheManualListsEveryCode()
    {
        IEnumerable<Type> checks = typeof(ModelWarnings)
            .Assembly.GetTypes()
            .Where(type => type.Namespace == "MirrorHop.Warnings" && type.GetField("Code") is not null);
        string manual = File.ReadAllText(Repository.File("docs/commands.md"));
        Each(checks, check => Assert.Contains($"| `{check.GetField("Code")!.GetValue(null)}` |", manual));
    }

    private static Scenario Fault(string name) => ScenarioFile.Load(Repository.Fault(name + ".toml"));

    private static string MessageOf(Scenario room, string code) =>
        Assert.Single(ModelWarnings.For(room), warning => warning.Code == code).Message;

    private static double NumberIn(string message, string pattern) =>
        double.Parse(Regex.Match(message, pattern).Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture);
}
