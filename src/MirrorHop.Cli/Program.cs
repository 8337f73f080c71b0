using MirrorHop.Cli;
using MirrorHop.Cli.Shell;

Task warmUp = WarmUp.StartFor(args);
NativeSilence.Begin();
using var signals = new StopSignals();
int exitCode = App.Run(args, Terminal.OfThisProcess(), signals.Token);

// Unlike Wait, this passes over a fault of the warm-up.
Task.WaitAny(warmUp);
return exitCode;
