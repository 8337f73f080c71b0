using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>Heat maps of the rate overheard around each user, on one shared scale.</summary>
internal sealed class LeakageDrawing(LeakageMaps maps, Scenario room)
{
    // One map's square, in pixels.
    private const double Side = 130;
    private const double Left = 44;
    private const double Top = 8;
    private const double Right = Left + Side;
    private const double Bottom = Top + Side;
    private const double CentreX = Left + Side / 2;
    private const double CentreY = Top + Side / 2;

    private readonly Labels labels = new(room);
    private readonly ColourScale scale = ColourScale.ForLeaks(maps.LeakMbps.SelectMany(map => map));

    public Markup ToHtml() =>
        $"""
            <div class="maps">
            {Markup.Lines(maps.LeakMbps.Count, Map)}
            </div>
            <svg xmlns="http://www.w3.org/2000/svg" width="340" height="{scale.Height + 4}"
              viewBox="0 0 340 {scale.Height + 4}" font-size="13"
              text-anchor="middle" role="img">
            <title>Colour scale</title>
            {scale.Bar(left: 20, top: 2, width: 288)}
            </svg>
            """;

    private Markup Map(int k)
    {
        string user = labels.User(k);
        string half = NumberText.Exact(Math.Round(maps.SideM / 2, 3));
        return $"""
            <figure>
            <svg xmlns="http://www.w3.org/2000/svg" width="100%" viewBox="0 0 186 176" font-size="13"
              text-anchor="middle" role="img">
              <title>Rate overheard around {user}</title>
              {new Raster(maps.LeakMbps[k], maps.Grid, scale).ToSvg(new(Left, Top, Side, Side))}
              {KeepOutCircle()}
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

    /// <summary>It has a viewport of its own, which cuts off whatever lies outside the square.</summary>
    private Markup? KeepOutCircle()
    {
        if (room.Eavesdropper.KeepOutM == 0)
            return null;
        double radius = room.Eavesdropper.KeepOutM / maps.SideM * Side;
        return $"""
            <svg x="{Left}" y="{Top}" width="{Side}" height="{Side}" fill="none">
              <circle cx="{Side / 2}" cy="{Side / 2}" r="{radius}" stroke="#fff"/>
              <circle cx="{Side / 2}" cy="{Side / 2}" r="{radius}" stroke="#000" stroke-dasharray="3 3"/>
            </svg>
            """;
    }
}
