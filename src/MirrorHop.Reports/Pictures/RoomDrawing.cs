using MirrorHop.Reports.Pictures.Labelling;
using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;

namespace MirrorHop.Reports.Pictures;

/// <summary>What goes below a room's key. Its y counts from its own top.</summary>
internal sealed record Footer(Markup Content, double Height);

/// <summary>The room from above, to scale.</summary>
/// <param name="room">The room.</param>
/// <param name="alsoShown">Further points that must lie within the axes.</param>
internal sealed class RoomDrawing(Scenario room, params Point[] alsoShown)
{
    /// <summary>It parts the entries in a line of the key.</summary>
    public const char EmSpace = '\u2003';

    private const double KeyLineHeight = 22;
    private const string FeedColour = "#9aa1a9";

    private readonly FloorScale floor = new([.. PointsIn(room), .. alsoShown]);

    public FloorScale Floor => floor;

    /// <summary>The room's rays. Without them every beam is drawn straight.</summary>
    public LinkBudget? Links { get; init; }

    /// <summary>
    /// [user, path]: the share of the slots in which a beam is used. Null in a drawing with no beams.
    /// </summary>
    public double[,]? Usage { get; init; }

    /// <inheritdoc cref="RayDrawing.ShowsWeakerRays"/>
    public bool ShowsWeakerRays { get; init; }

    /// <summary>[user]: the eavesdropper's best spots, to be marked. They should be among the points shown.</summary>
    public IReadOnlyList<BestSpot?>? Spots { get; init; }

    private FloorPlanDrawing FloorPlan => field ??= new(room, floor);

    private NodeMarks Nodes => field ??= new(room, floor);

    private RayDrawing Rays => field ??= new(room, Links, floor) { ShowsWeakerRays = ShowsWeakerRays };

    private List<UsedPath> Used => field ??= Usage is null ? [] : PathsIn(Usage);

    private IEnumerable<int> FedSurfaces => Used.Select(used => used.Path).Where(path => path > 0).Distinct();

    /// <summary>A plan's room, with its best spots.</summary>
    public static RoomDrawing Of(Plan plan, LinkBudget? links) =>
        new(plan.Scenario!, [.. plan.BestSpots?.OfType<BestSpot>().Select(spot => spot.Position) ?? []])
        {
            Links = links,
            Usage = plan.Usage(),
            Spots = plan.BestSpots,
        };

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
        Label[] wanted = [.. AllLabels(marks)];
        List<PlacedLabel> labels = LabelLayout.Place(wanted, SceneryWith(marks, spots));
        Markup? leftOut = labels.Count < wanted.Length ? (Markup)$"labels that found no room are left out" : null;
        Markup[] key = [.. Key().Concat([marks.Key(), spots.Key(), leftOut]).OfType<Markup>()];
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
            {Nodes.ToSvg()}
            {spots.Diamonds()}
            {Markup.Lines(labels, label => label.ToSvg())}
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

    /// <summary>Every beam in use, the thicker the more often. Feeds are shared, so they are grey.</summary>
    public Markup AllBeams()
    {
        // A beam must stand out from the weaker rays beside it.
        double thinnest = ShowsWeakerRays && !Rays.AreAllStraight ? 1.5 : 0.5;
        Markup LastHop(UsedPath used) =>
            Beam(used.User, [Rays.LastHop(used.User, used.Path)], width: thinnest + 7 * used.Share, opacity: 0.65);
        return Markup.Lines(FedSurfaces.Select(Feed).Concat(Used.Select(LastHop)), beam => beam);
    }

    private static List<Point> PointsIn(Scenario room)
    {
        List<Point> points = Landmarks.Of(room);
        if (room.Room is { } outline)
            points.AddRange(outline.Corners ?? [new(0, 0), new(outline.WidthM, outline.DepthM)]);
        return points;
    }

    /// <summary>The pairs that are in use, in the order of the users.</summary>
    private static List<UsedPath> PathsIn(double[,] usage)
    {
        List<UsedPath> used = [];
        for (int k = 0; k < usage.GetLength(0); k++)
        {
            for (int path = 0; path < usage.GetLength(1); path++)
            {
                if (usage[k, path] > 0)
                    used.Add(new(k, path, usage[k, path]));
            }
        }
        return used;
    }

    private IEnumerable<Label> AllLabels(EavesdropperMarks marks) =>
        [
            .. Nodes.NodeLabels(),
            .. marks.ZoneLabels(),
            .. FloorPlan.PeopleLabels(),
            // A map is about its colours, and a wall's bare number would only hide some.
            .. FloorPlan.WallLabels().Where(label => Usage is not null || !string.IsNullOrEmpty(label.Name)),
        ];

    /// <summary>
    /// It holds the beams of all configurations, so the labels stay where they are as one steps through.
    /// </summary>
    private Scenery SceneryWith(EavesdropperMarks marks, SpotMarks spots)
    {
        DrawnHop[] hops =
        [
            .. FedSurfaces.Select(Rays.Feed),
            .. Used.Select(each => Rays.LastHop(each.User, each.Path)),
        ];
        Box[] symbols =
        [
            .. Nodes.Marks(),
            .. FloorPlan.PeopleMarks(),
            .. marks.Marks(),
            .. spots.Marks(),
            .. hops.SelectMany(Rays.MarksOfBounce),
        ];
        return new(
            floor.LabelArea,
            symbols,
            [.. FloorPlan.WallStrokes()],
            [.. hops.SelectMany(Rays.StrokesOfStrongest)]
        );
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
        List<string> entries = ["▲ base station (BS)", "▬ surface (S)", "● user (U)"];
        entries.AddRange(FloorPlan.SymbolsInKey());

        // More would not fit in a line at the size that a phone gives the key.
        const int MostEntriesALine = 4;
        foreach (string[] line in entries.Chunk(MostEntriesALine))
            yield return $"{string.Join(EmSpace, line)}";
        yield return Nodes.KeyOfTilts();
        yield return FloorPlan.KeyOfReflectors();
        yield return FloorPlan.KeyOfSlabs();
        yield return FloorPlan.KeyOfBystanders();
        foreach (string line in Rays.Key())
            yield return $"{line}";
    }

    /// <param name="User">From 0.</param>
    /// <param name="Path">A surface from 1, or 0 for the direct path.</param>
    /// <param name="Share">Of the slots.</param>
    private sealed record UsedPath(int User, int Path, double Share);
}
