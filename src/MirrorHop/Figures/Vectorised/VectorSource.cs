using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// The fast source, for rooms with one ray a link and zero-forcing on the true channel. There every signal lies in the
/// span of a few signatures, so no antenna is ever written out.
/// </summary>
/// <param name="channel">The room.</param>
/// <param name="width">The number of lanes: 2, 4 or 8. By default, what the processor runs best.</param>
internal sealed class VectorSource(RoomChannel channel, int? width = null) : RoomSource(channel)
{
    public override bool HasBounds => true;

    /// <summary>
    /// For each victim, sample and pointing, a quadratic form in K paths. A block has up to 8 samples.
    /// </summary>
    public override double CostOfOne => Math.Pow(Layout.Users, 3) * Layout.Pointings * Math.Max(8, Samples);

    public override double Bytes => LinkTables.Bytes(Layout, Samples);

    protected override Func<IFiguresKernel> Prepare(Work work)
    {
        LinkTables links = LinkTableBuilder.Build(Channel, width ?? Lanes.Widest, work);
        return links.Width switch
        {
            8 => () => NewKernel<Lanes8>(links),
            4 => () => NewKernel<Lanes4>(links),
            _ => () => NewKernel<Lanes2>(links),
        };
    }

    /// <summary>Splits the pointings into the fewest equal groups that fit in registers.</summary>
    private static IFiguresKernel NewKernel<T>(LinkTables links)
        where T : unmanaged, ILanes<T>
    {
        int groups = Batch.CountFor(links.Pointings, Eight.Value);
        return Batch.CountFor(links.Pointings, groups) switch
        {
            <= 4 => new VectorKernel<T, Four>(links),
            5 => new VectorKernel<T, Five>(links),
            6 => new VectorKernel<T, Six>(links),
            _ => new VectorKernel<T, Eight>(links),
        };
    }
}
