using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pictures.Labelling;

/// <summary>A label with its words and its place.</summary>
/// <param name="Label">What was asked for.</param>
/// <param name="Text">One of its texts.</param>
/// <param name="FontSize">In pixels.</param>
/// <param name="Box">What the text covers.</param>
/// <param name="Leader">The line to its mark; null if it stands right beside that.</param>
internal sealed record PlacedLabel(Label Label, string Text, double FontSize, Box Box, Stroke? Leader)
{
    /// <summary>
    /// The text is drawn twice, first as a white halo, to stay readable on a map. Its size is a style of its own, which
    /// a page's rules for small screens cannot override: larger text would no longer be clear of its neighbours.
    /// </summary>
    public Markup ToSvg()
    {
        const double BaselineBelowCentre = 0.34;
        double baseline = Box.Centre.Y + BaselineBelowCentre * FontSize;
        Markup place = $"""x="{Box.Centre.X}" y="{baseline}" style="font-size: {FontSize}px" """;
        return $"""
            <g font-weight="{(Label.IsMinor ? "normal" : "bold")}">
              {LeaderToSvg()}
              <text {place} stroke="#fff" stroke-width="3" stroke-linejoin="round" fill="#fff"
                aria-hidden="true">{Text}</text>
              <text class="label" {place} fill="{Label.Colour}">{Text}</text>
            </g>
            """;
    }

    private Markup? LeaderToSvg()
    {
        if (Leader is not var (start, end))
            return null;
        Markup line = $"M{start.X} {start.Y}L{end.X} {end.Y}";
        return $"""<path d="{line}" stroke="#fff" stroke-width="3"/><path d="{line}" stroke="{Label.Colour}"/>""";
    }
}
