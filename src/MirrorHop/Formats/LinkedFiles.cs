using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>Opens the files that a scenario's document names, each once however often it is named.</summary>
/// <param name="folder">The folder that names start from.</param>
/// <param name="warn">Told about anything that had to be assumed in them.</param>
internal sealed class LinkedFiles(string folder, Action<string>? warn)
{
    private readonly Dictionary<string, TracedRays> rays = [];
    private readonly Dictionary<string, AntennaPattern> patterns = [];
    private readonly Dictionary<string, Codebook> codebooks = [];

    /// <summary>What a plan says of its files, by path. These are not touched until figures are asked for.</summary>
    public Dictionary<string, LinkedFile> Recorded { get; init; } = [];

    /// <summary>False lets the file of rays be yet to be written.</summary>
    public bool NeedsRays { get; init; } = true;

    /// <summary>For a document in this file, or in none.</summary>
    public static string FolderOf(string? file) => Path.GetDirectoryName(file) ?? "";

    /// <summary>Makes a scenario's own files serve the documents that are made from it.</summary>
    public void Share(Scenario scenario)
    {
        if (scenario.Propagation.Rays is { } traced)
            rays[traced.Path] = traced;
        foreach (IAntennaArray array in scenario.Arrays)
            patterns[array.Pattern.Name] = array.Pattern;
        foreach (Codebook codebook in scenario.Codebooks)
            codebooks[codebook.Path] = codebook;
    }

    public TracedRays Rays(string name)
    {
        if (!rays.ContainsKey(name))
            rays[name] = RayFile.Of(FileNamed(name, NeedsRays), warn);
        return rays[name];
    }

    /// <summary>Null if the name is that of a file.</summary>
    public static AntennaPattern? BuiltInPattern(string name) =>
        AntennaPattern.BuiltIn.FirstOrDefault(each =>
            each.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        );

    public AntennaPattern Pattern(string name)
    {
        if (BuiltInPattern(name) is { } builtIn)
            return builtIn;
        if (patterns.TryGetValue(name, out AntennaPattern? known))
            return known;
        if (Recorded.TryGetValue(name, out LinkedFile? recorded))
            return patterns[name] = PatternFile.Later(recorded);

        string[] builtIns = [.. AntennaPattern.BuiltIn.Select(pattern => pattern.Name)];
        if (!Path.HasExtension(name) && !Path.Exists(Path.Combine(folder, name)))
        {
            throw new InvalidInputException(
                $"expected {string.Join(", ", builtIns)} or the name of a pattern's file, "
                    + $"found {UserText.Quote(name)}{Spelling.DidYouMean(name, builtIns)}"
            );
        }
        return patterns[name] = PatternFile.Of(FileNamed(name), warn);
    }

    public Codebook Codebook(string name)
    {
        if (codebooks.TryGetValue(name, out Codebook? known))
            return known;
        if (Recorded.TryGetValue(name, out LinkedFile? recorded))
            return codebooks[name] = CodebookFile.Later(recorded);
        bool isFolder = name.Length > 0 && LinkedFolder.Exists(Path.Combine(folder, name));
        return codebooks[name] = CodebookFile.Of(FileNamed(name, mustExist: !isFolder), warn);
    }

    private LinkedFile FileNamed(string name, bool mustExist = true)
    {
        if (name.Length == 0)
            throw new InvalidInputException("expected the name of a file, found empty text");
        if (Recorded.TryGetValue(name, out LinkedFile? recorded))
            return recorded;
        return mustExist ? LinkedFile.In(folder, name) : LinkedFile.Awaited(folder, name);
    }
}
