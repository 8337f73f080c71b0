using System.Text;
using MirrorHop.Common;

namespace MirrorHop.Tests;

/// <summary>The ways in which a command gets its scenario: --set, JSON and standard input.</summary>
public sealed class ScenarioInputTests : IDisposable
{
    private static readonly string Tiny = Repository.Case("tiny.toml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryCommandThatReadsAScenarioTakesSettingsAndStandardInput()
    {
        string[][] commands =
        [
            ["check", "-"],
            ["plan", "-"],
            ["evaluate", "-"],
            ["compare", "-"],
            ["score", "-", "set.csv"],
            ["report", "-", "--out", scratch["page.html"]],
            ["pattern", "-", "--surface", "1", "--user", "1"],
        ];
        Each(commands, command =>
            ToolReading(File.ReadAllBytes(Tiny), [.. command, "--set", "eavesdropper.grd=1"])
                .Refused("--set eavesdropper.grd=1: unknown key; did you mean grid?")
        );
    }

    [Fact]
    public void APlanHoldsTheChangedScenarioAsJsonThatLoads()
    {
        Outcome planned = Tool("plan", "--set", "users=2", Tiny, "--set=timing.dwell=5", "--json");
        string json = planned.Json.GetProperty("scenario").GetRawText();
        Scenario changed = ScenarioFile.LoadWith(Tiny, ["users=2", "timing.dwell=5"]);
        Assert.Equal(5, planned.Json.Number("dwell"));
        Assert.Equal(changed, ScenarioFile.Load(scratch.Write("misnamed.toml", json)));
        Assert.Equal(changed, ScenarioFile.Parse("{\"$schema\": \"scenario.schema.json\"," + json[1..]));
        Assert.Equal(planned.Out, ToolReading(Encoding.Unicode.GetBytes(json), "plan", "-", "--json").Out);
        Tool("check", scratch.Write("plan.json", planned.Out)).Refused("this is a plan, not a scenario");
    }

    [Theory]
    [InlineData("", "standard input: the scenario is empty")]
    [InlineData("{}", "standard input: the scenario is empty")]
    [InlineData("[{}]", "standard input: expected one scenario in braces, found a list of 1")]
    [InlineData("{\n\"radoi\": {}}", "standard input:2: radoi: unknown key; did you mean radio?")]
    [InlineData("{\n\"radio\": {", "standard input:2: the JSON ends too early")]
    [InlineData("```json\n{}\n```", "standard input:1: remove the code fence")]
    [InlineData("// my room\n{}", "standard input:1: not valid JSON")]
    [InlineData("\nname = 1,5", "standard input:2: name: write a decimal point")]
    public void MessagesNameStandardInput(string text, string message) =>
        ToolReading(Encoding.UTF8.GetBytes(text), "check", "-").Refused(message);

    [Fact]
    public void StandardInputHasAFilesLimit() =>
        ToolReading(new byte[Limits.FileBytes + 1], "check", "-").Refused("standard input: ", "limit of 16 MB");

    [Fact]
    public void ARoomThatSettingsLeaveWithoutAPathSaysSo() =>
        Tool("plan", Tiny, "--set", "surfaces.facing_deg=90").Refused("tiny.toml, as --set changes it: ");

    [Fact]
    public void ATableOfFiguresTakesNoSettings() =>
        Tool("plan", "--figures", "table.csv", "--set", "users=2").Refused("--set: ", "--figures replaces");

    [Fact]
    public void AReportsCommandDoesNotApplyTheSettingsASecondTime()
    {
        string[] flags = ["--set", "users.1=null", "--threads", "1", "--dwell", "1", "--set=surfaces=2"];
        Tool(["report", Tiny, .. flags, "--set=goal.precision=0.05", "--out", scratch["page.html"]]).Succeeded();
        string page = File.ReadAllText(scratch["page.html"]);
        Assert.Contains(">mirrorhop report saved-scenario.toml --dwell 1 --out ", page);
        Assert.Equal(2, page.AsSpan().Count("[[users]]"));
    }

    [Fact]
    public void ASweepStoresItsScenarioAsChangedAndResumesOnlyThat()
    {
        scratch.Write("room.json", JsonOf(Case("tiny")));
        string study = scratch.Write("study.toml", "scenario = 'room.json'\ndrops = 1\nvary.users.antennas = [2]\n");
        string[] sweep = ["sweep", study, "--out", scratch["out"], "--json"];

        Tool([.. sweep, "--set", "usrs=1"]).Refused("--set usrs=1: unknown key; did you mean users?");
        Tool([.. sweep, "--set", "users.1.antennas=1"]).Refused("the study varies users.antennas");
        Assert.False(Directory.Exists(scratch["out"]));

        Assert.Equal(1, Tool([.. sweep, "--set", "users=1"]).Json.Number("computed"));
        Assert.Single(ScenarioFile.Load(scratch["out/sweep-scenario.toml"]).Users);
        Assert.Equal(0, Tool([.. sweep, "--set", "users=1"]).Json.Number("computed"));
        Tool(sweep).Refused("sweep-scenario.toml differs");
    }
}
