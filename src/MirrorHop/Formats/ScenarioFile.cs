using MirrorHop.Formats;
using MirrorHop.Formats.Documents;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>Reads and writes scenarios as TOML. docs/scenario.md lists the keys.</summary>
public static class ScenarioFile
{
    /// <summary>Reads and checks a scenario.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed, such as a legacy code page.</param>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read or is not valid. All of its problems are listed.
    /// </exception>
    public static Scenario Load(string path, Action<string>? warn = null) =>
        Parse(TextFile.Read(path, warn), path, warn);

    /// <summary>Reads and checks a scenario from TOML text.</summary>
    /// <exception cref="InvalidInputException">It is not valid. All of its problems are listed.</exception>
    public static Scenario Parse(string toml)
    {
        ArgumentNullException.ThrowIfNull(toml);
        return Parse(TextDecoder.WithPlainLineEnds(toml), file: null, warn: null);
    }

    /// <summary>The scenario as TOML that reads back the same, with every default written out.</summary>
    /// <exception cref="InvalidInputException">The scenario is not valid.</exception>
    public static string ToToml(Scenario scenario)
    {
        ScenarioValidator.Require(scenario);
        return TomlText.Write(ScenarioJson.From(scenario));
    }

    internal static Scenario Parse(string toml, string? file, Action<string>? warn)
    {
        var binder = new Binder(file);
        Node root = TomlReader.Parse(toml, file, binder.Problems, warn);
        if (root.Entries.Count == 0)
        {
            const string Cause = "the scenario is empty; `mirrorhop init` writes one to start from";
            throw new InvalidInputException(Cause, file: file);
        }

        Scenario scenario = ScenarioDocument.Read(binder, "", root);
        binder.ThrowIfAny();
        return scenario;
    }
}
