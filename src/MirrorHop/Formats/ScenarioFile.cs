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
    /// <exception cref="InvalidInputException">The file cannot be read or is not valid. All of its problems are listed.</exception>
    public static Scenario Load(string path, Action<string>? warn = null) =>
        Parse(TextFile.Read(path, warn), path, warn);

    /// <summary>Reads and checks a scenario from TOML text.</summary>
    /// <exception cref="InvalidInputException">It is not valid. All of its problems are listed.</exception>
    public static Scenario Parse(string toml) =>
        Parse(toml?.ReplaceLineEndings("\n") ?? throw new ArgumentNullException(nameof(toml)), null, null);

    /// <summary>The scenario as TOML that reads back the same, with every default written out.</summary>
    /// <exception cref="InvalidInputException">The scenario is not valid.</exception>
    public static string ToToml(Scenario scenario)
    {
        ScenarioValidator.Require(scenario);
        return TomlText.Write(ScenarioDocument.From(scenario));
    }

    internal static Scenario Parse(string toml, string? file, Action<string>? warn)
    {
        var binder = new Binder(file);
        Node root = TomlText.Parse(toml, file, binder.Problems);
        if (root.Entries.Count == 0)
            throw new InvalidInputException(
                "the scenario is empty; `mirrorhop init` writes one to start from",
                file: file
            );
        Scenario scenario = ScenarioDocument.Read(binder, "", root);
        binder.ThrowIfAny();
        if (DecimalCommaLine(toml) is { } line)
            warn?.Invoke(
                $"{file}:{line}: this position has three numbers, but its spacing looks like two with a decimal comma; decimals take a point"
            );
        return scenario;
    }

    /// <summary>[1,5, 2] is valid TOML for three numbers, and was probably meant as two.</summary>
    private static int? DecimalCommaLine(string toml)
    {
        int number = 0;
        foreach (ReadOnlySpan<char> line in toml.AsSpan().EnumerateLines())
        {
            number++;
            int open = line.IndexOf('['),
                close = line.IndexOf(']');
            if (
                open > 0
                && close > open
                && !line[..open].ContainsAny('#', '"')
                && line[open..close] is var list
                && list.Count(',') == 2
                && list.Count(", ") == 1
                && !list.Contains('.')
            )
                return number;
        }
        return null;
    }
}
