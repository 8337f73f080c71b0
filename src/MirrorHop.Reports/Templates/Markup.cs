using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Templates;

/// <summary>
/// HTML or SVG. A template is an interpolated string whose holes are escaped unless they are markup themselves, so a
/// user's text cannot become a tag by oversight, and the compiler checks every hole.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength = 0, int formattedCount = 0)
{
    private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

    /// <summary>For markup that this program made.</summary>
    public static Markup Trusted(string markup)
    {
        var result = new Markup();
        result.AppendLiteral(markup);
        return result;
    }

    /// <summary>A template for each item, each on a line of its own.</summary>
    public static Markup Lines<T>(IEnumerable<T> items, Func<T, Markup> template) =>
        Trusted(string.Join('\n', items.Select(template)));

    /// <summary>A template for each of the numbers from 0 up to the count, each on a line of its own.</summary>
    public static Markup Lines(int count, Func<int, Markup> template) => Lines(Enumerable.Range(0, count), template);

    /// <summary>A template for each item, with nothing between them.</summary>
    public static Markup Each<T>(IEnumerable<T> items, Func<T, Markup> template) =>
        Trusted(string.Concat(items.Select(template)));

    public void AppendLiteral(string literal) => text.Append(literal);

    /// <summary>Null leaves the hole empty.</summary>
    public void AppendFormatted(Markup? markup) => text.Append(markup?.text);

    /// <summary>Line breaks stay, and other control characters become visible marks.</summary>
    public void AppendFormatted(string? words)
    {
        IEnumerable<string> lines = (words ?? "").Split('\n').Select(UserText.Printable);
        text.AppendJoin('\n', lines.Select(WebUtility.HtmlEncode));
    }

    /// <summary>Two decimals are finer than a pixel.</summary>
    public void AppendFormatted(double number) =>
        text.Append(NumberText.Round(number, 2).ToString(CultureInfo.InvariantCulture));

    public override string ToString() => text.ToString();
}
