using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using MirrorHop.Cli;
using MirrorHop.Cli.Shell;

Task warmUp = WarmUp.StartFor(args);

// The first signal asks the command to stop and hand in what it has. A second, or ten seconds without an answer, ends the process.
using var interrupt = new CancellationTokenSource();
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = true;
    _ = Task.Delay(interrupt.IsCancellationRequested ? 0 : 10_000)
        .ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
    interrupt.Cancel();
}
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);

var utf8 = new UTF8Encoding(false);
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = utf8;
var output = new StreamWriter(OpenOutput(), utf8, 1 << 16) { NewLine = "\n" };
var error = new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true };
int exitCode = App.Run(args, new Terminal(output, error, interactive: !Console.IsErrorRedirected), interrupt.Token);
Task.WaitAny(warmUp);
return exitCode;

// The console's own stream hides a closed pipe, which would leave `schedule … | head` running.
static Stream OpenOutput() =>
    !OperatingSystem.IsWindows()
    && Console.IsOutputRedirected
    && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0)
        is { CanSeek: false } pipe
        ? pipe
        : Console.OpenStandardOutput();
