using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Samples;

namespace MirrorHop.Studies.Maps;

/// <summary>Chooses the pixels and the points for a plan's maps of the room, and works those maps out.</summary>
internal sealed class RoomMapper
{
    /// <summary>16 points in each of 160 × 100 pixels.</summary>
    private const double EnoughPoints = 256_000;

    /// <summary>
    /// The eavesdropper's square should be this many pixels across. Its best spots are small, and wide pixels hide
    /// those of a fixed configuration most, so that not hopping would look safer than it is.
    /// </summary>
    private const double PixelsASquare = 3;

    /// <summary>However small the room, beams cannot be made out with fewer pixels along its longer side.</summary>
    private const double FewestUsefulPixels = 48;

    private static readonly int[] Resolutions = [160, 140, 120, 100, 80, 60, 50, 40, 30, 20, 10];

    private readonly RoomSource room;
    private readonly WorstHeights? heights;

    /// <param name="plan">It sets the sizes of both its maps, so that they can be compared pixel by pixel.</param>
    /// <param name="room">Its room.</param>
    /// <param name="options">Their sizes and height are used.</param>
    /// <param name="operations">The multiply-adds that one map may take at the default precision.</param>
    public RoomMapper(Plan plan, RoomSource room, MapOptions options, double operations)
    {
        this.room = room.WithDigitalArray(plan.Settings.NeedsDigitalArray);
        Eavesdropper eavesdropper = room.Scenario.Eavesdropper;
        Plan = plan;
        HeightM = options.HeightM;
        HeightsM = options.HeightM is null ? eavesdropper.HeightsInUse : null;
        heights = HeightsM is { } range ? new(range) : null;

        double withHeights = 1 + (heights?.Tries ?? 0) / (double)WorstHeights.Thinning;
        var budget = new MapBudget(this.room, plan.Configurations.Count, EnoughPoints, operations / withHeights);
        int[] resolutions = options.Pixels is { } pixels ? [pixels] : Resolutions;
        double squareM = EavesdropperSquare.SideM(eavesdropper);
        var area = PixelGrid.Over(room.Scenario);
        double longerSideM = Math.Max(area.WidthM, area.DepthM);
        Grid = budget.FinestGrid(
            area,
            resolutions,
            Math.Min(squareM / PixelsASquare, longerSideM / FewestUsefulPixels)
        );
        PointsAPixel = options.PointsAPixel ?? budget.PointsAPixel(Grid);
        IsCoarse = Grid.PixelM > squareM / 2;
        Floor = new(room.Channel, Grid);
    }

    public Plan Plan { get; }

    public PixelGrid Grid { get; }

    public MappedFloor Floor { get; }

    public int PointsAPixel { get; }

    /// <inheritdoc cref="SecrecyMap.IsCoarse"/>
    public bool IsCoarse { get; }

    /// <inheritdoc cref="SecrecyMap.HeightM"/>
    public double? HeightM { get; }

    /// <inheritdoc cref="SecrecyMap.HeightsM"/>
    public HeightRange? HeightsM { get; }

    /// <summary>A map of each: of the plan itself, or of its way not to hop. They share their tracing.</summary>
    public SecrecyMap[] Map(Plan[] mapped, Work work)
    {
        MapLayer[] layers = Array.ConvertAll(mapped, MapLayer.OfSecrecy);
        if (heights is not null)
        {
            PixelMeans rough = Means(Math.Max(1, PointsAPixel / WorstHeights.Thinning), SamplePurpose.ChoosingAHeight);
            layers = heights.Find(
                layers,
                Plan.Users,
                Grid.Count,
                tried => rough.Compute(tried, "", work.Quiet()),
                work
            );
        }
        double[][][] secrecy = Means(PointsAPixel, SamplePurpose.Mapping).Compute(layers, "Mapping the room", work);
        return [.. layers.Zip(secrecy, (layer, byUser) => new SecrecyMap(this, layer, byUser))];
    }

    private PixelMeans Means(int points, SamplePurpose purpose) =>
        new(room, Plan.Settings.Seed, Grid, points)
        {
            Place = (point, victim) => point with { Z = HeightM ?? victim.Z },
            Floor = Floor,
            Purpose = purpose,
        };
}
