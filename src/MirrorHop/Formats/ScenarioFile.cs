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
        return Parse(toml.ReplaceLineEndings("\n"), file: null, warn: null);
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
        Node root = TomlReader.Parse(toml, file, binder.Problems);
        if (root.Entries.Count == 0)
        {
            const string Cause = "the scenario is empty; `mirrorhop init` writes one to start from";
            throw new InvalidInputException(Cause, file: file);
        }

        Scenario scenario = ScenarioDocument.Read(binder, "", root);
        binder.ThrowIfAny();
        WarnOfFirstDecimalComma(toml, file, warn);
        return scenario;
    }

    private static void WarnOfFirstDecimalComma(string toml, string? file, Action<string>? warn)
    {
        int lineNumber = 0;
        foreach (ReadOnlySpan<char> line in toml.AsSpan().EnumerateLines())
        {
            lineNumber++;
            if (!MayHaveDecimalComma(line))
                continue;
            warn?.Invoke(
                $"{file}:{lineNumber}: this position has three numbers, but its spacing looks like two with a "
                    + "decimal comma; decimals take a point"
            );
            return;
        }
    }

    /// <summary>[1,5, 2] is valid TOML for three numbers, and was probably meant as two.</summary>
    private static bool MayHaveDecimalComma(ReadOnlySpan<char> line)
    {
        int open = line.IndexOf('[');
        int close = line.IndexOf(']');
        bool hasListAfterKey = open > 0 && close > open;
        if (!hasListAfterKey)
            return false;
        bool isInCommentOrString = line[..open].ContainsAny('#', '"');
        if (isInCommentOrString)
            return false;

        ReadOnlySpan<char> list = line[open..close];
        bool isUnevenlySpaced = list.Count(',') == 2 && list.Count(", ") == 1;
        return isUnevenlySpaced && !list.Contains('.');
    }
}
