using System.Text;
using System.Text.Unicode;

namespace MirrorHop.Formats;

/// <summary>Turns a file's bytes into text, in whichever encoding an editor or a spreadsheet saved it.</summary>
internal static class TextDecoder
{
    private const char ByteOrderMark = '\uFEFF';
    private const int WesternCodePage = 1252;

    /// <summary>How an .xlsx or .ods file starts.</summary>
    private static ReadOnlySpan<byte> ZipSignature => [0x50, 0x4B, 0x03, 0x04];

    /// <summary>How an .xls file starts.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The text, with \n line ends and no byte-order mark.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string file, Action<string>? warn)
    {
        if (bytes.StartsWith(ZipSignature) || bytes.StartsWith(CompoundFileSignature))
        {
            const string Cause = "this is a spreadsheet or an archive, not text; save the sheet as CSV";
            throw new InvalidInputException(Cause, file: file);
        }

        Encoding encoding = EncodingOf(bytes);
        bool isLegacy = encoding == Encoding.UTF8 && !Utf8.IsValid(bytes);
        string text = isLegacy ? DecodeLegacy(bytes, file, warn) : encoding.GetString(bytes);
        text = text.TrimStart(ByteOrderMark);
        if (text.Contains('\r'))
            text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        RefuseBinary(text, file);
        return text;
    }

    /// <summary>Without a byte-order mark, UTF-16 shows in the zero byte beside each ASCII character.</summary>
    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };

    /// <summary>
    /// Keeps what is valid UTF-8 and reads each other byte as Windows-1252. If that is the wrong code page only names
    /// suffer: numbers and keys are the same in all of them.
    /// </summary>
    private static string DecodeLegacy(ReadOnlySpan<byte> bytes, string file, Action<string>? warn)
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
        char[] text = new char[bytes.Length];
        int length = 0;
        int? firstLegacyLine = null;
        while (true)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int valid, out int written, replaceInvalidSequences: false);
            length += written;
            if (valid == bytes.Length)
                break;
            firstLegacyLine ??= TextFile.LineAt(text, length);
            length += western.GetChars(bytes.Slice(valid, 1), text.AsSpan(length));
            bytes = bytes[(valid + 1)..];
        }

        warn?.Invoke(
            $"{file}:{firstLegacyLine}: the file is not UTF-8 and was read as Windows-1252; "
                + "if a name looks wrong, save it as UTF-8"
        );
        return new string(text, 0, length);
    }

    private static void RefuseBinary(string text, string file)
    {
        int firstNul = text.IndexOf('\0');
        if (firstNul < 0)
            return;
        const string Cause = "found a NUL character, so this is not a plain text file";
        throw new InvalidInputException(Cause, file: file, line: TextFile.LineAt(text, firstNul));
    }
}
