using System.Security.Cryptography;
using MirrorHop.Cli.Shell;
using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Parsing.Documents;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Editing;

/// <summary>The scenario's file as the page opens it.</summary>
/// <param name="Name">Null until the scenario has one.</param>
/// <param name="Version">See <see cref="EditedFile.Version"/>.</param>
/// <param name="Text">Null if there is nothing to open yet.</param>
/// <param name="Scenario">What that text says.</param>
/// <param name="Warnings">What had to be assumed in reading it.</param>
internal sealed record OpenedJson(string? Name, string? Version, string? Text, Node? Scenario, List<string> Warnings);

/// <summary>How a save ended. After a conflict nothing was written, and the version is the one on disk.</summary>
internal sealed record SavedJson(string Name, string? Version, bool HasConflict);

/// <summary>The one file that the page may write.</summary>
internal sealed class EditedFile
{
    private const string UnnamedFile = "room.toml";

    private static readonly Dictionary<string, string> PictureTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".gif"] = "image/gif",
        [".webp"] = "image/webp",
        [".svg"] = "image/svg+xml",
    };

    private readonly Lock gate = new();
    private readonly string folder;
    private string? path;

    /// <param name="path">
    /// It need not exist. If it is null, the first save names a new file in the working folder.
    /// </param>
    public EditedFile(string? path)
    {
        if (path == StandardInput.Argument || (Path.Exists(path) && !AtomicFile.IsReplaceable(path)))
            throw new InvalidInputException("the page saves its scenario again, so it needs a plain file", file: path);
        if (path is not null && !Path.Exists(path))
            AtomicFile.RequireWritable(path);
        this.path = path;
        folder = Path.GetDirectoryName(path) ?? "";
        Editor = new(folder);
    }

    public ScenarioEditor Editor { get; }

    /// <summary>A digest of what is on disk now, or null if there is no file.</summary>
    public string? Version => VersionOf(Contents());

    /// <exception cref="InvalidInputException">The file cannot be read, or is not TOML or JSON.</exception>
    public OpenedJson Open()
    {
        byte[]? bytes = Contents();
        List<string> warnings = [];
        OpenedScenario? opened = bytes is null or [] ? null : Editor.Open(bytes, path!, warnings.Add);
        return new(Path.GetFileName(path), VersionOf(bytes), opened?.Text, opened?.Document, warnings);
    }

    /// <summary>What <see cref="Save"/> would write.</summary>
    public string TextOf(string original, Node document) => Editor.Rewritten(original, document, path ?? UnnamedFile);

    /// <param name="original">The text that the document was made from.</param>
    /// <param name="document">It need not be a valid scenario.</param>
    /// <param name="version">The one that the page last saw. If the file has another by now, it is left alone.</param>
    /// <param name="name">It is used only while the scenario has no file.</param>
    public SavedJson Save(string original, Node document, string? version, string? name)
    {
        lock (gate)
        {
            string target = path ?? NewFile(name ?? "");
            byte[]? old = Contents();
            if (VersionOf(old) != version)
                return new(Path.GetFileName(target), VersionOf(old), HasConflict: true);

            string text = Editor.Rewritten(original, document, target);
            bool hasWindowsLineEnds = old?.Contains((byte)'\r') ?? false;
            AtomicFile.WriteText(target, hasWindowsLineEnds ? text.Replace("\n", "\r\n") : text);
            path = target;
            return new(Path.GetFileName(target), Version, HasConflict: false);
        }
    }

    /// <summary>
    /// The picture of the floor plan as a data URL, if the file names it and it lies in the file's folder.
    /// </summary>
    public string Picture(string name)
    {
        string text = File.Exists(path) ? TextFile.Read(path, warn: null) : "";
        bool isNamed = text.Contains(JsonText.Inline(name), StringComparison.Ordinal);
        string picture = Path.Combine(folder, name);
        bool isInReach = isNamed && Editor.IsInFolder(name) && AtomicFile.IsReplaceable(picture);
        if (!isInReach || !PictureTypes.TryGetValue(Path.GetExtension(name), out string? type))
            throw new InvalidInputException($"the picture {UserText.Quote(name)} is not in the scenario's folder");
        return $"data:{type};base64,{Convert.ToBase64String(TextFile.Bytes(picture))}";
    }

    private static string? VersionOf(byte[]? bytes) =>
        bytes is null ? null : Convert.ToHexString(SHA256.HashData(bytes));

    private static string NewFile(string name)
    {
        bool isPlainName =
            name.IndexOfAny([.. Path.GetInvalidFileNameChars(), '\\', ':']) < 0
            && !name.Any(char.IsControl)
            && !name.StartsWith('.');
        if (!isPlainName || !(Invocation.HasExtension(name, ".toml") || Invocation.HasExtension(name, ".json")))
            throw new InvalidInputException(
                $"expected a name such as {UnnamedFile}, with no folder, found {UserText.Quote(name)}"
            );

        if (RealPath.Exists(name))
            throw new InvalidInputException(
                $"there is already a file called {UserText.Quote(name)}; choose another name"
            );
        return name;
    }

    private byte[]? Contents() => path is not null && File.Exists(path) ? TextFile.Bytes(path).ToArray() : null;
}
