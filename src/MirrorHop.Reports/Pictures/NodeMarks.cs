using MirrorHop.Reports.Pictures.Labelling;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>
/// The base station, the surfaces and the users in a drawing of the room. They are symbols, since a surface is a few
/// centimetres across, and they have white edges to show on the dark parts of a map.
/// </summary>
internal sealed class NodeMarks(Scenario room, FloorScale floor)
{
    /// <summary>How far a symbol reaches from its node, with the tick that shows where it faces.</summary>
    private const double Reach = 12;

    /// <summary>A surface that is tilted this far hangs from the ceiling, or lies on the floor.</summary>
    private const double LevelTiltDeg = 60;

    private readonly Labels labels = new(room);

    public Markup ToSvg() =>
        $"""
            {Markup.Lines(room.Surfaces.Count, Surface)}
            {Markup.Lines(room.Users.Count, User)}
            {BaseStation()}
            """;

    /// <summary>What the symbols cover.</summary>
    public IEnumerable<Box> Marks() => NodeLabels().Select(label => Box.Around(label.Anchors[0], 2 * Reach, 2 * Reach));

    /// <summary>
    /// Each prefers to stand behind its node, where no beam runs. Users have most choice, so they come last.
    /// </summary>
    public IEnumerable<Label> NodeLabels()
    {
        Label Behind(string number, string? name, Point position, double facingDeg) =>
            new(number, name, [floor.PixelOf(position)]) { Radius = Reach, PreferredDeg = facingDeg + 180 };

        BaseStation station = room.BaseStation;
        Label ofStation = Behind("BS", station.Name ?? "Base station", station.Position, station.FacingDeg);
        yield return ofStation with
        {
            NumberWillDo = station.Name is null,
        };
        foreach (var (n, surface) in room.Surfaces.Index())
            yield return Behind($"S{n + 1}", surface.Name, surface.Position, surface.FacingDeg);
        foreach (var (k, user) in room.Users.Index())
            yield return Behind($"U{k + 1}", user.Name, user.Position, user.FacingDeg);
    }

    public Markup? KeyOfTilts()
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
        return $"{string.Join(RoomDrawing.EmSpace, entries)}";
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

    private Markup Surface(int n)
    {
        Surface surface = room.Surfaces[n];
        return $"""
            <g class="node" transform="{Placed(surface.Position, surface.FacingDeg)}" stroke="#1b1f23">
              <title>{labels.Path(n + 1)}{HardwareProse.Tilt(surface.TiltDeg)}</title>
              {SymbolOf(surface)}
            </g>
            """;
    }

    /// <summary>Its dot holds its number, by which the tables and the marks of the worst spots know it.</summary>
    private Markup User(int k)
    {
        User user = room.Users[k];
        string colour = Palette.Category(k);
        return $"""
            <g class="node" transform="translate({floor.At(user.Position)})">
              <title>{labels.User(k)}</title>
              <path d="M0 0H13" transform="rotate({-user.FacingDeg})" stroke="#1b1f23" stroke-width="1.5"/>
              <circle r="8.5" fill="{colour}" stroke="#fff" stroke-width="1.5"/>
              <text y="3.8" style="font-size: 11px" font-weight="bold" fill="{Palette.InkOn(colour)}">{k + 1}</text>
            </g>
            """;
    }

    private Markup BaseStation() =>
        $"""
            <g class="node" transform="{Placed(room.BaseStation.Position, room.BaseStation.FacingDeg)}">
              <title>base station</title>
              <path d="M11 0L-6 -9V9Z" fill="#1b1f23" stroke="#fff" stroke-width="2" paint-order="stroke"/>
            </g>
            """;

    /// <summary>SVG turns clockwise, and azimuths the other way.</summary>
    private Markup Placed(Point position, double facingDeg) => $"translate({floor.At(position)}) rotate({-facingDeg})";
}
