using MirrorHop.Cli.Shell;

namespace MirrorHop.Cli.Commands;

internal sealed class KeygenCommand()
    : Subcommand("keygen", "Make a secret key for schedules, readable by its owner alone.", Out)
{
    private static readonly Option<string> Out = Flags.RequiredValue(
        "--out",
        "KEY",
        "The file to create. It is never overwritten."
    );

    public override void Run(Invocation call)
    {
        if (call.Given.Has(Flags.Seed))
            call.Terminal.Warn("--seed is ignored: a key is always random");
        string file = call.Given.Text(Out)!;
        KeyFile.Create(file);
        call.Wrote(file, "a new key");
    }
}
