using System.Text.RegularExpressions;

namespace MirrorHop.Files;

/// <summary>Decodes a TOML or JSON file for its parser, and names the encoding where that is why it fails.</summary>
/// <remarks>
/// Text that is not Unicode is read as Windows-1252. In Shift-JIS, GBK and Big5 the second byte of a character may be
/// that of a backslash, which then escapes what follows it. Other bytes of theirs become control characters.
/// </remarks>
internal static partial class DocumentText
{
    public static T Parse<T>(ReadOnlySpan<byte> bytes, string file, Action<string>? warn, Func<string, T> parse)
    {
        string text = TextDecoder.Decode(bytes, file, warn);
        if (!TextDecoder.IsLegacy(bytes))
            return parse(text);
        try
        {
            return parse(text);
        }
        catch (InvalidInputException refusal)
        {
            string[] lines = text.Split('\n');
            bool IsOnAGarbledLine(InputProblem problem) =>
                problem.File == file && Garbled().IsMatch(lines.ElementAtOrDefault(problem.Line - 1 ?? -1) ?? "");

            if (refusal.Problems.FirstOrDefault(IsOnAGarbledLine) is not { } garbled)
                throw;
            const string Cause =
                "the file is not UTF-8, and this line seems to be in an encoding such as Shift-JIS, GBK or Big5, "
                + "which cannot be read here; save the file as UTF-8";
            throw new InvalidInputException(Cause, file: file, line: garbled.Line);
        }
    }

    [GeneratedRegex(@"[^\x00-\x7F]\\|[\x80-\x9F]")]
    private static partial Regex Garbled();
}
