using MirrorHop.Cli.Output;
using MirrorHop.Cli.Shell;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Cli.Commands;

internal sealed class EvaluateCommand()
    : Subcommand(
        "evaluate",
        "The rates and secrecy of every configuration, or of some.",
        [Flags.ScenarioOrChannels, Flags.Set, Config, .. SampleFlags.All, .. Flags.ForTables, Out]
    )
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE",
        "Write every figure for `plan --figures`: as arrays if the name ends in .npz or .mat, or else as CSV."
    );

    private static readonly Option<string[]> Config = new("--config")
    {
        HelpName = "3,1,2",
        Description = "Only this configuration: each user's surface, or 0 for the direct path. May be repeated.",
    };

    public override void Run(Invocation call)
    {
        TableFlags.RequireAmong(call.Given, PowerFlags.File);
        string? file = call.OutputFile(Out);
        Configuration[] named = call.Given.EachParsed(Config, Configuration.Parse);
        string? scenarioPath = call.Given.Text(Flags.ScenarioOrChannels);
        PlanningSession session = SampleFlags.Open(call, hasOtherInput: scenarioPath is not null)
            ?? call.OpenRoom(
                scenarioPath
                    ?? throw new InvalidInputException("expected a scenario, or --channels FILE, or --powers TABLE.csv")
            );
        call.Warn(session.Warnings);
        if (
            file is not null
            && session.Scenario?.Eavesdropper
                is { KnowsPosition: true }
                    or { WorstShare: not null }
                    or { BestSpot: true }
        )
            call.Terminal.Warn(
                "the table holds means, so a plan from it ignores what the eavesdropper knows of its position"
            );
        if (file is not null && named.Length == 0)
            FigureTableFile.RequireFit(session, file);
        FigureTable? chosen =
            named.Length > 0 ? session.Evaluate(named, call.Threads, call.Progress, call.Cancellation) : null;
        IEnumerable<FigureTable> batches = chosen is null
            ? session.EvaluateInBatches(call.Threads, call.Progress, call.Cancellation)
            : [chosen];

        if (call.WantsJson && ChosenFormat.IsArrays(file))
        {
            int count = 0;
            ModelWarning[] imprecise = Stream(call, batches, batch => count += batch.Count, file);
            call.Out.Write(JsonText.Write(new ArraysJson(file!, count, [.. session.Warnings, .. imprecise])));
            return;
        }
        if (call.WantsJson)
        {
            var json = new FiguresJsonWriter(call);
            ModelWarning[] imprecise = Stream(call, batches, json.Write, file);
            json.Close([.. session.Warnings, .. imprecise]);
            return;
        }
        var summary = new FiguresSummary(session);
        Stream(call, batches, summary.Add, file);
        summary.WriteTo(call.Out);
        foreach (ConfigurationFigures figures in chosen ?? Enumerable.Empty<ConfigurationFigures>())
            summary.WriteInFull(call.Out, figures, hasDirectPath: chosen!.Pointings > chosen.Surfaces);
    }

    /// <summary>
    /// Hands over each batch, and writes it to the file if there is one. No batch is computed twice.
    /// </summary>
    /// <returns>The warning, if one was shown, that some figures did not reach the precision.</returns>
    private static ModelWarning[] Stream(
        Invocation call,
        IEnumerable<FigureTable> batches,
        Action<FigureTable> onBatch,
        string? file
    )
    {
        PrecisionShortfall? shortfall = null;
        if (file is null)
        {
            foreach (FigureTable batch in batches)
                HandOver(batch);
        }
        else
        {
            FigureTableFile.SaveBatches(HandedOver(), file, call.Threads, call.Cancellation);
        }
        ModelWarning[] warnings = shortfall is null ? [] : [shortfall.Warning];
        call.Warn(warnings);
        return warnings;

        IEnumerable<FigureTable> HandedOver()
        {
            foreach (FigureTable batch in batches)
            {
                yield return batch;
                HandOver(batch);
            }
        }

        void HandOver(FigureTable batch)
        {
            shortfall = PrecisionShortfall.OfBoth(shortfall, batch.Shortfall);
            onBatch(batch);
        }
    }

    /// <summary>Figures that go to arrays are not printed as well.</summary>
    private sealed record ArraysJson(string Out, int ConfigurationCount, IReadOnlyList<ModelWarning> Warnings)
        : VersionedJson;
}
