using MirrorHop.Cli.Shell;
using MirrorHop.Common;

namespace MirrorHop.Cli.Commands;

internal sealed class ChannelsCommand()
    : Subcommand(
        "channels",
        "Write a room's channels as arrays, to study or to change.",
        Flags.Scenario,
        Flags.Set,
        Out,
        Draws,
        Spots
    )
{
    private static readonly Option<string> Out = Flags.RequiredValue(
        "--out",
        "FILE",
        "The file to write; its name ends in .npz or .mat."
    );
    private static readonly Option<string> Draws = Flags.Value(
        "--draws",
        "N",
        "In a sampled room: the number of its random states (16, or 1 if it never changes)."
    );
    private static readonly Option<string> Spots = Flags.Value(
        "--spots",
        "N",
        "In a sampled room: the eavesdropper's spots for each victim in each draw (16)."
    );

    public override void Run(Invocation call)
    {
        string file = call.OutputFile(Out)!;
        var options = new ChannelExport
        {
            Draws = (int?)call.Given.Whole(Draws, 1, Limits.Samples),
            Spots = (int?)call.Given.Whole(Spots, 1, Limits.Positions),
            Seed = call.Seed,
            Threads = call.Threads,
        };
        PlanningSession session = call.OpenRoom(call.Given.Text(Flags.Scenario)!);
        call.Warn(session.Warnings);
        ChannelFile.Save(session.Scenario!, file, options, call.Terminal.Warn, call.Progress, call.Cancellation);

        string[] flags = [.. ChannelFlags.For(session.Scenario!)];
        call.Show(new ChannelsJson(file, session.Warnings), Summarise);

        void Summarise(TextWriter output) =>
            output.WriteLines(
                $"Wrote the channels to {file}.",
                flags is [] ? null : $"To plan from them under the room's own settings, add {string.Join(' ', flags)}"
            );
    }

    private sealed record ChannelsJson(string Out, IReadOnlyList<ModelWarning> Warnings) : VersionedJson;
}
