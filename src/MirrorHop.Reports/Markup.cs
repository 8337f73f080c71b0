using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>
/// HTML or SVG. It is written as an interpolated string whose holes are escaped unless they are markup themselves,
/// so a user's text cannot become a tag by oversight.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength = 0, int formattedCount = 0)
{
    private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

    public static Markup Of(Markup markup) => markup;

    /// <summary>For markup that this program made.</summary>
    public static Markup Trusted(string markup)
    {
        var result = new Markup();
        result.AppendLiteral(markup);
        return result;
    }

    public void AppendLiteral(string literal) => text.Append(literal);

    public void AppendFormatted(Markup? markup) => text.Append(markup?.text);

    public void AppendFormatted(IEnumerable<Markup> parts)
    {
        foreach (Markup part in parts)
            text.Append(part.text);
    }

    public void AppendFormatted(string? words) =>
        text.AppendJoin(
            '\n',
            (words ?? "").Split('\n').Select(line => WebUtility.HtmlEncode(UserText.Printable(line)))
        );

    /// <summary>Two decimals are finer than a pixel.</summary>
    public void AppendFormatted(double number) =>
        text.Append((Math.Round(number, 2) + 0.0).ToString(CultureInfo.InvariantCulture));

    public override string ToString() => text.ToString();
}
