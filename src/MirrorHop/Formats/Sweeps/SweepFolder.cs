using System.Globalization;
using MirrorHop.Files;
using MirrorHop.Parsing.Tables;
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
    public const string ResultsName = "results.csv";
    public const string SummaryName = "summary.csv";

    private const string PartsName = "parts";
    private const string DigestsName = "sweep-files.sha256";
    private const string VersionName = "version.txt";

    /// <summary>The columns of a part, which has no header. They end each row of the results too.</summary>
    private static readonly string[] ResultColumns =
    [
        "method",
        "status",
        "secrecy_mbps",
        "rate_mbps",
        "upper_bound_mbps",
        "dwell",
        "configurations",
    ];

    private static readonly string[] Outputs = [PartsName, "plots", ResultsName, SummaryName, "index.html"];

    private readonly string root;
    private readonly Study study;

    /// <summary>Claims the folder for this study, or refuses it untouched.</summary>
    public SweepFolder(string root, StudyFile file)
    {
        this.root = root;
        study = file.Study;
        if (RealPath.Exists(In(StudyName)))
            RequireSameStudy(file);
        else
            Claim(file);
        BegunBy = SweepVersion.Read(In(VersionName)) ?? SweepVersion.Unrecorded;
        AtomicFile.CreateFolder(In(PartsName));
    }

    /// <summary>The version of MirrorHop that claimed the folder.</summary>
    public Version BegunBy { get; }

    public string In(string name) => Path.Combine(root, name);

    public string PartOf(int task) =>
        Path.Combine(root, PartsName, task.ToString("D6", CultureInfo.InvariantCulture) + ".csv");

    /// <summary>The version that planned a finished task.</summary>
    public Version VersionOf(int task) => SweepVersion.Read(VersionFileOf(task)) ?? BegunBy;

    /// <summary>
    /// A part by another version than the folder's gets a file that says so. The part goes first, so that a process
    /// which is killed in between never makes an old result look new.
    /// </summary>
    public void WritePart(int task, List<DropResult> results)
    {
        AtomicFile.WriteText(PartOf(task), PartText(results));
        if (VersionOf(task) != SweepVersion.Current)
            SweepVersion.Write(VersionFileOf(task));
    }

    /// <summary>Null if the part is absent or damaged.</summary>
    public List<DropResult>? ReadPart(int task)
    {
        string path = PartOf(task);
        if (FileStatus.Find(path)?.Kind != FileKind.Regular)
            return null;
        string text = "";
        AtomicFile.Guarded(path, () => text = File.ReadAllText(RealPath.ForDotNet(path)));
        IEnumerable<string[]> rows = text.Split('\n').Select(line => line.Split(','));
        List<DropResult> results = [.. rows.Where(cells => cells.Length == ResultColumns.Length).Select(FromCells)];

        // A sound part is exactly what its own results would be written as.
        bool isIntact = PartText(results) == text;
        bool hasEveryMethod = results
            .Select(result => result.Method)
            .SequenceEqual(study.Methods.Select(method => method.Name));
        bool figuresArePaired = results.All(result => result.SecrecyMbps.HasValue == result.RateMbps.HasValue);
        return isIntact && hasEveryMethod && figuresArePaired ? results : null;
    }

    /// <summary>Writes results[task][method], and their summaries.</summary>
    public void WriteMerged(IReadOnlyList<List<DropResult>> results, IEnumerable<SweepSummary> summaries)
    {
        AtomicFile.PrepareFolder(root, [SummaryName, ResultsName]);
        AtomicFile.WriteText(In(SummaryName), csv => WriteSummaries(csv, summaries));
        AtomicFile.WriteText(In(ResultsName), csv => WriteResults(csv, results));
    }

    private static string PartText(List<DropResult> results)
    {
        using var text = new StringWriter();
        foreach (DropResult result in results)
            text.WriteRow(Cells(result));
        return text.ToString();
    }

    private static object?[] Cells(DropResult result) =>
        [
            result.Method,
            result.Status,
            result.SecrecyMbps,
            result.RateMbps,
            result.UpperBoundMbps,
            result.Dwell,
            result.Size,
        ];

    private static DropResult FromCells(string[] cells) =>
        new(Method: cells[0], Status: cells[1])
        {
            SecrecyMbps = NumberText.Parse(cells[2]),
            RateMbps = NumberText.Parse(cells[3]),
            UpperBoundMbps = NumberText.Parse(cells[4]),
            Dwell = NumberText.Parse(cells[5]),
            Size = NumberText.Parse(cells[6]),
        };

    /// <summary>
    /// A value that is a number goes as one, since text that starts with a minus sign would be escaped.
    /// </summary>
    private static IEnumerable<object> Cells(IEnumerable<string> values) =>
        values.Select(value => NumberText.Parse(value) ?? (object)value);

    private static IEnumerable<object?> Cells(Estimate estimate)
    {
        double[] figures = [estimate.Mean, estimate.Low, estimate.High];
        return figures.Select(figure => double.IsFinite(figure) ? (object)figure : null);
    }

    /// <summary>
    /// The stored study is read and written again, so that a later release's spelling of it still matches.
    /// </summary>
    private void RequireSameStudy(StudyFile file)
    {
        StudyFile stored = StudyFile.Load(In(StudyName), warn: null);
        string differing = stored.StudyToml != file.StudyToml ? StudyName : StudyFile.ScenarioName;
        if (stored.StudyToml != file.StudyToml || stored.ScenarioToml != file.ScenarioToml)
            throw Refusal($"the folder holds the results of another study (its {differing} differs)");
        if (file.FileDigests.Length == 0)
            return;
        string[] digests = TextFile.Read(In(DigestsName), warn: null).Split('\n');
        if (file.FileDigests.Split('\n').Except(digests).FirstOrDefault() is { } line)
            throw Refusal($"{line.Split("  ", 2)[^1]} has changed since the sweep began (see {DigestsName})");
    }

    private void Claim(StudyFile file)
    {
        // The scenario is written first, so an equal one may be left from a claim that was killed or is under way.
        string scenario = In(StudyFile.ScenarioName);
        bool hasOutputs = Outputs.Any(name => RealPath.Exists(In(name)));
        bool hasScenario = RealPath.Exists(scenario);
        if (
            hasOutputs
            || HasForeignVersionFile()
            || (hasScenario && TextFile.Read(scenario, null) != file.ScenarioToml)
        )
            throw Refusal("the folder holds results that are not this study's");
        AtomicFile.CreateFolder(root);
        if (!hasScenario)
            AtomicFile.WriteText(scenario, file.ScenarioToml);
        if (file.FileDigests.Length > 0)
            AtomicFile.WriteText(In(DigestsName), file.FileDigests);
        SweepVersion.Write(In(VersionName));
        AtomicFile.WriteText(In(StudyName), file.StudyToml);
    }

    /// <summary>Ours is written after the scenario, so one without that is the user's own.</summary>
    private bool HasForeignVersionFile() =>
        RealPath.Exists(In(VersionName)) && !RealPath.Exists(In(StudyFile.ScenarioName));

    private string VersionFileOf(int task) => Path.ChangeExtension(PartOf(task), ".version");

    private InvalidInputException Refusal(string cause) => new($"{cause}; choose another folder", file: root);

    private void WriteSummaries(TextWriter csv, IEnumerable<SweepSummary> summaries)
    {
        string[] secrecy = ["secrecy_mbps", "secrecy_low_mbps", "secrecy_high_mbps"];
        string[] rate = ["rate_mbps", "rate_low_mbps", "rate_high_mbps"];
        csv.WriteRow([.. study.Keys, "method", "drops", "infeasible_share", .. secrecy, .. rate]);
        foreach (SweepSummary row in summaries)
        {
            object[] counts = [row.Method, row.Drops, (double)row.Infeasible / row.Drops];
            csv.WriteRow([.. Cells(row.Values), .. counts, .. Cells(row.SecrecyMbps), .. Cells(row.RateMbps)]);
        }
    }

    private void WriteResults(TextWriter csv, IReadOnlyList<List<DropResult>> results)
    {
        csv.WriteRow([.. study.Keys, "drop", .. ResultColumns]);
        for (int task = 0; task < results.Count; task++)
        {
            foreach (DropResult result in results[task])
                csv.WriteRow([.. Cells(study.PointOf(task).Values), study.DropOf(task), .. Cells(result)]);
        }
    }
}
