using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pictures;

/// <summary>
/// Places the walls' labels one by one, each beside its wall and clear of the nodes and the earlier labels.
/// </summary>
internal sealed class WallLabels
{
    /// <summary>About the width of a bold letter.</summary>
    private const double LetterPixels = 8;

    private const double LinePixels = 15;
    private const double GapPixels = 11;

    /// <summary>The side of the square that holds a node's symbol and its own label.</summary>
    private const double NodePixels = 46;

    /// <summary>A drawing with more labels than this has no room left, so it is no use to search.</summary>
    private const int MostKeptClear = 600;

    /// <summary>The shares of a wall's length at which its label may stand, the best first.</summary>
    private static readonly double[] Shares = [0.5, 0.3, 0.7, 0.15, 0.85];

    private readonly FloorScale floor;
    private readonly List<Box> taken;

    public WallLabels(Scenario room, FloorScale floor)
    {
        this.floor = floor;
        Point[] nodes =
        [
            room.BaseStation.Position,
            .. room.Surfaces.Select(surface => surface.Position),
            .. room.Users.Select(user => user.Position),
            .. room.People.Select(person => person.Position),
        ];
        taken = [.. nodes.Select(node => Around(floor.X(node.X), floor.Y(node.Y), NodePixels, NodePixels))];
    }

    public Markup Place(Obstacle wall, string text)
    {
        Box[] places = [.. PlacesBeside(wall, LetterPixels * text.Length).Where(IsOnPage)];
        Box place =
            taken.Count > MostKeptClear ? places[0] : places.MinBy(each => taken.Count(other => Overlap(each, other)))!;
        taken.Add(place);
        return RoomDrawing.Haloed(text, place.Left + place.Width / 2, place.Top + place.Height / 2);
    }

    private static Box Around(double x, double y, double width, double height) =>
        new(x - width / 2, y - height / 2, width, height);

    private static bool IsOnPage(Box label) => label.Left >= 0 && label.Left + label.Width <= FloorScale.Width;

    private static bool Overlap(Box first, Box second) =>
        first.Left < second.Left + second.Width
        && second.Left < first.Left + first.Width
        && first.Top < second.Top + second.Height
        && second.Top < first.Top + first.Height;

    /// <summary>Above and then below a level wall, and right and then left of an upright one.</summary>
    private IEnumerable<Box> PlacesBeside(Obstacle wall, double width)
    {
        bool isLevel = Math.Abs(wall.To.X - wall.From.X) > Math.Abs(wall.To.Y - wall.From.Y);
        foreach (int side in (int[])[1, -1])
        {
            foreach (double share in Shares)
            {
                double x = floor.X(double.Lerp(wall.From.X, wall.To.X, share));
                double y = floor.Y(double.Lerp(wall.From.Y, wall.To.Y, share));
                yield return isLevel
                    ? Around(
                        Math.Clamp(x, width / 2 + 1, FloorScale.Width - width / 2 - 1),
                        y - side * LinePixels,
                        width,
                        LinePixels
                    )
                    : Around(x + side * (width / 2 + GapPixels), y, width, LinePixels);
            }
        }
    }
}
