using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Formats.Settings;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>Reads scenarios as TOML or JSON, and writes them as TOML. docs/scenario.md lists the keys.</summary>
public static class ScenarioFile
{
    /// <summary>Reads and checks a scenario. Its contents say whether it is TOML or JSON.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed, such as a legacy code page.</param>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read or is not valid. All of its problems are listed.
    /// </exception>
    public static Scenario Load(string path, Action<string>? warn = null) => LoadWith(path, [], warn);

    /// <summary>Reads a scenario, changes it as the tool's <c>--set</c> does, and only then checks it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="settings">Each is KEY=VALUE, such as <c>users.2.position=[3,4]</c>. They apply in order.</param>
    /// <param name="warn">Told about anything that had to be assumed, such as a legacy code page.</param>
    /// <param name="needsRays">False accepts a file of rays that does not exist yet, as <see cref="TracingPoints"/>
    /// can.</param>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, or the result is not valid. A problem that a setting causes has no file, and its key
    /// quotes the setting.
    /// </exception>
    public static Scenario LoadWith(
        string path,
        IEnumerable<string> settings,
        Action<string>? warn = null,
        bool needsRays = true
    ) => LoadChanged(path, Setting.ParseAll(settings, warn), warn, needsRays);

    /// <summary>Reads a stream to its end, as <see cref="LoadWith"/> reads a file. It is left open.</summary>
    /// <param name="stream">The bytes that a file would hold.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="settings">Each is KEY=VALUE. None by default.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <param name="needsRays">False accepts a file of rays that does not exist yet, as <see cref="TracingPoints"/>
    /// can.</param>
    /// <exception cref="InvalidInputException">The stream cannot be read, or the result is not valid.</exception>
    public static Scenario Read(
        Stream stream,
        string name,
        IEnumerable<string>? settings = null,
        Action<string>? warn = null,
        bool needsRays = true
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        List<Setting> parsed = Setting.ParseAll(settings ?? [], warn);
        return FromBytes(TextFile.Bytes(stream, name), name, parsed, warn, needsRays);
    }

    /// <summary>Changes a scenario as the tool's <c>--set</c> does, and checks the result.</summary>
    /// <param name="scenario">Such as a stored plan's.</param>
    /// <param name="settings">Each is KEY=VALUE. They apply in order.</param>
    /// <param name="folder">The folder that the names of new files start from; the current one by default.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">The scenario or the result is not valid.</exception>
    public static Scenario Change(
        Scenario scenario,
        IEnumerable<string> settings,
        string? folder = null,
        Action<string>? warn = null
    )
    {
        ScenarioValidator.Require(scenario);
        return new ScenarioText(scenario, folder ?? "", warn).Read(Setting.ParseAll(settings, warn));
    }

    /// <summary>Reads and checks a scenario from TOML or JSON text.</summary>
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
        return TomlText.Write(new ScenarioJson(scenario));
    }

    internal static Scenario Parse(string text, string? file, Action<string>? warn) =>
        new ScenarioText(text, file, warn).Read([]);

    internal static Scenario LoadChanged(
        string path,
        IReadOnlyList<Setting> settings,
        Action<string>? warn,
        bool needsRays = true
    ) => FromBytes(TextFile.Bytes(path), path, settings, warn, needsRays);

    private static Scenario FromBytes(
        ReadOnlySpan<byte> bytes,
        string file,
        IReadOnlyList<Setting> settings,
        Action<string>? warn,
        bool needsRays
    )
    {
        ForeignFile.RefuseBinary(bytes, file);
        return DocumentText.Parse(bytes, file, warn, text =>
            new ScenarioText(text, file, warn, needsRays).Read(settings)
        );
    }
}
