using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>Heat maps of the rate overheard around each user, on one shared scale.</summary>
internal sealed class LeakageDrawing(LeakageMaps maps, Labels labels)
{
    private const int Levels = 32;

    // One map's square, in pixels.
    private const double Side = 130;
    private const double Left = 44;
    private const double Top = 8;
    private const double Right = Left + Side;
    private const double Bottom = Top + Side;
    private const double CentreX = Left + Side / 2;
    private const double CentreY = Top + Side / 2;

    // The colour scale.
    private const double ScaleLeft = 20;
    private const double LevelWidth = 9;
    private const double ScaleWidth = Levels * LevelWidth;

    /// <summary>The top of the scale. It is never zero, since leaks are divided by it.</summary>
    private readonly double highest = Math.Max(maps.LeakMbps.Max(map => map.Max()), 1e-300);

    public Markup ToHtml() =>
        $"""
            <div class="maps">
            {Markup.Lines(maps.LeakMbps.Count, Map)}
            </div>
            <svg xmlns="http://www.w3.org/2000/svg" width="330" height="54" viewBox="0 0 330 54" font-size="13"
              text-anchor="middle" role="img">
            <title>Colour scale</title>
            {Markup.Lines(Levels, Swatch)}
            <rect x="{ScaleLeft}" y="2" width="{ScaleWidth}" height="14" fill="none" stroke="#808080"/>
            {Markup.Lines([0, 0.5, 1], ScaleLabel)}
            <text x="{ScaleLeft + ScaleWidth / 2}" y="49">rate overheard (Mbit/s)</text>
            </svg>
            """;

    private static string ColourOf(int level) => Palette.Amount(level / (Levels - 1.0));

    /// <summary>Swatches overlap a little, so that no hairline shows between them.</summary>
    private static Markup Swatch(int level) =>
        $"""
            <rect x="{ScaleLeft + LevelWidth * level}" y="2" width="{LevelWidth + 0.5}" height="14"
              fill="{ColourOf(level)}"/>
            """;

    private Markup ScaleLabel(double share)
    {
        string rate = NumberText.Fixed(highest * share, highest < 20 ? 2 : 0);
        return $"""<text x="{ScaleLeft + ScaleWidth * share}" y="31">{rate}</text>""";
    }

    private Markup Map(int k)
    {
        string user = labels.User(k);
        string half = NumberText.Exact(Math.Round(maps.SideM / 2, 3));
        return $"""
            <figure>
            <svg xmlns="http://www.w3.org/2000/svg" width="100%" viewBox="0 0 186 176" font-size="13"
              text-anchor="middle" role="img">
              <title>Rate overheard around {user}</title>
              <svg x="{Left}" y="{Top}" width="{Side}" height="{Side}" viewBox="0 0 {maps.Grid} {maps.Grid}"
                shape-rendering="crispEdges">
            {Cells(maps.LeakMbps[k])}
              </svg>
              <rect x="{Left}" y="{Top}" width="{Side}" height="{Side}" fill="none" stroke="#808080"/>
              <circle cx="{CentreX}" cy="{CentreY}" r="3.5" fill="#fff" stroke="#000"/>
              <g fill="#444">
                <text x="{Left + 6}" y="{Bottom + 15}">−{half}</text>
                <text x="{Right - 6}" y="{Bottom + 15}">{half}</text>
                <text x="{CentreX}" y="{Bottom + 28}">Δx (m)</text>
                <text x="{Left - 4}" y="{Top + 9}" text-anchor="end">{half}</text>
                <text x="{Left - 4}" y="{Bottom}" text-anchor="end">−{half}</text>
                <text transform="translate({Left - 14} {CentreY}) rotate(-90)">Δy (m)</text>
              </g>
            </svg>
            <figcaption>{user}</figcaption>
            </figure>
            """;
    }

    /// <summary>One path for each colour, which is far shorter than a rectangle for each cell.</summary>
    private Markup Cells(IReadOnlyList<double> leaks)
    {
        int LevelOf(int cell) => (int)Math.Round(leaks[cell] / highest * (Levels - 1));
        var byLevel = Enumerable.Range(0, leaks.Count).GroupBy(LevelOf);
        return Markup.Lines(byLevel, cells =>
            $"""<path fill="{ColourOf(cells.Key)}" d="{Markup.Each(cells, Square)}"/>"""
        );
    }

    private Markup Square(int cell)
    {
        var (row, column) = Math.DivRem(cell, maps.Grid);
        return $"M{column} {maps.Grid - 1 - row}h1v1h-1z";
    }
}
