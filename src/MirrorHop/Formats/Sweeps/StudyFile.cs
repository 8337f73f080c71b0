using MirrorHop.Files;
using MirrorHop.Formats.Settings;
using MirrorHop.Parsing.Documents;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A study as read, with the canonical text of its scenario.</summary>
internal sealed record StudyFile(Study Study, StudyDraft Draft, string ScenarioToml)
{
    /// <summary>The name by which the canonical study refers to its scenario.</summary>
    public const string ScenarioName = "sweep-scenario.toml";

    /// <summary>
    /// The canonical text of all that decides a drop's result. Two studies can share a folder if this and their
    /// scenarios are the same.
    /// </summary>
    public string Identity => ToToml(Draft with { Name = null, Drops = 1, FirstDrops = null, Plots = new() });

    /// <summary>The linked files that any point uses, as sha256sum lists them. Empty if there are none.</summary>
    public string FileDigests =>
        field ??= string.Concat(
            Study
                .Points.SelectMany(point => point.Scenario.Files)
                .Select(file => $"{file.Sha256}  {file.Path}\n")
                .Distinct()
        );

    public static StudyFile Load(
        string path,
        Action<string>? warn,
        long? seed = null,
        List<Setting>? settings = null
    ) => Parse(TextFile.Read(path, warn), path, warn, seed, settings);

    /// <summary>
    /// The scenario's path is taken from the study file's folder. A seed given here replaces the file's, and
    /// settings change the scenario.
    /// </summary>
    public static StudyFile Parse(
        string text,
        string file,
        Action<string>? warn,
        long? seed = null,
        List<Setting>? settings = null
    )
    {
        var binder = new Binder(file);
        Node root = TomlReader.Parse(text, file, binder.Problems, warn);
        StudyDraft draft = StudyDocument.Read(binder, root);
        if (seed is not null)
            draft = draft with { Options = draft.Options with { Seed = seed.Value } };

        settings ??= [];
        RefuseVaried(settings, draft.Axes);
        string scenarioPath = Path.Combine(LinkedFiles.FolderOf(file), draft.ScenarioPath);
        Scenario? scenario = draft.ScenarioPath.Length == 0 ? null : LoadScenario(binder, scenarioPath, settings, warn);
        string scenarioFolder = LinkedFiles.FolderOf(scenarioPath);
        draft = draft with { Axes = draft.Axes.ConvertAll(axis => WithFullPaths(axis, scenarioFolder)) };
        CheckSize(binder, draft);
        List<StudyPoint> points = Expand(binder, draft, scenario, new(scenarioFolder, warn));
        binder.ThrowIfAny();

        return new StudyFile(StudyOf(draft, points), draft, ScenarioFile.ToToml(scenario!));
    }

    /// <summary>The study as it is stored in a folder that was begun with so many drops.</summary>
    public string StoredToml(int firstDrops) => ToToml(Draft with { FirstDrops = firstDrops });

    private static string ToToml(StudyDraft draft) => TomlText.Write(new CanonicalStudy(draft));

    /// <summary>A sweep's folder keeps a copy of the study, from which a relative name would lead nowhere.</summary>
    private static StudyAxis WithFullPaths(StudyAxis axis, string folder)
    {
        var key = new DottedKey(axis.Key).Steps[^1];
        if (key is not ("rays" or "pattern" or "codebook"))
            return axis;
        bool IsFile(Node value) =>
            value.Kind == ValueKind.Text
            && AntennaPattern.BuiltIn.All(pattern => pattern.Name != value.Text)
            && File.Exists(Path.Combine(folder, value.Text));
        bool IsFolderOfWords(Node value) =>
            key is "codebook"
            && value is { Kind: ValueKind.Text, Text.Length: > 0 }
            && LinkedFolder.Exists(Path.Combine(folder, value.Text));
        Node WithFullPath(Node value)
        {
            if (IsFolderOfWords(value))
                return LinkedFile.Awaited(folder, value.Text).Path;
            return IsFile(value) ? LinkedFile.In(folder, value.Text).Path : value;
        }
        return axis with { Values = axis.Values.ConvertAll(WithFullPath) };
    }

    /// <summary>A setting that every point overwrites is refused, so that no one believes that it counted.</summary>
    private static void RefuseVaried(List<Setting> settings, List<StudyAxis> axes)
    {
        foreach (Setting setting in settings)
        {
            if (axes.Find(axis => new DottedKey(axis.Key).Covers(setting.Key)) is { } varied)
                throw setting.Refusal($"the study varies {varied.Key}; change its [vary] table instead");
        }
    }

    /// <summary>Null if it is faulty. Its problems are listed with the study's.</summary>
    private static Scenario? LoadScenario(Binder binder, string path, List<Setting> settings, Action<string>? warn)
    {
        try
        {
            return ScenarioFile.LoadChanged(path, settings, warn);
        }
        catch (InvalidInputException refusal)
        {
            binder.Problems.AddRange(refusal.Problems);
            return null;
        }
    }

    private static void CheckSize(Binder binder, StudyDraft draft)
    {
        double points = draft.PointCount;
        bool isTooLarge = points > StudyDraft.MostPoints || points * draft.Drops > StudyDraft.MostTasks;
        if (!isTooLarge)
            return;
        string size = $"{Phrase.Count(points, "point")} of {Phrase.Count(draft.Drops, "drop")}";
        string mostPoints = NumberText.Count(StudyDraft.MostPoints);
        string mostTasks = NumberText.Count(StudyDraft.MostTasks);
        binder.Fail("drops", $"the study has {size}; the limits are {mostPoints} points and {mostTasks} drops in all");
    }

    /// <summary>If the points cannot be made there are none, and the binder holds the reason.</summary>
    private static List<StudyPoint> Expand(Binder binder, StudyDraft draft, Scenario? scenario, LinkedFiles files)
    {
        if (scenario is null)
        {
            if (binder.Problems.Count == 0)
                binder.Fail("scenario", "expected the path of a scenario file");
            return [];
        }
        if (draft.PointCount > StudyDraft.MostPoints)
            return [];
        files.Share(scenario);
        return new StudyGrid(binder, scenario, draft, files).Points();
    }

    private static Study StudyOf(StudyDraft draft, List<StudyPoint> points)
    {
        string[] keys = [.. draft.Axes.Select(axis => axis.Key)];
        IPlanningMethod[] methods = [.. draft.Methods.Distinct()];
        return new(draft.Name, keys, points, draft.Drops, methods, draft.Options, draft.Area, draft.Shadowing.SigmaDb)
        {
            Columns = draft.Columns?.ToColumns() ?? [],
            Plots = draft.Plots,
        };
    }
}
