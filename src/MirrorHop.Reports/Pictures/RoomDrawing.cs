using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>What goes below a room's key. Its y counts from its own top.</summary>
internal sealed record Footer(Markup Content, double Height);

/// <summary>
/// The room from above, to scale. Nodes are symbols, since a surface is a few centimetres across. They and the walls
/// have white edges, to show on the dark parts of a map.
/// </summary>
/// <param name="room">The room.</param>
/// <param name="alsoShown">Further points that must lie within the axes.</param>
internal sealed class RoomDrawing(Scenario room, params Point[] alsoShown)
{
    /// <summary>It parts the entries in a line of the key.</summary>
    public const char EmSpace = '\u2003';

    private const double KeyLineHeight = 22;
    private const double UserLabelPixels = 19;

    /// <summary>A label this far from every other user is clear of them.</summary>
    private const double ClearPixels = 26;

    /// <summary>A surface that is tilted this far hangs from the ceiling, or lies on the floor.</summary>
    private const double LevelTiltDeg = 60;

    private const string FeedColour = "#9aa1a9";

    /// <summary>Where a user's label may go, as turns from its facing: behind it for preference.</summary>
    private static readonly double[] LabelTurns = [180, 270, 90, 0];

    private readonly FloorScale floor = new([.. PointsIn(room), .. alsoShown]);
    private readonly Labels labels = new(room);

    public FloorScale Floor => floor;

    /// <summary>The room's rays. Without them every beam is drawn straight.</summary>
    public LinkBudget? Links { get; init; }

    /// <summary>[user]: the eavesdropper's best spots, to be marked. They should be among the points shown.</summary>
    public IReadOnlyList<BestSpot?>? Spots { get; init; }

    private FloorPlanDrawing FloorPlan => field ??= new(room, floor);

    private RayDrawing Rays => field ??= new(room, Links, floor);

    /// <summary>A plan's room, with its best spots.</summary>
    public static RoomDrawing Of(Plan plan, LinkBudget? links) =>
        new(plan.Scenario!, [.. plan.BestSpots?.OfType<BestSpot>().Select(spot => spot.Position) ?? []])
        {
            Links = links,
            Spots = plan.BestSpots,
        };

    /// <summary>Text that is centred on a point. It is drawn twice, first as a white halo, to stay readable.</summary>
    public static Markup Haloed(string text, double x, double y)
    {
        double baseline = y + 5;
        return $"""
            <g font-weight="bold">
              <text x="{x}" y="{baseline}" stroke="#fff" stroke-width="3" fill="#fff"
                aria-hidden="true">{text}</text>
              <text x="{x}" y="{baseline}">{text}</text>
            </g>
            """;
    }

    /// <summary>The drawing, with beams beneath its nodes.</summary>
    public Markup ToSvg(Markup beams)
    {
        Markup ground = $"""
            {FloorPlan.Ground()}
            <g fill="none" stroke-linecap="round" stroke-linejoin="round">
            {beams}
            </g>
            """;
        return ToSvg("The room from above, to scale", ground, footer: null);
    }

    /// <summary>The drawing, with anything beneath its nodes.</summary>
    public Markup ToSvg(string title, Markup ground, Footer? footer)
    {
        var marks = new EavesdropperMarks(room.Eavesdropper, floor);
        var spots = new SpotMarks(room, Spots ?? [], floor);
        Markup[] key = [.. Key().Append(marks.Key()).Append(spots.Key()).OfType<Markup>()];
        double width = FloorScale.Width;
        double keyBottom = floor.Height + KeyLineHeight * (key.Length - 1);
        double height = keyBottom + (footer?.Height ?? 0);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="room" width="{width}" height="{height}"
              viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13"
              text-anchor="middle" role="img">
            <title>{title}</title>
            <rect width="100%" height="100%" fill="#fff"/>
            {floor.Axes()}
            {ground}
            {FloorPlan.OuterWalls()}
            {marks.ToSvg()}
            {spots.Circles()}
            {FloorPlan.Obstacles()}
            {FloorPlan.People()}
            {Markup.Lines(room.Surfaces.Count, Surface)}
            {Markup.Lines(room.Users.Count, User)}
            {BaseStation()}
            {spots.Diamonds()}
            {Markup.Lines(key.Length, KeyLine)}
            <g transform="translate(0 {keyBottom})">{footer?.Content}</g>
            </svg>
            """;

        Markup KeyLine(int i) =>
            $"""<text x="{width / 2}" y="{floor.Height - 12 + KeyLineHeight * i}" fill="#444">{key[i]}</text>""";
    }

    /// <summary>The beams of one configuration, each in its user's colour.</summary>
    public Markup Beams(Configuration configuration)
    {
        IEnumerable<int> users = Enumerable.Range(0, configuration.Surfaces.Count);
        return Markup.Lines(users.Where(k => configuration.Surfaces[k] != Configuration.Waits), WholePath);

        Markup WholePath(int k)
        {
            int path = configuration.Surfaces[k];
            DrawnHop last = Rays.LastHop(k, path);
            return Beam(k, path == 0 ? [last] : [Rays.Feed(path), last], width: 2.5, opacity: 0.9);
        }
    }

    /// <summary>
    /// Every pair in usage[user, path], the thicker the more often. Feeds are shared, so they are grey.
    /// </summary>
    public Markup Beams(double[,] usage)
    {
        // A beam must stand out from the weaker rays beside it.
        double thinnest = Rays.AreAllStraight ? 0.5 : 1.5;
        List<int> fed = [];
        List<Markup> lastHops = [];
        for (int k = 0; k < usage.GetLength(0); k++)
        {
            for (int path = 0; path < usage.GetLength(1); path++)
            {
                if (usage[k, path] <= 0)
                    continue;
                lastHops.Add(Beam(k, [Rays.LastHop(k, path)], width: thinnest + 7 * usage[k, path], opacity: 0.65));
                if (path > 0 && !fed.Contains(path))
                    fed.Add(path);
            }
        }
        return Markup.Lines(fed.Select(Feed).Concat(lastHops), beam => beam);
    }

    private static List<Point> PointsIn(Scenario room)
    {
        List<Point> points = Landmarks.Of(room);
        if (room.Room is { } outline)
            points.AddRange(outline.Corners ?? [new(0, 0), new(outline.WidthM, outline.DepthM)]);
        return points;
    }

    private static bool IsLevel(Surface surface) => Math.Abs(surface.TiltDeg) >= LevelTiltDeg;

    /// <summary>
    /// From above, an upright surface is a bar, and opens into a square as it tilts. It faces along +x.
    /// </summary>
    private static Markup SymbolOf(Surface surface)
    {
        if (surface.TiltDeg == 0)
        {
            return $"""
                <path d="M0 -11V11" stroke="#fff" stroke-width="7"/>
                <path d="M0 -10V10" stroke-width="5"/>
                <path d="M0 0H10" stroke-width="1.5"/>
                """;
        }

        // A square is not filled, since a user may stand right under it.
        Markup lines = IsLevel(surface) ? (Markup)$"M-9 -9H9V9H-9ZM-9 -9L9 9M-9 9L9 -9" : $"M-3 -10H3V10H-3Z";
        if (Math.Abs(surface.TiltDeg) < 90)
            lines = $"{lines}M{(IsLevel(surface) ? 9 : 3)} 0h7";
        return $"""
            <path d="{lines}" fill="none" stroke="#fff" stroke-width="4"/>
            <path d="{lines}" fill="none" stroke-width="1.8"/>
            """;
    }

    private Markup Feed(int path)
    {
        DrawnHop feed = Rays.Feed(path);
        return $"""{Rays.Beside(feed, FeedColour)}<path d="{Rays.Strongest(feed)}" stroke="{FeedColour}"/>""";
    }

    private Markup Beam(int k, DrawnHop[] hops, double width, double opacity)
    {
        string colour = Palette.Category(k);
        Markup beside = Markup.Each(hops, hop => Rays.Beside(hop, colour));
        Markup route = Markup.Each(hops, Rays.Strongest);
        return $"""
            {beside}<path class="beam" d="{route}" stroke="{colour}" stroke-width="{width}" opacity="{opacity}"/>
            """;
    }

    /// <summary>Its lines, some of which may be null.</summary>
    private IEnumerable<Markup?> Key()
    {
        List<string> entries = ["▲ base station", "▬ surface (S)", "● user (U)"];
        entries.AddRange(FloorPlan.SymbolsInKey());
        yield return $"{string.Join(EmSpace, entries)}";
        yield return KeyOfTilts();
        yield return FloorPlan.KeyOfReflectors();
        yield return FloorPlan.KeyOfSlabs();
        yield return FloorPlan.KeyOfBystanders();
        foreach (string line in Rays.Key())
            yield return $"{line}";
    }

    private Markup? KeyOfTilts()
    {
        List<string> entries = [];
        if (room.Surfaces.Any(surface => surface.TiltDeg != 0 && !IsLevel(surface)))
            entries.Add("▭ tilted surface");
        string[] ways =
        [
            .. room.Surfaces.Where(IsLevel).Select(surface => surface.TiltDeg > 0 ? "down" : "up").Distinct(),
        ];
        if (ways.Length > 0)
            entries.Add($"⊠ surface that faces {Phrase.List(ways, "or")}");
        if (entries.Count == 0)
            return null;
        return $"{string.Join(EmSpace, entries)}";
    }

    private Markup Surface(int n)
    {
        Surface surface = room.Surfaces[n];
        return $"""
            <g transform="{Placed(surface.Position, surface.FacingDeg)}" stroke="#1b1f23">
              <title>{labels.Path(n + 1)}{HardwareProse.Tilt(surface.TiltDeg)}</title>
              {SymbolOf(surface)}
            </g>
            {Label($"S{n + 1}", surface.Position, surface.FacingDeg + 180, pixels: IsLevel(surface) ? 23 : 17)}
            """;
    }

    private Markup User(int k)
    {
        User user = room.Users[k];
        double labelDeg = LabelTurns.Select(turn => user.FacingDeg + turn).MaxBy(deg => Clearance(k, deg));
        return $"""
            <g transform="{Placed(user.Position, user.FacingDeg)}">
              <title>{labels.User(k)}</title>
              <path d="M0 0H12" stroke="#1b1f23" stroke-width="1.5"/>
              <circle r="6" fill="{Palette.Category(k)}" stroke="#fff" stroke-width="1.5"/>
            </g>
            {Label($"U{k + 1}", user.Position, labelDeg, UserLabelPixels)}
            """;
    }

    private Markup BaseStation()
    {
        BaseStation station = room.BaseStation;
        return $"""
            <g transform="{Placed(station.Position, station.FacingDeg)}">
              <title>base station</title>
              <path d="M11 0L-6 -9V9Z" fill="#1b1f23" stroke="#fff" stroke-width="2" paint-order="stroke"/>
            </g>
            {Label("BS", station.Position, station.FacingDeg + 180, pixels: 20)}
            """;
    }

    /// <summary>SVG turns clockwise, and azimuths the other way.</summary>
    private Markup Placed(Point position, double facingDeg) => $"translate({floor.At(position)}) rotate({-facingDeg})";

    /// <summary>
    /// The pixels from a label on this side of user k to the nearest other user or spot, up to what is enough.
    /// </summary>
    private double Clearance(int k, double towardsDeg)
    {
        Pixel label = Beside(room.Users[k].Position, towardsDeg, UserLabelPixels);
        double clearance = ClearPixels;
        IEnumerable<Point> otherUsers = room.Users.Where((_, index) => index != k).Select(user => user.Position);
        IEnumerable<Point> marks = Spots?.OfType<BestSpot>().Select(spot => spot.Position) ?? [];
        foreach (Point other in otherUsers.Concat(marks))
            clearance = Math.Min(clearance, double.Hypot(floor.X(other.X) - label.X, floor.Y(other.Y) - label.Y));
        return clearance;
    }

    private Pixel Beside(Point point, double towardsDeg, double pixels)
    {
        var (sin, cos) = double.SinCosPi(towardsDeg / 180);
        return new(floor.X(point.X) + pixels * cos, floor.Y(point.Y) - pixels * sin);
    }

    private Markup Label(string text, Point of, double towardsDeg, double pixels)
    {
        Pixel centre = Beside(of, towardsDeg, pixels);
        return Haloed(text, centre.X, centre.Y);
    }

    private readonly record struct Pixel(double X, double Y);
}
