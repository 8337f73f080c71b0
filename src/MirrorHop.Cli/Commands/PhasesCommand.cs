using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class PhasesCommand
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "DIR",
        "The folder for the CSV files, phases.npz and conventions.txt.",
        required: true
    );

    public static Verb Verb { get; } =
        new("phases", "Element phases, channels and precoders, as CSV and .npz.", Run, Flags.Plan, Out);

    private static void Run(Invocation call)
    {
        Plan plan = call.LoadPlan();
        var export = new PhaseExport(plan, call.Work);
        export.WriteTo(call.Text(Out)!);
        call.Wrote(
            call.Text(Out)!,
            $"{Phrase.Count(export.Aims.Count, "phase pattern")}, {Phrase.Count(plan.Configurations.Count, "precoder")} and conventions.txt"
        );
    }
}
