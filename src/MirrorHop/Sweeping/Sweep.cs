using MirrorHop.Common;
using MirrorHop.Formats.Settings;
using MirrorHop.Formats.Sweeps;
using MirrorHop.Studies;
using MirrorHop.Sweeping;

namespace MirrorHop;

/// <summary>
/// A study and the folder that holds its results. A task is one random room at one point of the study's grid. Each
/// result is stored as it is finished, so a sweep can be stopped and resumed, or shared between processes and machines.
/// </summary>
public sealed class Sweep
{
    private readonly Study study;
    private readonly SweepFolder store;

    private Sweep(StudyFile file, string folder)
    {
        study = file.Study;
        store = new(folder, file);
        Folder = folder;
    }

    /// <summary>The folder, as it was given.</summary>
    public string Folder { get; }

    /// <summary>The folder's own copy of the study, which is all that another process needs to join in.</summary>
    public string StudyPath => store.In(SweepFolder.StudyName);

    /// <summary>The table of every drop's result that <see cref="Merge"/> writes.</summary>
    public string ResultsPath => store.In(SweepFolder.ResultsName);

    /// <summary>The table of means that <see cref="Merge"/> writes.</summary>
    public string SummaryPath => store.In(SweepFolder.SummaryName);

    /// <summary>The study's title, if it has one.</summary>
    public string? Name => study.Name;

    /// <summary>The keys that the study varies, in its order.</summary>
    public IReadOnlyList<string> VariedKeys => study.Keys;

    /// <summary>The number of combinations of their values.</summary>
    public int Points => study.Points.Count;

    /// <summary>The number of random rooms at each point.</summary>
    public int Drops => study.Drops;

    /// <summary>Points × drops. Tasks count from 0, through all the drops of one point first.</summary>
    public int Tasks => study.Tasks;

    /// <summary>
    /// Where the channel model would mislead: the worst warning of each kind, with the points at which it arises. Up to
    /// 1,000 points are tried, each in its first drop, and in further drops as far as 200 rooms in all allow.
    /// </summary>
    public IReadOnlyList<ModelWarning> Warnings => field ??= new StudyWarnings(study).Find();

    /// <summary>Reads a study, and claims a folder for it or finds its earlier results there.</summary>
    /// <param name="studyPath">The study, as TOML.</param>
    /// <param name="folder">It is created if need be.</param>
    /// <param name="seed">Replaces the study's own.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">
    /// The study is not valid, or the folder holds another's results.
    /// </exception>
    public static Sweep Open(string studyPath, string folder, long? seed = null, Action<string>? warn = null) =>
        OpenWith(studyPath, folder, [], seed, warn);

    /// <summary>As <see cref="Open"/>, with the study's scenario changed first. The folder stores it so.</summary>
    /// <param name="studyPath">The study, as TOML.</param>
    /// <param name="folder">It is created if need be.</param>
    /// <param name="settings">Each is KEY=VALUE, as for <see cref="ScenarioFile.LoadWith"/>.</param>
    /// <param name="seed">Replaces the study's own.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">
    /// The study or a setting is not valid, the study varies a key that is set, or the folder holds another's results.
    /// </exception>
    public static Sweep OpenWith(
        string studyPath,
        string folder,
        IEnumerable<string> settings,
        long? seed = null,
        Action<string>? warn = null
    ) => new(StudyFile.Load(studyPath, warn, seed, Setting.ParseAll(settings, warn)), folder);

    /// <summary>The tasks that have no sound result yet, in one of several equal shards.</summary>
    /// <param name="shard">From 1. Task t belongs to shard t mod shards + 1.</param>
    /// <param name="shards">The number of shards.</param>
    public IReadOnlyList<int> Missing(int shard = 1, int shards = 1) =>
        [.. InShard(shard, shards).Where(task => store.ReadPart(task) is null)];

    /// <summary>
    /// The finished tasks that an older version planned, in rooms whose figures may since have been corrected. Their
    /// results stay in use until they are given to <see cref="Run"/> again.
    /// </summary>
    /// <param name="shard">From 1, as for <see cref="Missing"/>.</param>
    /// <param name="shards">The number of shards.</param>
    public IReadOnlyList<int> Outdated(int shard = 1, int shards = 1) =>
        [.. InShard(shard, shards).Intersect(new OutdatedDrops(study, store).Tasks)];

    /// <summary>Says which tasks are <see cref="Outdated"/>, and why. It is null if there are none.</summary>
    public ModelWarning? OutdatedWarning() => new OutdatedDrops(study, store).Warning;

    /// <summary>Plans tasks and stores their results.</summary>
    /// <param name="tasks">All that are missing, by default.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work. Finished tasks stay done.</param>
    /// <exception cref="InvalidInputException">
    /// A room cannot be planned as asked, or a result cannot be written.
    /// </exception>
    public void Run(
        IEnumerable<int>? tasks = null,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = Work.With(threads, progress, cancellationToken);
        int[] chosen = [.. tasks ?? Missing()];
        if (chosen.Any(task => task < 0 || task >= Tasks))
            throw new ArgumentOutOfRangeException(nameof(tasks), $"Tasks count from 0 to {Tasks - 1}.");

        // Tasks run side by side, and share out whatever threads that leaves.
        Work each = work.Quiet() with { Threads = Math.Max(1, work.Threads / Math.Max(1, chosen.Length)) };
        work.For(chosen.Length, "Planning drops", (i, _) => store.WritePart(chosen[i], study.Run(chosen[i], each)));
    }

    /// <summary>Writes the two tables, and returns the summary: by point, and then by method.</summary>
    /// <exception cref="InvalidInputException">A task is missing, or a file cannot be written.</exception>
    public IReadOnlyList<SweepSummary> Merge()
    {
        List<DropResult>[] results = [.. Enumerable.Range(0, Tasks).Select(ResultOf)];
        List<SweepSummary> summaries = study.Summarise(results);
        store.WriteMerged(results, summaries);
        return summaries;
    }

    private IEnumerable<int> InShard(int shard, int shards)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(shard, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(shard, shards);
        return Enumerable.Range(0, Tasks).Where(task => task % shards == shard - 1);
    }

    private List<DropResult> ResultOf(int task) =>
        store.ReadPart(task)
        ?? throw new InvalidInputException("this result is missing; run the sweep again", file: store.PartOf(task));
}
