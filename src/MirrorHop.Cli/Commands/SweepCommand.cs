using System.Globalization;
using MirrorHop.Cli.Output;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class SweepCommand()
    : Subcommand(
        "sweep",
        "Plan random rooms over a grid of parameters.",
        [
            StudyPath,
            Flags.Set,
            Out,
            Shard,
            Merge,
            NoMerge,
            Redo,
            OnSlurm,
            Jobs,
            Cpus,
            .. PassedOn,
            CallerMethods.Method,
            CallerMethods.Figures,
        ]
    )
{
    private const int MostRowsShown = 60;

    // The default size of a job array.
    private const int DropsAJob = 25;
    private const int FewestJobs = 4;
    private const int MostJobs = 200;

    private static readonly Argument<string> StudyPath = new("STUDY") { Description = "A study, as TOML." };
    private static readonly Option<string> Out = Flags.RequiredValue(
        "--out",
        "DIR",
        "The folder for the results. Run again with the same folder to resume."
    );
    private static readonly Option<string> Shard = Flags.Value(
        "--shard",
        "I/N",
        "Do only part I of N. Whichever part finishes last merges the results."
    );
    private static readonly Option<bool> Merge = Flags.Switch("--merge", "Only merge finished results.");
    private static readonly Option<bool> NoMerge = Flags.Switch("--no-merge", "Only compute.");
    private static readonly Option<bool> Redo = Flags.Switch(
        "--redo",
        "Plan again the drops that could not be planned, and those whose figures may since have been corrected."
    );
    private static readonly Option<bool> OnSlurm = Flags.Switch(
        "--slurm",
        "Submit what is missing as a job array, and a merge job."
    );
    private static readonly Option<string> Jobs = Flags.Value(
        "--jobs",
        "N",
        "With --slurm: the size of the array, up to 1000 (one for every 25 drops, from 4 to 200)."
    );
    private static readonly Option<string> Cpus = Flags.Value(
        "--cpus",
        "N",
        "With --slurm: the cores of each task (1)."
    );

    private static readonly Option<string>[] PassedOn =
    [
        Flags.Value("--partition", "NAME", "Passed on to sbatch."),
        Flags.Value("--time", "LIMIT", "Passed on to sbatch."),
        Flags.Value("--account", "NAME", "Passed on to sbatch."),
    ];

    /// <summary>What the names of the plots' files start with.</summary>
    private static readonly string[] Plots = ["secrecy", "rate", "infeasible", "outage", "not-hopping", "colluders"];

    public override void Run(Invocation call)
    {
        CommandLineValues given = call.Given;
        RequireOneMode(given);
        Part part = given.Parsed(Shard, ParsePart) ?? Part.Whole;
        long? seed = given.Has(Flags.Seed) ? call.Seed : null;
        string[] settings = given.Texts(Flags.Set);
        var sweep = Sweep.OpenWith(given.Text(StudyPath)!, given.Text(Out)!, settings, seed, call.Terminal.Warn);
        sweep = sweep.WithMethods(new CallerMethods(call).All());
        IReadOnlyList<int> missing = ToDo(call, sweep, part);
        if (!given.Has(NoMerge))
            RequireMergeable(sweep);
        call.Warn(sweep.Warnings);
        if (!given.Has(Redo) && sweep.OutdatedWarning() is { } outdated)
            call.Warn([outdated]);

        if (missing.Count > 0 && given.Has(OnSlurm))
        {
            Submit(call, sweep, missing);
            return;
        }
        string drops = Phrase.Count(sweep.Tasks, "drop");
        if (missing.Count > 0 && given.Has(Merge))
        {
            string message =
                $"{NumberText.Count(missing.Count)} of {drops} are not done; run the sweep again to resume it";
            throw new InvalidInputException(message, file: sweep.Folder);
        }
        if (part.Total == 1 && missing.Count > 0 && missing.Count < sweep.Tasks)
            call.Terminal.Note($"Resuming: {NumberText.Count(sweep.Tasks - missing.Count)} of {drops} are done.");

        sweep.Run(missing, call.Threads, call.Progress, call.Cancellation);
        if (given.Has(NoMerge) || (part.Total > 1 && OtherPartsAreDue(call, sweep)))
            ShowUnmerged(call, missing.Count);
        else
            MergeAndShow(call, sweep, missing.Count);
    }

    private static IReadOnlyList<int> ToDo(Invocation call, Sweep sweep, Part part)
    {
        IReadOnlyList<int> missing = sweep.Missing(part.Number, part.Total);
        if (!call.Given.Has(Redo))
            return missing;
        IReadOnlyList<int> outdated = sweep.Outdated(part.Number, part.Total);
        IReadOnlyList<int> notPlanned = sweep.NotPlanned(part.Number, part.Total);
        return [.. missing.Union(outdated).Union(notPlanned).Order()];
    }

    /// <summary>A drop that cannot be planned may stay so, and must not hold up the merge.</summary>
    private static bool OtherPartsAreDue(Invocation call, Sweep sweep) =>
        sweep.Missing().Count > 0 || (call.Given.Has(Redo) && sweep.Outdated().Count > 0);

    private static void RequireOneMode(CommandLineValues given)
    {
        Option[] modes = [Shard, Merge, OnSlurm];
        if (modes.Count(given.Has) > 1)
            throw new InvalidInputException("give only one of --shard, --merge and --slurm");
        if (given.Has(Redo) && given.Has(Merge))
            throw new InvalidInputException("--merge plans nothing, so give only one of --redo and --merge");
        if (given.Has(OnSlurm) && given.Has(CallerMethods.Method))
            throw new InvalidInputException(
                "a job on Slurm cannot call your methods; run a shard in each job of your own"
            );
        Option[] slurmOptions = [.. PassedOn, Jobs, Cpus];
        if (!given.Has(OnSlurm) && slurmOptions.FirstOrDefault(given.Has) is { } stray)
            throw new InvalidInputException("it applies only with --slurm", stray.Name);
    }

    /// <summary>Checks the files that the merge will write, before any drop is planned.</summary>
    private static void RequireMergeable(Sweep sweep)
    {
        AtomicFile.RequireWritable(sweep.ResultsPath);
        AtomicFile.RequireWritable(sweep.SummaryPath);
        AtomicFile.RequireWritable(sweep.DifferencesPath);
        AtomicFile.RequireWritable(Path.Combine(sweep.Folder, "index.html"));
        string plots = Path.Combine(sweep.Folder, "plots");
        IEnumerable<string> patterns = Plots.SelectMany<string, string>(name => [$"{name}-*.svg", $"{name}-*.pdf"]);
        AtomicFile.RequireMatchesWritable(plots, [.. patterns, "summary.tex"]);
    }

    /// <summary>Parts count from 1, and part 0 is part N, so that indices from 0 cover everything too.</summary>
    private static Part ParsePart(string text)
    {
        static int? Whole(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

        int?[] numbers = Array.ConvertAll(text.Split('/'), Whole);
        if (numbers is [{ } number, { } total] && total >= 1 && number <= total)
            return new(number == 0 ? total : number, total);
        throw new InvalidInputException($"expected I/N with I from 1 to N, such as 2/8, found {UserText.Quote(text)}");
    }

    private static void Submit(Invocation call, Sweep sweep, IReadOnlyList<int> missing)
    {
        CommandLineValues given = call.Given;
        long jobs = given.Whole(Jobs, 1, Slurm.MostShards) ?? Math.Clamp(sweep.Tasks / DropsAJob, FewestJobs, MostJobs);
        int cpus = (int)(given.Whole(Cpus, 1, Limits.Threads) ?? 1);
        int total = (int)Math.Min(sweep.Tasks, jobs);
        int[] shards = [.. missing.Select(task => task % total + 1).Distinct().Order()];

        var slurm = new Slurm(
            sweep,
            [.. PassedOn.Where(given.Has).Select(option => $"{option.Name}={given.Text(option)}")]
        );
        string array = slurm.SubmitArray(shards, total, cpus, given.Has(Redo));
        call.Terminal.Note($"Submitted job array {array}.");
        string? merge = given.Has(NoMerge) ? null : slurm.SubmitMerge(array);
        call.Show(new SubmittedJson(array, merge, shards), WriteSummary);

        void WriteSummary(TextWriter output)
        {
            string size = $"{Phrase.Count(shards.Length, "task")} for {Phrase.Count(missing.Count, "drop")}";
            string logs = Path.Combine(sweep.Folder, Slurm.FolderName);
            string sequel = merge is null
                ? ". When it has ended, run the sweep with --merge"
                : $", and job {merge} then writes {sweep.ResultsPath}";
            output.WriteLines($"Job array {array} has {size}{sequel}.");
            output.WriteLines($"Logs go to {logs}. If a task fails, run this command again.");
        }
    }

    private static void ShowUnmerged(Invocation call, int computed)
    {
        string summary = $"Planned {Phrase.Count(computed, "drop")}. The results are merged once all parts are done.";
        call.Show(new UnmergedJson(computed, Results: null), output => output.WriteLine(summary));
    }

    private static void MergeAndShow(Invocation call, Sweep sweep, int computed)
    {
        IReadOnlyList<SweepSummary> summaries = sweep.Merge();
        Report.SaveSweep(sweep, summaries);
        call.Warn(sweep.MergeWarnings);
        ModelWarning?[] warnings = [.. sweep.Warnings, sweep.OutdatedWarning(), .. sweep.MergeWarnings];
        var document = new MergedJson(
            computed,
            sweep.ResultsPath,
            sweep.SummaryPath,
            [.. warnings.OfType<ModelWarning>()]
        )
        {
            Differences = sweep.DifferencesPath,
            Paired = [.. summaries.SelectMany(row => row.Differences, PairedJson.Of)],
        };
        call.Show(document, WriteSummary);

        void WriteSummary(TextWriter output)
        {
            var table = new SweepTable(sweep, summaries);
            int methodColumn = sweep.VariedKeys.Count;
            output.WriteLine(
                $"Means over the feasible drops of {NumberText.Count(sweep.Drops)}, with 95% confidence intervals"
            );
            output.WriteTable(table.Headings(), table.Rows().Take(MostRowsShown), textColumn: methodColumn);
            if (table.HasDifferences)
            {
                output.WriteHeading("Paired differences, over the drops in which both methods gave a plan");
                IEnumerable<string[]> rows = table.DifferenceRows(versusFirstOnly: true).Take(MostRowsShown);
                output.WriteTable(table.DifferenceHeadings(), rows, textColumn: methodColumn);
            }
            output.WriteLines(
                $"Wrote results.csv, summary.csv, differences.csv and index.html with its plots to {sweep.Folder}."
            );
        }
    }

    /// <summary>Part <paramref name="Number"/>, from 1, of the sweep's <paramref name="Total"/>.</summary>
    private sealed record Part(int Number, int Total)
    {
        public static Part Whole { get; } = new(1, 1);
    }

    private sealed record SubmittedJson(string ArrayJob, string? MergeJob, int[] Shards) : VersionedJson;

    private sealed record UnmergedJson(int Computed, string? Results) : VersionedJson;

    private sealed record MergedJson(int Computed, string Results, string Summary, ModelWarning[] Warnings)
        : VersionedJson
    {
        public required string Differences { get; init; }

        public required PairedJson[] Paired { get; init; }
    }
}
