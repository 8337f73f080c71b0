using MirrorHop.Formats.Settings;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats;

/// <summary>A scenario's TOML or JSON, parsed and not yet checked, so that settings can still mend it.</summary>
internal sealed class ScenarioText
{
    private readonly string? file;
    private readonly string? toml;
    private readonly Node root;
    private readonly LinkedFiles linkedFiles;
    private readonly List<InputProblem> syntaxProblems = [];

    public ScenarioText(string text, string? file, Action<string>? warn, bool needsRays = true)
    {
        this.file = file;
        linkedFiles = new(LinkedFiles.FolderOf(file), warn) { NeedsRays = needsRays };
        RefuseFencedJson(text, file);
        if (!IsJson(text))
            ForeignFile.RefuseText(text, file);
        toml = IsJson(text) ? null : text;
        root = IsJson(text) ? ParseJson(text, file) : TomlReader.Parse(text, file, syntaxProblems, warn);
        if (root.Entries.Count == 0)
        {
            const string Cause = "the scenario is empty; `mirrorhop init` writes one to start from";
            throw new InvalidInputException(Cause, file: file);
        }
        if (syntaxProblems.Count == 0)
            ForeignFile.RefuseDocument(root, file);
    }

    /// <summary>
    /// A scenario that has been read already. It keeps its files, and new names start from the folder.
    /// </summary>
    public ScenarioText(Scenario scenario, string folder, Action<string>? warn)
    {
        linkedFiles = new(folder, warn);
        linkedFiles.Share(scenario);
        root = ScenarioDocument.From(scenario);
    }

    /// <summary>What it says, which need not be a valid scenario.</summary>
    /// <exception cref="InvalidInputException">Some of its lines could not be parsed.</exception>
    public Node Document
    {
        get
        {
            InvalidInputException.ThrowIfAny(syntaxProblems);
            return root;
        }
    }

    /// <summary>Applies the settings in order, and checks the result.</summary>
    public Scenario Read(IReadOnlyList<Setting> settings)
    {
        if (settings.Count == 0)
            return Check(root);

        Node changed = Changed(settings);
        try
        {
            return Check(changed);
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException(WithCauses(refusal.Problems, settings));
        }
    }

    /// <summary>Its document after the settings.</summary>
    public Node Changed(IReadOnlyList<Setting> settings)
    {
        Node changed = root.Copy();
        foreach (Setting setting in settings)
            setting.ApplyTo(changed);
        return changed;
    }

    /// <summary>The text of another document. From TOML to TOML, all is kept that still holds.</summary>
    /// <param name="document">What it is to say.</param>
    /// <param name="before">This text's own document. Only what differs from it is rewritten.</param>
    /// <param name="path">Where it will go. It becomes JSON if that name ends in .json.</param>
    public string Saying(Node document, Node before, string path)
    {
        if (Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase))
            return JsonText.Write(document);
        return toml is null ? TomlText.Write(document) : TomlEditor.Rewrite(toml, before, document);
    }

    /// <summary>No TOML starts in these ways. Only the first is a scenario, but all get JSON's messages.</summary>
    private static bool IsJson(string text)
    {
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        bool isListOfObjects = start is ['[', .. var rest] && rest.TrimStart() is ['{', ..];
        return start is ['{', ..] or ['/', '/' or '*', ..] || isListOfObjects;
    }

    /// <summary>It would be taken for TOML, and get an error for each of its lines.</summary>
    private static void RefuseFencedJson(string text, string? file)
    {
        bool isFenced = text.StartsWith("```", StringComparison.Ordinal);
        if (isFenced && text.Split('\n', 2) is [_, var inside] && IsJson(inside))
            throw new InvalidInputException(FaultyTomlLine.CodeFenceHint, file: file, line: 1);
    }

    private static Node ParseJson(string text, string? file)
    {
        Node root = JsonReader.Parse(text, file);
        if (root.Kind != ValueKind.Table)
            throw new InvalidInputException($"expected one scenario in braces, found {root}", file: file);

        // It tells an editor where the schema is, as the #:schema comment does in TOML.
        root.Entries.Remove("$schema");
        return root;
    }

    private Scenario Check(Node document)
    {
        var binder = new Binder(file);
        binder.Problems.AddRange(syntaxProblems);
        Scenario scenario = ScenarioDocument.Read(binder, "", document, linkedFiles);
        binder.ThrowIfAny();
        return scenario;
    }

    private HashSet<InputProblem> ProblemsOf(Node document)
    {
        try
        {
            Check(document);
            return [];
        }
        catch (InvalidInputException refusal)
        {
            return [.. refusal.Problems];
        }
    }

    /// <summary>
    /// A problem is laid to the last setting that brought it in, and otherwise stays the file's. Its key would not
    /// tell: moving the base station onto a surface is reported under the surface.
    /// </summary>
    private List<InputProblem> WithCauses(IReadOnlyList<InputProblem> problems, IReadOnlyList<Setting> settings)
    {
        Dictionary<InputProblem, Setting> causes = [];
        Node document = root.Copy();
        HashSet<InputProblem> before = ProblemsOf(document);
        foreach (Setting setting in settings)
        {
            setting.ApplyTo(document);
            HashSet<InputProblem> after = ProblemsOf(document);
            foreach (InputProblem problem in after.Except(before))
                causes[problem] = setting;
            before = after;
        }

        // One bad value for every surface is one mistake.
        IEnumerable<InputProblem> ofSettings = problems
            .Where(causes.ContainsKey)
            .DistinctBy(problem => new Mistake(causes[problem], UnnumberedKeyOf(problem), problem.Message))
            .Select(problem => causes[problem].Causing(problem));
        return [.. problems.Where(problem => !causes.ContainsKey(problem)), .. ofSettings];

        static string UnnumberedKeyOf(InputProblem problem) => new DottedKey(problem.Key ?? "").Unnumbered;
    }

    private sealed record Mistake(Setting Cause, string Key, string Message);
}
