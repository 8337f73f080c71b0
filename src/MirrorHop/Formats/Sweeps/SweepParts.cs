using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using MirrorHop.Files;
using MirrorHop.Parsing.Tables;
using MirrorHop.Studies;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A stored result of one of the user's own methods, and the revision of the method that gave it.</summary>
internal sealed record OwnResult(DropResult Result, int Revision);

/// <summary>
/// The small files that hold a sweep's finished drops. A drop has one for the built-in methods, and one for each of the
/// user's own, so that a method can join a finished sweep.
/// </summary>
/// <param name="folder">Where they lie.</param>
/// <param name="study">The study that owns them.</param>
/// <param name="firstDrops">The drops at each point when the folder was begun.</param>
/// <param name="begunBy">The version of MirrorHop that began it.</param>
internal sealed class SweepParts(string folder, Study study, int firstDrops, Version begunBy)
{
    private readonly ResultCells cells = new(study.Columns);

    public Version BegunBy => begunBy;

    /// <summary>
    /// The number in a task's file names, which stays the same when the study gets more drops or fewer. The first drops
    /// are numbered point by point, as every release has done. Later ones follow them, drop by drop.
    /// </summary>
    public int NumberOf(int task)
    {
        int point = task / study.Drops;
        int drop = study.DropOf(task);
        return drop < firstDrops ? point * firstDrops + drop : drop * study.Points.Count + point;
    }

    public string PathOf(int task) => FileOf(task, "csv");

    /// <summary>A name may hold anything, so the file has its digest.</summary>
    public string PathOf(int task, SweepMethod method)
    {
        byte[] digest = SHA256.HashData(Encoding.UTF8.GetBytes(method.Name));
        return FileOf(task, $"{Convert.ToHexStringLower(digest.AsSpan(0, 6))}.csv");
    }

    /// <summary>The version that planned a finished task.</summary>
    public Version VersionOf(int task) => SweepVersion.Read(FileOf(task, "version")) ?? begunBy;

    /// <summary>
    /// A part by another version than the folder's gets a file that says so. The part goes first, so that a process
    /// which is killed in between never makes an old result look new.
    /// </summary>
    public void Write(int task, List<DropResult> results)
    {
        AtomicFile.WriteText(PathOf(task), TextOf(results));
        if (VersionOf(task) != SweepVersion.Current)
            SweepVersion.Write(FileOf(task, "version"));
    }

    /// <summary>The file's name already says which method it is, so the method's cell holds its revision.</summary>
    public void Write(int task, SweepMethod method, DropResult result)
    {
        string revision = ((uint)method.Revision).ToString(CultureInfo.InvariantCulture);
        AtomicFile.WriteText(PathOf(task, method), TextOf([result with { Method = revision }]));
    }

    /// <summary>The results of the built-in methods. Null if their part is absent or damaged.</summary>
    public List<DropResult>? Read(int task)
    {
        List<DropResult>? results = ReadSound(PathOf(task));
        IEnumerable<string> expected = study.Methods.Select(method => method.Name);
        return results?.Select(result => result.Method).SequenceEqual(expected) == true ? results : null;
    }

    /// <summary>Null if the part is absent or damaged.</summary>
    public OwnResult? Read(int task, SweepMethod method)
    {
        if (ReadSound(PathOf(task, method)) is not [var stored])
            return null;
        bool hasRevision = uint.TryParse(stored.Method, CultureInfo.InvariantCulture, out uint revision);
        return hasRevision ? new(stored with { Method = method.Name }, (int)revision) : null;
    }

    private string FileOf(int task, string extension) =>
        Path.Combine(folder, $"{NumberOf(task).ToString("D6", CultureInfo.InvariantCulture)}.{extension}");

    private List<DropResult>? ReadSound(string path)
    {
        if (FileStatus.Find(path)?.Kind != FileKind.Regular)
            return null;
        string text = "";
        AtomicFile.Guarded(path, () => text = File.ReadAllText(RealPath.ForDotNet(path)));
        List<DropResult> results = [.. text.Split('\n').Select(cells.Parse).OfType<DropResult>()];

        // A sound part is exactly what its own results would be written as.
        bool isIntact = TextOf(results) == text;
        bool figuresArePaired = results.All(result => result.SecrecyMbps.HasValue == result.RateMbps.HasValue);
        return isIntact && figuresArePaired ? results : null;
    }

    private string TextOf(List<DropResult> results)
    {
        using var text = new StringWriter();
        foreach (DropResult result in results)
            text.WriteRow(result.Cause is null ? cells.Of(result) : [.. cells.Of(result), result.Cause]);
        return text.ToString();
    }
}
