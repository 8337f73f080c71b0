using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pictures;

/// <summary>The room from above, with its floor coloured by secrecy.</summary>
internal sealed class MapDrawing
{
    private const double BarWidth = 400;
    private const double LineHeight = 19;

    private readonly SecrecyMap map;
    private readonly int? user;
    private readonly ColourScale scale;
    private readonly RoomDrawing room;
    private readonly Box box;

    /// <param name="map">The figures.</param>
    /// <param name="user">The victim, from 1; null for the worst in each pixel.</param>
    /// <param name="scale">By default, one for this map alone.</param>
    public MapDrawing(SecrecyMap map, int? user = null, ColourScale? scale = null)
    {
        this.map = map;
        this.user = user;
        this.scale = scale ?? ColourScale.ForSecrecy(map.SecrecyOf(user));

        var least = new Point(map.XM[0] - map.PixelWidthM / 2, map.YM[0] - map.PixelDepthM / 2);
        var most = new Point(map.XM[^1] + map.PixelWidthM / 2, map.YM[^1] + map.PixelDepthM / 2);
        BestSpot?[] spots = [.. map.BestSpots?.Select((spot, k) => user is null || user == k + 1 ? spot : null) ?? []];
        room = new(map.Plan.Scenario!, [least, most, .. spots.OfType<BestSpot>().Select(spot => spot.Position)])
        {
            Spots = spots,
        };
        box = room.Floor.BoxBetween(least, most);
    }

    /// <summary>For a page, whose own text says what the map shows.</summary>
    public Markup ToSvg() => ToSvg(captionLines: []);

    /// <summary>For a file, which has to explain itself.</summary>
    public Markup ToCaptionedSvg() =>
        ToSvg([MapProse.Subject(map, user), MapProse.Eavesdropper(map), MapProse.Pixels(map)]);

    private string BlanksMean() =>
        map.Plan.Scenario switch
        {
            _ when map.HasSealedPart => "outside the room, or sealed off by walls",
            { Propagation.Rays: null } => "outside the room",
            { Room.Corners: not null } => "outside the room, or unknown: the imported rays do not reach",
            _ => ColourScale.NotTraced,
        };

    private Markup ToSvg(string[] captionLines)
    {
        double middle = FloorScale.Width / 2;
        double captionTop = scale.Height + 8;
        Markup ground = $"""
            {new Raster(map.SecrecyOf(user), map.XM.Count, scale).ToSvg(box)}
            <rect x="{box.Left}" y="{box.Top}" width="{box.Width}" height="{box.Height}" fill="none" stroke="#9aa1a9"/>
            """;
        Markup footer = $"""
            {scale.Bar(middle - BarWidth / 2, top: 0, BarWidth, BlanksMean())}
            {Markup.Lines(captionLines.Length, Line)}
            """;
        double height = captionTop + LineHeight * captionLines.Length + 6;
        return room.ToSvg(MapProse.Subject(map, user), ground, new(footer, height));

        Markup Line(int i) =>
            $"""<text x="{middle}" y="{captionTop + LineHeight * (i + 0.8)}">{captionLines[i]}</text>""";
    }
}
