using System.Globalization;
using System.Text;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures.Labelling;

/// <summary>Words that belong beside something in a drawing.</summary>
/// <param name="Number">Such as "U4". It stands in for a name that is missing, or that finds no room.</param>
/// <param name="Name">What the user calls it.</param>
/// <param name="Anchors">The points that it may stand beside, the best first.</param>
internal sealed record Label(string Number, string? Name, Pixel[] Anchors)
{
    /// <summary>A longer name is cut short in the drawing. Its tooltip has all of it.</summary>
    public int MostLetters { get; init; } = 18;

    /// <summary>How far the thing's own mark reaches from an anchor.</summary>
    public double Radius { get; init; }

    /// <summary>The side on which it looks best, as an azimuth.</summary>
    public double PreferredDeg { get; init; } = 90;

    public string Colour { get; init; } = "#1b1f23";

    /// <summary>
    /// A minor label is smaller, is placed last, and is left out rather than put far from its anchor.
    /// </summary>
    public bool IsMinor { get; init; }

    /// <summary>Whether its number says enough, and is better than a name that needs a leader.</summary>
    public bool NumberWillDo { get; init; }

    /// <summary>What it may say, the best first.</summary>
    public string[] Texts => string.IsNullOrWhiteSpace(Name) ? [Number] : [Shortened(UserText.Printable(Name)), Number];

    /// <summary>A little more than the width of bold Helvetica or Arial, as a multiple of the font's size.</summary>
    public static double WidthOf(string text) => text.EnumerateRunes().Sum(WidthOf);

    private static double WidthOf(Rune letter)
    {
        const int FirstWideScript = 0x1100;
        if (letter.Value >= FirstWideScript)
            return 1.2;
        return (char)letter.Value switch
        {
            'i' or 'j' or 'l' or 'I' or ' ' or '.' or ',' or '\'' => 0.3,
            'f' or 'r' or 't' or '-' or '(' or ')' => 0.4,
            'm' or 'w' or 'M' or 'W' or '@' or '%' => 1,
            >= 'a' and <= 'z' or >= '0' and <= '9' => 0.62,
            _ => 0.8,
        };
    }

    /// <summary>It is cut in the middle, since long names often differ only at their ends.</summary>
    private string Shortened(string name)
    {
        const int LettersAtEnd = 6;
        var letters = new StringInfo(name);
        int count = letters.LengthInTextElements;
        if (count <= MostLetters)
            return name;
        string start = letters.SubstringByTextElements(0, MostLetters - LettersAtEnd - 1);
        return $"{start}…{letters.SubstringByTextElements(count - LettersAtEnd)}";
    }
}
