using System.Text.RegularExpressions;

namespace MirrorHop.Tests;

public class StarterScenarioTests
{
    private static readonly PositionRow Desk = new(new Point(4, 2));
    private static readonly PositionRow Panel = new(new Point(3, 8)) { FacingDeg = -90 };

    [Fact]
    public void WithNothingGivenItIsTheOfficeThatInitPrints()
    {
        var starter = StarterScenario.Create(warn: Assert.Fail);
        Assert.Equal(new Room(12, 8.5), starter.Scenario.Room);
        Assert.Equal(new Point(0.5, 2.33, 2.5), starter.Scenario.BaseStation.Position);
        Assert.Equal([2, 4.83, 7.67, 10.5], starter.Scenario.Surfaces.Select(surface => surface.Position.X));
        Assert.Equal(Tool("init").Succeeded().Out, starter.Toml);
    }

    [Fact]
    public void TheRoomIsCautiousAndExplainsEachKey()
    {
        string toml = StarterScenario.Create().Toml;
        string[] pairs =
        [
            "sampling = \"room\"",
            "keep_out_m = 0.3",
            "best_spot = true",
            @"heights_m = \[0.4, 1.8\]",
            "position_m = 0.02",
        ];
        Each(pairs, pair => Assert.Matches($"(?m)^{pair} +# ", toml));
        Assert.Equal([Attacker.Static, Attacker.FullScan, Attacker.HeadStart], ScenarioFile.Parse(toml).Goal.Attackers);
    }

    [Fact]
    public void HoppingPaysInTheOffice()
    {
        Plan plan = PlanOf(ScenarioFile.Change(StarterScenario.Create().Scenario, ["goal.precision=0.05"]));
        Assert.True(plan.SecrecyMbps > 2 * plan.BestFixed!.SecrecyMbps);
    }

    [Fact]
    public void TheExampleZoneWorksAsItsCommentSays()
    {
        string toml = StarterScenario.Create().Toml;
        toml = Regex.Replace(toml, @"(?m)^# (?=\[\[eavesdropper|name =|corners =)", "");
        toml = Regex.Replace(toml, "(?m)^(square_side_m|sampling) =.*", "");
        Scenario room = ScenarioFile.Parse(toml);
        Assert.Single(room.Eavesdropper.Zones!);
        Assert.Empty(ModelWarnings.For(room));
    }

    [Fact]
    public void TheDirectPathIsOnSinceTheEavesdropperMaySeeTheBaseStation()
    {
        Assert.True(StarterScenario.Create().Scenario.Propagation.DirectPath);
        Assert.True(StarterScenario.Create([Desk]).Scenario.Propagation.DirectPath);
    }

    [Fact]
    public void TheEavesdropperCanReachThePlaneOfARoomWithNoHeights() =>
        Assert.Equal(new(0, 1.8), StarterScenario.Create([new(new Point(6, 3))]).Scenario.Eavesdropper.HeightsM);

    [Fact]
    public void TheTextReadsBackAsTheScenarioAndMarksOnlyGuesses()
    {
        PositionRow user = Desk with { Name = "A \"#1\"", Antennas = 4, PowerShare = 2 };
        PositionRow surface = Panel with { PhaseBits = 3, LossDb = 1.5 };
        var starter = StarterScenario.Create([user], [surface], baseStation: new(new Point(0, 4)));

        Assert.Equal(ScenarioFile.ToToml(starter.Scenario), ScenarioFile.ToToml(ScenarioFile.Parse(starter.Toml)));
        Assert.Contains("[base_station]\nposition = [0, 4]\n", starter.Toml);
        const string Ending = """
            [[surfaces]]
            position = [3, 8]
            facing_deg = -90
            elements_per_side = 64            # a guess
            steering = "focus"
            phase_bits = 3
            loss_db = 1.5

            [[users]]
            name = "A \"#1\""
            position = [4, 2]
            facing_deg = 99                   # a guess: towards the surfaces
            antennas = 4
            power_share = 2

            """;
        Assert.EndsWith(Ending, starter.Toml);
    }

    [Theory]
    [InlineData(4, 16, 4, 16)]
    [InlineData(4, null, 4, 64)]
    [InlineData(null, 16, 8, 16)]
    [InlineData(null, null, 8, 64)]
    public void NeitherSizeStandsInForTheOther(int? antennas, int? elements, int userAntennas, int surfaceElements)
    {
        PositionRow user = Desk with { Antennas = antennas, ElementsPerSide = elements };
        PositionRow surface = Panel with { Antennas = antennas, ElementsPerSide = elements };
        Scenario scenario = StarterScenario.Create([user], [surface]).Scenario;
        Assert.Equal(userAntennas, scenario.Users[0].Antennas);
        Assert.Equal(surfaceElements, scenario.Surfaces[0].ElementsPerSide);
    }

    [Fact]
    public void AValueOutOfRangeIsReportedAtItsRow()
    {
        PositionRow fromFile = Panel with { PhaseBits = 17, File = "panels.csv", Line = 12 };
        PositionRow fromCode = new(new Point(6, 2)) { Antennas = 0 };
        var refusal = Assert.Throws<InvalidInputException>(() => StarterScenario.Create([Desk, fromCode], [fromFile]));
        InputProblem[] expected =
        [
            new("expected a whole number from 1 to 16, found 17", "phase_bits", "panels.csv", 12),
            new("expected a whole number from 1 to 4096, found 0", "users[2].antennas"),
        ];
        Assert.Equal(expected, refusal.Problems);
    }

    [Theory]
    [InlineData(0, 1, "users: expected 1 to 64 rows, found 0")]
    [InlineData(65, 1, "users: expected 1 to 64 rows, found 65")]
    [InlineData(1, 0, "surfaces: expected 1 to 256 rows, found 0")]
    [InlineData(1, 257, "surfaces: expected 1 to 256 rows, found 257")]
    public void NoRowsOrTooManyAreRefused(int userCount, int surfaceCount, string message)
    {
        PositionRow[] users = [.. Enumerable.Repeat(Desk, userCount)];
        PositionRow[] surfaces = [.. Enumerable.Repeat(Panel, surfaceCount)];
        Assert.Equal(message, Refusal(() => StarterScenario.Create(users, surfaces)));
    }

    [Fact]
    public void TooFewSurfacesMakeTheUsersTakeTurns()
    {
        List<string> warnings = [];
        Scenario room = StarterScenario.Create([Desk, new(new Point(6, 2))], [Panel], warn: warnings.Add).Scenario;
        Assert.StartsWith("the surfaces cannot give every user one of its own", Assert.Single(warnings));
        Assert.True(room.Goal.TakeTurns);
        Assert.Empty(RoomCheck.Run(room, null, null, Token).Problems);
    }

    [Theory]
    [InlineData(1, 0, "surfaces")]
    [InlineData(0, 2, "users")]
    public void HeightsInOnlyOneTableGiveAWarning(double userZ, double surfaceZ, string onTheFloor)
    {
        List<string> warnings = [];
        StarterScenario.Create([new(new Point(4, 2, userZ))], [new(new Point(3, 8, surfaceZ))], warn: warnings.Add);
        Assert.Equal([$"only one of the tables has heights, so the {onTheFloor} are at z = 0"], warnings);
    }
}
