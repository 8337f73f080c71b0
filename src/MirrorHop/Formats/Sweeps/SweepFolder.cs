using MirrorHop.Files;
using MirrorHop.Studies;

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
    public const string DifferencesName = "differences.csv";

    private const string PartsName = "parts";
    private const string DigestsName = "sweep-files.sha256";
    private const string VersionName = "version.txt";

    private static readonly string[] Outputs =
    [
        PartsName,
        "plots",
        ResultsName,
        SummaryName,
        DifferencesName,
        "index.html",
    ];

    private readonly string root;
    private readonly Study study;

    /// <summary>Claims the folder for this study, or refuses it untouched.</summary>
    public SweepFolder(string root, StudyFile file)
    {
        this.root = root;
        study = file.Study;
        int firstDrops = RealPath.Exists(In(StudyName)) ? Reopen(file) : Claim(file);
        Version begunBy = SweepVersion.Read(In(VersionName)) ?? SweepVersion.Unrecorded;
        AtomicFile.CreateFolder(In(PartsName));
        Parts = new(In(PartsName), study, firstDrops, begunBy);
    }

    public SweepParts Parts { get; }

    public string In(string name) => Path.Combine(root, name);

    public void WriteMerged(StudyResults results)
    {
        var tables = new SweepTables(study, results);
        AtomicFile.PrepareFolder(root, [SummaryName, DifferencesName, ResultsName]);
        AtomicFile.WriteText(In(SummaryName), tables.WriteSummaries);
        AtomicFile.WriteText(In(DifferencesName), tables.WriteDifferences);
        AtomicFile.WriteText(In(ResultsName), tables.WriteResults);
    }

    /// <summary>
    /// Returns the drops with which the folder was begun. The stored study takes on the new one's drops, name and
    /// plots, since it is what the jobs on Slurm read.
    /// </summary>
    private int Reopen(StudyFile file)
    {
        string path = In(StudyName);
        string text = FileLedger.Unlisted(() => TextFile.Read(path, warn: null));
        StudyFile stored = StudyFile.Parse(text, path, warn: null);
        RequireSameStudy(stored, file);
        int firstDrops = stored.Draft.FirstDrops ?? stored.Draft.Drops;
        string wanted = file.StoredToml(firstDrops);
        if (wanted != stored.StoredToml(firstDrops))
            AtomicFile.WriteText(path, wanted);
        return firstDrops;
    }

    /// <summary>
    /// The stored study is read and written again, so that a later release's spelling of it still matches.
    /// </summary>
    private void RequireSameStudy(StudyFile stored, StudyFile file)
    {
        string differing = stored.Identity != file.Identity ? StudyName : StudyFile.ScenarioName;
        if (stored.Identity != file.Identity || stored.ScenarioToml != file.ScenarioToml)
            throw Refusal($"the folder holds the results of another study (its {differing} differs)");
        if (file.FileDigests.Length == 0)
            return;
        string[] digests = TextFile.Read(In(DigestsName), warn: null).Split('\n');
        if (file.FileDigests.Split('\n').Except(digests).FirstOrDefault() is { } line)
            throw Refusal($"{line.Split("  ", 2)[^1]} has changed since the sweep began (see {DigestsName})");
    }

    /// <summary>Returns the drops with which the folder is begun.</summary>
    private int Claim(StudyFile file)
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
        AtomicFile.WriteText(In(StudyName), file.StoredToml(study.Drops));
        return study.Drops;
    }

    /// <summary>Ours is written after the scenario, so one without that is the user's own.</summary>
    private bool HasForeignVersionFile() =>
        RealPath.Exists(In(VersionName)) && !RealPath.Exists(In(StudyFile.ScenarioName));

    private InvalidInputException Refusal(string cause) => new($"{cause}; choose another folder", file: root);
}
