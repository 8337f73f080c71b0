using System.Runtime.InteropServices;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancellation. The first signal asks the command to stop and hand in what it has. A
/// second, or ten seconds without an answer, ends the process.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration onInterrupt;
    private readonly PosixSignalRegistration onTerminate;

    public StopSignals()
    {
        onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
    }

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        onTerminate.Dispose();
        onInterrupt.Dispose();
        stop.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = true;
        TimeSpan wait = stop.IsCancellationRequested ? TimeSpan.Zero : Patience;
        _ = Task.Delay(wait).ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
        stop.Cancel();
    }
}
