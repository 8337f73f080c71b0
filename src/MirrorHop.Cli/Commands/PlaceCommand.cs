using MirrorHop.Cli.Output;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class PlaceCommand()
    : Subcommand(
        "place",
        "Choose where the surfaces hang, and how many are needed.",
        [Flags.Scenario, Flags.Set, Count, Target, Out, Page, Search, TimeLimit, .. PlanningFlags.OfTheGoal]
    )
{
    private static readonly Option<string> Count = Flags.Value(
        "--count",
        "N|N-M",
        "The number of surfaces, with the pinned ones. A range such as 1-6 shows what each further one adds."
    );
    private static readonly Option<string> Target = Flags.Value(
        "--target",
        "MBPS",
        "Find the fewest surfaces that keep this much secret."
    );
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE.toml",
        "Write your scenario there, with the new surfaces and its comments."
    );
    private static readonly Option<string> Page = Flags.Value(
        "--report",
        "FILE.html",
        "Write a page that shows the room before and after."
    );
    private static readonly Option<string> Search = Flags.Value(
        "--search",
        "auto|exhaustive|local",
        "auto tries every placement if the room is exact and that takes only seconds."
    );
    private static readonly Option<string> TimeLimit = Flags.Value(
        "--time-limit",
        "SECONDS",
        "End with the best placement so far."
    );

    public override void Run(Invocation call)
    {
        PlaceOptions options = ReadOptions(call);
        string path = call.Given.Text(Flags.Scenario)!;
        ScenarioDraft draft = call.LoadDraft(path);
        var files = new Files(call.OutputFile(Out), call.OutputFile(Page));
        if (files is { Scenario: { } scenario, Page: { } page } && RealPath.Of(scenario) == RealPath.Of(page))
            throw new InvalidInputException($"{Out.Name} names the same file; choose another", Page.Name);

        // The report's maps need their part of a time limit too.
        const double ShareBesideReport = 0.8;
        double? seconds = options.Planning.TimeLimitSeconds * (files.Page is null ? 1 : ShareBesideReport);
        options = options with
        {
            Planning = options.Planning with { TimeLimitSeconds = seconds, SecondsSpent = call.SecondsSpent },
        };
        try
        {
            Deliver(call, draft, Place(call, path, draft.Scenario, options), files);
        }
        catch (PlacementInterruptedException interruption)
        {
            string? beside = Invocation.NameToSpare(files.Scenario, Path.GetExtension(files.Scenario));
            if (beside is not null)
                call.Terminal.Note($"{files.Scenario} is unchanged; the placement so far goes to {beside}.");
            Deliver(call, draft, interruption.BestSoFar, new(beside ?? files.Scenario, Page: null));
            throw;
        }
    }

    private static PlaceOptions ReadOptions(Invocation call)
    {
        CommandLineValues given = call.Given;
        int[] counts = given.Parsed(Count, ParseCounts) ?? [];
        return new()
        {
            Count = counts is [.., var most] ? most : null,
            FromCount = counts is [var least, _] ? least : null,
            TargetMbps = given.Number(Target, 0, Limits.RateMbps),
            Search = given.Choice<Search>(Search),
            Planning = PlanningFlags.Read(call) with
            {
                TimeLimitSeconds = given.Number(TimeLimit, Limits.LeastSeconds, Limits.MostSeconds),
            },
        };
    }

    private static int[] ParseCounts(string text)
    {
        int[] counts = Array.ConvertAll(text.Split('-', '\u2013'), part =>
            int.TryParse(part, out int count) ? count : -1
        );
        if (counts is [>= 1 and <= Limits.Surfaces] or [>= 0, >= 1 and <= Limits.Surfaces] && counts[0] <= counts[^1])
            return counts;
        throw new InvalidInputException(
            $"expected a number from 1 to {Limits.Surfaces}, or a rising range such as 1-6, found "
                + $"{UserText.Quote(text)}"
        );
    }

    private static PlacementResult Place(Invocation call, string path, Scenario scenario, PlaceOptions options)
    {
        try
        {
            return Placer.Place(scenario, options, call.Progress, call.Cancellation);
        }
        catch (InvalidInputException refusal)
        {
            throw call.InScenario(path, refusal.Problems);
        }
    }

    /// <summary>The result is shown even if a file fails, since it took long to find.</summary>
    private static void Deliver(Invocation call, ScenarioDraft draft, PlacementResult result, Files files)
    {
        call.Warn(result.Plan.Warnings);
        bool missesTarget = result.Status == PlanStatus.Infeasible;
        try
        {
            if (files.Scenario is not null && !missesTarget)
                draft.Save(result.Scenario, files.Scenario);
            if (files.Page is not null)
                Report.SavePlacement(result, files.Page, MapOptionsFor(call), call.Progress, call.Cancellation);
        }
        finally
        {
            call.Show(new PlacementJson(result), output => new PlacementSummary(result).WriteTo(output));
        }
        if (missesTarget && !call.Cancellation.IsCancellationRequested)
            throw new MissedTargetException(
                PlacementProse.MissedTarget(result)
                    + (files.Scenario is null ? "" : $" {files.Scenario} was not written.")
            );
    }

    /// <summary>Under a time limit the maps are coarse.</summary>
    private static MapOptions MapOptionsFor(Invocation call) =>
        call.Given.Has(TimeLimit)
            ? new()
            {
                Threads = call.Threads,
                Pixels = 40,
                PointsAPixel = 4,
            }
            : new() { Threads = call.Threads };

    private sealed record Files(string? Scenario, string? Page);
}
