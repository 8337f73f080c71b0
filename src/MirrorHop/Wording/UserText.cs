using System.Text;

namespace MirrorHop.Wording;

/// <summary>Makes a user's own text safe to show in a message.</summary>
internal static class UserText
{
    private const int LongestQuote = 60;
    private const string Ellipsis = "...";
    private const string ReplacementMark = "\uFFFD";

    /// <summary>In quotes, and cut short if it is long.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..(LongestQuote - Ellipsis.Length)] + Ellipsis : text;
        return $"\"{shown}\"";
    }

    /// <summary>Replaces what a terminal would obey, or XML would refuse, with a visible mark.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool isUnsafe = Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF;
            printable.Append(isUnsafe ? ReplacementMark : rune.ToString());
        }
        return printable.ToString();
    }
}
