using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// The fast engine, for rooms with one ray a link. There every signal lies in the span of a few signatures, so no
/// antenna is ever written out.
/// </summary>
/// <param name="room">The room as it is written.</param>
/// <param name="layout">The figures that are wanted.</param>
/// <param name="width">The number of lanes: 2, 4 or 8. By default, what the processor runs best.</param>
internal sealed class VectorEngine(RoomChannel room, RowLayout layout, int? width = null) : FigureEngine(room, layout)
{
    private readonly LinkShape shape = new(room.Scenario, layout, width ?? Lanes.Widest);

    public override bool HasBounds => true;

    /// <summary>For each victim, position and pointing, a quadratic form in K paths. A block has 8 positions.</summary>
    public override double CostOfOne(int positions)
    {
        double users = Layout.Users;
        double lanes = positions > 0 ? Math.Max(8, positions) : 0;
        double listening = users * users * users * Layout.Pointings * lanes;
        if (!Room.Scenario.IsSampled)
            return listening;

        // With so few positions, the precoder and the logarithms count too. So does the slower listener.
        double slots = users + shape.Signatures - shape.Surfaces;
        double precoder = users * slots * (16 * slots + 60);
        double slowdown = Layout.HasDirect || Layout.HasDigitalArray ? 2.5 : 1;
        return precoder + slowdown * listening + 30 * users * Layout.Pointings * lanes;
    }

    public override double BytesOf(int positions) => shape.Bytes(positions);

    public override ITracedDraw Trace(Draw draw, ITracedDraw? spare, Work work) =>
        shape.Width switch
        {
            8 => LinkTableBuilder<Lanes8>.Build(shape, draw, spare as LinkTables, work),
            4 => LinkTableBuilder<Lanes4>.Build(shape, draw, spare as LinkTables, work),
            _ => LinkTableBuilder<Lanes2>.Build(shape, draw, spare as LinkTables, work),
        };

    public override IFiguresKernel NewKernel() =>
        shape.Width switch
        {
            8 => NewKernel<Lanes8>(),
            4 => NewKernel<Lanes4>(),
            _ => NewKernel<Lanes2>(),
        };

    /// <summary>Splits the pointings into the fewest equal groups that fit in registers.</summary>
    private IFiguresKernel NewKernel<T>()
        where T : unmanaged, ILanes<T>
    {
        int groups = Batch.CountFor(Layout.Pointings, Eight.Value);
        return Batch.CountFor(Layout.Pointings, groups) switch
        {
            <= 4 => new VectorKernel<T, Four>(shape),
            5 => new VectorKernel<T, Five>(shape),
            6 => new VectorKernel<T, Six>(shape),
            _ => new VectorKernel<T, Eight>(shape),
        };
    }
}
