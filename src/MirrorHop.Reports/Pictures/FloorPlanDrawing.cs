using MirrorHop.Reports.Pictures.Labelling;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>The outline, the walls and the people in a room's drawing, and their entries in its key.</summary>
internal sealed class FloorPlanDrawing(Scenario room, FloorScale floor)
{
    private const string WallColour = "#3a3f45";
    private const string GlassColour = "#2f7fd1";
    private const string PersonColour = "#7a5c3e";

    /// <summary>The edge of a wall that reflects. No user and no map's scale has it.</summary>
    private const string ReflectingColour = "#5fd0c5";

    private const double LeastPersonPixels = 4;

    /// <summary>Imported rays leave the materials and the thicknesses unused.</summary>
    private bool IsTracedHere => room.Propagation.Rays is null;

    /// <summary>The floor, which goes beneath the beams.</summary>
    public Markup? Ground()
    {
        if (room.Room is not { } outline)
            return null;
        if (outline.Corners is { } corners)
            return $"""<path d="{PathAround(corners)}" fill="#f6f8fa" fill-opacity="0.6"/>""";
        double width = outline.WidthM * floor.PixelsAMetre;
        double height = outline.DepthM * floor.PixelsAMetre;
        return $"""
            <rect x="{floor.X(0)}" y="{floor.Y(outline.DepthM)}" width="{width}" height="{height}"
              fill="#f6f8fa" fill-opacity="0.6" stroke="#9aa1a9"/>
            """;
    }

    /// <summary>Null for a rectangle that does not reflect, since that has no walls.</summary>
    public Markup? OuterWalls()
    {
        Material? material = IsTracedHere ? room.Room?.WallMaterial : null;
        if (room.Room?.Corners is { } corners)
        {
            string madeOf = material is null ? "" : $", {Reflectors.NameOf(material)}";
            return $"""
                <path d="{PathAround(corners)}" fill="none" stroke="{(material is null ? "#fff" : ReflectingColour)}"
                  stroke-width="{(material is null ? 4 : 7)}"/>
                <path class="outline" d="{PathAround(corners)}" fill="none" stroke="{WallColour}" stroke-width="2.5">
                  <title>outer walls: opaque{madeOf}</title>
                </path>
                """;
        }
        if (material is null)
            return null;

        // It lies just outside the rectangle, and so hides nothing within.
        Box box = floor.BoxBetween(new(0, 0), new(room.Room!.WidthM, room.Room.DepthM));
        string name = Reflectors.NameOf(material);
        return $"""
            <rect x="{box.Left - 4}" y="{box.Top - 4}" width="{box.Width + 8}" height="{box.Height + 8}" fill="none"
              stroke="{ReflectingColour}" stroke-width="4"><title>outer walls: {name}</title></rect>
            """;
    }

    /// <summary>Short walls go over long ones, as a door counts in place of its wall.</summary>
    public Markup Obstacles() =>
        Markup.Lines(
            Enumerable.Range(0, room.Obstacles.Count).OrderByDescending(i => LengthM(room.Obstacles[i])),
            Wall
        );

    public Markup People() => Markup.Lines(room.People.Count, Person);

    /// <summary>The obstacles, and the edges of the room.</summary>
    public IEnumerable<Stroke> WallStrokes()
    {
        IReadOnlyList<Point> corners = room.Room switch
        {
            null => [],
            { Corners: { } given } => given,
            { WidthM: var width, DepthM: var depth } => [new(0, 0), new(width, 0), new(width, depth), new(0, depth)],
        };

        IEnumerable<Stroke> edges = corners.Select(
            (corner, i) => floor.StrokeBetween(corner, corners[(i + 1) % corners.Count])
        );
        return edges.Concat(room.Obstacles.Select(wall => floor.StrokeBetween(wall.From, wall.To)));
    }

    public IEnumerable<Box> PeopleMarks() =>
        room.People.Select(person => Box.Around(floor.PixelOf(person.Position), 0, 0).Grown(RadiusOf(person) + 1));

    public IEnumerable<Label> WallLabels()
    {
        const double HalfThickness = 5;
        double[] shares = [0.5, 0.3, 0.7, 0.15, 0.85];
        foreach (var (i, wall) in room.Obstacles.Index())
        {
            Stroke line = floor.StrokeBetween(wall.From, wall.To);
            yield return new($"W{i + 1}", wall.Name, Array.ConvertAll(shares, line.At))
            {
                Radius = HalfThickness,
                Colour = WallColour,
                IsMinor = true,
            };
        }
    }

    public IEnumerable<Label> PeopleLabels() =>
        room.People.Select(
            (person, i) =>
                new Label($"P{i + 1}", person.Name, [floor.PixelOf(person.Position)])
                {
                    Radius = RadiusOf(person) + 1,
                    PreferredDeg = -90,
                    Colour = PersonColour,
                    IsMinor = true,
                }
        );

    public IEnumerable<string> SymbolsInKey()
    {
        if (room.Obstacles.Count > 0 || room.Room?.Corners is not null)
            yield return room.Obstacles.All(wall => wall.LossDb is null) ? "┃ wall" : "┃ wall (dashed: lossy)";
        if (room.People.Count > 0)
            yield return "◎ person (P)";
    }

    public Markup? KeyOfReflectors()
    {
        if (!Reflectors.In(room).Any())
            return null;
        List<Markup> entries = [];
        if (room.Room?.WallMaterial is not null || room.Obstacles.Any(wall => wall.Material is not null))
            entries.Add($"""<tspan fill="{ReflectingColour}">▬</tspan> wall that reflects""");
        if (room.Room?.FloorMaterial is not null)
            entries.Add($"the floor reflects");
        if (room.Room?.CeilingMaterial is not null)
            entries.Add($"the ceiling reflects");
        return KeyLine(entries);
    }

    public Markup? KeyOfSlabs()
    {
        List<Markup> entries = [];
        if (room.Obstacles.Any(wall => IsSlab(wall) && !IsGlass(wall)))
            entries.Add($"║ wall that lets through what its thickness allows");
        if (room.Obstacles.Any(wall => IsSlab(wall) && IsGlass(wall)))
            entries.Add($"""<tspan fill="{GlassColour}">║</tspan> pane of glass""");
        return KeyLine(entries);
    }

    public Markup? KeyOfBystanders() =>
        room.Uncertainty.People switch
        {
            0 => null,
            1 => (Markup)$"1 person stands at random, and is not drawn",
            var count => (Markup)$"{NumberText.Count(count)} people stand at random, and are not drawn",
        };

    private static Markup? KeyLine(List<Markup> entries) =>
        entries.Count == 0 ? null : Markup.Trusted(string.Join(RoomDrawing.EmSpace, entries));

    private static double LengthM(Obstacle wall) => double.Hypot(wall.To.X - wall.From.X, wall.To.Y - wall.From.Y);

    private static bool IsGlass(Obstacle wall) => wall.Material?.Name == "glass";

    private double RadiusOf(Person person) => Math.Max(LeastPersonPixels, person.WidthM / 2 * floor.PixelsAMetre);

    private bool IsSlab(Obstacle wall) => IsTracedHere && wall is { ThicknessM: not null, LossDb: null };

    private Markup PathAround(IReadOnlyList<Point> corners) =>
        $"M{floor.At(corners[0])}{Markup.Each(corners.Skip(1), corner => $"L{floor.At(corner)}")}Z";

    private Markup Wall(int index)
    {
        Obstacle wall = room.Obstacles[index];
        bool reflects = IsTracedHere && wall.Material is not null;
        Markup line = $"M{floor.At(wall.From)}L{floor.At(wall.To)}";
        string colour = IsSlab(wall) && IsGlass(wall) ? GlassColour : WallColour;

        Markup? core = IsSlab(wall) ? CoreAndEnds(wall, colour) : null;
        return $"""
            <path d="{line}" stroke="{(reflects ? ReflectingColour : "#fff")}"
              stroke-width="{(reflects ? 10 : 7)}"/>
            <path d="{line}" stroke="{colour}" stroke-width="5" stroke-dasharray="{(
                wall.LossDb is null ? "none" : "7 4"
            )}">
              <title>{Labels.Wall(index, wall.Name)}: {string.Join(", ", FactsOf(wall))}</title>
            </path>{core}
            """;
    }

    /// <summary>
    /// A white core turns a wall's stroke into the double line of a building plan. A bar across each end shows how far
    /// a door reaches in the wall that it is drawn over.
    /// </summary>
    private Markup CoreAndEnds(Obstacle wall, string colour)
    {
        const double HalfBarPixels = 7;

        // A drawing's y runs downwards, so swapping the wall's x and y turns it by a right angle.
        double acrossX = HalfBarPixels * (wall.To.Y - wall.From.Y) / LengthM(wall);
        double acrossY = HalfBarPixels * (wall.To.X - wall.From.X) / LengthM(wall);
        Markup BarAt(Point end) => $"M{floor.At(end)}m{-acrossX} {-acrossY}l{2 * acrossX} {2 * acrossY}";
        return $"""
            <g stroke-width="2" pointer-events="none">
              <path d="M{floor.At(wall.From)}L{floor.At(wall.To)}" stroke="#fff"/>
              <path d="{BarAt(wall.From)}{BarAt(wall.To)}" stroke="{colour}"/>
            </g>
            """;
    }

    private IEnumerable<string> FactsOf(Obstacle wall)
    {
        if (wall.LossDb is { } db)
            yield return $"{NumberText.Exact(db)} dB";
        if (wall is { LossDb: null, ThicknessM: null })
            yield return "opaque";
        if (wall.ThicknessM is { } thickness)
            yield return $"{NumberText.Exact(thickness)} m thick";
        if (wall.HeightM is { } height)
            yield return $"{NumberText.Exact(height)} m high";
        if (IsTracedHere && wall.Material is { } material)
            yield return Reflectors.NameOf(material);
    }

    private Markup Person(int index)
    {
        Person person = room.People[index];
        double radius = RadiusOf(person);
        string size = $"{NumberText.Exact(person.WidthM)} m wide, {NumberText.Exact(person.HeightM)} m high";
        return $"""
            <g class="person" transform="translate({floor.At(person.Position)})" stroke="{PersonColour}">
              <title>{Labels.Person(index, person)}: {size}</title>
              <circle r="{radius}" fill="#fff" stroke-width="2"/>
              <circle r="{radius / 2.5}" fill="{PersonColour}"/>
            </g>
            """;
    }
}
