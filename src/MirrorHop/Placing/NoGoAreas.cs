using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Placing;

/// <summary>The walls and areas on which the user wants no surface.</summary>
internal sealed class NoGoAreas
{
    private const int MostNamesListed = 12;

    private readonly Obstacle[] walls;
    private readonly Polygon[] areas;

    /// <exception cref="InvalidInputException">A name is not that of any wall.</exception>
    public NoGoAreas(Scenario scenario, Placement rules)
    {
        Face[] faces = [.. Face.AllIn(scenario)];
        walls = [.. rules.AvoidedWalls.SelectMany(name => WallsNamed(name, faces))];
        areas = [.. rules.AvoidedAreas.Select(corners => new Polygon(corners))];
    }

    /// <summary>
    /// A wall that is avoided also rules out whatever else lies in it, as an outline does in a window.
    /// </summary>
    public bool Hold(Point point) =>
        Array.Exists(walls, wall => wall.IsWithin(Outline.OnEdgeM, point))
        || Array.Exists(areas, area => area.Nearest(point).Minus(point).HorizontalLength <= Point.SameSpotM);

    private static Obstacle[] WallsNamed(string name, Face[] faces)
    {
        bool Is(string? other) => name.Trim().Equals(other?.Trim(), StringComparison.OrdinalIgnoreCase);
        Face[] found = Array.FindAll(faces, face => Is(face.Wall.Name));
        if (found is [])
            found = Array.FindAll(faces, face => Is(face.Compass));
        if (found is not [])
            return [.. found.Select(face => face.Wall).Distinct()];

        string[] known = [.. faces.Select(face => face.Compass ?? face.Wall.Name).OfType<string>().Distinct()];
        string remedy = known is []
            ? "give the wall a name, or give a polygon"
            : $"the walls are {Phrase.List(known.Take(MostNamesListed).Select(UserText.Quote))}";
        throw new InvalidInputException(
            $"no wall is called {UserText.Quote(name)}; {remedy}{Spelling.DidYouMean(name, known)}",
            "placement.avoid"
        );
    }
}
