using System.Text.Json;
using System.Text.Json.Nodes;
using MirrorHop.Figures;
using MirrorHop.Planning;

namespace MirrorHop.Tests;

/// <summary>Every command, in rooms whose users take turns.</summary>
public sealed class TurnToolTests : IDisposable
{
    /// <summary>Three users on two streams. The second is not protected, and has the least secrecy.</summary>
    private static readonly string[] Settings =
    [
        "goal.take_turns=true",
        "base_station.max_streams=2",
        "users[2].protected=false",
        "users[2].min_rate_mbps=150",
        "timing.time_unit_us=10",
    ];

    private static readonly Scenario Room = CaseWith("tiny", Settings);
    private static readonly Plan Plan = PlanOf(Room, new() { SkipsSideEstimates = true });

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void APlanFileHoldsTheWaitsAndThePlainTurns()
    {
        string stored = PlanFile.ToJson(Plan);
        JsonElement json = JsonDocument.Parse(stored).RootElement;

        Assert.Equal(stored, PlanFile.ToJson(PlanFile.Parse(stored)));
        Assert.Contains(json.Items("configurations"), entry => entry.Numbers("surfaces").Contains(-1));
        Close(
            json.Numbers("longest_wait_slots").Select(slots => slots * (Plan.Dwell!.Value + 1) * 10),
            json.Numbers("longest_wait_us")
        );
        Assert.Equal(Plan.PlainTurns!.SecrecyMbps, json.Number("not_hopping_secrecy_mbps"));
    }

    [Fact]
    public void AStoredPlanWithTurnsOpensWhole()
    {
        string path = Repository.Fixture("format-1.turns.plan.json");
        JsonObject written = JsonNode.Parse(PlanFile.ToJson(PlanFile.Load(path)))!.AsObject();
        Each(JsonNode.Parse(File.ReadAllText(path))!.AsObject(), key =>
            Assert.True(JsonNode.DeepEquals(key.Value, written[key.Key]), key.Key)
        );
    }

    [Fact]
    public void TheSimulatorAndTheAuditLeaveOutAUserWhoIsNotProtected()
    {
        Assert.True(Plan.SecrecyByUserMbps[Attacker.Static][1] < Plan.SecrecyMbps / 2);
        JsonElement played = Tool("simulate", PlanPath(), "--slots", "20000", "--json").Json;
        double Least(JsonElement secrecies) =>
            ((string[])["static", "full-scan", "early-stop"]).Min(name => secrecies.Number(name));

        Close(Plan.SecrecyMbps, Least(played.GetProperty("plan").GetProperty("secrecy_mbps")));
        Close(Plan.SecrecyMbps, Least(played.GetProperty("secrecy_mbps")), relative: 0.03);
        Close(Plan.SecrecyMbps, Least(Tool("audit", PlanPath(), "--json").Json.GetProperty("secrecy_mbps")));
    }

    [Fact]
    public void TheMapOfNotHoppingShowsPlainTurns()
    {
        JsonElement map = Tool("map", PlanPath(), "--not-hopping", "--pixels", "4", "--points", "2", "--json").Json;
        Assert.True(map.GetProperty("plain_turns").GetBoolean());
        Assert.Equal(JsonValueKind.Null, map.GetProperty("fixed_surfaces").ValueKind);
    }

    [Theory]
    [InlineData("figures.csv")]
    [InlineData("figures.npz")]
    [InlineData("figures.mat")]
    public void ATableOfFiguresKeepsItsWaits(string name)
    {
        Scenario even = CaseWith("tiny", Settings[..2]);
        string room = scratch.Write("room.toml", ScenarioFile.ToToml(even));
        Assert.Contains("worst served user's rate", Tool("evaluate", room, "--out", scratch[name]).Succeeded().Out);

        JsonElement fromTable = Tool("plan", "--figures", scratch[name], "--json").Json;
        Close(PlanOf(even, new() { SkipsSideEstimates = true }).SecrecyMbps, fromTable.Number("secrecy_mbps"));
    }

    [Fact]
    public void AComparisonSaysWhyAMethodHasNoPlan() =>
        Assert.Contains(
            "parallel-slide, fixed: Only configurations that serve everyone at once can be chosen, and there is none.",
            Tool("compare", RoomPath(), "--method", "optimal,parallel-slide,fixed").Succeeded().Out
        );

    [Fact]
    public void TheFrontierLiftsFloorsOfTheUsersOwn()
    {
        IReadOnlyList<Plan> frontier = new PlanningSession(Room).Frontier(null, null, Token);
        Close(150, frontier[0].RateMbps);
        AtLeast(Plan.PlainTurns!.RateMbps * 0.98, frontier[^1].RateMbps);
    }

    [Fact]
    public void AFrontierNeedsNoFloorForAUserWhoIsNotProtected() =>
        Assert.NotEmpty(new PlanningSession(CaseWith("tiny", Settings[..3])).Frontier(null, null, Token));

    [Fact]
    public void WhereNothingStaysSecretEveryoneIsStillServed()
    {
        Scenario overheard = CaseWith(
            "tiny",
            [.. Settings[..2], "eavesdropper.gain_dbi=40", "base_station.max_streams=1"]
        );
        Plan plan = PlanOf(overheard, new() { Attackers = [Attacker.KnowsSchedule], SkipsSideEstimates = true });
        Assert.Equal((0, PlanStatus.Optimal), (plan.SecrecyMbps, plan.Status));
        Close(plan.Duty * plan.PlainTurns!.RateMbps, plan.RateMbps);
    }

    [Theory]
    [InlineData(2, "user 2 is not protected and has no rate floor", "users[2].min_rate_mbps=0")]
    [InlineData(2, "no user is protected", "users.protected=false")]
    [InlineData(2, "set goal.take_turns = true", "goal.take_turns=false")]
    [InlineData(2, "each stream needs an antenna", "base_station.max_streams=0")]
    [InlineData(3, "90000 Mbit/s for user 1", "users[1].min_rate_mbps=90000")]
    public void ARoomThatCannotBePlannedSaysWhy(int exit, string cause, string setting) =>
        Tool("plan", RoomPath(), "--set", setting).Ended(exit, cause);

    [Fact]
    public void InitMakesSevenDesksTakeTurnsOnFourPanels()
    {
        Outcome outcome = Tool(
            "init",
            scratch["office.toml"],
            "--users",
            Repository.Fault("office-desks.csv"),
            "--surfaces",
            Repository.Fault("office-panels.csv"),
            "--base-station",
            "4.5,3.5,2.8",
            "--frequency-ghz",
            "28"
        );
        Assert.Contains("so the users take turns", outcome.Succeeded().Error);
        Assert.Contains(
            "14,719 configurations, since the users take turns",
            Tool("check", scratch["office.toml"]).Succeeded().Out
        );
    }

    [Fact]
    public void InitMakesUsersTakeTurnsOnTooFewAntennas()
    {
        PositionRow station = new(new Point(0.5, 4, 2.6)) { Antennas = 2 };
        Scenario room = StarterScenario.Create(baseStation: station).Scenario;
        Assert.True(room.Goal.TakeTurns);
        Assert.Empty(RoomCheck.Run(room, null, null, Token).Problems);
    }

    [Fact]
    public void ASweepTakesMoreUsersThanSurfaces()
    {
        scratch.Write("room.toml", ScenarioFile.ToToml(CaseWith("tiny", Settings[..2])));
        string study = scratch.Write(
            "study.toml",
            """
            scenario = "room.toml"
            drops = 1
            [area]
            x_m = [10, 30]
            y_m = [3, 12]
            [vary]
            users = [2, 6]
            """
        );
        Tool("sweep", study, "--out", scratch["results"]).Succeeded();
        string[] rows = File.ReadAllLines(scratch["results/results.csv"])[1..];
        Assert.Equal(["optimal", "optimal"], rows.Select(row => row.Split(',')[3]));
    }

    [Fact]
    public void OnlyALargeFloorHasATimeLimitOfItsOwn()
    {
        Scenario Floor(int users, double strayM) =>
            Room with
            {
                Uncertainty = new() { PositionM = strayM },
                Users =
                [
                    .. Enumerable.Range(0, users).Select(k => Room.Users[0] with { Position = new(10 + k / 4.0, 5) }),
                ],
                Surfaces =
                [
                    .. Enumerable
                        .Range(0, 8)
                        .Select(n => Room.Surfaces[0] with { Position = Room.Surfaces[0].Position.Plus(new(n, 0)) }),
                ],
            };
        Assert.Null(TimeLimit.DefaultFor(FigureSources.For(Floor(18, strayM: 0.02)), new()));
        Assert.Null(TimeLimit.DefaultFor(FigureSources.For(Floor(19, strayM: 0)), new()));
        Assert.Equal(60, TimeLimit.DefaultFor(FigureSources.For(Floor(19, strayM: 0.02)), new()));
    }

    private string PlanPath() => scratch.Write("plan.json", PlanFile.ToJson(Plan));

    private string RoomPath() => scratch.Write("room.toml", ScenarioFile.ToToml(Room));
}
