using MirrorHop.Cli.Shell;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class PhasesCommand()
    : Subcommand("phases", "Element phases, channels and precoders, as CSV, .npz and .mat.", Flags.Plan, Out)
{
    private static readonly Option<string> Out = Flags.RequiredValue(
        "--out",
        "DIR",
        "The folder for the CSV files, phases.npz, phases.mat and conventions.txt."
    );

    public override void Run(Invocation call)
    {
        var settings = HardwareSettings.Of(call.LoadPlan(), call.Threads, call.Progress, call.Cancellation);
        call.Warn(settings.Plan.Warnings);
        string folder = call.Given.Text(Out)!;
        int removed = PhaseFiles.Outdated(settings, folder).Count;
        PhaseFiles.Save(settings, folder, call.Threads, call.Progress, call.Cancellation);
        if (removed > 0)
            call.Terminal.Note($"Removed {Phrase.Count(removed, "phase pattern")} of an earlier plan from {folder}.");

        string patterns = Phrase.Count(settings.Aims.Count, "phase pattern");
        string precoders = Phrase.Count(settings.Plan.Configurations.Count, "precoder");
        call.Wrote(folder, $"{patterns}, {precoders}, phases.npz, phases.mat and conventions.txt");
    }
}
