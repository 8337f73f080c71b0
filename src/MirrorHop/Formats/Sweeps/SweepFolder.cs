using System.Globalization;
using MirrorHop.Common;
using MirrorHop.Formats.Tables;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>
/// A sweep's folder: the study that owns it, one small file for each finished task, and the merged tables. Every file
/// lands atomically, so any number of processes can share it and a killed one loses only its unfinished tasks.
/// </summary>
internal sealed class SweepFolder
{
    public const string StudyName = "sweep-study.toml";

    private static readonly string[] Outputs = ["parts", "plots", "results.csv", "summary.csv", "index.html"];

    private readonly Study study;

    /// <summary>Claims the folder for this study, or refuses it untouched.</summary>
    public SweepFolder(string path, StudyFile file)
    {
        (Path, study) = (path, file.Study);
        bool occupied = Outputs.Any(name => System.IO.Path.Exists(In(name)));
        if (File.Exists(In(StudyName)))
        {
            // The stored study is read and written again, so that a later release's spelling of it still matches.
            StudyFile stored = StudyFile.Load(In(StudyName), null);
            if (stored.StudyToml != file.StudyToml || stored.ScenarioToml != file.ScenarioToml)
                throw new InvalidInputException(
                    $"the folder holds the results of another study (its {(stored.StudyToml != file.StudyToml ? StudyName : StudyFile.ScenarioName)} differs); choose another folder",
                    file: path
                );
        }
        else if (
            occupied
            || (
                File.Exists(In(StudyFile.ScenarioName))
                && TextFile.Read(In(StudyFile.ScenarioName), null) != file.ScenarioToml
            )
        )
        {
            throw new InvalidInputException(
                "the folder holds results that are not this study's; choose another folder",
                file: path
            );
        }
        else
        {
            AtomicFile.CreateFolder(path);
            AtomicFile.WriteText(In(StudyFile.ScenarioName), file.ScenarioToml);
            AtomicFile.WriteText(In(StudyName), file.StudyToml);
        }
        AtomicFile.CreateFolder(In("parts"));
    }

    public string Path { get; }

    public string In(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>The tasks that have no sound result yet, among those with this remainder.</summary>
    public int[] Missing(int shard = 0, int shards = 1) =>
        [.. Enumerable.Range(0, study.Tasks).Where(task => task % shards == shard && Read(task) is null)];

    public void Run(int[] tasks, Work work)
    {
        Work each = work.Quiet with { Threads = Math.Max(1, work.Threads / Math.Max(1, tasks.Length)) };
        work.For(tasks.Length, "Planning drops", (i, _) =>
        {
            List<DropResult> results = study.Run(tasks[i], each);
            AtomicFile.WriteText(PartOf(tasks[i]), writer => results.ForEach(result => writer.WriteRow(Cells(result))));
        });
    }

    /// <summary>Writes results.csv and summary.csv. No task may be missing.</summary>
    public List<SweepSummary> Merge()
    {
        List<DropResult>[] results =
        [
            .. Enumerable
                .Range(0, study.Tasks)
                .Select(task =>
                    Read(task)
                    ?? throw new InvalidInputException(
                        "this result is missing; run the sweep again",
                        file: PartOf(task)
                    )
                ),
        ];
        List<SweepSummary> summary = study.Summarise(results);
        AtomicFile.WriteText(In("summary.csv"), writer =>
        {
            static object?[] Interval(Estimate e) =>
                [.. ((double[])[e.Mean, e.Low, e.High]).Select(x => double.IsFinite(x) ? (object)x : null)];
            writer.WriteRow([
                .. study.Keys,
                "method",
                "drops",
                "infeasible_share",
                "secrecy_mbps",
                "secrecy_low_mbps",
                "secrecy_high_mbps",
                "rate_mbps",
                "rate_low_mbps",
                "rate_high_mbps",
            ]);
            foreach (SweepSummary row in summary)
                writer.WriteRow([
                    .. Cells(row.Point),
                    row.Method,
                    row.Drops,
                    (double)row.Infeasible / row.Drops,
                    .. Interval(row.SecrecyMbps),
                    .. Interval(row.RateMbps),
                ]);
        });
        AtomicFile.WriteText(In("results.csv"), writer =>
        {
            writer.WriteRow([
                .. study.Keys,
                "drop",
                "method",
                "status",
                "secrecy_mbps",
                "rate_mbps",
                "upper_bound_mbps",
                "dwell",
                "configurations",
            ]);
            for (int task = 0; task < results.Length; task++)
                foreach (DropResult result in results[task])
                    writer.WriteRow([.. Cells(study.Task(task).Point), study.Task(task).Drop, .. Cells(result)]);
        });
        return summary;
    }

    private static IEnumerable<object> Cells(StudyPoint point) =>
        point.Values.Select(value => NumberText.Parse(value) ?? (object)value);

    private static object?[] Cells(DropResult r) =>
        [r.Method, r.Status, r.SecrecyMbps, r.RateMbps, r.UpperBoundMbps, r.Dwell, r.Size];

    private string PartOf(int task) =>
        In(System.IO.Path.Combine("parts", task.ToString("D6", CultureInfo.InvariantCulture) + ".csv"));

    /// <summary>Null if the part is absent or damaged; it is then computed again.</summary>
    private List<DropResult>? Read(int task)
    {
        if (!File.Exists(PartOf(task)))
            return null;
        string text = "";
        AtomicFile.Guarded(PartOf(task), () => text = File.ReadAllText(PartOf(task)));
        List<DropResult> results =
        [
            .. text.Split('\n')
                .Select(line => line.Split(','))
                .Where(cells => cells.Length == 7)
                .Select(c => new DropResult(
                    c[0],
                    c[1],
                    NumberText.Parse(c[2]),
                    NumberText.Parse(c[3]),
                    NumberText.Parse(c[4]),
                    NumberText.Parse(c[5]),
                    NumberText.Parse(c[6])
                )),
        ];

        using var again = new StringWriter();
        results.ForEach(result => again.WriteRow(Cells(result)));
        return
            again.ToString() == text
            && results.Select(result => result.Method).SequenceEqual(study.Methods.Select(method => method.Name))
            && results.All(result => result.SecrecyMbps is null == result.RateMbps is null)
            ? results
            : null;
    }
}
