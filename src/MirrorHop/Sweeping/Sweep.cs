using MirrorHop.Common;
using MirrorHop.Formats.Settings;
using MirrorHop.Formats.Sweeps;
using MirrorHop.Studies;
using MirrorHop.Sweeping;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>
/// A study and the folder that holds its results. A task is one random room at one point of the study's grid. Each
/// result is stored as it is finished, so a sweep can be stopped and resumed, or shared between processes and machines.
/// </summary>
public sealed class Sweep
{
    private const int LongestMethodName = 60;

    private readonly Study study;
    private readonly SweepFolder store;
    private readonly DropQueue queue;

    private Sweep(Study study, SweepFolder store, string folder, SweepMethod[] ownMethods)
    {
        this.study = study;
        this.store = store;
        queue = new(study, store.Parts, ownMethods);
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

    /// <summary>The table of paired differences between methods that <see cref="Merge"/> writes.</summary>
    public string DifferencesPath => store.In(SweepFolder.DifferencesName);

    /// <summary>The figures that the study asks for beside the secrecy and the rate.</summary>
    public IReadOnlyList<SweepColumn> Columns => study.Columns;

    /// <summary>How the study wants its plots.</summary>
    public SweepPlots Plots => study.Plots;

    /// <summary>
    /// What the latest <see cref="Merge"/> found: drops that could not be planned, and results by another revision of a
    /// method of your own.
    /// </summary>
    public IReadOnlyList<ModelWarning> MergeWarnings { get; private set; } = [];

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
    )
    {
        var file = StudyFile.Load(studyPath, warn, seed, Setting.ParseAll(settings, warn));
        return new(file.Study, new(folder, file), folder, ownMethods: []);
    }

    /// <summary>
    /// The rooms that a sweep of this study plans, in the order of its tasks. Each is made when it is reached, and no
    /// folder is needed. The arguments are those of <see cref="OpenWith"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The study or a setting is not valid.</exception>
    public static IEnumerable<SweepDrop> DropsOf(
        string studyPath,
        IEnumerable<string>? settings = null,
        long? seed = null,
        Action<string>? warn = null
    )
    {
        Study study = StudyFile.Load(studyPath, warn, seed, Setting.ParseAll(settings ?? [], warn)).Study;
        return Enumerable.Range(0, study.Tasks).Select(study.Drop);
    }

    /// <summary>
    /// The same sweep, with these methods of your own after the study's. The folder keeps their results apart, so they
    /// can join a finished sweep.
    /// </summary>
    /// <exception cref="InvalidInputException">A name is empty, too long or already taken.</exception>
    public Sweep WithMethods(params IEnumerable<SweepMethod> methods)
    {
        SweepMethod[] all = [.. methods];
        HashSet<string> names = [];
        foreach (string name in all.Select(method => method.Name))
        {
            string quoted = UserText.Quote(name);
            if (string.IsNullOrWhiteSpace(name) || name.Length > LongestMethodName || name.Any(char.IsControl))
                throw new InvalidInputException(
                    $"expected a name of 1 to {LongestMethodName} printable characters, found {quoted}",
                    "methods"
                );
            if (Methods.Find(name) is not null || !names.Add(name))
                throw new InvalidInputException($"another method is called {quoted}; choose another name", "methods");
        }
        return new(study, store, Folder, all);
    }

    /// <summary>The tasks that have no sound result yet, in one of several equal shards.</summary>
    /// <param name="shard">From 1. Task t belongs to shard t mod shards + 1.</param>
    /// <param name="shards">The number of shards.</param>
    public IReadOnlyList<int> Missing(int shard = 1, int shards = 1) =>
        [.. InShard(shard, shards).Where(queue.IsMissing)];

    /// <summary>
    /// The finished tasks that an older version planned, in rooms whose figures may since have been corrected, and
    /// those that another revision of a method of your own planned. Their results stay in use until they are given to
    /// <see cref="Run"/> again.
    /// </summary>
    /// <param name="shard">From 1, as for <see cref="Missing"/>.</param>
    /// <param name="shards">The number of shards.</param>
    public IReadOnlyList<int> Outdated(int shard = 1, int shards = 1)
    {
        HashSet<int> corrected = [.. new OutdatedDrops(study, store.Parts).Tasks];
        return [.. InShard(shard, shards).Where(task => corrected.Contains(task) || queue.IsByOtherRevision(task))];
    }

    /// <summary>
    /// The finished tasks whose rooms could not be planned. Another try may help if the cause was the machine's memory.
    /// </summary>
    /// <param name="shard">From 1, as for <see cref="Missing"/>.</param>
    /// <param name="shards">The number of shards.</param>
    public IReadOnlyList<int> NotPlanned(int shard = 1, int shards = 1) =>
        [.. InShard(shard, shards).Where(queue.WasNotPlanned)];

    /// <summary>
    /// Says which tasks an older version left <see cref="Outdated"/>, and why. It is null if there are none.
    /// </summary>
    public ModelWarning? OutdatedWarning() => new OutdatedDrops(study, store.Parts).Warning;

    /// <summary>Plans tasks and stores their results. A room that cannot be planned is stored with the cause.</summary>
    /// <param name="tasks">All that are missing, by default.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work. Finished tasks stay done.</param>
    /// <exception cref="InvalidInputException">
    /// A method of your own chose a set that is not valid, or a file cannot be read or written.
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
        HashSet<int> corrected = [.. new OutdatedDrops(study, store.Parts).Tasks];
        work.For(chosen.Length, "Planning drops", (i, _) => queue.Run(chosen[i], corrected.Contains(chosen[i]), each));
    }

    /// <summary>Writes the three tables, and returns the summary: by point, and then by method.</summary>
    /// <exception cref="InvalidInputException">A task is missing, or a file cannot be written.</exception>
    public IReadOnlyList<SweepSummary> Merge()
    {
        var results = new StudyResults(study, [.. Enumerable.Range(0, Tasks).Select(queue.ResultsOf)]);
        store.WriteMerged(results);
        ModelWarning?[] warnings = [results.NotPlannedWarning(), queue.RevisionWarning()];
        MergeWarnings = [.. warnings.OfType<ModelWarning>()];
        return results.Summaries;
    }

    private IEnumerable<int> InShard(int shard, int shards)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(shard, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(shard, shards);
        return Enumerable.Range(0, Tasks).Where(task => task % shards == shard - 1);
    }
}
