using System.Text;

namespace MirrorHop.Formats.Documents;

/// <summary>Undoes what a word processor or a PDF does to TOML that is copied from it.</summary>
internal static class TomlTypography
{
    private const char MinusSign = '\u2212';
    private const char EnDash = '\u2013';
    private const char NoBreakSpace = '\u00A0';
    private const char NarrowNoBreakSpace = '\u202F';
    private const char ThinSpace = '\u2009';
    private const char OpeningQuote = '\u201C';
    private const char ClosingQuote = '\u201D';

    /// <summary>Outside strings and comments, turns typeset minus signs, spaces and quotes into plain ones.</summary>
    public static string Straighten(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        char[] straight = text.ToCharArray();

        // What will end the string or comment that we are in, or null outside one.
        char? closer = null;
        for (int i = 0; i < text.Length; i++)
        {
            char character = text[i];
            if (closer is null)
            {
                closer = CloserOf(character);
                straight[i] = PlainFormOf(character);
            }
            else if (character == closer || character == '\n')
            {
                closer = null;
                if (character == ClosingQuote)
                    straight[i] = '"';
            }
            else if (character == '\\' && closer == '"')
            {
                // What is escaped cannot close the string.
                i++;
            }
        }
        return new string(straight);
    }

    private static char? CloserOf(char opener) =>
        opener switch
        {
            '"' or '\'' => opener,
            '#' => '\n',
            OpeningQuote => ClosingQuote,
            _ => null,
        };

    private static char PlainFormOf(char character) =>
        character switch
        {
            MinusSign or EnDash => '-',
            NoBreakSpace or NarrowNoBreakSpace or ThinSpace => ' ',
            OpeningQuote => '"',
            _ => character,
        };
}
