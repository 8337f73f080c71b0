using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Formats.Documents;
using MirrorHop.Formats.Tables;
using MirrorHop.Planning;
using MirrorHop.Reports;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class CompareCommand
{
    private static readonly Option<string> Only = new("--method", "--methods")
    {
        HelpName = "LIST",
        Description = "Only these methods, separated by commas (all).",
    };
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE",
        "Write the comparison: CSV if the name ends in .csv, and otherwise JSON."
    );

    public static Verb Verb { get; } =
        new(
            "compare",
            "Every method side by side.",
            Run,
            [Flags.ScenarioOrFigures, Only, .. Flags.Planning, Flags.Figures, Out]
        );

    private static void Run(Invocation call)
    {
        IPlanningMethod[] methods = [.. call.Text(Only)?.Split(',').Select(Methods.Named).Distinct() ?? Methods.All];
        string? file = call.OutputFile(Out);
        var run = new PlanningRun(call.Bench(call.Text(Flags.ScenarioOrFigures), Flags.PlanOptions(call)), call.Work);
        List<MethodResult> results = Comparison.Run(run, methods);

        Node[] rows = [.. results.Select(Row)];
        bool csv = file is not null && Invocation.HasExtension(file, ".csv"),
            none = results.All(result => result.Plan is null);
        if (csv && !none)
            AtomicFile.WriteText(file!, writer => WriteCsv(writer, rows));
        Node document = Node.Table(
            ("format", 1),
            ("methods", Node.List(rows)),
            ("notes", Node.Texts(PlanWords.Notes(results))),
            ("settings", Node.From(SettingsJson.From(run.Bench.Settings)))
        );
        call.Show(
            document,
            output =>
            {
                output.WriteTable(
                    PlanWords.ComparisonHeadings,
                    results.Select(result => (string[])[result.Method, .. PlanWords.Cells(result)]),
                    1
                );
                output.WriteLines([
                    "",
                    "Times leave out the figures, which all methods share.",
                    .. PlanWords.Notes(results),
                ]);
            },
            csv || none ? null : file
        );
        if (none)
            throw run.Infeasible(methods[0]);
    }

    private static Node Row(MethodResult result) =>
        Node.Table(
            ("method", result.Method),
            ("status", EnumNames.Of(result.Plan?.Status ?? PlanStatus.Infeasible)),
            ("secrecy_mbps", Node.OrNull(result.Plan?.SecrecyMbps)),
            ("rate_mbps", Node.OrNull(result.Plan?.RateMbps)),
            ("size", Node.OrNull(result.Plan?.Configurations.Count)),
            ("dwell", Node.OrNull(result.Plan?.Dwell)),
            ("share_of_optimum", Node.OrNull(result.ShareOfOptimum)),
            ("upper_bound_mbps", Node.OrNull(result.Plan?.UpperBoundMbps)),
            ("seconds", result.Elapsed.TotalSeconds)
        );

    private static void WriteCsv(TextWriter writer, Node[] rows)
    {
        writer.WriteRow(rows[0].Entries.Keys);
        foreach (Node row in rows)
            writer.WriteRow(
                row.Entries.Values.Select(cell =>
                    cell.Kind switch
                    {
                        ValueKind.Text => cell.Text,
                        ValueKind.Number => (object)cell.Number,
                        _ => null,
                    }
                )
            );
    }
}
