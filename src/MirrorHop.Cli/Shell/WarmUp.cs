using MirrorHop.Studies;

namespace MirrorHop.Cli.Shell;

/// <summary>A third of a short run goes to compiling code and loading the solver. Planning a toy room on a spare core does that while the input is read.</summary>
internal static class WarmUp
{
    /// <summary>Let the task end before the process does, so that the solver is not unloaded under it. Its result and its faults do not matter.</summary>
    public static Task StartFor(string[] args) =>
        args is ["plan", ..]
        && Environment.ProcessorCount > 1
        && !args.Any(arg => arg.StartsWith("--threads", StringComparison.Ordinal))
            ? Task.Run(PlanAToyRoom)
            : Task.CompletedTask;

    private static void PlanAToyRoom()
    {
        Scenario room = PaperRooms.Drop(8, 0, 0);
        Planner.Plan(
            room with
            {
                Users = [room.Users[0]],
                Eavesdropper = new(1) { Grid = 1 },
            },
            new() { Threads = 1, MaxDwell = 2 }
        );
    }
}
