using MirrorHop.Cli.Output;
using MirrorHop.Cli.Shell;

namespace MirrorHop.Cli.Commands;

internal sealed class PlanCommand()
    : Subcommand(
        "plan",
        "Choose the configurations, their probabilities and the dwell.",
        [
            Flags.ScenarioOrFigures,
            Flags.Set,
            PlanningFlags.Method,
            .. PlanningFlags.Settings,
            Flags.Figures,
            .. SampleFlags.All,
            .. Flags.ForTables,
            Out,
        ]
    )
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "PLAN.json",
        "Write the plan, with its scenario and settings."
    );

    public override void Run(Invocation call)
    {
        TableFlags.RequireAmong(call.Given, Flags.Figures, PowerFlags.File);
        PlanOptions options = PlanningFlags.Read(call);
        string? file = call.OutputFile(Out);
        call.TimeLimitSeconds = options.TimeLimitSeconds;
        PlanningSession session = call.OpenForPlanning(call.Given.Text(Flags.ScenarioOrFigures));
        options = options with { SecondsSpent = call.SecondsSpent };
        try
        {
            Show(call, session.Plan(options, call.Progress, call.Cancellation), file);
        }
        catch (PlanInterruptedException interruption)
        {
            ShowInterrupted(call, interruption.BestSoFar, file);
            throw;
        }
    }

    private static void ShowInterrupted(Invocation call, Plan plan, string? file)
    {
        string? beside = Invocation.NameToSpare(file, ".json");
        Show(call, plan, beside ?? file);
        if (beside is not null)
            call.Terminal.Note($"{file} is unchanged; the plan so far is in {beside}.");
    }

    private static void Show(Invocation call, Plan plan, string? file) =>
        new PlanDelivery(call, plan, () => Print(call, plan)).To(file);

    private static void Print(Invocation call, Plan plan)
    {
        call.Warn(plan.Warnings);
        if (call.WantsJson)
            call.Out.Write(PlanFile.ToJson(plan));
        else
            new PlanSummary(plan).WriteTo(call.Out);
    }
}
