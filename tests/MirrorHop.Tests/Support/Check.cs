using System.Text.Json;
using MirrorHop.Cli;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning;

namespace MirrorHop.Tests;

internal sealed record Outcome(int Exit, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Succeeded().Out).RootElement;

    public Outcome Succeeded()
    {
        Assert.True(Exit == 0, $"exit {Exit}: {Error}");
        return this;
    }

    public void Refused(params string[] words) => Ended(2, words);

    public void Ended(int exit, params string[] words)
    {
        Assert.True(Exit == exit, $"exit {Exit}: {Error}");
        Assert.All(words, word => Assert.Contains(word, Error));
        Assert.DoesNotContain("   at ", Error);
    }
}

/// <summary>Short ways to run the product and to compare its numbers.</summary>
internal static class Check
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static Work OneThread => new(1);

    public static Scenario Case(string name) => ScenarioFile.Load(Repository.Case(name + ".toml"));

    public static string CaseText(string name) => File.ReadAllText(Repository.Case(name + ".toml"));

    public static JsonElement Expected(string name) =>
        JsonDocument.Parse(File.ReadAllText(Repository.Case(name + ".expected.json"))).RootElement;

    public static Plan PlanOf(Scenario scenario, PlanOptions? options = null) =>
        Planner.Plan(scenario, options, null, Token);

    public static Plan PlanOf(FigureTable table, PlanOptions? options = null) =>
        Planner.PlanFromFigures(table, options, null, Token);

    public static PlanningRun RunOn(FigureTable table, PlanOptions options) =>
        PlanningRun.Start(FigureSources.For(table), options, OneThread);

    public static FigureTable FiguresOf(Scenario scenario, IEnumerable<Configuration>? configurations = null) =>
        Evaluator.Evaluate(scenario, configurations, null, null, Token);

    public static Outcome Tool(params string[] args) => ToolUntil(Token, args);

    public static Outcome ToolUntil(CancellationToken cancellation, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        return new(
            App.Run(args, new Terminal(output, error, interactive: false), cancellation),
            output.ToString(),
            error.ToString()
        );
    }

    public static string Refusal(Action action) => Assert.Throws<InvalidInputException>(action).Message;

    /// <summary>Equal to 1e-6 relative, or 1e-4 Mbit/s near zero, unless told otherwise.</summary>
    public static void Close(double expected, double actual, double relative = 1e-6, double absolute = 1e-4) =>
        Assert.True(
            Math.Abs(expected - actual) <= Math.Max(relative * Math.Abs(expected), absolute),
            $"expected {expected:R}, found {actual:R}"
        );

    public static void Close(
        IEnumerable<double> expected,
        IEnumerable<double> actual,
        double relative = 1e-6,
        double absolute = 1e-4
    )
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (e, a) in expected.Zip(actual))
            Close(e, a, relative, absolute);
    }

    public static double[] Flat(this ConfigurationFigures f) =>
        [.. f.RateMbps, .. f.PointedMbps!.SelectMany(p => p), .. f.TrackedMbps];

    public static double Number(this JsonElement element, string key) => element.GetProperty(key).GetDouble();

    public static string? Text(this JsonElement element, string key) => element.GetProperty(key).GetString();

    public static JsonElement[] Items(this JsonElement element, string key) =>
        [.. element.GetProperty(key).EnumerateArray()];

    public static double[] Numbers(this JsonElement element, string key) =>
        [
            .. element
                .Items(key)
                .SelectMany(x => x.ValueKind == JsonValueKind.Array ? x.EnumerateArray().ToArray() : [x])
                .Select(x => x.GetDouble()),
        ];

    public static Configuration Surfaces(this JsonElement element) =>
        new([.. element.Items("surfaces").Select(x => x.GetInt32())]);

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(0, count)];
}
