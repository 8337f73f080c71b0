using System.Text.Json;

namespace MirrorHop.Tests;

/// <summary>What a program that runs the tool relies on.</summary>
public sealed class WrapperSupportTests : IDisposable
{
    private static readonly string Room = Repository.File("examples/paper-base.toml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("room.toml", "format = 1")]
    [InlineData("room.json", "\"format\": 1")]
    public void AConvertedScenarioReadsBackTheSame(string name, string firstKey)
    {
        Tool("convert", Room, "--set", "users=2", "--out", scratch[name]).Succeeded();

        Assert.Contains(firstKey, File.ReadAllText(scratch[name]));
        Assert.Equal(Tool("convert", Room, "--set", "users=2").Succeeded().Out, Tool("convert", scratch[name]).Out);
        Assert.Equal(2, Tool("convert", scratch[name], "--json").Json.GetProperty("users").GetArrayLength());
        Tool("convert", scratch[name], "--out", scratch[name]).Refused("input");
    }

    [Fact]
    public void AStoredPlanIsDrawn()
    {
        string plan = SmallPlan();
        Tool("draw", plan, "--out", scratch["plan.svg"]).Succeeded();

        Assert.Equal(Drawings.Room(PlanFile.Load(plan)), File.ReadAllText(scratch["plan.svg"]));
        Tool("draw", plan, "--out", scratch["plan.png"]).Refused("ends in .svg");
    }

    [Fact]
    public void AMapsPlotIsTheDrawingThatOutWrites()
    {
        string plan = SmallPlan();
        Tool("map", plan, "--pixels", "4", "--out", scratch["out.svg"]).Succeeded();
        Tool("map", plan, "--pixels", "4", "--out", scratch["map.csv"], "--plot", scratch["plot.svg"]).Succeeded();

        Assert.Equal(File.ReadAllText(scratch["out.svg"]), File.ReadAllText(scratch["plot.svg"]));
        Assert.StartsWith("x_m,y_m", File.ReadAllText(scratch["map.csv"]));
    }

    [Fact]
    public void JsonMessagesCarryCodesAndErrors()
    {
        Outcome run = Tool("plan", Room, "--set", "users=2", "--min-rate", "1e9", "--json-messages");
        JsonElement[] messages = [.. run.Error.TrimEnd().Split('\n').Select(line => JsonElement.Parse(line))];
        IEnumerable<string?> codes = messages
            .Where(message => message.GetProperty("kind").GetString() == "warning")
            .Select(message => message.GetProperty("code").GetString());

        Assert.Equal(3, run.Exit);
        Assert.Contains("near-field", codes);
        Assert.Equal("error", messages[^1].GetProperty("kind").GetString());
    }

    [Fact]
    public void AValueLikeAFlagIsTakenOnlyAfterAnEqualsSign()
    {
        Tool("keygen", "--out", scratch["key"]).Succeeded();
        string[] schedule = ["schedule", SmallPlan(), "--key-file", scratch["key"]];

        Assert.StartsWith("slot,", Tool([.. schedule, "--run=--json"]).Succeeded().Out);
        Tool([.. schedule, "--run", "--json"]).Refused("--run");
    }

    private string SmallPlan()
    {
        Tool("plan", Room, "--set", "users=2", "--out", scratch["plan.json"]).Succeeded();
        return scratch["plan.json"];
    }
}
