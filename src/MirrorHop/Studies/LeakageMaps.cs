using MirrorHop.Attackers;
using MirrorHop.Attackers.Strategies;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Studies.Maps;

namespace MirrorHop;

/// <summary>
/// The rate overheard in each cell of a square around each user, by an eavesdropper at the user's height that keeps the
/// best pointing for its spot. Pauses are included.
/// </summary>
/// <remarks>
/// A cell is a mean over points within it and over the room's draws, in which the square follows its user. The whole
/// square is shown, wherever the scenario lets the eavesdropper stand. Points that imported rays do not reach are left
/// out, and a cell with no others is NaN.
/// </remarks>
public sealed class LeakageMaps
{
    /// <summary>16 points in each of 32 × 32 cells.</summary>
    private const double EnoughPoints = 16_384;

    /// <summary>With fewer cells along a side, a beam cannot be made out.</summary>
    private const int FewestUsefulCells = 12;

    private static readonly int[] Resolutions = [32, 24, 16, FewestUsefulCells, 8];

    internal LeakageMaps(Plan plan, RoomSource room, Work work)
    {
        room = room.WithDigitalArray(isWanted: false);
        SideM = EavesdropperSquare.SideM(room.Scenario.Eavesdropper);
        var budget = new MapBudget(room, plan.Configurations.Count, EnoughPoints, Budget.MapInReport / 4);
        PixelGrid cells = budget.FinestGrid(PixelGrid.Square(SideM), Resolutions, SideM / FewestUsefulCells);
        Grid = cells.Columns;
        PointsACell = budget.PointsAPixel(cells);

        var means = new PixelMeans(room, plan.Settings.Seed, cells, PointsACell)
        {
            Place = (offset, victim) => victim.Plus(offset),
        };
        var overheard = new MapLayer(plan, samples => Overheard(samples, plan.Timing));
        LeakMbps = means.Compute([overheard], "Mapping around each user", work)[0];
    }

    /// <summary>The side of the square, which is centred on the user.</summary>
    public double SideM { get; }

    /// <summary>The number of cells along a side.</summary>
    public int Grid { get; }

    /// <summary>The number of points that each cell is the mean of.</summary>
    public int PointsACell { get; }

    /// <summary>[user][cell], both from 0. Cells run along x first, from the corner with the least x and y.</summary>
    public IReadOnlyList<IReadOnlyList<double>> LeakMbps { get; }

    /// <summary>[sample]: the victim's rate there, less its secrecy.</summary>
    private static double[] Overheard(VictimSamples samples, SlotTiming timing)
    {
        double[] leaks = samples[samples.Features.Rate(victim: 0)].ToArray();
        Spans.AddScaled(leaks, -1, samples.SecrecyBySample([new StaticAttacker()], timing));
        return leaks;
    }
}
