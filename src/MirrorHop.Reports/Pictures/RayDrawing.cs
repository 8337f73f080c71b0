using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pictures;

/// <summary>One hop of a path, in the direction that the signal takes.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Rays">The strongest first. A hop with none is drawn straight.</param>
internal sealed record DrawnHop(Point From, Point To, IReadOnlyList<RayBudget> Rays);

/// <summary>
/// The rays of a room's hops, from above. A reflection runs by way of its bounce. The way of an imported ray is not
/// known, so it is a short stroke at each end.
/// </summary>
/// <param name="room">The room.</param>
/// <param name="links">Null if every ray is straight.</param>
/// <param name="floor">The drawing's scale.</param>
internal sealed class RayDrawing(Scenario room, LinkBudget? links, FloorScale floor)
{
    // A hop shows its strongest rays: fewer in a large room, so that the drawing stays near this many.
    private const int MostRays = 200;
    private const int MostRaysAHop = 12;
    private const int FewestRaysAHop = 2;

    private const double StrokePixels = 44;
    private const double DbAShade = 10;

    /// <summary>For rays within 10, 20 and 30 dB of the strongest, and for the rest.</summary>
    private static readonly double[] Opacities = [0.85, 0.55, 0.3, 0.18];

    private readonly IReadOnlyList<RayBudget>[] raysByHop = links is null
        ? []
        : [.. links.Feeds.Select(feed => feed.Rays), .. links.Paths.Select(path => path.Rays)];

    /// <summary>
    /// Whether each hop's weaker rays are drawn beside its beam. They explain a link, but would bury a plan's beams.
    /// </summary>
    public bool ShowsWeakerRays { get; init; }

    public bool AreAllStraight => raysByHop.All(rays => rays.All(ray => ray.IsStraight));

    private int RaysAHop =>
        ShowsWeakerRays ? Math.Clamp(MostRays / Math.Max(1, raysByHop.Length), FewestRaysAHop, MostRaysAHop) : 1;

    /// <summary>From the base station to a surface, which counts from 1.</summary>
    public DrawnHop Feed(int surface) =>
        new(room.BaseStation.Position, room.Surfaces[surface - 1].Position, links?.Feeds[surface - 1].Rays ?? []);

    /// <summary>To user k, from 0, from a surface or from the base station for path 0.</summary>
    public DrawnHop LastHop(int k, int path)
    {
        Point site = path == 0 ? room.BaseStation.Position : room.Surfaces[path - 1].Position;
        PathBudget? budget = links?.Paths.FirstOrDefault(each => each.User == k + 1 && each.Surface == path);
        return new(site, room.Users[k].Position, budget?.Rays ?? []);
    }

    /// <summary>Their lines in the drawing's key.</summary>
    public IEnumerable<string> Key()
    {
        if (AreAllStraight)
            yield break;
        bool isImported = room.Propagation.Rays is not null;
        bool someBeamTurns = raysByHop.Any(rays => rays is [{ IsStraight: false }, ..]);
        if (ShowsWeakerRays)
        {
            yield return isImported
                ? "short strokes: an imported ray's two ends, the fainter the weaker"
                : "dashed: a weaker ray, the fainter the weaker\u2003○ where a ray bounces";
        }
        else if (someBeamTurns)
        {
            yield return isImported ? "short strokes: an imported ray's two ends" : "○ where a ray bounces";
        }
        if (isImported && someBeamTurns)
            yield return "dots join the two ends of a beam that is not straight";
        if (raysByHop.Any(rays => rays.Count > RaysAHop))
        {
            string drawn = RaysAHop == 1 ? "strongest ray is" : $"{RaysAHop} strongest rays are";
            yield return $"only each hop's {drawn} drawn";
        }
    }

    /// <summary>The path of its strongest ray, along which the beam runs.</summary>
    public Markup Strongest(DrawnHop hop) => RouteOf(hop, hop.Rays is [var first, ..] ? first : null);

    /// <summary>The same path as strokes. An imported ray's way is not known, and counts as straight.</summary>
    public Stroke[] StrokesOfStrongest(DrawnHop hop) =>
        hop.Rays is [{ Bounce: { } bounce }, ..]
            ? [floor.StrokeBetween(hop.From, bounce), floor.StrokeBetween(bounce, hop.To)]
            : [floor.StrokeBetween(hop.From, hop.To)];

    /// <summary>What the ring at its strongest ray's bounce covers, if there is one.</summary>
    public Box[] MarksOfBounce(DrawnHop hop) =>
        hop.Rays is [{ Bounce: { } bounce }, ..] ? [Box.Around(floor.PixelOf(bounce), 8, 8)] : [];

    /// <summary>What goes beneath the beam: the hop's weaker rays, and the marks of the strongest.</summary>
    public Markup Beside(DrawnHop hop, string colour)
    {
        if (hop.Rays is [] or [{ IsStraight: true }])
            return $"";
        var shades = hop.Rays.Take(RaysAHop).Skip(1).GroupBy(ShadeOf);
        Markup marks = $"{Markup.Each(shades, Shade)}{MarksOfStrongest(hop)}";
        return $"""<g class="rays" stroke="{colour}" stroke-width="0.8">{marks}</g>""";

        Markup Shade(IGrouping<int, RayBudget> rays)
        {
            Markup routes = Markup.Each(rays, ray => RouteOf(hop, ray));
            string dashes = room.Propagation.Rays is null ? "4 4" : "none";
            Markup lines = $"""<path d="{routes}" stroke-dasharray="{dashes}"/>""";
            return $"""<g opacity="{Opacities[rays.Key]}">{lines}{Markup.Each(rays, Ring)}</g>""";
        }
    }

    private static int ShadeOf(RayBudget ray) => (int)Math.Min(-ray.RelativeDb / DbAShade, Opacities.Length - 1);

    private static bool HasKnownWay(RayBudget ray) => ray.IsStraight || ray.Bounce is not null;

    private Markup MarksOfStrongest(DrawnHop hop)
    {
        RayBudget ray = hop.Rays[0];
        if (HasKnownWay(ray))
            return Ring(ray);
        Markup between = $"M{floor.At(DepartureTip(hop, ray))}L{floor.At(ArrivalTip(hop, ray))}";
        return $"""<path d="{between}" stroke-width="1.5" stroke-dasharray="0 5"/>""";
    }

    private Markup RouteOf(DrawnHop hop, RayBudget? ray)
    {
        if (ray is { Bounce: { } bounce })
            return $"M{floor.At(hop.From)}L{floor.At(bounce)}L{floor.At(hop.To)}";
        if (ray is null or { IsStraight: true })
            return $"M{floor.At(hop.From)}L{floor.At(hop.To)}";
        Markup leaving = $"M{floor.At(hop.From)}L{floor.At(DepartureTip(hop, ray))}";
        return $"{leaving}M{floor.At(hop.To)}L{floor.At(ArrivalTip(hop, ray))}";
    }

    private Markup Ring(RayBudget ray)
    {
        if (ray.Bounce is not { } at)
            return $"";
        return $"""<circle cx="{floor.X(at.X)}" cy="{floor.Y(at.Y)}" r="3" fill="#fff"/>""";
    }

    private Point DepartureTip(DrawnHop hop, RayBudget ray) =>
        Tip(hop.From, ray.DepartureAzimuthDeg, ray.DepartureElevationDeg);

    private Point ArrivalTip(DrawnHop hop, RayBudget ray) =>
        Tip(hop.To, ray.ArrivalAzimuthDeg, ray.ArrivalElevationDeg);

    /// <summary>The end of a stroke, which looks shorter from above the steeper it is.</summary>
    private Point Tip(Point start, double azimuthDeg, double elevationDeg)
    {
        double metres = StrokePixels / floor.PixelsAMetre * double.CosPi(elevationDeg / 180);
        var (sin, cos) = double.SinCosPi(azimuthDeg / 180);
        return new(start.X + metres * cos, start.Y + metres * sin);
    }
}
