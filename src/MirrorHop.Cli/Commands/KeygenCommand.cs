using MirrorHop.Cli.Shell;

namespace MirrorHop.Cli.Commands;

internal static class KeygenCommand
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "KEY",
        "The file to create. It is never overwritten.",
        required: true
    );

    public static Verb Verb { get; } =
        new("keygen", "Make a secret key for schedules, readable by its owner alone.", Run, Out);

    private static void Run(Invocation call)
    {
        if (call.Has(Flags.Seed))
            call.Terminal.Warn("--seed is ignored: a key is always random");
        KeyFile.Create(call.Text(Out)!);
        call.Wrote(call.Text(Out)!, "a new key");
    }
}
