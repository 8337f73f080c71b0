using MirrorHop.Cli.Output;
using MirrorHop.Figures;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// A third of a short run goes to compiling code and loading the solver. Planning a toy room on a spare core does that
/// while the input is read.
/// </summary>
internal static class WarmUp
{
    /// <summary>
    /// Let the task end before the process does, so that the solver is not unloaded under it. Its result and its faults
    /// do not matter.
    /// </summary>
    public static Task StartFor(string[] args)
    {
        bool HasFlag(string flag) => args.Any(arg => arg.StartsWith(flag, StringComparison.Ordinal));
        bool hasSpareCore = Environment.ProcessorCount > 1 && !HasFlag("--threads");
        if (!hasSpareCore)
            return Task.CompletedTask;
        bool writesJson = HasFlag("--json") || HasFlag("--out");
        return args switch
        {
            ["plan", ..] => Task.Run(() => PlanAToyRoom(writesJson)),
            ["evaluate", ..] => Task.Run(EvaluateAToyRoom),
            _ => Task.CompletedTask,
        };
    }

    private static void PlanAToyRoom(bool writesJson)
    {
        // In the order in which the real plan will need them, so the side estimates come last.
        Rehearsal.OfKernels(ToyRoom());
        Planner.Plan(
            ToyRoom(),
            new()
            {
                Threads = 1,
                MaxDwell = 2,
                SkipsSideEstimates = true,
            }
        );
        Plan plan = Planner.Plan(ToyRoom(), new() { Threads = 1, MaxDwell = 2 });
        if (writesJson)
            PlanFile.ToJson(plan);
        new PlanSummary(plan).WriteTo(TextWriter.Null);
    }

    private static void EvaluateAToyRoom()
    {
        var session = new PlanningSession(ToyRoom());
        _ = session.Warnings;
        session.Evaluate(threads: 1);
    }

    /// <summary>Eight surfaces make it compile the kernel that most rooms use.</summary>
    private static Scenario ToyRoom() =>
        new()
        {
            Radio = new(FrequencyGhz: 100, BandwidthGhz: 1, TransmitPowerDbm: 0),
            BaseStation = new(new(0, 10), FacingDeg: 0, Antennas: 32),
            Surfaces =
            [
                .. Enumerable
                    .Range(1, 8)
                    .Select(n => new Surface(new(4 * n, 20), FacingDeg: -90, ElementsPerSide: 128)),
            ],
            Users = [new(new(25, 6), FacingDeg: 90, Antennas: 8)],
            Eavesdropper = new(Antennas: 1) { Grid = 1 },
            Goal = new() { Precision = 0.5 },
        };
}
