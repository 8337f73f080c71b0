using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Samples;

/// <summary>
/// A square lattice that covers wherever a room's users and its eavesdropper may stand. It is tied to the origin, so
/// areas that overlap share their points.
/// </summary>
internal sealed class Lattice
{
    /// <summary>A user strays further along one axis in fewer than one draw in 15,000.</summary>
    private const double StandardDeviations = 4;

    private const int MostPoints = 1_000_000;

    /// <summary>Hides the binary error in a multiple of the spacing.</summary>
    private const int Decimals = 9;

    private readonly double spacingM;
    private readonly List<Patch> patches = [];
    private readonly List<double> layers = [];

    /// <summary>Areas whose heights differ by less than this share one layer of points.</summary>
    private readonly double heightSlackM;

    public Lattice(Scenario scenario, double spacingM)
    {
        this.spacingM = spacingM;
        double spareReach = Math.Sqrt(Math.Max(0, Math.Pow(scenario.Propagation.ReachM, 2) - Math.Pow(FarthestM, 2)));
        heightSlackM = Math.Min(spacingM / 4, spareReach);

        double halfSide = SpreadM(scenario.Eavesdropper) + StandardDeviations * MovementM(scenario);
        foreach (User user in scenario.Users)
        {
            double[] heights = HeightsAround(user.Position, scenario);
            if (halfSide > 0)
                Cover(FloorBox.Around([user.Position], halfSide).Corners, heights.Prepend(user.Position.Z));
            foreach (Zone zone in scenario.Eavesdropper.Zones ?? [])
                Cover(zone.Corners, zone.ZM is { } own ? [own] : heights);
            if (scenario.Eavesdropper.Whereabouts == Whereabouts.Room)
                Cover(new RoomFloor(scenario).Corners, heights);
        }
    }

    /// <summary>No spot is further than this from a point, seen from above.</summary>
    public double FarthestM => spacingM / Math.Sqrt(2);

    /// <summary>Whether no finite list holds every spot at which someone may stand.</summary>
    public static bool IsNeededBy(Scenario scenario) => MovementM(scenario) > 0 || scenario.Eavesdropper.HasArea;

    /// <summary>The standard deviation of the spot at which a surface aims.</summary>
    public static double MovementM(Scenario scenario) =>
        double.Hypot(scenario.Uncertainty.PositionM, scenario.Uncertainty.AimM);

    /// <summary>Area by area, and along x first. A point of two areas comes twice.</summary>
    /// <exception cref="InvalidInputException">There would be too many.</exception>
    public IEnumerable<Point> Points()
    {
        Patch[] distinct = [.. patches.Distinct()];
        double count = distinct.Sum(patch =>
            Across(patch, corner => corner.X).Count * Across(patch, corner => corner.Y).Count
        );
        RequireFew(count);
        return distinct.SelectMany(PointsOf);
    }

    /// <summary>How far the eavesdropper stands from its victim along x or y, if it follows the victim.</summary>
    private static double SpreadM(Eavesdropper eavesdropper) =>
        eavesdropper.Whereabouts switch
        {
            Whereabouts.Grid or Whereabouts.Square => eavesdropper.SquareSideM / 2,
            Whereabouts.Offsets => eavesdropper.Offsets!.Max(offset =>
                Math.Max(Math.Abs(offset.X), Math.Abs(offset.Y))
            ),
            _ => 0,
        };

    /// <summary>Heights that leave none of the eavesdropper's more than half a spacing away.</summary>
    private double[] HeightsAround(Point victim, Scenario scenario)
    {
        Eavesdropper eavesdropper = scenario.Eavesdropper;
        if (eavesdropper.Whereabouts == Whereabouts.Offsets && MovementM(scenario) > 0)
            return [.. eavesdropper.Offsets!.Select(offset => victim.Z + offset.Z)];
        if (eavesdropper is not { HasArea: true, HeightsM: var (low, high) })
            return [victim.Z];

        double gaps = Math.Ceiling((high - low) / spacingM);
        RequireFew(gaps);
        double HeightOf(int layer) => NumberText.Round(double.Lerp(low, high, layer / Math.Max(1, gaps)), Decimals);
        return [.. Enumerable.Range(0, (int)gaps + 1).Select(HeightOf)];
    }

    private void Cover(IReadOnlyList<Point> corners, IEnumerable<double> wanted) =>
        patches.AddRange(wanted.Select(Layer).Distinct().Select(z => new Patch(ValueList.Of(corners), z)));

    private void RequireFew(double points)
    {
        if (points <= MostPoints)
            return;
        throw new InvalidInputException(
            $"a lattice {NumberText.Exact(spacingM)} m apart would span {NumberText.Count(points)} points, "
                + $"and the limit is {NumberText.Count(MostPoints)}; choose a wider spacing"
        );
    }

    private double Layer(double z)
    {
        int known = layers.FindIndex(height => Math.Abs(height - z) <= heightSlackM);
        if (known >= 0)
            return layers[known];
        layers.Add(z);
        return z;
    }

    private Steps Across(Patch patch, Func<Point, double> axis)
    {
        double first = Math.Round(patch.Corners.Min(axis) / spacingM);
        return new(first, Math.Round(patch.Corners.Max(axis) / spacingM) - first + 1);
    }

    private IEnumerable<Point> PointsOf(Patch patch)
    {
        var polygon = new Polygon(patch.Corners);

        double[] xs = Coordinates(Across(patch, corner => corner.X));
        double[] ys = Coordinates(Across(patch, corner => corner.Y));
        return ys.SelectMany(_ => xs, (y, x) => new Point(x, y, patch.Z))
            .Where(point => polygon.Nearest(point).Minus(point).Length <= FarthestM);
    }

    private double[] Coordinates(Steps steps) =>
        [
            .. Enumerable
                .Range(0, (int)steps.Count)
                .Select(i => NumberText.Round((steps.First + i) * spacingM, Decimals)),
        ];

    private sealed record Patch(IReadOnlyList<Point> Corners, double Z);

    /// <summary>A run of whole multiples of the spacing, which may be longer than an integer holds.</summary>
    private readonly record struct Steps(double First, double Count);
}
