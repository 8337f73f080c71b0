using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Reports;
using MirrorHop.Studies;

namespace MirrorHop.Cli.Commands;

internal static class ReportCommand
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE.html",
        "The page to write.",
        required: true
    );
    private static readonly Option<string> Plots = Flags.Value(
        "--plots",
        "DIR",
        "Also write the room and the two charts as SVG files."
    );

    public static Verb Verb { get; } =
        new(
            "report",
            "One self-contained page about a room and its plan.",
            Run,
            [Flags.Scenario, Out, Plots, Flags.Method, .. Flags.Planning]
        );

    private static void Run(Invocation call)
    {
        PlanOptions options = Flags.PlanOptions(call);
        string file = call.OutputFile(Out)!;
        var room = RoomAnalysis.Of(call.Bench(call.Text(Flags.Scenario), options), options, call.Work);
        if (call.Text(Plots) is { } folder)
        {
            var drawing = new RoomDrawing(room.Plan.Scenario!);
            AtomicFile.CreateFolder(folder);
            AtomicFile.WriteText(
                Path.Combine(folder, "room.svg"),
                drawing.ToSvg(drawing.Beams(room.Plan.Usage())) + "\n"
            );
            AtomicFile.WriteText(Path.Combine(folder, "frontier.svg"), ReportCharts.Frontier(room).ToSvg() + "\n");
            AtomicFile.WriteText(Path.Combine(folder, "dwell.svg"), ReportCharts.ByDwell(room).ToSvg() + "\n");
        }
        AtomicFile.WriteText(file, new ReportPage(room, call.CommandLine).ToString());
        if (!call.Json)
            call.Out.WriteLine(PlanWords.Answer(room.Plan));
        call.Wrote(file, "the report");
    }
}
