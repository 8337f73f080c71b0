using System.Text.RegularExpressions;
using MirrorHop.Files;

namespace MirrorHop.Formats;

/// <summary>Names the files of phases in a folder, and finds those that an earlier plan left there.</summary>
internal static partial class PhaseFolder
{
    public const string Heading = "row,column,phase_rad";
    public const string HeadingWithStates = Heading + ",state";

    public static string NameOf(SurfaceAim aim) => $"surface-{aim.Surface}-user-{aim.User}.csv";

    /// <summary>The names of the folder's patterns for other aims, which a board must not be given.</summary>
    /// <exception cref="InvalidInputException">One of them may not be removed, or is not ours.</exception>
    public static List<string> Outdated(string folder, IEnumerable<SurfaceAim> aims)
    {
        if (FileStatus.Find(folder)?.Kind != FileKind.Folder)
            return [];
        string[] files = [];
        AtomicFile.Guarded(folder, () => files = Directory.GetFiles(RealPath.ForDotNet(folder)));
        IEnumerable<string> patterns = files
            .Select(file => Path.GetFileName(file))
            .Where(name => PatternName().IsMatch(name));
        List<string> outdated = [.. patterns.Except(aims.Select(NameOf)).Order(StringComparer.Ordinal)];
        foreach (string name in outdated)
            RequireRemovable(Path.Combine(folder, name));
        return outdated;
    }

    private static void RequireRemovable(string path)
    {
        AtomicFile.RequireWritable(path);
        string? firstLine = null;
        if (AtomicFile.IsReplaceable(path))
            AtomicFile.Guarded(path, () => firstLine = File.ReadLines(RealPath.ForDotNet(path)).FirstOrDefault());
        if (firstLine is not (Heading or HeadingWithStates))
        {
            const string Cause = "it would pass for one of this plan's patterns, but MirrorHop did not write it";
            throw new InvalidInputException($"{Cause}; move it, or choose another folder", file: path);
        }
    }

    [GeneratedRegex(@"^surface-[0-9]+-user-[0-9]+\.csv$")]
    private static partial Regex PatternName();
}
