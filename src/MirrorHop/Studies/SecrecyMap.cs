using MirrorHop.Common;
using MirrorHop.Figures;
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
/// with corners, that opaque walls seal off, or that imported rays do not reach, are left out. A pixel with no
/// others is NaN.
/// </remarks>
public sealed class SecrecyMap
{
    /// <summary>Centres are rounded to this many decimals of a metre, so that they print as they are meant.</summary>
    private const int CentreDecimals = 9;

    private readonly int[] victims;

    /// <param name="mapper">What made it.</param>
    /// <param name="layer">What it shows.</param>
    /// <param name="byUser">[user][pixel]: the secrecy.</param>
    internal SecrecyMap(RoomMapper mapper, MapLayer layer, double[][] byUser)
    {
        Plan mapped = layer.Plan;
        PixelGrid grid = mapper.Grid;
        Plan = mapper.Plan;
        ShowsPlainTurns = mapped.Method == PlainTurns.MethodName;
        FixedConfiguration = mapped.Dwell is null && !ShowsPlainTurns ? mapped.Configurations[0].Configuration : null;
        BestSpots = mapped.BestSpots;
        HeightM = mapper.HeightM;
        HeightsM = mapper.HeightsM;
        XM = Centres(grid.Columns, grid.X);
        YM = Centres(grid.Rows, grid.Y);
        PixelWidthM = grid.WidthM / grid.Columns;
        PixelDepthM = grid.DepthM / grid.Rows;
        PointsAPixel = mapper.PointsAPixel;
        IsCoarse = mapper.IsCoarse;
        HasSealedPart = mapper.Floor.HasSealedPart;

        static IReadOnlyList<double> WhereKnown(double[] zs, double[] secrecies) =>
            [
                .. zs.Zip(secrecies, (z, secrecy) =>
                    double.IsNaN(secrecy) ? double.NaN : NumberText.Round(z, CentreDecimals)
                ),
            ];
        WorstHeightByUserM = layer.Heights is { } worst ? [.. worst.Zip(byUser, WhereKnown)] : null;
        SecrecyByUserMbps = [.. byUser.Select(Array.AsReadOnly)];

        victims = [.. Plan.Scenario!.Victims];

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

    /// <summary>Whether a pixel is wider than half of the eavesdropper's square, and so hides its best spots.</summary>
    internal bool IsCoarse { get; }

    /// <summary>Whether opaque walls seal off a part of the floor, which is then left out.</summary>
    internal bool HasSealedPart { get; }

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
        RoomSource room = plan.OpenRoom("a map");
        Plan mapped = options.NotHopping ? WithoutHopping(plan, room) : plan;
        return new RoomMapper(plan, room, options, Budget.Map).Map([mapped], work)[0];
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
