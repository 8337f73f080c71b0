using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>The room from above, to scale. Nodes are symbols, since a surface is a few centimetres across.</summary>
internal sealed class RoomDrawing
{
    private const double Width = 680,
        Left = 62,
        Right = 26,
        Top = 34,
        Bottom = 88,
        TallestPlot = 520;

    private readonly Scenario room;
    private readonly double minX,
        maxX,
        minY,
        maxY,
        scale,
        left;

    public RoomDrawing(Scenario room)
    {
        this.room = room;
        Point[] all =
        [
            room.BaseStation.Position,
            .. room.Surfaces.Select(s => s.Position),
            .. room.Users.Select(u => u.Position),
            .. room.Obstacles.SelectMany(wall => (Point[])[wall.From, wall.To]),
            .. room.Room is { } outline ? (Point[])[default, new(outline.WidthM, outline.DepthM)] : [],
        ];
        double width = all.Max(p => p.X) - all.Min(p => p.X),
            depth = all.Max(p => p.Y) - all.Min(p => p.Y),
            span = Math.Max(0.01, Math.Max(width, depth));
        double padX = Math.Max(0.06 * span, (0.4 * span - width) / 2),
            padY = Math.Max(0.06 * span, (0.3 * span - depth) / 2);
        (minX, maxX, minY, maxY) = (
            all.Min(p => p.X) - padX,
            all.Max(p => p.X) + padX,
            all.Min(p => p.Y) - padY,
            all.Max(p => p.Y) + padY
        );
        scale = Math.Min((Width - Left - Right) / (maxX - minX), TallestPlot / (maxY - minY));
        left = Left + (Width - Left - Right - scale * (maxX - minX)) / 2;
    }

    /// <summary>The drawing, with beams beneath its nodes.</summary>
    public Markup ToSvg(Markup? beams = null)
    {
        double height = Y(minY) + Bottom;
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="room" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13" text-anchor="middle" role="img">
            <title>The room from above, to scale</title><rect width="100%" height="100%" fill="#fff"/>
            {Axes()}{Outline()}
            <g fill="none" stroke-linecap="round" stroke-linejoin="round">{beams}</g>
            {room.Obstacles.Select(Wall)}{room.Surfaces.Select(Surface)}{room.Users.Select(User)}{Station()}
            <text x="{Width / 2}" y="{height - 12}" fill="#444">▲ base station&#8195;▬ surface (S)&#8195;● user (U){(
                room.Obstacles.Count == 0 ? ""
                : room.Obstacles.All(wall => wall.LossDb is null) ? "\u2003┃ wall"
                : "\u2003┃ wall (dashed: lossy)"
            )}</text>
            </svg>
            """;
    }

    /// <summary>The beams of one configuration, each in its user's colour.</summary>
    public Markup Beams(Configuration configuration) =>
        $"{configuration.Surfaces.Select((path, k) => Beam(k, path, 2.5, 0.9))}";

    /// <summary>Every pair in use, the thicker the more often. Feeds from the base station are shared, so they are grey.</summary>
    public Markup Beams(double[,] usage)
    {
        List<(int User, int Path, double Share)> used =
        [
            .. Enumerable
                .Range(0, usage.Length)
                .Select(i => Math.DivRem(i, usage.GetLength(1)))
                .Select(at => (at.Quotient, at.Remainder, usage[at.Quotient, at.Remainder]))
                .Where(pair => pair.Item3 > 0),
        ];
        return $"""
            {used.Where(pair => pair.Path > 0).Select(pair => pair.Path).Distinct().Select(path =>
                Markup.Of(
                    $"<path d=\"M{At(room.BaseStation.Position)}L{At(room.Surfaces[path - 1].Position)}\" stroke=\"#9aa1a9\"/>"
                )
            )}
            {used.Select(pair => Beam(pair.User, pair.Path, 0.5 + 7 * pair.Share, 0.65, fromStation: false))}
            """;
    }

    private static IEnumerable<double> Ticks(double from, double to, double step)
    {
        for (double i = Math.Ceiling(from / step); i * step <= to; i++)
            yield return Math.Round(i * step, 6) + 0.0;
    }

    private double X(double x) => left + (x - minX) * scale;

    private double Y(double y) => Top + (maxY - y) * scale;

    private Markup At(Point p) => $"{X(p.X)} {Y(p.Y)}";

    private Markup Beam(int user, int path, double width, double opacity, bool fromStation = true)
    {
        Point[] route =
            path == 0 ? [room.BaseStation.Position]
            : fromStation ? [room.BaseStation.Position, room.Surfaces[path - 1].Position]
            : [room.Surfaces[path - 1].Position];
        return $"""<path class="beam" d="M{route.Select(p => Markup.Of($"{At(p)}L"))}{At(room.Users[user].Position)}" stroke="{Palette.Category(user)}" stroke-width="{width}" opacity="{opacity}"/>""";
    }

    private Markup Axes()
    {
        double rough = 55 / scale,
            power = Math.Pow(10, Math.Floor(Math.Log10(rough))),
            step =
                power
                * (
                    rough / power > 5 ? 10
                    : rough / power > 2 ? 5
                    : 2
                );
        return $"""
            <g stroke="#eceef1">{Ticks(minX, maxX, step).Select(x =>
                Markup.Of($"<path d=\"M{X(x)} {Top}V{Y(minY)}\"/>")
            )}{Ticks(minY, maxY, step).Select(y => Markup.Of($"<path d=\"M{left} {Y(y)}H{X(maxX)}\"/>"))}</g>
            <g fill="#444">{Ticks(minX, maxX, step).Select(x =>
                Markup.Of($"<text x=\"{X(x)}\" y=\"{Y(minY) + 19}\">{NumberText.Exact(x)}</text>")
            )}
            {Ticks(minY, maxY, step).Select(y =>
                Markup.Of($"<text x=\"{left - 6}\" y=\"{Y(y) + 5}\" text-anchor=\"end\">{NumberText.Exact(y)}</text>")
            )}
            <text x="{X((minX + maxX) / 2)}" y="{Y(minY) + 42}">x (m)</text><text x="{left - 12}" y="{Top
                - 12}">y (m)</text></g>
            """;
    }

    private Markup? Outline() =>
        room.Room is not { } r
            ? null
            : Markup.Of(
                $"""<rect x="{X(0)}" y="{Y(r.DepthM)}" width="{r.WidthM * scale}" height="{r.DepthM * scale}" fill="#f6f8fa" fill-opacity="0.6" stroke="#9aa1a9"/>"""
            );

    private Markup Wall(Obstacle wall, int index)
    {
        string loss = wall.LossDb is { } db ? $"{NumberText.Exact(db)} dB" : "opaque",
            top = wall.HeightM is { } m ? $", {NumberText.Exact(m)} m high" : "";
        Point middle = new((wall.From.X + wall.To.X) / 2, (wall.From.Y + wall.To.Y) / 2);
        return $"""
            <path d="M{At(wall.From)}L{At(wall.To)}" stroke="#3a3f45" stroke-width="5" stroke-dasharray="{(
                wall.LossDb is null ? "none" : "7 4"
            )}"><title>wall {index + 1}: {loss}{top}</title></path>
            {Label(middle, 0, $"W{index + 1}", 19)}
            """;
    }

    private Markup Surface(Surface surface, int n) =>
        $"""
            <g transform="translate({At(
                surface.Position
            )}) rotate({-surface.FacingDeg})" stroke="#1b1f23"><title>{new Labels(room).Path(
                n + 1
            )}</title><path d="M0 -10V10" stroke-width="5"/><path d="M0 0H10" stroke-width="1.5"/></g>
            {Label(surface.Position, surface.FacingDeg + 180, $"S{n + 1}", 16)}
            """;

    private Markup User(User user, int k) =>
        $"""
            <g transform="translate({At(user.Position)}) rotate({-user.FacingDeg})"><title>{new Labels(room).User(
                k
            )}</title><path d="M0 0H12" stroke="#1b1f23" stroke-width="1.5"/><circle r="6" fill="{Palette.Category(
                k
            )}" stroke="#fff" stroke-width="1.5"/></g>
            {Label(user.Position, ClearestSide(user), $"U{k + 1}", 19)}
            """;

    /// <summary>Behind the user, unless another user stands there.</summary>
    private double ClearestSide(User user) =>
        ((double[])[180, 270, 90, 0])
            .Select(turn => user.FacingDeg + turn)
            .MaxBy(deg =>
            {
                Point spot = user.Position.Plus(
                    new(19 / scale * double.CosPi(deg / 180), 19 / scale * double.SinPi(deg / 180))
                );
                return room
                    .Users.Where(other => !ReferenceEquals(other, user))
                    .Select(other => Math.Min(26, (other.Position.Minus(spot) with { Z = 0 }).Length * scale))
                    .DefaultIfEmpty()
                    .Min();
            });

    private Markup Station() =>
        $"""
            <g transform="translate({At(
                room.BaseStation.Position
            )}) rotate({-room.BaseStation.FacingDeg})"><title>base station</title><path d="M11 0L-6 -9V9Z" fill="#1b1f23"/></g>
            {Label(room.BaseStation.Position, room.BaseStation.FacingDeg + 180, "BS", 20)}
            """;

    /// <summary>Drawn twice, first as a white halo, to stay readable over beams.</summary>
    private Markup Label(Point p, double deg, string text, double distance)
    {
        double x = X(p.X) + distance * double.CosPi(deg / 180),
            y = Y(p.Y) - distance * double.SinPi(deg / 180) + 5;
        return $"""<g font-weight="bold"><text x="{x}" y="{y}" stroke="#fff" stroke-width="3" fill="#fff" aria-hidden="true">{text}</text><text x="{x}" y="{y}">{text}</text></g>""";
    }
}
