using MirrorHop.Common;

namespace MirrorHop.Files;

/// <summary>
/// The one place where input files are opened. Text comes back with \n line ends and no byte-order mark.
/// </summary>
internal static class TextFile
{
    private const int ChunkBytes = 1 << 16;
    private const int BytesInAMegabyte = 1 << 20;

    /// <param name="path">A file, or a pipe.</param>
    /// <param name="warn">Told when the encoding had to be assumed.</param>
    /// <param name="mostBytes">A longer file is refused without being read to its end.</param>
    public static string Read(string path, Action<string>? warn, int mostBytes = Limits.FileBytes) =>
        TextDecoder.Decode(Bytes(path, mostBytes), path, warn);

    /// <summary>The file as it is, for a table, which may be a workbook.</summary>
    public static ReadOnlySpan<byte> Bytes(string path, int mostBytes = Limits.FileBytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        return FileFault.Reading(path, () => ReadBytes(path, mostBytes));
    }

    /// <summary>The same for a stream that is open already, which messages call by this name.</summary>
    public static ReadOnlySpan<byte> Bytes(Stream stream, string name) =>
        FileFault.Reading(name, () => ReadToEnd(stream, statedLength: 0, name, Limits.FileBytes));

    /// <summary>For a file that is too large to hold. Read it inside <see cref="FileFault.Reading"/>.</summary>
    public static FileStream Open(string path)
    {
        FileLedger.NoteInput(path);
        return FileFault.Reading(path, () => File.OpenRead(RealPath.ForDotNet(path)));
    }

    /// <summary>The line, from 1, that holds this character.</summary>
    public static int LineAt(ReadOnlySpan<char> text, int offset) => 1 + text[..offset].Count('\n');

    private static ArraySegment<byte> ReadBytes(string path, int mostBytes)
    {
        using FileStream file = Open(path);
        long statedLength = file.CanSeek ? file.Length : 0;
        if (statedLength > mostBytes)
            throw TooLarge(path, mostBytes);
        return ReadToEnd(file, (int)statedLength, path, mostBytes);
    }

    private static ArraySegment<byte> ReadToEnd(Stream stream, int statedLength, string name, int mostBytes)
    {
        // A pipe or a device states no length, so the limit is also checked as the bytes arrive.
        var bytes = new MemoryStream(statedLength);
        byte[] chunk = new byte[ChunkBytes];
        while (bytes.Length <= mostBytes)
        {
            int count = stream.Read(chunk);
            if (count == 0)
                return new(bytes.GetBuffer(), 0, (int)bytes.Length);
            bytes.Write(chunk, 0, count);
        }
        throw TooLarge(name, mostBytes);
    }

    private static InvalidInputException TooLarge(string path, int mostBytes) =>
        new($"the file is larger than the limit of {mostBytes / BytesInAMegabyte} MB", file: path);
}
