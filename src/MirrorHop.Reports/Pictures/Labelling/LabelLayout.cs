namespace MirrorHop.Reports.Pictures.Labelling;

/// <summary>Finds each label a place that is clear of the marks, the walls and the other labels.</summary>
/// <remarks>
/// It is greedy. Each label in turn tries rings of places around its anchors, and takes the best free place of the
/// nearest ring that has one. Beyond the first ring, a leader line joins it to its mark. A label that finds no place is
/// left out, since one that covers something makes both unreadable.
/// </remarks>
internal sealed class LabelLayout
{
    private const int Directions = 16;

    /// <summary>Half of the thickest wall, and a little air.</summary>
    private const double ClearOfWalls = 6;

    private const int MostLettersInACrowd = 12;
    private const double MinorScale = 0.8;
    private const double LineHeight = 1.2;

    /// <summary>A drawing with more labels than this has no room left, so it is no use to search.</summary>
    private const int MostLabels = 400;

    // What makes one free place worse than another. Standing on the least preferred side costs 1.
    private const double CostOfBeam = 1.5;
    private const double CostOfWallBetween = 2;
    private const double CostOfStranger = 6;

    /// <summary>The pixels between a label and its mark, in each ring.</summary>
    private static readonly double[] Gaps = [3, 16, 30, 48, 70, 100];

    /// <summary>Large text can be read on a phone, and a crowded drawing needs small text.</summary>
    private static readonly double[] FontSizes = [16, 14, 12];

    private readonly Scenery scenery;
    private readonly double fontSize;
    private readonly List<PlacedLabel> placed = [];

    private LabelLayout(Scenery scenery, double fontSize)
    {
        this.scenery = scenery;
        this.fontSize = fontSize;
    }

    /// <summary>Those that found a place, in the largest text with which they sit well.</summary>
    public static List<PlacedLabel> Place(Label[] labels, Scenery scenery)
    {
        int wanted = labels.Count(label => !label.IsMinor);
        List<PlacedLabel> attempt = [];
        foreach (double size in FontSizes)
        {
            attempt = PlaceAt(size, labels, scenery);
            List<PlacedLabel> named = WithTheirNames(attempt);
            bool fewNeedLeaders = named.Count(each => each.Leader is not null) <= wanted / 5;
            if (named.Count == wanted && fewNeedLeaders)
                return attempt;
        }
        if (WithTheirNames(attempt).Count == wanted)
            return attempt;

        // A little of every name says more than all of some names and none of the others.
        Label[] shorter = Array.ConvertAll(labels, label => label with { MostLetters = MostLettersInACrowd });
        return PlaceAt(FontSizes[^1], shorter, scenery);
    }

    private static List<PlacedLabel> PlaceAt(double fontSize, Label[] labels, Scenery scenery)
    {
        var layout = new LabelLayout(scenery, fontSize);
        foreach (Label label in labels.OrderBy(label => label.IsMinor).Take(MostLabels))
            layout.Add(label);
        return layout.placed;
    }

    /// <summary>The major labels that did not have to fall back on a number.</summary>
    private static List<PlacedLabel> WithTheirNames(List<PlacedLabel> placed) =>
        placed.FindAll(each => !each.Label.IsMinor && (each.Label.NumberWillDo || each.Text == each.Label.Texts[0]));

    private static double[] GapsFor(Label label, string text)
    {
        if (label.NumberWillDo && text != label.Number)
            return Gaps[..1];
        return label.IsMinor ? Gaps[..2] : Gaps;
    }

    private static double TurnBetween(double firstDeg, double secondDeg) =>
        Math.Abs(Math.IEEERemainder(firstDeg - secondDeg, 360));

    private void Add(Label label)
    {
        foreach (string text in label.Texts)
        {
            foreach (double gap in GapsFor(label, text))
            {
                if (Ring(label, text, gap).Where(IsFree).MinBy(CostOf) is not { } best)
                    continue;
                placed.Add(best.Placed);
                return;
            }
        }
    }

    private IEnumerable<Candidate> Ring(Label label, string text, double gap)
    {
        double size = label.IsMinor ? MinorScale * fontSize : fontSize;
        double width = size * Label.WidthOf(text) + 2;
        double height = size * LineHeight;
        foreach (Pixel anchor in label.Anchors)
        {
            for (int direction = 0; direction < Directions; direction++)
            {
                // The box touches a square around the mark with the side or the corner that faces it.
                double degrees = 360.0 * direction / Directions;
                Pixel unit = default(Pixel).Towards(degrees, 1);
                double stretch = 1 / Math.Max(Math.Abs(unit.X), Math.Abs(unit.Y));
                double reach = label.Radius + gap;
                var centre = new Pixel(
                    anchor.X + stretch * unit.X * (reach + width / 2),
                    anchor.Y + stretch * unit.Y * (reach + height / 2)
                );
                var box = Box.Around(centre, width, height);
                var line = new Stroke(anchor, box.NearestTo(anchor));
                Stroke fromMark = line with { Start = line.At(label.Radius / anchor.DistanceTo(line.End)) };
                yield return new(
                    new(label, text, size, box, gap > Gaps[0] ? fromMark : null),
                    anchor,
                    fromMark,
                    degrees
                );
            }
        }
    }

    private bool IsFree(Candidate candidate)
    {
        Box box = candidate.Placed.Box;
        Box withAir = box.Grown(ClearOfWalls);
        bool Collides(PlacedLabel other) =>
            other.Box.Grown(1).Overlaps(box)
            || other.Leader?.Crosses(box) == true
            || candidate.Placed.Leader?.Crosses(other.Box) == true;
        return scenery.Area.Holds(box)
            && !Array.Exists(scenery.Marks, box.Overlaps)
            && !placed.Exists(Collides)
            && !Array.Exists(scenery.Walls, wall => wall.Crosses(withAir));
    }

    private double CostOf(Candidate candidate)
    {
        Box box = candidate.Placed.Box;
        Label label = candidate.Placed.Label;

        // A label that is nearer to another mark than to its own, or whose leader runs over one, would be misread.
        double DistanceTo(Pixel point) => box.NearestTo(point).DistanceTo(point);
        bool IsStranger(Box mark) =>
            mark.Centre.DistanceTo(candidate.Anchor) > label.Radius
            && (candidate.Placed.Leader?.Crosses(mark) ?? DistanceTo(mark.Centre) < DistanceTo(candidate.Anchor) + 4);

        return TurnBetween(candidate.Degrees, label.PreferredDeg) / 180
            + candidate.FromMark.Start.DistanceTo(candidate.FromMark.End) / 10
            + CostOfBeam * Math.Sqrt(scenery.Beams.Count(beam => beam.Crosses(box)))
            + CostOfWallBetween * scenery.Walls.Count(candidate.FromMark.Crosses)
            + CostOfStranger * scenery.Marks.Count(IsStranger);
    }

    /// <param name="Placed">The label, if it stood here.</param>
    /// <param name="Anchor">The point that it would stand beside.</param>
    /// <param name="FromMark">The shortest way from its mark to it.</param>
    /// <param name="Degrees">The side of the anchor that it would be on.</param>
    private sealed record Candidate(PlacedLabel Placed, Pixel Anchor, Stroke FromMark, double Degrees);
}
