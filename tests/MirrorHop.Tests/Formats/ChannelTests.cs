using System.Numerics;
using System.Text.Json;
using MirrorHop.Figures.Multipath;

namespace MirrorHop.Tests;

/// <summary>Channels that leave a room as arrays, and plans from anyone's.</summary>
public sealed class ChannelTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<int> Rooms => Seeds(16);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ARoomsChannelsGiveItsFigures(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: 3);
        room = seed % 2 == 0 ? RandomRooms.WithHardware(room, seed) : room;
        room = seed % 3 == 0 ? RandomRooms.WithTurns(room, seed) : room;
        room = seed % 5 == 0 ? RandomRooms.WithMaterials(room, seed) : room;
        room = room with
        {
            Precoder = new() { Kind = (PrecoderKind)(seed / 2 % 3), NoiseShare = seed % 4 < 2 ? 0 : 0.3 },
        };
        var options = new ChannelOptions
        {
            Precoder = room.Precoder,
            TakeTurns = room.Goal.TakeTurns,
            MaxStreams = room.BaseStation.MaxStreams,
        };

        FigureTable expected = FiguresOf(room);
        FigureTable found = new PlanningSession(ChannelsOf(room, seed % 4 == 1 ? "c.mat" : "c.npz"), options).Evaluate(
            null,
            null,
            null,
            Token
        );
        Assert.Equal(expected.Select(row => row.Configuration), found.Select(row => row.Configuration));
        Close(expected.SelectMany(Check.Flat), found.SelectMany(Check.Flat));
    }

    [Fact]
    public void AFeedOfOneRayTakesOnePortHoweverManyAntennasThereAre() =>
        Each(ChannelsOf(Case("tiny"), "c.npz").Terms.Feeds, (FeedPorts feed) => Assert.Equal(1, feed.Count));

    /// <summary>The command says which flags stand for the room's settings.</summary>
    [Theory]
    [InlineData("timing.max_dwell=4")]
    [InlineData(
        "propagation.direct_path=true",
        "radio.subcarriers=2",
        "precoder.noise_share=0.2",
        "goal.min_rate_mbps=100"
    )]
    [InlineData("goal.take_turns=true", "base_station.max_streams=2", "precoder.kind=regularised")]
    [InlineData("eavesdropper.worst_share=0.5", "timing.dwell=4")]
    [InlineData("eavesdropper.best_spot=true", "timing.dwell=4")]
    public void ThePlanFromThemIsTheRoomsOwnAndGoesOnToOtherCommands(params string[] settings)
    {
        Scenario room = CaseWith("tiny", settings);
        string said = Tool("channels", scratch.Write("room.toml", ScenarioFile.ToToml(room)), "--out", scratch["c.npz"])
            .Succeeded()
            .Out;
        string[] flags = said[said.IndexOf("add --", StringComparison.Ordinal)..]
            .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)[1..];
        string path = scratch["plan.json"];
        JsonElement plan = Tool(["plan", "--channels", scratch["c.npz"], .. flags, "--json", "--out", path]).Json;

        // A proof by sample ends within 2e-6 of the optimum.
        double secrecy = PlanOf(room, new() { SkipsSideEstimates = true }).SecrecyMbps;
        Close(secrecy, plan.Number("secrecy_mbps"), room.Eavesdropper.KnowsWhereItStands ? 1e-5 : 1e-6);
        Assert.Equal("optimal", plan.Text("status"));
        Assert.Equal(File.ReadAllText(path), PlanFile.ToJson(PlanFile.Load(path)));

        JsonElement audit = Tool("audit", path, "--colluders", "2", "--json").Json;
        Close(plan.Number("secrecy_mbps"), audit.Number("plan_secrecy_mbps"));
        Assert.False(audit.GetProperty("secrecy_mbps").TryGetProperty("digital-array", out _));
        JsonElement played = Tool("simulate", path, "--slots", "20000", "--json").Json;
        Close(
            played.GetProperty("plan").GetProperty("secrecy_mbps").Number("static"),
            played.GetProperty("secrecy_mbps").Number("static"),
            0.03
        );
    }

    [Fact]
    public void CommandsSayWhatTheyCannotDoWithoutARoom()
    {
        string path = scratch["plan.json"];
        Tool("plan", "--channels", Small().Save(scratch["c.npz"]), "--out", path).Succeeded();

        Assert.Contains("Channels hold no room", Tool("audit", path).Succeeded().Out);
        Tool("report", path, "--out", scratch["page.html"]).Succeeded();
        Assert.Contains("channels in c.npz", File.ReadAllText(scratch["page.html"]));
        Tool("report", path, "--out", scratch["page.html"], "--dwell", "3").Refused("finished plan from channels");
        Tool("map", path).Refused("a plan made from channels has none");
        Tool("plan", "--channels", scratch["c.npz"], "--attackers", "digital-array").Refused("only its pointings");

        ChannelArrays.Rayleigh(draws: 2, users: 2, spots: 3, surfaces: 2, antennas: 3, seed: 1).Save(scratch["c.npz"]);
        Tool("audit", path).Refused("it has changed since the plan was made");
        Tool("keygen", "--out", scratch["key"]).Succeeded();
        Tool("schedule", path, "--key-file", scratch["key"], "--run", "r").Succeeded();
    }

    [Fact]
    public void NoiseThatNobodyHearsDrawsAWarning()
    {
        var noisy = new ChannelOptions { Precoder = new() { NoiseShare = 0.5 } };
        ChannelSet rich = ChannelFile.Load(Small().Save(scratch["rich.npz"]), null, null, Token);
        Assert.Equal(
            "wasted-noise",
            Assert.Single(new PlanningSession(ChannelsOf(Case("tiny"), "c.npz"), noisy).Warnings).Code
        );
        Assert.Empty(new PlanningSession(rich, noisy).Warnings);
    }

    /// <summary>
    /// Each draw's feeds have directions of their own, which the noise and the arrays must both follow.
    /// </summary>
    [Fact]
    public void AFadedRoomsChannelsGiveItsFiguresInTheSameDraws()
    {
        Scenario room = CaseWith(
            "tiny",
            "uncertainty.rician_k_db=3",
            "precoder.noise_share=0.4",
            "eavesdropper.sampling=area"
        );
        ChannelFile.Save(room, scratch["c.npz"], new() { Draws = 3, Spots = 5 }, null, null, Token);
        var session = new PlanningSession(
            ChannelFile.Load(scratch["c.npz"], null, null, Token),
            new() { Precoder = room.Precoder }
        );

        Figures.RoomSource source = Figures.FigureSources.For(room);
        FigureTable expected = source
            .On(source.Sampler(seed: 0, Samples.SamplePurpose.Evaluating).Take(new(0, 3), 5))
            .All("", OneThread);
        Close(expected.SelectMany(Check.Flat), session.Evaluate(null, null, null, Token).SelectMany(Check.Flat));
    }

    [Fact]
    public void ASampledRoomGivesTheDrawsAndSpotsThatAreAskedFor()
    {
        Scenario room = CaseWith("tiny", "uncertainty.position_m=0.02", "eavesdropper.sampling=area");
        ChannelFile.Save(room, scratch["c.npz"], new() { Draws = 24, Spots = 20 }, null, null, Token);
        ChannelSet channels = ChannelFile.Load(scratch["c.npz"], null, null, Token);
        Configuration[] one = [new(1, 2, 3)];

        Assert.Equal((24, 20), (channels.Draws, channels.Spots));
        Close(
            FiguresOf(room, one)[0].TrackedMbps,
            new PlanningSession(channels, null).Evaluate(one, null, null, Token)[0].TrackedMbps,
            0.05
        );
        Assert.Contains(
            "the room is exact",
            Refusal(() => ChannelFile.Save(Case("tiny"), scratch["d.npz"], new() { Draws = 2 }, null, null, Token))
        );
    }

    /// <summary>
    /// Zhou and McKay, IEEE Transactions on Vehicular Technology 59(8), 2010. With half of the power as noise and no
    /// thermal noise, P(SINR > x) = (1 + x/(M − 1))^(1 − M), whose integral against 1/(1 + x) is the mean rate.
    /// </summary>
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void ArtificialNoiseLeavesTheEavesdropperItsRateInClosedForm(int antennas)
    {
        string path = ChannelArrays
            .Rayleigh(draws: 100, users: 1, spots: 1000, surfaces: 1, antennas)
            .Real("noise_mw", [], 1e-10)
            .Save(scratch["c.npz"]);
        var session = new PlanningSession(
            ChannelFile.Load(path, null, null, Token),
            new() { Precoder = new() { NoiseShare = 0.5 } }
        );
        ConfigurationFigures figures = session.Evaluate(null, null, null, Token)[0];

        // With 1 + x = 2^b, the mean of b is the integral of that probability over b.
        double Above(double bits) => Math.Pow(1 + (Math.Pow(2, bits) - 1) / (antennas - 1), 1 - antennas);
        double expected = MathNet.Numerics.Integrate.OnClosedInterval(Above, 0, 40);
        Close(expected, figures.RateMbps[0] - figures.TrackedMbps[0], relative: 0.01);
    }

    /// <summary>Two antennas reach user 1 and its eavesdropper. User 2 waits, and the third stream is noise.</summary>
    [Fact]
    public void PrecodersOfOnesOwnMaySendNoise()
    {
        Complex[] weights = [2, 0, 0, 0, 0, Complex.ImaginaryOne];
        string path = new ChannelArrays()
            .Real("transmit_power_mw", [], 5)
            .Complex("user_channel", [1, 1, 2, 1, 1, 2, 2], i => i % 2 == 0 ? 3 : 0)
            .Complex("eavesdropper_channel", [1, 1, 2, 1, 1, 1, 2, 2], i => i % 2 == 0 ? 1 : 2)
            .Real("surfaces", [1, 2], 1, -1)
            .Complex("precoder", [1, 1, 1, 2, 3], i => weights[i])
            .Save(scratch["c.npz"]);
        JsonElement figures = Assert.Single(
            Tool("evaluate", "--channels", path, "--json").Json.Items("configurations")
        );

        Close([Math.Log2(1 + 36), 0], figures.Numbers("rate_mbps"));
        Close([Math.Log2(37) - Math.Log2(1 + 4 / (1 + 4.0)), 0], figures.Numbers("tracked_mbps"));
        Tool("plan", "--channels", path, "--noise-share", "0.1").Refused("their own precoders");
    }

    [Theory]
    [InlineData("--search", "local")]
    [InlineData("--worst-share", "0.5")]
    [InlineData("--method", "fixed")]
    public void APlanKeepsToTheListedConfigurations(params string[] flags)
    {
        string path = ChannelArrays
            .Rayleigh(draws: 4, users: 2, spots: 3, surfaces: 4, antennas: 3)
            .Real("surfaces", [3, 2], 4, 1, 2, 3, 3, 2)
            .Save(scratch["c.mat"]);
        JsonElement plan = Tool(["plan", "--channels", path, "--json", .. flags]).Json;
        Each(plan.Items("configurations"), entry =>
            Assert.Contains($"{entry.Surfaces()}", (string[])["4,1", "2,3", "3,2"])
        );
        Tool("evaluate", "--channels", path, "--config", "1,2").Refused("not among those listed");
    }

    [Fact]
    public void FaultyArraysAreNamed()
    {
        void Refused(ChannelArrays arrays, string cause, string name = "c.npz") =>
            Tool("plan", "--channels", arrays.Save(scratch[name])).Refused(cause);
        int[] users = [2, 1, 2, 2, 2, 2, 3];

        Refused(Small().Complex("user_channel", users[1..], _ => 1), "expected the 7 axes [draw, subcarrier, user,");
        Refused(Small().Complex("user_channel", [2, 1, 2, 3, 2, 2, 3], _ => 1), "expected 2 along \"pointing\"");
        Refused(
            Small().Complex("user_channel", [2, 1, 2, 2, 2, 2, 4], _ => 1),
            "expected 4 along \"antenna\", as in user_channel"
        );
        Refused(
            Small().Complex("user_channel", users, i => i == 5 ? double.NaN : 1),
            "user_channel[0, 0, 0, 0, 0, 1, 2]: expected a finite"
        );
        Refused(
            Small().Complex("user_channel", users, i => i == 5 ? double.PositiveInfinity : 1),
            "user_channel(1, 1, 1, 1, 1, 2, 3)",
            "c.mat"
        );
        Refused(Small().Complex("user_channel", users, _ => 0), "its own term is zero in every draw");
        Refused(Small().Complex("user_channel", users, _ => 1e200), "above 240 dB");
        Refused(
            Small().Complex("user_direct", [2, 1, 2, 3, 3], _ => 1),
            "needs both user_direct and eavesdropper_direct"
        );
        Refused(Small().Real("noise_mw", [], -90), "not in dB");
        Refused(Small().Real("surface", [1, 2], 1, 2), "did you mean surfaces?");
        Refused(Small().Real("surfaces", [2, 2], 1, 2, 1, 2), "it repeats surfaces[0, :]");
        Refused(Small().Complex("precoder", [1, 2, 1, 3, 2], _ => 0.1), "it needs the array surfaces");
        Refused(
            Small().Real("surfaces", [1, 2], 1, 2).Complex("precoder", [1, 2, 1, 3, 2], i => i < 6 ? 0.1 : 1),
            "precoder[0, 1, 0, :, :]: it sends 6 mW"
        );
        Refused(ChannelArrays.Rayleigh(draws: 1, users: 2, spots: 1, surfaces: 1, antennas: 3), "give --take-turns");
    }

    [Fact]
    public void FlagsThatWouldChangeNothingAreRefused()
    {
        string room = Repository.Case("tiny.toml");
        Tool("plan", room, "--precoder", "matched").Refused("with a scenario, use --set precoder.kind=VALUE");
        Tool("plan", room, "--channels", Small().Save(scratch["c.npz"])).Refused("it replaces the scenario");
        Tool("plan", "--channels", room).Refused("expected channels as arrays");
    }

    private static ChannelArrays Small() =>
        ChannelArrays.Rayleigh(draws: 2, users: 2, spots: 3, surfaces: 2, antennas: 3);

    private ChannelSet ChannelsOf(Scenario room, string name)
    {
        ChannelFile.Save(room, scratch[name], null, null, null, Token);
        return ChannelFile.Load(scratch[name], null, null, Token);
    }
}
