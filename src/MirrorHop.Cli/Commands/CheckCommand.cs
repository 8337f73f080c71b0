using MirrorHop.Channel;
using MirrorHop.Cli.Shell;
using MirrorHop.Figures;
using MirrorHop.Formats;
using MirrorHop.Planning;
using MirrorHop.Reports;

namespace MirrorHop.Cli.Commands;

internal static class CheckCommand
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "ROOM.svg",
        "Draw the room, with every usable beam."
    );

    public static Verb Verb { get; } =
        new(
            "check",
            "Validate a room, and show its link budget, who can reach whom, and the size of the job.",
            Run,
            Flags.Scenario,
            Out
        );

    private static void Run(Invocation call)
    {
        string? file = call.OutputFile(Out);
        if (file is not null && Path.GetExtension(file).Length > 0 && !Invocation.HasExtension(file, ".svg"))
            throw new InvalidInputException("the room is drawn as SVG, so expected a name that ends in .svg", Out.Name);
        Scenario scenario = call.LoadScenario();
        JobSize? job = ConfigurationSpace.Exists(scenario) ? JobSize.Of(scenario) : null;
        var budget = new LinkBudget(scenario, call.Work);
        List<string> warnings = ModelWarnings.For(scenario);
        warnings.ForEach(call.Terminal.Warn);

        if (file is not null)
        {
            double[,] usable = new double[scenario.Users.Count, scenario.Surfaces.Count + 1];
            foreach (PathBudget path in budget.Paths)
                usable[path.User, path.Path] = path.WhyNot is null ? 0.08 : 0;
            var drawing = new RoomDrawing(scenario);
            AtomicFile.WriteText(file, drawing.ToSvg(drawing.Beams(usable)) + "\n");
        }

        // A room with no configuration is bad input, but its tables are what explains that, so they come first.
        var summary = new CheckSummary(scenario, budget, job);
        call.Show(summary.Document(warnings), summary.Write);
        if (job is null)
            call.Room(scenario, call.Text(Flags.Scenario)!);
    }
}
