using System.Globalization;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Formats.Documents;
using MirrorHop.Formats.Sweeps;
using MirrorHop.Reports;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class SweepCommand
{
    private const int MostRowsShown = 60;

    private static readonly Argument<string> StudyPath = new("STUDY") { Description = "A study, as TOML." };
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "DIR",
        "The folder for the results. Run again with the same folder to resume.",
        required: true
    );
    private static readonly Option<string> Shard = Flags.Value(
        "--shard",
        "I/N",
        "Do only part I of N. Whichever part finishes last merges the results."
    );
    private static readonly Option<bool> Merge = Flags.Switch("--merge", "Only merge finished results.");
    private static readonly Option<bool> NoMerge = Flags.Switch("--no-merge", "Only compute.");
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

    public static Verb Verb { get; } =
        new(
            "sweep",
            "Plan random rooms over a grid of parameters.",
            Run,
            [StudyPath, Out, Shard, Merge, NoMerge, OnSlurm, Jobs, Cpus, .. PassedOn]
        );

    private static void Run(Invocation call)
    {
        if (((Option[])[Shard, Merge, OnSlurm]).Count(call.Has) > 1)
            throw new InvalidInputException("give only one of --shard, --merge and --slurm");
        if (!call.Has(OnSlurm) && PassedOn.Append(Jobs).Append(Cpus).FirstOrDefault(call.Has) is { } stray)
            throw new InvalidInputException("it applies only with --slurm", stray.Name);
        var (shard, shards) = ParseShard(call.Text(Shard) ?? "1/1");
        var file = StudyFile.Load(call.Text(StudyPath)!, call.Terminal.Warn, call.Has(Flags.Seed) ? call.Seed : null);
        var folder = new SweepFolder(call.Text(Out)!, file);

        int[] wanted = folder.Missing(shard, shards);
        if (call.Has(OnSlurm) && wanted.Length > 0)
        {
            Submit(call, folder, file.Study, wanted);
            return;
        }
        if (call.Has(Merge) && wanted.Length > 0)
            throw new InvalidInputException(
                $"{NumberText.Count(wanted.Length)} of {Phrase.Count(file.Study.Tasks, "drop")} are not done; run the sweep again to resume it",
                file: folder.Path
            );
        if (shards == 1 && wanted.Length > 0 && wanted.Length < file.Study.Tasks)
            call.Terminal.Note(
                $"Resuming: {NumberText.Count(file.Study.Tasks - wanted.Length)} of {Phrase.Count(file.Study.Tasks, "drop")} are done."
            );
        folder.Run(wanted, call.Work);

        if (call.Has(NoMerge) || (shards > 1 && folder.Missing().Length > 0))
            call.Show(Node.Table(("format", 1), ("computed", wanted.Length), ("results", Node.Null)), output =>
                output.WriteLine(
                    $"Planned {Phrase.Count(wanted.Length, "drop")}. The results are merged once all parts are done."
                )
            );
        else
            Finish(call, folder, file.Study, wanted.Length);
    }

    /// <summary>Parts count from 1, and part 0 is part N, so that indices from 0 cover everything too.</summary>
    private static (int Remainder, int Shards) ParseShard(string text) =>
        text.Split('/')
            .Select(part =>
                int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1
            )
            .ToArray()
            is [>= 0 and var i, >= 1 and var n]
        && i <= n
            ? ((i + n - 1) % n, n)
            : throw new InvalidInputException(
                $"expected I/N with I from 1 to N, such as 2/8, found {UserText.Quote(text)}",
                Shard.Name
            );

    private static void Submit(Invocation call, SweepFolder folder, Study study, int[] missing)
    {
        int of = (int)
            Math.Min(study.Tasks, call.Whole(Jobs, 1, Slurm.MostShards) ?? Math.Clamp(study.Tasks / 25, 4, 200));
        int[] shards = [.. missing.Select(task => task % of + 1).Distinct().Order()];
        var slurm = new Slurm(
            folder,
            [.. PassedOn.Where(call.Has).Select(option => $"{option.Name}={call.Text(option)}")]
        );
        string array = slurm.SubmitArray(shards, of, (int)(call.Whole(Cpus, 1, Limits.Threads) ?? 1));
        call.Terminal.Note($"Submitted job array {array}.");
        string merge = slurm.SubmitMerge(array);
        call.Show(
            Node.Table(("format", 1), ("array_job", array), ("merge_job", merge), ("shards", Node.Numbers(shards))),
            output =>
                output.WriteLines([
                    $"Job array {array} has {Phrase.Count(shards.Length, "task")} for {Phrase.Count(missing.Length, "drop")}, and job {merge} then writes {folder.In("results.csv")}.",
                    $"Logs go to {folder.In("slurm")}. If a task fails, run this command again.",
                ])
        );
    }

    private static void Finish(Invocation call, SweepFolder folder, Study study, int computed)
    {
        List<SweepSummary> summary = folder.Merge();
        SweepSite.Write(folder, study, summary);
        call.Show(
            Node.Table(
                ("format", 1),
                ("computed", computed),
                ("results", folder.In("results.csv")),
                ("summary", folder.In("summary.csv"))
            ),
            output =>
            {
                output.WriteLine(
                    $"Means over the feasible drops of {NumberText.Count(study.Drops)}, with 95% confidence intervals"
                );
                output.WriteTable(
                    SweepSite.Headings(study),
                    summary.Take(MostRowsShown).Select(SweepSite.Cells),
                    study.Keys.Length
                );
                output.WriteLines([$"Wrote results.csv, summary.csv and index.html with its plots to {folder.Path}."]);
            }
        );
    }
}
