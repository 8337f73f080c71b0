using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures.Multipath;

/// <summary>The general engine, for any number of rays a link.</summary>
/// <remarks>
/// Tracing folds all of a receiver's rays into one gain for each pointing and port (see <see cref="PortShape"/>), so a
/// configuration costs the same however many rays reach the receiver.
/// </remarks>
/// <param name="room">The room as it is written.</param>
/// <param name="layout">The figures that are wanted.</param>
/// <param name="width">The number of lanes: 2, 4 or 8. By default, what the processor runs best.</param>
/// <param name="keepsRays">See <see cref="PortShape.KeepsRays"/>. By default, whichever suits the room.</param>
internal sealed class MultipathEngine(RoomChannel room, RowLayout layout, int? width = null, bool? keepsRays = null)
    : FigureEngine(room, layout)
{
    private const int MultiplyAddsAComplex = 4;

    /// <summary>One Dirichlet kernel, in multiply-adds.</summary>
    private const double CostOfClosedForm = 80;

    private readonly PortShape shape = PortShape.Of(room, layout, width ?? Lanes.Widest, keepsRays);

    private double? costOfAddingUp;

    /// <summary>For one receiver and one configuration, on one subcarrier.</summary>
    private double CostOfAddingUp =>
        costOfAddingUp ??=
            (shape.IdleSurfacesScatter ? Layout.Pointings : shape.Streams)
            * Enumerable
                .Range(0, Layout.Pointings)
                .Average(j => PortShape.RaysFrom(Room, Layout.PathOf(j)) * CostOfBeamsFrom(j, aims: 1));

    public override double CostOfOne(int positions)
    {
        // The users' own rays are added up too, which costs as much as a block of positions does.
        double lanes = 8 + (positions > 0 ? Math.Max(8, positions) : 0);
        double addingUp = shape.KeepsRays ? shape.Streams * lanes * CostOfAddingUp : 0;
        return Room.Band.Count * (shape.CostOfOne(positions) + addingUp);
    }

    public override double CostOfTracing(int positions)
    {
        double eachReceiver = CostOfSearch;
        for (int j = 0; j < Layout.Pointings; j++)
        {
            double beams = shape.KeepsRays ? 0 : CostOfBeamsFrom(j, shape.Aims);
            eachReceiver +=
                PortShape.RaysFrom(Room, Layout.PathOf(j))
                * (CostOfRay + Room.Band.Count * (beams + shape.Rows * CostOfClosedForm));
        }
        return Layout.Users * (positions + 2.0) * eachReceiver + positions * CostOfSpots + CostOfAiming;
    }

    public override double BytesOf(int positions) => Room.Band.Count * shape.Bytes(positions);

    public override ITracedDraw Trace(Draw draw, ITracedDraw? spare, Work work) =>
        shape.Width switch
        {
            8 => PortTableBuilder<Lanes8>.Build(shape, draw, spare as BandDraw, work),
            4 => PortTableBuilder<Lanes4>.Build(shape, draw, spare as BandDraw, work),
            _ => PortTableBuilder<Lanes2>.Build(shape, draw, spare as BandDraw, work),
        };

    public override IFiguresKernel NewKernel() =>
        shape.Width switch
        {
            8 => NewKernel<Lanes8>(),
            4 => NewKernel<Lanes4>(),
            _ => NewKernel<Lanes2>(),
        };

    private BandKernel<T> NewKernel<T>()
        where T : unmanaged, ILanes<T> =>
        new(Layout, Shannon.MbpsPerNat(Room.Scenario.Radio), new PortSolver<T>(shape));

    /// <summary>An idle pattern's closed form has a term for each column and for each row.</summary>
    private double CostOfScattering(int n)
    {
        if (!shape.IdleSurfacesScatter)
            return 0;
        ElementGrid elements = Room.Surfaces[n].Elements;
        return PortShape.RaysInADraw(Room, Room.Feeds[n]) * MultiplyAddsAComplex * (elements.Columns + elements.Rows);
    }

    /// <summary>One ray's beams for this many aims, and adding them to the rows, on one subcarrier.</summary>
    private double CostOfBeamsFrom(int pointing, int aims)
    {
        if (pointing == Layout.Surfaces)
            return shape.Antennas * (CostOfClosedForm + MultiplyAddsAComplex * shape.Rows);
        int settings = aims * PortShape.RaysInADraw(Room, Room.Feeds[pointing]);
        double beams = Room.Beams[pointing].SumsOverElements
            ? CostOfSum(pointing, settings)
            : CostOfClosedForm * settings + CostOfScattering(pointing);
        return beams + shape.Rows * MultiplyAddsAComplex * aims * shape.Ports(pointing).Count;
    }
}
