using MirrorHop.Cli.Shell;
using MirrorHop.Files;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Cli.Commands;

internal sealed class ReportCommand()
    : Subcommand(
        "report",
        "One self-contained page about a room and its plan, or about a plan from channels or powers.",
        [Flags.Scenario, Flags.Set, Out, Plots, PlanningFlags.Method, .. PlanningFlags.Settings]
    )
{
    private static readonly Plot[] AllPlots =
    [
        new("room.svg", analysis => Drawings.Room(analysis.Plan)),
        new("map.svg", analysis => Drawings.Map(analysis.Map)),
        new("frontier.svg", Drawings.Frontier),
        new("dwell.svg", Drawings.ByDwell),
    ];

    private static readonly Option<string> Out = Flags.RequiredValue("--out", "FILE.html", "The page to write.");
    private static readonly Option<string> Plots = Flags.Value(
        "--plots",
        "DIR",
        "Also write the room, its map and the two charts as SVG files."
    );

    public override void Run(Invocation call)
    {
        PlanOptions options = PlanningFlags.Read(call);
        string file = call.OutputFile(Out)!;
        if (PlanWithoutRoom(call.Given.Text(Flags.Scenario)!) is { } stored)
        {
            ReportOn(call, stored, file);
            return;
        }
        PlanningSession session = call.OpenForPlanning(call.Given.Text(Flags.Scenario));
        string? folder = call.Given.Text(Plots);
        if (folder is not null)
            PrepareForPlots(folder, file);
        RoomAnalysis analysis = session.Analyse(options, call.Progress, call.Cancellation);

        new PlanDelivery(call, analysis.Plan, PrintAnswer).After(Save);
        call.Wrote(file, "the report");

        void Save()
        {
            Report.Save(analysis, file, call.CommandLine);
            if (folder is null)
                return;
            foreach (Plot plot in AllPlots)
                AtomicFile.WriteText(Path.Combine(folder, plot.Name), plot.Draw(analysis));
        }

        void PrintAnswer()
        {
            if (!call.WantsJson)
                call.Out.WriteLines([PlanProse.Answer(analysis.Plan), .. SampleProse.BesideAnswer(analysis.Plan)]);
        }
    }

    /// <summary>Null for any other file, whose faults are then put as a scenario's.</summary>
    private static Plan? PlanWithoutRoom(string path)
    {
        // A pipe cannot be read twice, and has no length.
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return null;
        try
        {
            return PlanFile.Load(path) is var plan && PlanProse.WithoutRoom(plan) is not null ? plan : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static void ReportOn(Invocation call, Plan plan, string file)
    {
        const int Colluders = 3;
        Option[] forRooms = [Flags.Set, Plots, PlanningFlags.Method, .. PlanningFlags.Settings.Cast<Option>()];
        if (Array.Find(forRooms, call.Given.Has) is { } flag)
            throw new InvalidInputException(
                "it needs a scenario, and this is a finished plan from channels or powers",
                flag.Name
            );
        Report.SaveAudit(
            Auditor.RunWithColluders(plan, Colluders, call.Threads, call.Progress, call.Cancellation),
            file
        );
        if (!call.WantsJson)
            call.Out.WriteLines(
                PlanProse.Answer(plan),
                $"{PlanProse.WithoutRoom(plan)}, so the page has no drawing and no maps."
            );
        call.Wrote(file, "the report");
    }

    private static void PrepareForPlots(string folder, string page)
    {
        AtomicFile.PrepareFolder(folder, AllPlots.Select(plot => plot.Name));
        foreach (string plot in AllPlots.Select(plot => Path.Combine(folder, plot.Name)))
        {
            if (RealPath.Of(plot) == RealPath.Of(page) || AtomicFile.WouldReplace(plot, page))
                throw new InvalidInputException($"{plot} would replace the page; choose another name", Out.Name);
        }
    }

    private sealed record Plot(string Name, Func<RoomAnalysis, string> Draw);
}
