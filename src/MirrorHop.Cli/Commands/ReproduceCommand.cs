using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Reports;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class ReproduceCommand
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "DIR",
        "The folder for the plots, their data and index.html.",
        required: true
    );
    private static readonly Option<bool> Quick = Flags.Switch("--quick", "Fewer rooms and sizes.");
    private static readonly Option<string> Rooms = Flags.Value(
        "--rooms",
        "N",
        "Random rooms of each kind (20, or 4 with --quick)."
    );
    private static readonly Option<string> CycleTime = Flags.Value(
        "--cycle-time",
        "T",
        "A set of C configurations has the dwell T/C - 1 (260)."
    );
    private static readonly Option<string> Threshold = Flags.Value(
        "--threshold",
        "MBPS",
        "The line between high-rate and low-rate configurations (100)."
    );

    public static Verb Verb { get; } =
        new("reproduce", "The paper's figures, as plots and data.", Run, Out, Quick, Rooms, CycleTime, Threshold);

    private static void Run(Invocation call)
    {
        var options = new ReproductionOptions(
            (int)(call.Whole(Rooms, 2, 10_000) ?? (call.Has(Quick) ? 4 : 20)),
            call.Number(CycleTime, 10, 1e6) ?? 260,
            call.Number(Threshold, 0, 1e12) ?? 100,
            call.Seed,
            call.Has(Quick)
        );
        string folder = call.Text(Out)!,
            index = Path.Combine(folder, "index.html");
        AtomicFile.CreateFolder(folder);
        AtomicFile.RequireWritable(index);

        var site = new ReproductionSite(Reproduction.Run(options, call.Work), folder);
        site.Write();
        if (!call.Json)
        {
            call.Out.WriteLine("Median secrecy as a share of the best set's bound, over all random rooms and sizes");
            var columns = site
                .Findings.GroupBy(finding => $"{finding.Room}, {EnumNames.Of(finding.Objective)}")
                .ToList();
            call.Out.WriteTable(
                ["", .. columns.Select(column => column.Key)],
                site.Findings.GroupBy(f => f.Method)
                    .Select(method => (string[])[method.Key, .. method.Select(f => NumberText.Percent(f.MedianShare))])
            );
            call.Out.WriteLines([site.ThresholdRemark("base"), site.ThresholdRemark("extended")]);
        }
        call.Wrote(index, "the index of the figures");
    }
}
