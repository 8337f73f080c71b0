using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Formats.Settings;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// A scenario together with the text that it was read from. It can save a changed scenario in the user's own words,
/// with the file's comments and order, and with no default spelt out that the file left unsaid.
/// </summary>
public sealed class ScenarioDraft
{
    private readonly ScenarioText source;
    private readonly string folder;
    private readonly bool hasWindowsLineEnds;

    /// <summary>The file's document, after the settings.</summary>
    private readonly Node document;

    private ScenarioDraft(ReadOnlySpan<byte> bytes, string file, IEnumerable<string>? settings, Action<string>? warn)
    {
        List<Setting> parsed = Setting.ParseAll(settings ?? [], warn);
        ForeignFile.RefuseBinary(bytes, file);
        ScenarioText? text = null;
        Scenario = DocumentText.Parse(bytes, file, warn, decoded => (text = new(decoded, file, warn)).Read(parsed));
        source = text!;
        document = source.Changed(parsed);
        folder = LinkedFiles.FolderOf(file);
        hasWindowsLineEnds = bytes.Contains((byte)'\r');
    }

    /// <summary>What the text and the settings say.</summary>
    public Scenario Scenario { get; }

    /// <summary>Reads a file as <see cref="ScenarioFile.LoadWith"/> does.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or the result is not valid.</exception>
    public static ScenarioDraft Load(string path, IEnumerable<string>? settings = null, Action<string>? warn = null) =>
        new(TextFile.Bytes(path), path, settings, warn);

    /// <summary>Reads a stream as <see cref="ScenarioFile.Read"/> does.</summary>
    /// <exception cref="InvalidInputException">The stream cannot be read, or the result is not valid.</exception>
    public static ScenarioDraft Read(
        Stream stream,
        string name,
        IEnumerable<string>? settings = null,
        Action<string>? warn = null
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(TextFile.Bytes(stream, name), name, settings, warn);
    }

    /// <summary>
    /// Writes the text atomically as UTF-8, with whatever differs in this scenario. It is JSON if the name ends in
    /// .json, and otherwise TOML. The names of other files are changed to lead to them from the new folder.
    /// </summary>
    /// <exception cref="InvalidInputException">The scenario is not valid, or the file cannot be written.</exception>
    public void Save(Scenario changed, string path)
    {
        ScenarioValidator.Require(changed);
        Node wanted = DocumentMerge.Of(document, Scenario, changed);
        string newFolder = LinkedFiles.FolderOf(path);
        if (Full(newFolder) != Full(folder))
            MoveNames(wanted, newFolder);
        string text = source.Saying(wanted, before: source.Document, path);
        AtomicFile.WriteText(path, hasWindowsLineEnds ? text.Replace("\n", "\r\n") : text);
    }

    private static string Full(string path) => RealPath.Of(path.Length == 0 ? "." : path);

    private void MoveNames(Node document, string newFolder)
    {
        foreach (FileMention mention in FileMention.AllIn(document).Where(each => !Path.IsPathRooted(each.Name)))
        {
            string file = Full(Path.Combine(folder, mention.Name));
            mention.Table.Entries[mention.Key] = Path.GetRelativePath(Full(newFolder), file);
        }
    }
}
