using System.Text.Json;
using MirrorHop.Figures;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

/// <summary>Rooms whose figures come from an independent element-by-element computation.</summary>
public class ExpectedCasesTests
{
    public static TheoryData<string> Rooms => ["tiny", "office", "paper-base", "paper-extended"];

    public static TheoryData<string> RoomsWithRealHardware => ["studio", "studio-rays", "wideband"];

    [Theory]
    [MemberData(nameof(RoomsWithRealHardware))]
    public void TheOptimumMatches(string name)
    {
        JsonElement expected = Expected(name).Items("plans").Single();
        Plan plan = PlanOf(Case(name));
        Close(expected.Number("secrecy_mbps"), plan.SecrecyMbps);
        Assert.Equal((expected.Number("dwell"), PlanStatus.Optimal), (plan.Dwell!.Value, plan.Status));
    }

    [Fact]
    public void TheOptimaOfAnOfficeWithTurnsMatch() => Each(Expected("suite").Items("optimal_plans"), expected =>
        {
            Plan plan = PlanOf(SuiteFor(expected), new() { SkipsSideEstimates = true });
            Close(expected.Number("secrecy_mbps"), plan.SecrecyMbps);
            Assert.Equal((expected.Number("dwell"), PlanStatus.Optimal), (plan.Dwell!.Value, plan.Status));
        });

    [Fact]
    public void ItsFiguresUnderEachPrecoderMatch() => Each(Expected("suite").Items("variants"), expected =>
        {
            ConfigurationFigures found = FiguresOf(SuiteFor(expected), [expected.Surfaces()])[0];
            Close(expected.Numbers("rate_mbps"), found.RateMbps);
            Close(expected.Numbers("tracked_mbps"), found.TrackedMbps);
            Close(expected.Numbers("pointed_mbps"), found.PointedMbps!.SelectMany(byPointing => byPointing));
        });

    [Theory]
    [InlineData("suite")]
    [MemberData(nameof(Rooms))]
    [MemberData(nameof(RoomsWithRealHardware))]
    public void FiguresMatch(string name)
    {
        JsonElement[] expected = Expected(name).Items("configurations");
        Assert.Equal(Expected(name).Number("configuration_count"), FigureSources.For(Case(name)).Count.Value);
        JsonElement[] actual = Tool([
            "evaluate",
            Repository.Case(name + ".toml"),
            "--json",
            .. expected.SelectMany(c => (string[])["--config", c.Surfaces().ToString()]),
        ])
            .Json.Items("configurations");
        Assert.Equal(expected.Select(Check.Surfaces), actual.Select(Check.Surfaces));
        foreach (string key in (string[])["rate_mbps", "pointed_mbps", "tracked_mbps"])
            Close(expected.SelectMany(c => c.Numbers(key)), actual.SelectMany(c => c.Numbers(key)));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void PlansMatch(string name)
    {
        FigureTable table = FiguresOf(Case(name));
        int compared = 0;
        foreach (JsonElement expected in Expected(name).Items("plans"))
        {
            var options = new PlanOptions
            {
                Method = Methods.Named(expected.Text("method")!),
                MinRateMbps = expected.Number("min_rate_mbps"),
                Attackers =
                [
                    .. expected.Items("attackers").Select(a => EnumNames.Parse<Attacker>(a.GetString()!)!.Value),
                ],
            };
            if (expected.TryGetProperty("status", out JsonElement status))
            {
                Assert.Equal("infeasible", status.GetString());
                Assert.False(Assert.Throws<NoFeasiblePlanException>(() => PlanOf(table, options)).NoPlanExists);
                continue;
            }

            // Given a room, the optimal method takes a route of its own, which needs no whole table.
            List<Plan> plans = [PlanOf(table, options)];
            if (options.Method == Methods.Optimal)
                plans.Add(PlanOf(Case(name), options));
            compared++;
            foreach (Plan plan in plans)
            {
                Close(expected.Number("secrecy_mbps"), plan.SecrecyMbps);
                Assert.Equal(expected.Number("dwell"), plan.Dwell);
                AtLeast(expected.Number("min_rate_mbps"), plan.RateMbps);
                AtLeast(plan.SecrecyMbps, Assert.NotNull(plan.UpperBoundMbps));
                Assert.Equal(Plan.TotalTickets, plan.Configurations.Sum(entry => entry.Tickets));
                Assert.Equal(options.Method == Methods.Optimal ? PlanStatus.Optimal : PlanStatus.Feasible, plan.Status);
                if (expected.TryGetProperty("size", out JsonElement size))
                    Assert.Equal(size.GetInt32(), plan.Configurations.Count);
            }
        }
        AtLeast(12, compared);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ScoreAndAuditMatch(string name)
    {
        JsonElement expected = Expected(name).GetProperty("score_of_those");
        var set = Expected(name)
            .Items("configurations")
            .Zip(expected.Numbers("weights"), (c, weight) => new WeightedConfiguration(c.Surfaces(), weight));
        Plan plan = Planner.Score(Case(name), set, new() { Dwell = expected.Number("dwell") }, null, Token);
        Close(expected.Number("rate_mbps"), plan.RateMbps);

        using var scratch = new Scratch();
        JsonElement audit = Tool("audit", scratch.Write("plan.json", PlanFile.ToJson(plan)), "--json")
            .Json.GetProperty("secrecy_mbps");
        Each(expected.GetProperty("secrecy_mbps").EnumerateObject(), attacker =>
            Close(attacker.Value.GetDouble(), audit.Number(attacker.Name))
        );
    }

    [Theory]
    [InlineData("paper-base", 1899.474, 5)]
    [InlineData("paper-extended", 1439.318, 6)]
    public void ExamplesGiveTheHeadlineFigures(string name, double secrecy, double dwell)
    {
        Plan plan = PlanOf(ScenarioFile.Load(Repository.Example(name + ".toml")));
        Assert.Equal((secrecy, dwell), (Math.Round(plan.SecrecyMbps, 3), plan.Dwell!.Value));
    }

    [Fact]
    public void TheMeetingRoomDrawsNoWarning() =>
        Assert.Empty(ModelWarnings.For(ScenarioFile.Load(Repository.Example("meeting-room.toml"))));

    [Fact]
    public void TheCautiousExampleIsTheCautiousCase()
    {
        Scenario example = ScenarioFile.Load(Repository.Example("paper-base-cautious.toml"));

        // The example spells out its scan time, which is the default of one a surface.
        Scenario expected = Case("paper-base-cautious") with
        {
            Name = example.Name,
            Timing = new() { ScanTime = 6 },
        };
        Assert.Equal(expected, example);
    }

    private static Scenario SuiteFor(JsonElement entry) =>
        CaseWith(
            "suite",
            [.. entry.GetProperty("set").EnumerateObject().Select(key => $"{key.Name}={key.Value.GetRawText()}")]
        );
}
