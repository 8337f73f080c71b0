using MirrorHop.Common;
using MirrorHop.Formats.Files;

namespace MirrorHop.Formats;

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
    public static ReadOnlySpan<byte> Bytes(string path, int mostBytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return ReadBytes(path, mostBytes);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            throw new InvalidInputException($"cannot read it: {FileFault.Cause(fault, path)}", file: path);
        }
    }

    /// <summary>The line, from 1, that holds this character.</summary>
    public static int LineAt(ReadOnlySpan<char> text, int offset) => 1 + text[..offset].Count('\n');

    private static ReadOnlySpan<byte> ReadBytes(string path, int mostBytes)
    {
        FileLedger.NoteInput(path);
        using FileStream file = File.OpenRead(RealPath.ForDotNet(path));
        long statedLength = file.CanSeek ? file.Length : 0;
        if (statedLength > mostBytes)
            throw TooLarge(path, mostBytes);

        // A pipe or a device states no length, so the limit is also checked as the bytes arrive.
        var bytes = new MemoryStream((int)statedLength);
        byte[] chunk = new byte[ChunkBytes];
        while (bytes.Length <= mostBytes)
        {
            int count = file.Read(chunk);
            if (count == 0)
                return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
            bytes.Write(chunk, 0, count);
        }
        throw TooLarge(path, mostBytes);
    }

    private static InvalidInputException TooLarge(string path, int mostBytes) =>
        new($"the file is larger than the limit of {mostBytes / BytesInAMegabyte} MB", file: path);
}
