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

    public override bool HasBounds => IsNarrowband;

    /// <summary>Whether bounds may come from single precision.</summary>
    public bool BoundsInSingles { get; init; } = true;

    private bool IsNarrowband => Room.Band.Count == 1;

    /// <summary>
    /// For each stream, position and pointing, a quadratic form in the streams. A block has 8 positions.
    /// </summary>
    public override double CostOfOne(int positions)
    {
        double streams = shape.Streams;
        double lanes = positions > 0 ? Math.Max(8, positions) : 0;
        double listening =
            (shape.HearsNoise && Layout.HasDirect ? 1.7 : 1) * streams * streams * streams * Layout.Pointings * lanes;
        if (!Room.Scenario.IsSampled)
            return Room.Band.Count * listening;

        // With so few positions, the precoder and the logarithms count too. So does the slower listener.
        double slots = shape.Slots;
        double precoder = streams * slots * (16 * slots + 60);
        double slowdown = Layout.HasDirect || Layout.HasDigitalArray ? 2.5 : 1;
        return Room.Band.Count * (precoder + slowdown * listening + 30 * streams * Layout.Pointings * lanes);
    }

    public override double BytesOf(int positions) => Room.Band.Count * shape.Bytes(positions);

    public override ITracedDraw Trace(Draw draw, ITracedDraw? spare, Work work)
    {
        if (IsNarrowband)
            return Trace(draw, Subcarrier.Carrier, spare, work);

        // A few positions are too little for several threads, so they take a subcarrier each.
        var band = new ITracedDraw[Room.Band.Count];
        ITracedDraw[]? spares = (spare as BandDraw)?.Subcarriers;
        Work alone = work.Quiet() with { Threads = 1 };
        work.For(band.Length, "Tracing links", (q, _) => band[q] = Trace(draw, Room.Band[q], spares?[q], alone));
        return new BandDraw(band, Array.ConvertAll(draw.Spots, spots => spots.Length));
    }

    public override int DrawsAPack => IsNarrowband ? shape.Width : 1;

    public override ITracedDraw Pack(ITracedDraw[] draws) =>
        shape.Width switch
        {
            8 => new RatePack<Lanes8>(draws),
            4 => new RatePack<Lanes4>(draws),
            _ => new RatePack<Lanes2>(draws),
        };

    public override IFiguresKernel NewKernel() =>
        shape.Width switch
        {
            8 => NewKernel<Lanes8, Singles16>(),
            4 => NewKernel<Lanes4, Singles8>(),
            _ => NewKernel<Lanes2, Singles4>(),
        };

    /// <summary>Splits the pointings into the fewest equal groups that fit in registers.</summary>
    private IFiguresKernel NewKernel<T, TSingles>()
        where T : unmanaged, ILanes<T>
        where TSingles : unmanaged, ILanes<TSingles>
    {
        int groups = Batch.CountFor(Layout.Pointings, Eight.Value);
        return Batch.CountFor(Layout.Pointings, groups) switch
        {
            <= 4 => NewKernel<T, TSingles, Four>(),
            5 => NewKernel<T, TSingles, Five>(),
            6 => NewKernel<T, TSingles, Six>(),
            _ => NewKernel<T, TSingles, Eight>(),
        };
    }

    private IFiguresKernel NewKernel<T, TSingles, TCount>()
        where T : unmanaged, ILanes<T>
        where TSingles : unmanaged, ILanes<TSingles>
        where TCount : struct, ICount =>
        IsNarrowband
            ? new VectorKernel<T, TCount>(
                shape,
                BoundsInSingles ? () => new SinglePrecisionBounds<TSingles, T, TCount>(shape) : null
            )
            : new BandKernel<T>(Layout, shape.MbpsPerNat, new OneRaySolver<T, TCount>(shape));

    private LinkTables Trace(Draw draw, Subcarrier subcarrier, ITracedDraw? spare, Work work) =>
        shape.Width switch
        {
            8 => LinkTableBuilder<Lanes8>.Build(shape, draw, subcarrier, spare as LinkTables, work),
            4 => LinkTableBuilder<Lanes4>.Build(shape, draw, subcarrier, spare as LinkTables, work),
            _ => LinkTableBuilder<Lanes2>.Build(shape, draw, subcarrier, spare as LinkTables, work),
        };
}
