using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Formats.Documents;
using MirrorHop.Formats.Tables;
using MirrorHop.Planning;
using MirrorHop.Reports;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class ScoreCommand
{
    private static readonly Argument<string> Set = new("SET.csv")
    {
        Description = "One row a configuration: surface_1 … surface_K, and perhaps a weight.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "PLAN.json",
        "Write the set as a plan, to schedule, simulate or audit."
    );

    public static Verb Verb { get; } =
        new(
            "score",
            "Score your own configurations and weights, beside the optimum.",
            Run,
            [Flags.ScenarioOrFigures, Set, .. Flags.Planning.Where(flag => flag.Name != "--size"), Flags.Figures, Out]
        );

    private static void Run(Invocation call)
    {
        // With --figures the only file named is the set.
        var (scenario, setFile) = call.Text(Set) is { } second
            ? (call.Text(Flags.ScenarioOrFigures), second)
            : (null, call.Text(Flags.ScenarioOrFigures));
        if (setFile is null || (scenario is null && !call.Has(Flags.Figures)))
            throw new InvalidInputException("expected SCENARIO SET.csv, or --figures TABLE.csv SET.csv");
        string? file = call.OutputFile(Out);
        Workbench bench = call.Bench(scenario, Flags.PlanOptions(call));
        var set = SetTable.Parse(
            TextFile.Read(setFile, call.Terminal.Warn),
            setFile,
            bench.Features.Users,
            c => bench.Room?.Space.Problem(c),
            call.Terminal.Warn
        );

        var run = new PlanningRun(bench, call.Work);
        Plan plan = run.Score(set);
        Plan? here = run.Optimum,
            free = bench.Settings.Dwell is null
                ? here
                : new PlanningRun(bench, bench.Settings with { Dwell = null }, call.Work).Optimum;
        if (file is not null)
            PlanFile.Save(plan, file);

        Node document = Node.From(PlanJson.From(plan));
        document.Entries["optimum_mbps"] = Node.OrNull(here?.SecrecyMbps);
        document.Entries["optimum_at_any_dwell_mbps"] = Node.OrNull(free?.SecrecyMbps);
        call.Show(document, output =>
        {
            string[] Row(string name, Plan? p) =>
                p is null
                    ? [name, "-", "-", "-", "-"]
                    :
                    [
                        name,
                        NumberText.Mbps(p.SecrecyMbps),
                        NumberText.Mbps(p.RateMbps),
                        NumberText.Count(p.Configurations.Count),
                        PlanWords.Short(p.Dwell!.Value),
                    ];
            string best = bench.Exhaustive ? "the optimum" : "the best found";
            PlanSummary.Write(output, plan);
            output.WriteHeading("Beside the optimum (Mbit/s)");
            output.WriteTable(
                ["", "secrecy", "rate", "size", "dwell"],
                [
                    Row("your set", plan),
                    .. bench.Settings.Dwell is null ? [] : (string[][])[Row(best + " at this dwell", here)],
                    Row(best, free),
                ]
            );
        });
    }
}
