using MirrorHop.Attackers;
using MirrorHop.Attackers.Strategies;
using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop;

/// <summary>
/// The rate overheard at each spot of a square around each user, by an eavesdropper that keeps the best pointing for
/// its spot. Pauses are included.
/// </summary>
public sealed class LeakageMaps
{
    private const double LargestSideM = 10_000;

    /// <summary>The multiply-adds that all maps together may take, which is about a second's worth.</summary>
    private const double Budget = 2e10;

    internal LeakageMaps(Plan plan, Scenario scenario, Work work)
    {
        SideM = SideToShow(scenario.Eavesdropper);
        Grid = AffordableGrid(plan, scenario);
        Eavesdropper everywhere = scenario.Eavesdropper.OnSquare(Sampling.Grid) with
        {
            SquareSideM = SideM,
            Grid = Grid,
            KeepOutM = 0,
        };
        RoomSource room = FigureSources.For(scenario with { Eavesdropper = everywhere, Uncertainty = new() });
        var sampled = new SampledPlan(room.Engine, room.Samples, plan.Set, work);
        LeakMbps = [.. Enumerable.Range(0, plan.Users).Select(MapOf)];

        double[] MapOf(int k)
        {
            IEnumerable<double> secrecies = sampled[k].SecrecyBySample([new StaticAttacker()], plan.Timing);
            return [.. secrecies.Select(secrecy => Math.Max(0, plan.RateByUserMbps[k] - plan.Duty * secrecy))];
        }
    }

    /// <summary>The side of the square, which is centred on the user.</summary>
    public double SideM { get; }

    /// <summary>The number of cells along a side.</summary>
    public int Grid { get; }

    /// <summary>[user][cell], both from 0. Cells run along x first, from the corner with the least x and y.</summary>
    public IReadOnlyList<IReadOnlyList<double>> LeakMbps { get; }

    /// <summary>
    /// The eavesdropper's own square, or the one that holds its offsets; and a metre if that is a point.
    /// </summary>
    private static double SideToShow(Eavesdropper eavesdropper)
    {
        double side = eavesdropper.Offsets is { } offsets
            ? 2 * offsets.Max(offset => Math.Max(Math.Abs(offset.X), Math.Abs(offset.Y)))
            : eavesdropper.SquareSideM;
        return side > 0 ? Math.Min(side, LargestSideM) : 1;
    }

    /// <summary>From 8 to 32. It is even, so that no cell lies on the user.</summary>
    private static int AffordableGrid(Plan plan, Scenario scenario)
    {
        double costOfCell = plan.Configurations.Count * Math.Pow(scenario.Users.Count, 3) * scenario.Pointings;
        return 2 * (int)Math.Clamp(Math.Sqrt(Budget / costOfCell) / 2, 4, 16);
    }
}
