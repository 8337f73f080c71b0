using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A file of one line, with the version of MirrorHop that began a sweep or planned one of its drops.</summary>
internal static class SweepVersion
{
    /// <summary>The last version that wrote no such files.</summary>
    public static Version Unrecorded { get; } = new(1, 1, 0);

    public static Version Current { get; } =
        Version.Parse(typeof(SweepVersion).Assembly.GetName().Version!.ToString(3));

    public static void Write(string path) => AtomicFile.WriteText(path, $"{Current}\n");

    /// <summary>Null if there is no such file.</summary>
    public static Version? Read(string path)
    {
        if (!RealPath.Exists(path))
            return null;

        // It does not count as an input, since a drop that is planned again replaces it.
        string text = FileFault.Reading(path, () => File.ReadAllText(RealPath.ForDotNet(path))).Trim();
        if (Version.TryParse(text, out Version? version))
            return version;
        string cause = $"expected a version such as {Current}, found {UserText.Quote(text)}";
        throw new InvalidInputException($"{cause}; delete the file if the version is not known", file: path);
    }
}
