using System.Diagnostics;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Cli.Shell;

/// <summary>One run of one command: what it was given, where its inputs come from, and where its output goes.</summary>
internal sealed class Invocation
{
    private readonly ParseResult parsed;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly HashSet<ModelWarning> shown = [];

    public Invocation(ParseResult parsed, string[] args, Terminal terminal, CancellationToken cancellation)
    {
        this.parsed = parsed;
        Given = new(parsed, args);
        Terminal = terminal;
        Cancellation = cancellation;
        WantsJson = Given.Has(Flags.Json);
        terminal.Quiet = Given.Has(Flags.Quiet);
        terminal.SpeaksJson = Given.Has(Flags.JsonMessages);
        Seed = Given.Whole(Flags.Seed, -Limits.Seed, Limits.Seed) ?? 0;
        Threads = (int?)Given.Whole(Flags.Threads, 1, Limits.Threads) ?? CoresAllottedBySlurm();
    }

    public CommandLineValues Given { get; }

    public Terminal Terminal { get; }

    public TextWriter Out => Terminal.Out;

    public IProgress<WorkProgress> Progress => Terminal;

    public CancellationToken Cancellation { get; }

    public bool WantsJson { get; }

    public long Seed { get; }

    public double SecondsSpent => clock.Elapsed.TotalSeconds;

    /// <summary>Set by a command whose time limit covers the reading of its rays.</summary>
    public double? TimeLimitSeconds { get; set; }

    /// <summary>Null for all cores.</summary>
    public int? Threads { get; }

    /// <summary>The command as it could be typed again, for the scenario as it was used.</summary>
    public string CommandLine => RepeatableCommand.From(parsed);

    public static bool HasExtension(string? path, string extension) =>
        string.Equals(Path.GetExtension(path), extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The same problems, each named as being in this scenario, unless it is in a file that this names.
    /// </summary>
    public InvalidInputException InScenario(string path, IEnumerable<InputProblem> problems)
    {
        string file = path == StandardInput.Argument ? StandardInput.Name : path;
        string name = Given.Has(Flags.Set) ? $"{file}, as {Flags.Set.Name} changes it" : file;
        return new([.. problems.Select(problem => problem with { File = problem.File ?? name })]);
    }

    /// <summary>
    /// The file that an option names for writing. It is checked now and not after the work, and may not be an input.
    /// </summary>
    public string? OutputFile(Option option)
    {
        if (Given.Text(option) is not { } path)
            return null;
        foreach (string input in Given.InputFiles)
        {
            // Where - is a file's name after all, that file is noted when it is read.
            if (input == StandardInput.Argument)
                FileLedger.NoteStandardInput();
            else
                FileLedger.NoteInput(input);
        }
        AtomicFile.RequireWritable(path);
        return path;
    }

    /// <summary>
    /// An interrupted run leaves an existing file as it was, and loses nothing either. This is the name beside that
    /// file for what it has so far, or null if there is no file to spare.
    /// </summary>
    public static string? NameToSpare(string? file, string? extension)
    {
        if (file is null || !AtomicFile.IsReplaceable(file))
            return null;

        // The new name may be a link to the file itself.
        FileLedger.NoteInput(file);
        return Path.ChangeExtension(file, ".interrupted" + extension);
    }

    /// <summary>As <see cref="OutputFile"/>, for a drawing.</summary>
    public string? SvgFile(Option option)
    {
        string? file = OutputFile(option);
        if (Path.HasExtension(file) && !HasExtension(file, ChosenFormat.Svg))
            throw new InvalidInputException(
                "the room is drawn as SVG, so expected a name that ends in .svg",
                option.Name
            );
        return file;
    }

    /// <summary>Sees each output before it is written, and keeps what is printed out of it.</summary>
    public void MakeWayFor(Destination output)
    {
        if (output.Descriptor is { } descriptor && !DescriptorStream.IsInherited(descriptor))
            throw new IOException("it is not open");
        if (output.IsStandardOutput)
            Terminal.GiveOutputToData(alsoError: output.IsStandardError);
        else if (output.IsStandardError)
            Terminal.GiveErrorToData(remarksToOutput: !WantsJson);
    }

    public Scenario LoadScenario(bool needsRays = true) => LoadScenario(Given.Text(Flags.Scenario)!, needsRays);

    /// <summary>A scenario that is to be written again.</summary>
    public ScenarioDraft LoadDraft(string path)
    {
        string[] settings = Given.Texts(Flags.Set);
        if (path != StandardInput.Argument)
            return ScenarioDraft.Load(path, settings, Terminal.Warn);

        FileLedger.NoteStandardInput();
        using Stream input = Terminal.OpenInput();
        return ScenarioDraft.Read(input, StandardInput.Name, settings, Terminal.Warn);
    }

    public Plan LoadPlan(bool needsRays = true)
    {
        Plan plan = PlanFile.Load(Given.Text(Flags.Plan)!);
        if (needsRays && plan.Scenario is { } scenario)
            RayFile.Preload(scenario, Progress, Cancellation);
        return plan;
    }

    /// <summary>The plan as it stands, in its room as --set changes that.</summary>
    public Plan InChangedRoom(Plan stored)
    {
        if (Given.Texts(Flags.Set) is not [_, ..] settings)
            return stored;
        if (stored.Scenario is null)
            throw new InvalidInputException(
                "it changes a plan's room, and a plan made from channels, powers or a table of figures has none",
                Flags.Set.Name
            );

        string path = Given.Text(Flags.Plan)!;
        Scenario changed = ScenarioFile.Change(stored.Scenario, settings, Path.GetDirectoryName(path), Terminal.Warn);
        RayFile.Preload(changed, Progress, Cancellation);
        try
        {
            Plan plan = Planner.ScoreIn(changed, stored, Threads, Progress, Cancellation);
            foreach (string note in plan.Notes)
                Terminal.Warn(note);
            return plan;
        }
        catch (InvalidInputException refusal)
        {
            throw InScenario(path, refusal.Problems);
        }
    }

    /// <summary>A plan for a command that takes --set. Its own rays are not read if they may be replaced.</summary>
    public Plan LoadPlanToTry() => LoadPlan(needsRays: !Given.Has(Flags.Set));

    /// <summary>A room that has no configuration is refused, naming its file.</summary>
    public PlanningSession OpenRoom(string path)
    {
        Scenario scenario = LoadScenario(path);
        try
        {
            return new(scenario) { EvaluationSeed = Seed };
        }
        catch (InvalidInputException refusal)
        {
            throw InScenario(path, refusal.Problems);
        }
    }

    /// <summary>The room, or the table of figures that replaces it, with the model's warnings shown.</summary>
    public PlanningSession OpenForPlanning(string? scenarioPath)
    {
        string? figuresPath = Given.Text(Flags.Figures);
        if (SampleFlags.Open(this, hasOtherInput: (scenarioPath ?? figuresPath) is not null) is { } onSamples)
        {
            Warn(onSamples.Warnings);
            return onSamples;
        }
        if (figuresPath is not null && Given.Has(Flags.Set))
            throw new InvalidInputException(
                "it changes a scenario, and --figures replaces the scenario",
                Flags.Set.Name
            );
        PlanningSession session = (scenarioPath, figuresPath) switch
        {
            (not null, null) => OpenRoom(scenarioPath),
            (null, not null) => new(
                FigureTableFile.Load(figuresPath, Terminal.Warn, TableFlags.Read(Given, Flags.Sheet))
            ),
            (null, null) => throw new InvalidInputException(
                "expected a scenario, or --figures TABLE.csv, or --channels FILE, or --powers TABLE.csv"
            ),
            _ => throw new InvalidInputException("--figures replaces the scenario, so give one or the other"),
        };
        Warn(session.Warnings);
        return session;
    }

    /// <summary>Shows those that have not been shown yet.</summary>
    public void Warn(IEnumerable<ModelWarning> warnings)
    {
        foreach (ModelWarning warning in warnings.Where(shown.Add))
            Terminal.Warn(warning.Message, warning.Code);
    }

    /// <summary>
    /// Prints the document with --json, and otherwise the summary. The document also goes to the file, if there is one.
    /// </summary>
    public void Show(object document, Action<TextWriter> summary, string? file = null)
    {
        string? json = WantsJson || file is not null ? JsonText.Write(document) : null;
        try
        {
            if (file is not null)
                AtomicFile.WriteText(file, json!);
        }
        finally
        {
            // The work is done, so it is shown even if the file failed.
            if (!WantsJson)
                summary(Out);
            else if (file is null || !Terminal.OutputHoldsData)
                Out.Write(json);
        }
    }

    /// <summary>For a command whose result is a file or a folder.</summary>
    public void Wrote(string path, string what) =>
        Show(new WroteJson(path), output => output.WriteLines($"Wrote {what} to {path}."));

    private static int? CoresAllottedBySlurm()
    {
        bool isSet = int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out int cores);
        return isSet && cores > 0 ? Math.Min(cores, Limits.Threads) : null;
    }

    private Scenario LoadScenario(string path, bool needsRays = true)
    {
        Scenario scenario = ReadScenario(path, needsRays);
        if (needsRays)
            LoadRaysInTime(scenario);
        return scenario;
    }

    private void LoadRaysInTime(Scenario scenario)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        const double LongestSeconds = 1e6;
        if (TimeLimitSeconds is { } limit and < LongestSeconds)
            timer.CancelAfter(TimeSpan.FromSeconds(limit + 1));
        try
        {
            RayFile.Preload(scenario, Progress, timer.Token);
        }
        catch (OperationCanceledException) when (!Cancellation.IsCancellationRequested)
        {
            throw new InvalidInputException("it ran out while the rays were read; raise it", "--time-limit");
        }
    }

    private Scenario ReadScenario(string path, bool needsRays)
    {
        string[] settings = Given.Texts(Flags.Set);
        if (path != StandardInput.Argument)
            return ScenarioFile.LoadWith(path, settings, Terminal.Warn, needsRays);

        FileLedger.NoteStandardInput();
        using Stream input = Terminal.OpenInput();
        return ScenarioFile.Read(input, StandardInput.Name, settings, Terminal.Warn, needsRays);
    }

    private sealed record WroteJson(string Out) : VersionedJson;
}
