using MirrorHop.Cli.Shell;
using MirrorHop.Planning;

namespace MirrorHop.Cli.Commands;

internal static class PlanCommand
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "PLAN.json",
        "Write the plan, with its scenario and settings."
    );

    public static Verb Verb { get; } =
        new(
            "plan",
            "Choose the configurations, their probabilities and the dwell.",
            Run,
            [Flags.ScenarioOrFigures, Flags.Method, .. Flags.Planning, Flags.Figures, Out]
        );

    private static void Run(Invocation call)
    {
        PlanOptions options = Flags.PlanOptions(call);
        string? file = call.OutputFile(Out);
        try
        {
            Show(
                call,
                new PlanningRun(call.Bench(call.Text(Flags.ScenarioOrFigures), options), call.Work).Plan(
                    options.Method
                ),
                file
            );
        }
        catch (PlanInterruptedException e)
        {
            // An interrupted run leaves an existing file as it was, and loses nothing either.
            string? beside = File.Exists(file) ? Path.ChangeExtension(file, ".interrupted.json") : file;
            Show(call, e.BestSoFar, beside);
            if (beside != file)
                call.Terminal.Note($"{file} is unchanged; the plan so far is in {beside}.");
            throw;
        }
    }

    private static void Show(Invocation call, Plan plan, string? file)
    {
        if (file is not null)
            PlanFile.Save(plan, file);
        if (call.Json)
            call.Out.Write(PlanFile.ToJson(plan));
        else
            PlanSummary.Write(call.Out, plan);
    }
}
