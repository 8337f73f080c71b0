using System.Text;
using System.Text.Unicode;

namespace MirrorHop.Files;

/// <summary>Turns a file's bytes into text, in whichever encoding an editor or a spreadsheet saved it.</summary>
internal static class TextDecoder
{
    private const char ByteOrderMark = '\uFEFF';
    private const int WesternCodePage = 1252;

    /// <summary>After this, ISO-2022 spells each character with two ASCII ones, commas and quotes among them.</summary>
    private static ReadOnlySpan<byte> ShiftToTwoBytes => [0x1B, (byte)'$'];

    /// <summary>Whether it is in neither UTF-16 nor UTF-32, in which zero bytes are usual.</summary>
    public static bool IsNarrow(ReadOnlySpan<byte> bytes) => EncodingOf(bytes) == Encoding.UTF8;

    /// <summary>Whether it is in no form of Unicode.</summary>
    public static bool IsLegacy(ReadOnlySpan<byte> bytes) => IsNarrow(bytes) && !Utf8.IsValid(bytes);

    /// <summary>The text, with \n line ends and no byte-order mark.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string file, Action<string>? warn)
    {
        if (FileSignature.IsWorkbook(bytes))
            throw new InvalidInputException("this is a spreadsheet or an archive, not text", file: file);
        return Tidy(Detect(bytes, file, warn, remedy: "save it as UTF-8"), file);
    }

    /// <summary>The same for a table, whose encoding the user may name. A byte-order mark overrides the name.</summary>
    public static string DecodeTable(ReadOnlySpan<byte> bytes, string file, string? encodingName, Action<string>? warn)
    {
        const string Remedy = "name its code page with --encoding, such as --encoding windows-1251 or shift_jis";
        Encoding? named = encodingName is null ? null : CodePages.Named(encodingName);
        bool isMarked =
            bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];
        string text =
            named is null || isMarked ? Detect(bytes, file, warn, Remedy) : DecodeAs(named, bytes, file, warn);
        return Tidy(text, file);
    }

    /// <summary>The same bytes as UTF-8, for a file that starts so and is read in blocks.</summary>
    public static Stream AsUtf8(Stream stream, ReadOnlySpan<byte> start)
    {
        Encoding encoding = EncodingOf(start);
        return encoding == Encoding.UTF8 ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
    }

    /// <summary>Whole lines of such a file. It holds numbers, which are the same in every code page.</summary>
    public static string DecodeBlock(ReadOnlySpan<byte> bytes, string file, int firstLine)
    {
        string text = Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : DecodeLegacy(bytes, file, warn: null, remedy: "");
        return Tidy(text, file, firstLine);
    }

    /// <summary>Unicode's other line separators are left alone, since a name may hold them.</summary>
    public static string WithPlainLineEnds(string text) =>
        text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;

    private static string Tidy(string text, string file, int firstLine = 1)
    {
        text = WithPlainLineEnds(text.TrimStart(ByteOrderMark));
        int firstNul = text.IndexOf('\0');
        if (firstNul < 0)
            return text;
        const string Cause = "found a NUL character, so this is not a plain text file";
        throw new InvalidInputException(Cause, file: file, line: firstLine - 1 + TextFile.LineAt(text, firstNul));
    }

    private static string Detect(ReadOnlySpan<byte> bytes, string file, Action<string>? warn, string remedy)
    {
        if (bytes.IndexOf(ShiftToTwoBytes) >= 0 && !bytes.ContainsAnyExceptInRange((byte)1, (byte)0x7F))
            throw new InvalidInputException("this is ISO-2022 text, which is not read; save it as UTF-8", file: file);
        return IsLegacy(bytes) ? DecodeLegacy(bytes, file, warn, remedy) : EncodingOf(bytes).GetString(bytes);
    }

    private static string DecodeAs(Encoding encoding, ReadOnlySpan<byte> bytes, string file, Action<string>? warn)
    {
        if (encoding is not UTF8Encoding && !Ascii.IsValid(bytes) && Utf8.IsValid(bytes))
            warn?.Invoke($"{file}: it was read as {encoding.WebName}, as --encoding says, but it looks like UTF-8");
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException fault)
        {
            int line = 1 + bytes[..Math.Clamp(fault.Index, 0, bytes.Length)].Count((byte)'\n');
            throw new InvalidInputException($"this is not {encoding.WebName} text; check --encoding", null, file, line);
        }
    }

    /// <summary>Without a byte-order mark, UTF-16 shows in the zero byte beside each ASCII character.</summary>
    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };

    /// <summary>
    /// Keeps what is valid UTF-8 and reads each other byte as Windows-1252. If that is the wrong code page only names
    /// suffer: numbers and keys are the same in all of them.
    /// </summary>
    private static string DecodeLegacy(ReadOnlySpan<byte> bytes, string file, Action<string>? warn, string remedy)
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
                + $"if a name looks wrong, {remedy}"
        );
        return new string(text, 0, length);
    }
}
