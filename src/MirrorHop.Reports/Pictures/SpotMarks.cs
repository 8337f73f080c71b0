using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Scenarios;

namespace MirrorHop.Reports.Pictures;

/// <summary>The eavesdropper's best spots in a drawing of the room, with the circles that it keeps out of.</summary>
/// <param name="room">The room.</param>
/// <param name="spots">[user]. A null entry is not drawn.</param>
/// <param name="floor">The drawing's scale.</param>
internal sealed class SpotMarks(Scenario room, IReadOnlyList<BestSpot?> spots, FloorScale floor)
{
    private const double Radius = 10;
    private const double SmallRadius = 5;

    /// <summary>A spot this near to a user is seen to belong to it.</summary>
    private const double BesidePixels = 24;

    private int[] Victims => [.. Enumerable.Range(0, spots.Count).Where(k => spots[k] is not null)];

    /// <summary>Their entry in the drawing's key; null if there is nothing to draw.</summary>
    public Markup? Key()
    {
        if (Victims is [])
            return null;
        string circles = room.Eavesdropper.KeepOutM > 0 ? "\u2003dashed: the keep-out circle" : "";
        return $"◇ that user's worst spot{circles}";
    }

    /// <summary>They go beneath the users.</summary>
    public Markup? Circles() => room.Eavesdropper.KeepOutM > 0 ? Markup.Lines(Victims, Circle) : null;

    public Markup Diamonds() => Markup.Lines(Groups(), Diamond);

    /// <summary>What the diamonds cover.</summary>
    public IEnumerable<Box> Marks() => Groups().Select(BoxOf);

    private Box BoxOf(List<int> victims)
    {
        Pixel centre = floor.PixelOf(spots[victims[0]]!.Position);
        string numbers = Numbers(victims);
        return numbers == ""
            ? Box.Around(centre, 2 * SmallRadius, 2 * SmallRadius)
            : Box.Around(centre, 2 * Radius + 8 * (numbers.Length - 1), 2 * Radius);
    }

    /// <summary>
    /// A spot right beside its own victim needs no number, and a mark with one would hide the victim.
    /// </summary>
    private string Numbers(List<int> victims)
    {
        Pixel spot = floor.PixelOf(spots[victims[0]]!.Position);
        double DistanceTo(User user) => spot.DistanceTo(floor.PixelOf(user.Position));
        double toOwn = DistanceTo(room.Users[victims[0]]);
        bool isPlain = victims.Count == 1 && toOwn < BesidePixels && toOwn <= room.Users.Min(DistanceTo);
        return isPlain ? "" : string.Join(",", victims.Select(k => k + 1));
    }

    /// <summary>Several victims often share one spot, and then one mark names them all.</summary>
    private List<List<int>> Groups()
    {
        List<List<int>> marks = [];
        foreach (int k in Victims)
        {
            if (marks.Find(mark => PixelsBetween(mark[0], k) < Radius) is { } shared)
                shared.Add(k);
            else
                marks.Add([k]);
        }
        return marks;
    }

    private double PixelsBetween(int first, int second)
    {
        Point a = spots[first]!.Position;
        Point b = spots[second]!.Position;
        return floor.PixelsAMetre * double.Hypot(a.X - b.X, a.Y - b.Y);
    }

    private Markup Circle(int k)
    {
        Point user = room.Users[k].Position;
        Markup circle =
            $"""cx="{floor.X(user.X)}" cy="{floor.Y(user.Y)}" r="{room.Eavesdropper.KeepOutM * floor.PixelsAMetre}" """;
        return $"""
            <circle {circle} fill="none" stroke="#fff" stroke-width="2.5" opacity="0.7"/>
            <circle {circle} fill="none" stroke="#1b1f23" stroke-dasharray="3 2"/>
            """;
    }

    private Markup Diamond(List<int> victims)
    {
        var labels = new Labels(room);
        string Tip(int k) =>
            $"the worst spot for {labels.User(k)}, {SpotProse.Place(spots[k]!.Position)}: {SpotProse.Move(spots[k]!)}";
        Box box = BoxOf(victims);
        return $"""
            <g class="spot" transform="translate({floor.At(spots[victims[0]]!.Position)})">
              <title>{string.Join("; ", victims.Select(Tip))}</title>
              <path d="M0 {-box.Height / 2}L{box.Width / 2} 0L0 {box.Height / 2}L{-box.Width / 2} 0Z"
                fill="#fff" stroke="#1b1f23" stroke-width="1.5"/>
              <text y="4" style="font-size: 11px" font-weight="bold">{Numbers(victims)}</text>
            </g>
            """;
    }
}
