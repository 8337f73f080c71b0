using System.Text.RegularExpressions;
using MirrorHop.Files;

namespace MirrorHop.Formats;

/// <summary>A folder that a scenario names in place of a file. It stands for its CSV files.</summary>
internal static partial class LinkedFolder
{
    /// <summary>Numbers in names are padded to this many digits to be compared.</summary>
    private const int LongestNumber = 20;

    public static bool Exists(string path) => FileStatus.Find(path)?.Kind == FileKind.Folder;

    /// <summary>Their paths, by name, with 2 before 10. Hidden files, as macOS adds, are left out.</summary>
    public static string[] FilesIn(string folder)
    {
        IEnumerable<string> names = FileFault
            .Reading(folder, () => Directory.GetFiles(RealPath.ForDotNet(folder)))
            .Select(file => Path.GetFileName(file))
            .Where(name => name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && !name.StartsWith('.'))
            .OrderBy(SortKey, StringComparer.OrdinalIgnoreCase)
            .ThenBy(name => name, StringComparer.Ordinal);
        return [.. names.Select(name => Path.Combine(folder, name))];
    }

    private static string SortKey(string name) =>
        Number().Replace(name, number => number.Value.PadLeft(LongestNumber, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
