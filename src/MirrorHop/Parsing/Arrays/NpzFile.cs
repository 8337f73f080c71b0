using System.IO.Compression;
using MirrorHop.Files;

namespace MirrorHop.Parsing.Arrays;

/// <summary>NumPy's .npz: a zip of .npy arrays. They can be read until it is disposed.</summary>
internal sealed class NpzFile : ArrayFile
{
    private const string Ending = ".npy";
    private const int MostIndexBytes = 4 << 20;

    private readonly RegularFile file;
    private readonly OrderedDictionary<string, ZipArchiveEntry> entries = [];

    public NpzFile(string path)
        : base(path)
    {
        file = RegularFile.Open(path);
        try
        {
            ReadIndex();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public override IReadOnlyList<string> Names => entries.Keys;

    public override StoredArray Numbers(string name) => Find(name, mayBeComplex: false).Real;

    public override ComplexArray ComplexNumbers(string name) => Find(name, mayBeComplex: true);

    public override void Dispose()
    {
        file.Dispose();
        base.Dispose();
    }

    private ComplexArray Find(string name, bool mayBeComplex)
    {
        ZipArchiveEntry entry = entries.GetValueOrDefault(name) ?? throw Missing(name);
        if (entry.Length < 0 || entry.Length / MostCompression > file.Length)
            throw new InvalidInputException($"the file is damaged: it is too small for the size of {name}", file: Path);
        // ZipArchive states an entry's checksum, but does not check it.
        return NpyFile.Describe(name, () => new(Guarded(entry.Open), Path, entry.Crc32), entry.Length, mayBeComplex);
    }

    private void ReadIndex()
    {
        Span<byte> start = stackalloc byte[8];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        if (!start.StartsWith("PK"u8))
            throw Mislabelled(Path, "an .npz archive", start);

        // ZipArchive would hold an index of any length in memory.
        long indexBytes = 0;
        file.OnRead = count =>
        {
            indexBytes += count;
            if (indexBytes > MostIndexBytes)
                throw TooManyArrays();
        };
        ZipArchiveEntry[] all = Guarded(() => new ZipArchive(file).Entries.ToArray());
        file.OnRead = null;
        if (all.Length > MostArrays)
            throw TooManyArrays();
        foreach (ZipArchiveEntry entry in all.Where(each => each.FullName.EndsWith(Ending, StringComparison.Ordinal)))
            entries[entry.FullName[..^Ending.Length]] = entry;
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is InvalidDataException or ArgumentException || FileFault.Is(fault))
        {
            throw new InvalidInputException("the archive is truncated or damaged", file: Path);
        }
    }
}
