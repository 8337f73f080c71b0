using MirrorHop.Reports.Pictures.Labelling;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>
/// The eavesdropper's zones or listed positions, in a drawing of the room. A square around each victim is not drawn.
/// </summary>
internal sealed class EavesdropperMarks(Eavesdropper eavesdropper, FloorScale floor)
{
    /// <summary>No map's scale has a blue in it.</summary>
    private readonly string colour = Palette.Category(Palette.Blue);

    /// <summary>Their entry in the drawing's key; null if there is nothing to draw.</summary>
    public Markup? Key()
    {
        string? entry = eavesdropper switch
        {
            { Zones: not null } => "dotted outline: a zone in which the eavesdropper may stand",
            { Positions: not null } => "× a position of the eavesdropper",
            _ => null,
        };
        if (entry is null)
            return null;
        return $"""<tspan fill="{colour}">{entry}</tspan>""";
    }

    /// <summary>Zones take the place of positions, as they do in the model.</summary>
    public Markup? ToSvg()
    {
        if (eavesdropper.Zones is { } zones)
            return Markup.Lines(zones.Count, index => Outline(zones[index], index + 1));
        return eavesdropper.Positions is { } positions ? Crosses(positions) : null;
    }

    /// <summary>A zone's label stands beside its middle.</summary>
    public IEnumerable<Label> ZoneLabels()
    {
        foreach (var (index, zone) in (eavesdropper.Zones ?? []).Index())
        {
            var middle = new Point(zone.Corners.Average(corner => corner.X), zone.Corners.Average(corner => corner.Y));
            yield return new($"Z{index + 1}", zone.Name, [floor.PixelOf(middle)]) { Colour = colour, IsMinor = true };
        }
    }

    /// <summary>The crosses, unless they are so many that they are a shading, and would leave labels no room.</summary>
    public IEnumerable<Box> Marks()
    {
        const int MostKeptClear = 100;
        const double Side = 9;
        return eavesdropper is { Zones: null, Positions: { Count: <= MostKeptClear } positions }
            ? positions.Select(position => Box.Around(floor.PixelOf(position), Side, Side))
            : [];
    }

    private Markup Outline(Zone zone, int number)
    {
        bool isNamed = !string.IsNullOrEmpty(zone.Name);
        string name = isNamed ? $" ({zone.Name})" : "";
        string height = zone.ZM is { } metres ? $", at a height of {NumberText.Exact(metres)} m" : "";
        Markup corners = Markup.Each(zone.Corners, corner => $"{floor.At(corner)} ");
        return $"""
            <g fill="none" stroke-linejoin="round">
              <title>zone {number}{name}{height}</title>
              <polygon points="{corners}" stroke="#fff" stroke-width="3.5"/>
              <polygon points="{corners}" stroke="{colour}" stroke-width="2" stroke-dasharray="3 3"/>
            </g>
            """;
    }

    private Markup Crosses(IReadOnlyList<Point> positions)
    {
        // Thousands may be listed, and those that share a pixel of the drawing need one cross.
        Point OnDrawing(Point position) => new(Math.Round(floor.X(position.X)), Math.Round(floor.Y(position.Y)));
        IEnumerable<Point> centres = positions.Select(OnDrawing).Distinct();
        Markup strokes = Markup.Each(centres, centre => $"M{centre.X - 3} {centre.Y - 3}l6 6m0-6l-6 6");
        return $"""
            <g fill="none" stroke-linecap="round">
              <title>a position of the eavesdropper</title>
              <path d="{strokes}" stroke="#fff" stroke-width="4"/>
              <path d="{strokes}" stroke="{colour}" stroke-width="1.8"/>
            </g>
            """;
    }
}
