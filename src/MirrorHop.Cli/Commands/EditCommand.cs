using System.ComponentModel;
using System.Diagnostics;
using MirrorHop.Cli.Editing;
using MirrorHop.Cli.Shell;
using MirrorHop.Files;

namespace MirrorHop.Cli.Commands;

internal sealed class EditCommand()
    : Subcommand("edit", "Draw a room in the browser, and see its secrecy as you go.", File, NoOpen, Port)
{
    private static readonly Argument<string> File = Flags.OptionalArgument(
        "FILE",
        "The scenario to edit, or the name of a new one. Without it, the page offers the examples."
    );
    private static readonly Option<bool> NoOpen = Flags.Switch("--no-open", "Print the address, and start no browser.");
    private static readonly Option<string> Port = Flags.Value("--port", "N", "The port on 127.0.0.1 (any free one).");

    /// <summary>The ledger forbids writing over an input, which is just what Save is for.</summary>
    public override void Run(Invocation call) => FileLedger.Unlisted(() => Serve(call));

    private static void Serve(Invocation call)
    {
        int port = (int)(call.Given.Whole(Port, 0, ushort.MaxValue) ?? 0);
        var file = new EditedFile(call.Given.Text(File));

        // A file that cannot be opened is refused here, where its lines are at hand.
        file.Open();
        var desk = new PlanningDesk(new() { Seed = call.Seed, Threads = call.Threads }, call.Cancellation);
        using var server = new LocalServer(port, new EditorRoutes(file, desk).Answer);

        call.Show(new AddressJson(server.Address), output => output.WriteLine(server.Address));
        call.Out.Flush();
        call.Terminal.Note("The page is at that address until you press Ctrl-C. Whoever has the address can use it.");
        if (!call.Given.Has(NoOpen))
            OpenBrowser(server.Address, call.Terminal);
        server.Serve(call.Cancellation);
    }

    private static void OpenBrowser(string address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Note("No browser could be started, so open the address yourself.");
        }
    }

    private sealed record AddressJson(string Address) : VersionedJson;
}
