using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Studies.Maps;

/// <summary>
/// How a map spends its points: on pixels, or within them. Sizes come from counts of operations and never from a clock.
/// </summary>
internal sealed class MapBudget
{
    /// <summary>With fewer points a pixel is mostly noise, so the pixels grow instead.</summary>
    private const int FewestPoints = 4;

    private const int MostPoints = 256;

    /// <summary>However fine the precision, a map takes at most this many times its usual effort.</summary>
    private const double MostEffort = 16;

    private readonly double points;
    private readonly double costOfPoint;

    /// <param name="room">With the engine that will do the work.</param>
    /// <param name="configurations">Those of the plan.</param>
    /// <param name="enoughPoints">The points of the whole map at the default precision, however cheap they are.</param>
    /// <param name="mostCost">The multiply-adds that they may take at that precision.</param>
    public MapBudget(RoomSource room, int configurations, double enoughPoints, double mostCost)
    {
        CostModel sizes = room.Costs;
        int positions = PixelMeans.PositionsADraw(room.Engine);
        costOfPoint = sizes.CostOfDraw(configurations, positions) / positions;

        // Noise falls as the root of the number of points.
        double effort = Math.Min(sizes.Fineness * sizes.Fineness, MostEffort);
        points = effort * Math.Min(enoughPoints, mostCost / costOfPoint);
    }

    /// <summary>The first of these resolutions that it pays for, or the last that has small enough pixels.</summary>
    /// <param name="area">What is mapped.</param>
    /// <param name="resolutions">The finest first.</param>
    /// <param name="widestPixelM">
    /// A wider pixel would average away what the map is for. So the budget is overrun to avoid one, as far as
    /// <see cref="Budget.MostForMap"/>.
    /// </param>
    public PixelGrid FinestGrid(PixelGrid area, int[] resolutions, double widestPixelM)
    {
        PixelGrid[] grids = Array.ConvertAll(resolutions, pixels => area with { AlongLongerSide = pixels });
        PixelGrid coarsestUseful = Array.FindLast(grids, grid => grid.PixelM <= widestPixelM) ?? grids[0];
        double needed = Math.Min(coarsestUseful.Count * FewestPoints, Budget.MostForMap / costOfPoint);
        return Array.Find(grids, grid => grid.Count * FewestPoints <= Math.Max(points, needed)) ?? grids[^1];
    }

    /// <summary>A power of two, which spreads them best.</summary>
    public int PointsAPixel(PixelGrid grid) =>
        Math.Clamp(CostModel.PowerOfTwoBelow(points / grid.Count), FewestPoints, MostPoints);
}
