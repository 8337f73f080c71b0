using MirrorHop.Cli.Output;
using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class ScoreCommand()
    : Subcommand(
        "score",
        "Score your own configurations and weights, beside the optimum.",
        [
            Flags.ScenarioOrFigures,
            Set,
            Flags.Set,
            .. PlanningFlags.Settings.Except([PlanningFlags.Size]),
            Flags.Figures,
            .. SampleFlags.All,
            .. Flags.ForTables,
            SetSheet,
            NotHopping,
            Out,
        ]
    )
{
    private static readonly Argument<string> Set = Flags.OptionalArgument(
        "SET.csv",
        "One row a configuration: surface_1 … surface_K, and perhaps a weight. Or an .npz or .mat."
    );
    private static readonly Option<string> SetSheet = Flags.Value(
        "--set-sheet",
        "NAME",
        "The sheet that holds the set."
    );
    private static readonly Option<bool> NotHopping = Flags.Switch(
        "--not-hopping",
        "Score the set with no pauses: one configuration held, or several in a public order."
    );
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "PLAN.json",
        "Write the set as a plan, to schedule, simulate or audit."
    );

    public override void Run(Invocation call)
    {
        // With --figures the only file named is the set, and the parser takes it for the scenario.
        string? first = call.Given.Text(Flags.ScenarioOrFigures);
        string? second = call.Given.Text(Set);
        string? scenarioPath = second is null ? null : first;
        string? setPath = second ?? first;
        bool hasTable = call.Given.Has(Flags.Figures) || call.Given.Has(PowerFlags.File);
        if (setPath is null || (scenarioPath is null && !hasTable && !call.Given.Has(ChannelFlags.File)))
            throw new InvalidInputException("expected SCENARIO SET.csv, or --figures TABLE.csv SET.csv");
        string? file = call.OutputFile(Out);
        PlanOptions options = PlanningFlags.Read(call);
        PlanningSession session = call.OpenForPlanning(scenarioPath);
        Option sheet = hasTable || call.Given.Has(SetSheet) ? SetSheet : Flags.Sheet;
        TableOptions table = TableFlags.Read(call.Given, sheet);
        IReadOnlyList<WeightedConfiguration> set = SetFile.Load(setPath, session, call.Terminal.Warn, table);

        if (file is not null && call.Given.Has(NotHopping))
            RequireOneConfiguration(set);

        ScoreResult score = call.Given.Has(NotHopping)
            ? session.ScoreNotHopping(set, options, call.Progress, call.Cancellation)
            : session.Score(set, options, call.Progress, call.Cancellation);
        call.Warn(score.Plan.Warnings);
        new PlanDelivery(call, score.Plan, Print).To(file);

        void Print() => call.Show(new ScoreJson(score), output => WriteSummary(output, score));
    }

    /// <summary>The library would refuse to save them too, but only after the search for the optimum.</summary>
    private static void RequireOneConfiguration(IReadOnlyList<WeightedConfiguration> set)
    {
        if (set.Where(entry => entry.Weight > 0).DistinctBy(entry => entry.Configuration).Count() <= 1)
            return;
        const string Cause = "with --not-hopping, several configurations give figures but no plan to store";
        throw new InvalidInputException($"{Cause}; use --json for the figures", Out.Name);
    }

    private static void WriteSummary(TextWriter output, ScoreResult score)
    {
        List<string[]> rows = [Row("your set", score.Plan)];
        if (score.Plan.Settings.Dwell is not null)
            rows.Add(Row($"{NameOf(score.Optimum)} at this dwell", score.Optimum));
        rows.Add(Row(NameOf(score.OptimumAtAnyDwell), score.OptimumAtAnyDwell));

        new PlanSummary(score.Plan).WriteTo(output);
        output.WriteHeading($"Beside {NameOf(score.OptimumAtAnyDwell)} (Mbit/s)");
        output.WriteTable(["", "secrecy", "rate", "size", "dwell"], rows);
    }

    private static string NameOf(Plan? best) => best?.Status == PlanStatus.Optimal ? "the optimum" : "the best found";

    private static string[] Row(string name, Plan? plan)
    {
        if (plan is null)
            return [name, "-", "-", "-", "-"];
        return
        [
            name,
            plan.Secrecy(plan.SecrecyMbps),
            plan.Rate(plan.RateMbps),
            NumberText.Count(plan.Configurations.Count),
            plan.Dwell is { } dwell ? PlanProse.Time(dwell) : "none",
        ];
    }

    /// <summary>The plan's own document, so that it can be read as one, with three keys more.</summary>
    private sealed class ScoreJson : PlanJson
    {
        public ScoreJson(ScoreResult score)
            : base(score.Plan)
        {
            OptimumMbps = SecrecyIfFound(score.Optimum);
            OptimumAtAnyDwellMbps = SecrecyIfFound(score.OptimumAtAnyDwell);
            OptimumIsProven =
                score is { Optimum.Status: PlanStatus.Optimal, OptimumAtAnyDwell.Status: PlanStatus.Optimal };
        }

        public double? OptimumMbps { get; }

        public double? OptimumAtAnyDwellMbps { get; }

        public bool OptimumIsProven { get; }

        /// <summary>What a search has when it is cut short may be far from the optimum.</summary>
        private static double? SecrecyIfFound(Plan? best) =>
            best?.StopReason == StopReason.Completed ? best.SecrecyMbps : null;
    }
}
