using MirrorHop.Cli.Shell;
using MirrorHop.Files;
using MirrorHop.Parsing.Documents;
using MirrorHop.Parsing.Tables;
using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class CompareCommand()
    : Subcommand(
        "compare",
        "Every method side by side.",
        [
            Flags.ScenarioOrFigures,
            Flags.Set,
            Only,
            .. PlanningFlags.Settings,
            Flags.Figures,
            .. SampleFlags.All,
            .. Flags.ForTables,
            Out,
        ]
    )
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

    public override void Run(Invocation call)
    {
        TableFlags.RequireAmong(call.Given, Flags.Figures, PowerFlags.File);
        IPlanningMethod[]? methods = call.Given.Text(Only)?.Split(',').Select(Methods.Named).Distinct().ToArray();
        string? file = call.OutputFile(Out);
        PlanOptions options = PlanningFlags.Read(call);
        PlanningSession session = call.OpenForPlanning(call.Given.Text(Flags.ScenarioOrFigures));
        ComparisonResult comparison = session.Compare(methods, options, call.Progress, call.Cancellation);

        // A table's warning holds figures of one plan, so the best plan speaks for the others.
        Plan? best = comparison.Methods.Select(result => result.Plan).MaxBy(plan => plan?.SecrecyMbps);
        IReadOnlyList<ModelWarning> warnings = best?.Warnings ?? session.Warnings;
        call.Warn(warnings);
        var document = ComparisonJson.From(comparison, warnings);
        try
        {
            // A run that fails leaves an existing file as it was.
            if (file is not null && comparison.NoPlan is null)
                Save(document, file);
        }
        finally
        {
            // The work is done, so it is shown even if the file failed.
            call.Show(document, output => WriteSummary(output, comparison.Methods));
        }
        if (comparison.NoPlan is { } noPlan)
            throw noPlan;
    }

    private static void WriteSummary(TextWriter output, IReadOnlyList<MethodResult> results)
    {
        // Times are left out of the shared table, so that a page is the same from run to run.
        string[] RowWithTime(MethodResult result) =>
            [.. ComparisonTable.Row(result), NumberText.Fixed(result.Elapsed.TotalSeconds, 3)];
        output.WriteTable(
            [.. ComparisonTable.Headings(results), "time (s)"],
            results.Select(RowWithTime),
            textColumn: 1
        );
        output.WriteLines("", "Times leave out the figures, which all methods share.");
        output.WriteLines(ComparisonTable.Notes(results));
    }

    private static void Save(ComparisonJson document, string file)
    {
        if (Invocation.HasExtension(file, ".csv"))
            AtomicFile.WriteText(file, csv => WriteCsv(csv, document.Methods));
        else
            AtomicFile.WriteText(file, JsonText.Write(document));
    }

    private static void WriteCsv(TextWriter csv, MethodJson[] rows)
    {
        csv.WriteRow(
            "method",
            "status",
            "secrecy_mbps",
            "rate_mbps",
            "size",
            "dwell",
            "share_of_optimum",
            "upper_bound_mbps",
            "seconds"
        );
        foreach (MethodJson row in rows)
            csv.WriteRow(
                row.Method,
                row.Status,
                row.SecrecyMbps,
                row.RateMbps,
                row.Size,
                row.Dwell,
                row.ShareOfOptimum,
                row.UpperBoundMbps,
                row.Seconds
            );
    }

    private sealed record ComparisonJson(
        MethodJson[] Methods,
        bool OptimumIsProven,
        IEnumerable<string> Notes,
        IEnumerable<ModelWarning> Warnings,
        PlanSettings Settings
    ) : VersionedJson
    {
        public static ComparisonJson From(ComparisonResult comparison, IEnumerable<ModelWarning> warnings) =>
            new(
                [.. comparison.Methods.Select(MethodJson.From)],
                comparison.Methods.Any(result => result.OptimumIsProven),
                ComparisonTable.Notes(comparison.Methods),
                warnings,
                comparison.Settings
            );
    }

    private sealed record MethodJson(
        string Method,
        string Status,
        double? SecrecyMbps,
        double? RateMbps,
        int? Size,
        double? Dwell,
        double? ShareOfOptimum,
        double? UpperBoundMbps,
        double Seconds,
        Interval? SecrecyIntervalMbps,
        Interval? RateIntervalMbps
    )
    {
        public static MethodJson From(MethodResult result) =>
            new(
                result.Method,
                result.Status,
                result.Plan?.SecrecyMbps,
                result.Plan?.RateMbps,
                result.Plan?.Configurations.Count,
                result.Plan?.Dwell,
                result.ShareOfOptimum,
                result.Plan?.UpperBoundMbps,
                result.Elapsed.TotalSeconds,
                result.Plan?.SecrecyIntervalMbps,
                result.Plan?.RateIntervalMbps
            );
    }
}
