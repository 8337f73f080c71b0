using System.Text;
using System.Text.Unicode;
using MirrorHop.Common;

namespace MirrorHop.Formats;

/// <summary>The one place where input files are opened and decoded. Text comes back with \n line ends and no byte-order mark.</summary>
internal static class TextFile
{
    /// <param name="path">A file, or a pipe.</param>
    /// <param name="warn">Told when the encoding had to be assumed.</param>
    /// <param name="mostBytes">A longer file is refused without being read to its end.</param>
    public static string Read(string path, Action<string>? warn, int mostBytes = Limits.FileBytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            using FileStream file = File.OpenRead(path);
            long length = file.CanSeek ? file.Length : 0;
            var bytes = new MemoryStream(length <= mostBytes ? (int)length : 0);
            byte[] chunk = new byte[1 << 16];
            for (int read; Math.Max(length, bytes.Length) <= mostBytes && (read = file.Read(chunk)) > 0; )
                bytes.Write(chunk, 0, read);
            return Math.Max(length, bytes.Length) > mostBytes
                ? throw new InvalidInputException(
                    $"the file is larger than the limit of {mostBytes >> 20} MB",
                    file: path
                )
                : Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), path, warn);
        }
        catch (Exception e) when (IsFileFault(e))
        {
            throw new InvalidInputException($"cannot read it: {Cause(e, path)}", file: path);
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes, string file, Action<string>? warn)
    {
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InvalidInputException(
                "this is a spreadsheet or an archive, not text; save the sheet as CSV",
                file: file
            );
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        string text = (
            encoding == Encoding.UTF8 && !Utf8.IsValid(bytes)
                ? DecodeLegacy(bytes, file, warn)
                : encoding.GetString(bytes)
        ).TrimStart('\uFEFF');
        text = text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;
        int nul = text.IndexOf('\0');
        return nul < 0
            ? text
            : throw new InvalidInputException(
                "found a NUL character, so this is not a plain text file",
                file: file,
                line: LineAt(text, nul)
            );
    }

    public static int LineAt(string text, int offset) => 1 + text.AsSpan(0, offset).Count('\n');

    public static bool IsFileFault(Exception e) =>
        e is IOException or UnauthorizedAccessException or NotSupportedException
        || e.GetType() == typeof(ArgumentException);

    public static string Cause(Exception e, string path) =>
        e switch
        {
            _ when Directory.Exists(path) => "it is a folder",
            FileNotFoundException => "there is no such file",
            DirectoryNotFoundException => "there is no such folder",
            UnauthorizedAccessException => "permission denied",
            ArgumentException => "that is not a file name",
            _ => e.Message,
        };

    /// <summary>Keeps what is valid UTF-8 and reads each other byte as Windows-1252. Numbers and keys are the same in every code page.</summary>
    private static string DecodeLegacy(ReadOnlySpan<byte> bytes, string file, Action<string>? warn)
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        char[] text = new char[bytes.Length];
        int length = 0,
            firstLine = 0;
        while (true)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
                break;
            firstLine = firstLine > 0 ? firstLine : 1 + text.AsSpan(0, length).Count('\n');
            length += western.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
        warn?.Invoke(
            $"{file}:{firstLine}: the file is not UTF-8 and was read as Windows-1252; if a name looks wrong, save it as UTF-8"
        );
        return new(text, 0, length);
    }
}
