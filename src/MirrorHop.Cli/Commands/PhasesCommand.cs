using MirrorHop.Cli.Shell;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class PhasesCommand()
    : Subcommand("phases", "Element phases, states for boards, channels and precoders.", Flags.Plan, Out)
{
    private static readonly Option<string> Out = Flags.RequiredValue(
        "--out",
        "DIR",
        "The folder for the CSV files, the arrays, the states for boards and conventions.txt."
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

        IReadOnlyList<Surface> surfaces = settings.Plan.Scenario!.Surfaces;
        string idle = Phrase.Count(surfaces.Count, "idle pattern");
        string patterns = Phrase.Count(settings.Aims.Count, "phase pattern");
        string precoders = Phrase.Count(settings.Plan.Configurations.Count, "precoder");
        call.Wrote(folder, $"{patterns}, {idle}, {precoders}, phases.npz, phases.mat and conventions.txt");
        foreach (string remark in Remarks(settings, surfaces))
            call.Terminal.Note(remark);
    }

    private static IEnumerable<string> Remarks(HardwareSettings settings, IReadOnlyList<Surface> surfaces)
    {
        IReadOnlyList<int> stateless = settings.SurfacesWithoutStates;
        if (stateless.Count < surfaces.Count)
            yield return "The folder board has the states as CSV, bits and hex, in the order of reading-order.svg.";
        if (stateless.Count > 0)
        {
            string which = $"{Phrase.Plural(stateless.Count, "surface")} {Phrase.List(Phrase.Ranges(stateless))}";
            yield return $"There are no states for a board for {which}. "
                + "States need phase_bits, and any codebook must keep to them.";
        }
        if (surfaces.Any(surface => surface.Codebook is not null))
            yield return "codebook-words.csv says which word each surface takes for each user, and while it is idle.";
    }
}
