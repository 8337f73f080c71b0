using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Cli.Commands;

internal sealed class ReportCommand()
    : Subcommand(
        "report",
        "One self-contained page about a room and its plan.",
        [Flags.Scenario, Out, Plots, PlanningFlags.Method, .. PlanningFlags.Settings]
    )
{
    private static readonly Option<string> Out = Flags.RequiredValue("--out", "FILE.html", "The page to write.");
    private static readonly Option<string> Plots = Flags.Value(
        "--plots",
        "DIR",
        "Also write the room and the two charts as SVG files."
    );

    public override void Run(Invocation call)
    {
        PlanOptions options = PlanningFlags.Read(call);
        string file = call.OutputFile(Out)!;
        PlanningSession session = call.OpenForPlanning(call.Given.Text(Flags.Scenario));
        RoomAnalysis analysis = session.Analyse(options, call.Progress, call.Cancellation);

        if (call.Given.Text(Plots) is { } folder)
            SavePlots(analysis, folder);
        Report.Save(analysis, file, call.CommandLine);
        if (!call.WantsJson)
            call.Out.WriteLine(PlanProse.Answer(analysis.Plan));
        call.Wrote(file, "the report");
    }

    private static void SavePlots(RoomAnalysis analysis, string folder)
    {
        AtomicFile.CreateFolder(folder);
        AtomicFile.WriteText(Path.Combine(folder, "room.svg"), Drawings.Room(analysis.Plan));
        AtomicFile.WriteText(Path.Combine(folder, "frontier.svg"), Drawings.Frontier(analysis));
        AtomicFile.WriteText(Path.Combine(folder, "dwell.svg"), Drawings.ByDwell(analysis));
    }
}
