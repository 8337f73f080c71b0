using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Samples;
using MirrorHop.Studies.Maps;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>
/// The secrecy that a plan keeps from an eavesdropper in each pixel of the room, if that makes the best move there of
/// the attackers planned for. Pauses are included.
/// </summary>
/// <remarks>
/// A pixel is a mean over points within it and over the room's draws, so a single spot can be worse. If the
/// eavesdropper has a range of heights, each pixel is at the worst of them. The map covers the
/// room's outline, or else its nodes, wherever the scenario lets the eavesdropper stand. Points outside an outline
/// with corners, or that imported rays do not reach, are left out, and a pixel with no others is NaN.
/// </remarks>
public sealed class SecrecyMap
{
    /// <summary>16 points in each of 160 × 100 pixels.</summary>
    private const double EnoughPoints = 256_000;

    /// <summary>Centres are rounded to this many decimals of a metre, so that they print as they are meant.</summary>
    private const int CentreDecimals = 9;

    private static readonly int[] Resolutions = [160, 140, 120, 100, 80, 60, 40, 30, 20, 10];

    private readonly int[] victims;

    internal SecrecyMap(Plan plan, RoomSource room, MapOptions options, Work work)
    {
        room = room.WithDigitalArray(plan.Settings.NeedsDigitalArray);
        Plan mapped = options.NotHopping ? WithoutHopping(plan, room) : plan;

        // The hopping plan sets the sizes of both maps, so that they can be compared pixel by pixel.
        HeightsM = options.HeightM is null ? room.Scenario.Eavesdropper.HeightsInUse : null;
        WorstHeights? heights = HeightsM is { } range ? new(range) : null;
        double withHeights = 1 + (heights?.Tries ?? 0) / (double)WorstHeights.Thinning;
        var budget = new MapBudget(room, plan.Configurations.Count, EnoughPoints, Budget.Map / withHeights);
        int[] resolutions = options.Pixels is { } pixels ? [pixels] : Resolutions;
        PixelGrid grid = budget.FinestGrid(PixelGrid.Over(room.Scenario), resolutions);

        Plan = plan;
        ShowsPlainTurns = mapped.Method == PlainTurns.MethodName;
        FixedConfiguration = mapped.Dwell is null && !ShowsPlainTurns ? mapped.Configurations[0].Configuration : null;
        BestSpots = mapped.BestSpots;
        HeightM = options.HeightM;
        XM = Centres(grid.Columns, grid.X);
        YM = Centres(grid.Rows, grid.Y);
        PixelWidthM = grid.WidthM / grid.Columns;
        PixelDepthM = grid.DepthM / grid.Rows;
        PointsAPixel = options.PointsAPixel ?? budget.PointsAPixel(grid);

        PlannableAttacker[] attackers = mapped.Settings.PlannedAttackers;
        PixelMeans Means(int points, SamplePurpose purpose, double[][]? at) =>
            new(room, mapped, grid, points)
            {
                Place = (point, victim) => point with { Z = HeightM ?? victim.Z },
                Heights = at,
                Within = room.Scenario.Room?.Outline,
                Purpose = purpose,
                Figure = samples => samples.SecrecyBySample(attackers, mapped.Timing),
            };
        int fewPoints = Math.Max(1, PointsAPixel / WorstHeights.Thinning);
        double[][] Roughly(double[][] at) =>
            Means(fewPoints, SamplePurpose.ChoosingAHeight, at).Compute("", work.Quiet());

        double[][]? worst = heights?.Find(plan.Users, grid.Count, Roughly, work);
        double[][] byUser = Means(PointsAPixel, SamplePurpose.Mapping, worst).Compute("Mapping the room", work);
        static IReadOnlyList<double> WhereKnown(double[] zs, double[] secrecies) =>
            [
                .. zs.Zip(secrecies, (z, secrecy) =>
                    double.IsNaN(secrecy) ? double.NaN : NumberText.Round(z, CentreDecimals)
                ),
            ];
        WorstHeightByUserM = worst is null ? null : [.. worst.Zip(byUser, WhereKnown)];
        SecrecyByUserMbps = [.. byUser.Select(Array.AsReadOnly)];

        victims = [.. room.Scenario.Victims];

        // The least is NaN if any is, as it should be: the unknown one may be the worst.
        SecrecyMbps = [.. Enumerable.Range(0, grid.Count).Select(pixel => victims.Min(k => byUser[k][pixel]))];
    }

    /// <summary>The plan that it was made from, which holds the room.</summary>
    public Plan Plan { get; }

    /// <summary>In a map of not hopping, the configuration that is kept. Null in any other map.</summary>
    public Configuration? FixedConfiguration { get; }

    /// <summary>
    /// Whether it is a map of not hopping that shows the plan's <see cref="MirrorHop.Plan.PlainTurns"/>.
    /// </summary>
    public bool ShowsPlainTurns { get; }

    /// <summary>The eavesdropper's height; null where that is each victim's own, or the worst of a range.</summary>
    public double? HeightM { get; }

    /// <summary>The range of which each pixel shows the worst height. Null in a map at one height.</summary>
    public HeightRange? HeightsM { get; }

    /// <summary>
    /// [user][pixel], both from 0: that worst height, as far as it was found. Null in a map at one height.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? WorstHeightByUserM { get; }

    /// <summary>The best spots against what it shows, as in <see cref="MirrorHop.Plan.BestSpots"/>.</summary>
    public IReadOnlyList<BestSpot?>? BestSpots { get; }

    /// <summary>[column]: the x of its pixels' centres, rising.</summary>
    public IReadOnlyList<double> XM { get; }

    /// <summary>[row]: the y of its pixels' centres, rising.</summary>
    public IReadOnlyList<double> YM { get; }

    /// <summary>A pixel's extent in x.</summary>
    public double PixelWidthM { get; }

    /// <summary>A pixel's extent in y.</summary>
    public double PixelDepthM { get; }

    /// <summary>The number of points that each pixel is the mean of.</summary>
    public int PointsAPixel { get; }

    /// <summary>
    /// [pixel]: the least of the protected users' secrecies. A pixel's index is row · XM.Count + column.
    /// </summary>
    public IReadOnlyList<double> SecrecyMbps { get; }

    /// <summary>[user][pixel], both from 0: the secrecy with that user as the victim.</summary>
    public IReadOnlyList<IReadOnlyList<double>> SecrecyByUserMbps { get; }

    /// <summary>Maps a plan that holds its room. The plan's seed picks the points and the draws.</summary>
    /// <exception cref="InvalidInputException">
    /// The plan was made from a table of figures, an option is out of range, or the plan has no fixed configuration
    /// for <see cref="MapOptions.NotHopping"/>.
    /// </exception>
    public static SecrecyMap Of(
        Plan plan,
        MapOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        options ??= new();
        options.RequireValid();
        var work = Work.With(options.Threads, progress, cancellationToken);
        return new(plan, plan.OpenRoom("a map"), options, work);
    }

    /// <summary>
    /// [pixel]: the worst height for one victim, or for whichever keeps least there. Null in a map at one height.
    /// </summary>
    /// <param name="user">From 1.</param>
    public IReadOnlyList<double>? WorstHeightM(int? user = null)
    {
        if (WorstHeightByUserM is not { } byUser)
            return null;
        if (user is { } k)
            return byUser[k - 1];
        int WorstUserIn(int pixel) => victims.MinBy(victim => SecrecyByUserMbps[victim][pixel]);
        return [.. Enumerable.Range(0, SecrecyMbps.Count).Select(pixel => byUser[WorstUserIn(pixel)][pixel])];
    }

    private static Plan WithoutHopping(Plan plan, RoomSource room)
    {
        if (plan.Dwell is null)
            return plan;
        if (plan.NotHopping is not { } still)
        {
            throw new InvalidInputException(
                "a map of not hopping needs the plan's best_fixed configuration, and this plan names none; "
                    + "a plan has one only if some configuration keeps the rate floor by itself"
            );
        }
        room.Require(still.ConfigurationsAlone);
        return still;
    }

    private static IReadOnlyList<double> Centres(int count, Func<double, double> metresAt) =>
        [.. Enumerable.Range(0, count).Select(index => NumberText.Round(metresAt(index + 0.5), CentreDecimals))];
}
