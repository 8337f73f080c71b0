using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>How a page opens: its answer in three figures, what a reader must not miss, and one picture.</summary>
/// <param name="Figures">The answer.</param>
/// <param name="Cautions">What the figures must not be read without.</param>
/// <param name="Picture">A whole figure element.</param>
internal sealed record PageTop(KeyFigure[] Figures, IEnumerable<string> Cautions, Markup Picture)
{
    /// <summary>The id of the heading under which a page lists its model warnings.</summary>
    public const string WarningsId = "warnings";

    /// <summary>The number of model warnings. They are long, so the top only points to them.</summary>
    public int Warnings { get; init; }

    /// <summary>A map with a caption that needs nothing else on the page.</summary>
    public static Markup PictureOf(SecrecyMap map, ColourScale scale) =>
        $"""
            <figure>
              {new MapDrawing(map, scale: scale).ToSvg()}
              <figcaption>{MapProse.AtAGlance(map)}</figcaption>
            </figure>
            """;

    public Markup ToHtml() =>
        $"""
            <header class="top">
              <div>
                <dl class="figures">
                {Markup.Lines(Figures, Figure)}
                </dl>
                {Html.Paragraphs(Cautions, "caution")}
                {WarningsPointer()}
              </div>
              {Picture}
            </header>
            """;

    private static Markup Figure(KeyFigure figure)
    {
        // In large type, "0.000" would look like a small amount and not like none.
        string? digits = figure.Mbps == NumberText.Mbps(0) ? "0" : figure.Mbps;
        Markup value = digits is null ? (Markup)$"–" : $"{digits} <small>Mbit/s</small>";
        return $"<div><dt>{figure.Meaning}</dt><dd>{value}</dd></div>";
    }

    private Markup? WarningsPointer()
    {
        if (Warnings == 0)
            return null;
        Markup link = $"""<a href="#{WarningsId}">{Phrase.Count(Warnings, "warning")}</a>""";
        return $"""<p class="caution">The channel model behind these figures raises {link} here.</p>""";
    }
}
