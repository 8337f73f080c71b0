using System.Security.Cryptography;
using System.Text;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Scenarios;

namespace MirrorHop.Formats;

/// <summary>
/// A file that a scenario names, or a <see cref="LinkedFolder"/>. It is read only while it has the contents that it
/// first had.
/// </summary>
internal sealed class LinkedFile : ILinkedFile
{
    private const int ChunkBytes = 1 << 16;

    /// <summary>The full paths at which to look for it, in order.</summary>
    private readonly string[] places;

    private readonly bool isOfPlan;
    private string? sha256;

    private LinkedFile(string name, string path, string[] places, string? sha256)
    {
        Name = name;
        Path = path;
        this.places = places;
        this.sha256 = sha256;
        isOfPlan = sha256 is not null;
        foreach (string place in places)
            FileLedger.NoteInput(place);
    }

    public string Name { get; }

    public string Path { get; }

    public string Sha256 => sha256 ??= DigestOf(Path, new(Threads: 1));

    /// <summary>Whether its contents are on record.</summary>
    public bool HasDigest => sha256 is not null;

    /// <summary>A file that must exist now.</summary>
    public static LinkedFile In(string folder, string name)
    {
        string path = System.IO.Path.Combine(folder, name);

        // It is read more than once, which a pipe could not be.
        if (FileStatus.Find(path)?.Kind is not (null or FileKind.Regular or FileKind.Folder))
            throw new InvalidInputException("cannot read it: it is not a plain file", file: path);
        FileFault.Reading(path, () => File.OpenRead(RealPath.ForDotNet(path))).Dispose();
        return Awaited(folder, name);
    }

    /// <summary>A file that may be yet to be written.</summary>
    public static LinkedFile Awaited(string folder, string name)
    {
        string path = System.IO.Path.Combine(folder, name);
        string full = FileFault.Reading(path, () => System.IO.Path.GetFullPath(RealPath.ForDotNet(path)));
        return new(name, full, [full], sha256: null);
    }

    /// <summary>
    /// A file as a plan recorded it. It is looked for when it is needed: beside the plan, then where it was.
    /// </summary>
    public static LinkedFile OfPlan(string planFolder, string name, string path, string sha256)
    {
        // The plan may come from a system with other separators.
        string[] beside = [name, name.TrimEnd('/', '\\').Split('/', '\\')[^1]];
        string[] places = [.. beside.Select(each => System.IO.Path.Combine(planFolder, each)), path];
        return new(name, path, [.. places.Distinct()], sha256);
    }

    /// <summary>A path at which it can be read now.</summary>
    /// <exception cref="InvalidInputException">It is missing, or has changed.</exception>
    public string Locate(Work? work = null)
    {
        work ??= new(Threads: 1);
        if (sha256 is null)
        {
            sha256 = DigestOf(Path, work);
            return Path;
        }
        string[] present = Array.FindAll(places, IsPresent);
        if (Array.Find(present, place => DigestOf(place, work) == sha256) is { } found)
            return found;

        if (present is [var changed, ..])
        {
            string since = isOfPlan ? "the plan was made; put the old one back, or plan again" : "it was first read";
            throw new InvalidInputException($"it has changed since {since}", file: changed);
        }
        string remedy = isOfPlan ? "the plan was made from it, so put it beside the plan" : "the scenario needs it";
        throw new InvalidInputException($"there is no such file; {remedy}", file: Path);
    }

    private static bool IsPresent(string place) =>
        LinkedFolder.Exists(place)
            ? LinkedFolder.FilesIn(place) is not []
            : FileStatus.Find(place)?.Kind == FileKind.Regular;

    /// <summary>A folder's is that of the list that sha256sum prints for its files.</summary>
    private static string DigestOf(string path, Work work)
    {
        if (!LinkedFolder.Exists(path))
            return FileFault.Reading(path, () => Hash(path, work));
        string Line(string file) => $"{DigestOf(file, work)}  {System.IO.Path.GetFileName(file)}\n";
        string list = string.Concat(LinkedFolder.FilesIn(path).Select(Line));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(list)));
    }

    private static string Hash(string path, Work work)
    {
        using FileStream file = File.OpenRead(RealPath.ForDotNet(path));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] chunk = new byte[ChunkBytes];
        while (file.Read(chunk) is > 0 and var count)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            hash.AppendData(chunk, 0, count);
            work.Report("Taking the file's checksum", (double)file.Position / file.Length);
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
