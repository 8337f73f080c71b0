using System.Text.Json;
using System.Text.Json.Nodes;
using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Tests;

/// <summary>Results that would mislead if they came without a word.</summary>
public sealed class ClaimTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("[-1,2,3]")]
    [InlineData("(-1 2 3)")]
    [InlineData("1;-2;3")]
    [InlineData("1|-2|3")]
    [InlineData("1--2-3")]
    [InlineData("[ -1, 2, 3]")]
    public void AMinusSignIsNeverTakenForASeparator(string text) =>
        Tool("evaluate", Repository.Case("tiny.toml"), $"--config={text}").Refused("waits");

    [Theory]
    [InlineData("[1-2-3]")]
    [InlineData("(1; 2; 3)")]
    public void AHyphenBetweenDigitsStillIs(string text) => Assert.Equal([1, 2, 3], Configuration.Parse(text).Surfaces);

    [Theory]
    [InlineData("plan")]
    [InlineData("compare", "--method", "optimal")]
    public void ATableWithoutPointingsWarnsOfAnEavesdropperThatNeverMoves(params string[] command)
    {
        Outcome outcome = Tool([.. command, "--figures", Repository.Fault("no-pointed.csv"), "--json"]);
        Assert.Equal("no-pointings", Assert.Single(outcome.Json.Items("warnings")).Text("code"));
        Assert.Contains("leaves about 1417.480 Mbit/s, where the plan gives 3934.576", outcome.Error);
    }

    [Fact]
    public void ItsEstimatesLieEitherSideOfTheTruth()
    {
        Plan full = PlanOf(FiguresOf(Case("tiny")));
        FigureTable bare = FigureTable.From(
            FiguresOf(Case("tiny"))
                .Select(row => new ConfigurationFigures(row.Configuration, row.RateMbps, row.TrackedMbps, null))
        );
        WeightedConfiguration[] set =
        [
            .. full.Configurations.Select(entry => new WeightedConfiguration(entry.Configuration, entry.Probability)),
        ];
        Plan scored = new PlanningSession(bare).Score(set, new() { Dwell = full.Dwell }, null, Token).Plan;

        string[] words = Assert.Single(scored.Warnings).Message.Split(' ');
        double After(string word) =>
            double.Parse(words[Array.LastIndexOf(words, word) + 1], System.Globalization.CultureInfo.InvariantCulture);
        Assert.InRange(full.SecrecyByUserMbps[Attacker.Static].Min(), After("as"), After("about") + 0.001);
        Assert.Empty(full.Warnings);
        Assert.Empty(PlanOf(bare, new() { Attackers = [Attacker.KnowsSchedule] }).Warnings);
    }

    [Fact]
    public void AFolderOfPhasesHoldsOnePlan()
    {
        Phases("1,2,3", "both").Succeeded();
        scratch.Write("both/notes.txt", "mine");
        Assert.Contains("Removed 3 phase patterns", Phases("2,3,1", "both").Succeeded().Error);
        Phases("2,3,1", "alone").Succeeded();
        scratch.Write("alone/notes.txt", "mine");
        Assert.Equal(Contents("alone"), Contents("both"));
    }

    [Fact]
    public void AFileThatOnlyHasAPatternsNameIsNotRemoved()
    {
        Phases("1,2,3", "out").Succeeded();
        scratch.Write("out/surface-9-user-9.csv", "measured,by,us");
        string[] before = Contents("out");
        Phases("2,3,1", "out").Refused("MirrorHop did not write it", "surface-9-user-9.csv");
        Assert.Equal(before, Contents("out"));
    }

    [Fact]
    public void AWriteThatFailsLateLeavesTheEarlierPlanWhole()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs /dev/full.");
        Phases("1,2,3", "out").Succeeded();
        File.Delete(scratch["out/phases.mat"]);
        string[] before = Contents("out");
        File.CreateSymbolicLink(scratch["out/phases.mat"], "/dev/full");
        Phases("2,3,1", "out").Refused("cannot write it", "phases.mat");
        File.Delete(scratch["out/phases.mat"]);
        Assert.Equal(before, Contents("out"));
    }

    [Theory]
    [InlineData(0.0001, true)]
    [InlineData(0.1, false)]
    public void EstimatesSayWhenTheLimitOnSamplesCutThemShort(double precision, bool fallsShort)
    {
        Scenario room = CaseWith("tiny", "uncertainty.position_m=0.3");
        room = room with { Goal = room.Goal with { Precision = precision } };
        var source = new EstimatedSource(FigureSources.For(room), seed: 0) { MostSamples = 20_000 };
        PrecisionShortfall? shortfall = source.Of([new([1, 2, 3])], new Work(Threads: 1)).Shortfall;
        Assert.Equal(fallsShort, shortfall?.Reached > precision);
        Assert.Equal(fallsShort ? "imprecise" : null, shortfall?.Warning.Code);
    }

    [Fact]
    public void AnAuditSaysWhenAStoredPlansRoomNowGivesAnotherFigure()
    {
        Outcome audit = Tool("audit", Repository.Fixture("format-1.corrected.plan.json")).Succeeded();
        Assert.Contains("stored with 29.926 Mbit/s of secrecy", audit.Out);
        Assert.Contains("Its room now gives another figure, so it promises 26.097 Mbit/s", audit.Out);
        Assert.Contains("plan again", audit.Error);
    }

    [Theory(Explicit = true)]
    [InlineData("format-1.plan.json")]
    [InlineData("format-1.sampled.plan.json")]
    public void ItSaysNothingOfAPlanThatNoCorrectionTouches(string name) =>
        Assert.Null(Auditor.Run(PlanFile.Load(Repository.Fixture(name)), null, null, Token).ChangedFigure);

    [Fact]
    public void APathThatIsNowBlockedCarriesNothing()
    {
        JsonElement audit = AuditWithWall("[[2, 2], [-1, 1]]").Json;
        Assert.Equal(0, audit.Number("plan_secrecy_mbps"));
        Assert.Contains(audit.Items("warnings"), warning => warning.Text("code") == "changed-figure");
    }

    [Fact]
    public void ARoomThatNowHasNoConfigurationIsRefusedWithTheStoredFigure() =>
        AuditWithWall("[[3, 3], [-9, 9]]").Refused("but its room now gives it no figure", "no path reaches user 1");

    /// <summary>A plan for the direct path, whose stored room then gains the wall [[x1, x2], [y1, y2]].</summary>
    private Outcome AuditWithWall(string wall)
    {
        Scenario room = ScenarioFile.LoadWith(Repository.Fault("knife-edge.toml"), ["obstacles=null"]);
        JsonNode plan = JsonNode.Parse(PlanFile.ToJson(Planner.Score(room, [new(new([0]), 1)], null, null, Token)))!;
        double[][] at = JsonSerializer.Deserialize<double[][]>(wall)!;
        plan["scenario"]!["obstacles"] = new JsonArray(
            new JsonObject { ["from"] = new JsonArray(at[0][0], at[1][0]), ["to"] = new JsonArray(at[0][1], at[1][1]) }
        );
        return Tool("audit", scratch.Write("plan.json", plan.ToJsonString()), "--json");
    }

    private Outcome Phases(string configuration, string folder)
    {
        Plan plan = Planner.Score(
            CaseWith("tiny", "surfaces.elements_per_side=8"),
            [new(Configuration.Parse(configuration), 1)],
            null,
            null,
            Token
        );
        return Tool("phases", scratch.Write("plan.json", PlanFile.ToJson(plan)), "--out", scratch[folder]);
    }

    private string[] Contents(string folder) =>
        [
            .. Directory
                .GetFiles(scratch[folder])
                .Order()
                .Select(file => $"{Path.GetFileName(file)} {Convert.ToBase64String(File.ReadAllBytes(file))}"),
        ];
}
