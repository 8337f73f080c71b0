using System.Text.RegularExpressions;
using MirrorHop.Files;
using MirrorHop.Formats.Boards;
using MirrorHop.Hardware;

namespace MirrorHop.Formats;

/// <summary>Names the files of phases in a folder, and finds those that an earlier plan left there.</summary>
internal static partial class PhaseFolder
{
    public const string Heading = "row,column,phase_rad";
    public const string HeadingWithStates = Heading + ",state";
    public const string WordsName = "codebook-words.csv";
    public const string WordsHeading = "file,surface,user,word";

    /// <summary>The folder within it that has the patterns as boards take them.</summary>
    public const string BoardFolder = "board";

    /// <summary>Both count from 1. A surface with no user is idle.</summary>
    public static string NameOf(int surface, int? user) =>
        user is null ? $"surface-{surface}-idle.csv" : $"surface-{surface}-user-{user}.csv";

    public static string NameOf(SurfacePattern pattern) => NameOf(pattern.Surface, pattern.User);

    public static string NameOf(SurfacePattern pattern, BoardFormat format) => OnBoard(NameOf(pattern), format);

    /// <summary>The names of the folder's patterns that are not among these, which a board must not be given.</summary>
    /// <exception cref="InvalidInputException">One of them may not be removed, or is not ours.</exception>
    public static List<string> Outdated(string folder, IEnumerable<SurfacePattern> patterns)
    {
        List<string> outdated = [.. PatternsIn(folder).Except(patterns.Select(NameOf))];
        foreach (string name in outdated)
            RequireRemovable(Path.Combine(folder, name));
        return outdated;
    }

    /// <summary>
    /// The names of the earlier plan's other files that are not about to be written again. A board's file has no
    /// heading to know it by, so it counts as ours only beside the file of its phases.
    /// </summary>
    /// <exception cref="InvalidInputException">One of them may not be removed.</exception>
    public static List<string> OutdatedForBoards(string folder, IEnumerable<string> written)
    {
        IEnumerable<string> earlier = PatternsIn(folder)
            .Where(name => FirstLineOf(Path.Combine(folder, name)) == HeadingWithStates)
            .SelectMany(name => BoardFormat.All.Select(format => OnBoard(name, format)));
        if (FirstLineOf(Path.Combine(folder, WordsName)) == WordsHeading)
            earlier = earlier.Append(WordsName);
        List<string> outdated =
        [
            .. earlier.Except(written).Where(name => AtomicFile.IsReplaceable(Path.Combine(folder, name))),
        ];
        foreach (string name in outdated)
            AtomicFile.RequireWritable(Path.Combine(folder, name));
        return outdated;
    }

    private static string OnBoard(string name, BoardFormat format) =>
        Path.Combine(BoardFolder, Path.ChangeExtension(name, format.Ending));

    private static IEnumerable<string> PatternsIn(string folder)
    {
        if (FileStatus.Find(folder)?.Kind != FileKind.Folder)
            return [];
        string[] files = [];
        AtomicFile.Guarded(folder, () => files = Directory.GetFiles(RealPath.ForDotNet(folder)));
        IEnumerable<string> names = files.Select(file => Path.GetFileName(file));
        return names.Where(name => PatternName().IsMatch(name)).Order(StringComparer.Ordinal);
    }

    private static void RequireRemovable(string path)
    {
        AtomicFile.RequireWritable(path);
        if (FirstLineOf(path) is not (Heading or HeadingWithStates))
        {
            const string Cause = "it would pass for one of this plan's patterns, but MirrorHop did not write it";
            throw new InvalidInputException($"{Cause}; move it, or choose another folder", file: path);
        }
    }

    private static string? FirstLineOf(string path)
    {
        string? firstLine = null;
        if (AtomicFile.IsReplaceable(path))
            AtomicFile.Guarded(path, () => firstLine = File.ReadLines(RealPath.ForDotNet(path)).FirstOrDefault());
        return firstLine;
    }

    [GeneratedRegex(@"^surface-[0-9]+-(user-[0-9]+|idle)\.csv$")]
    private static partial Regex PatternName();
}
