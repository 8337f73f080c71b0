using System.Numerics;
using MirrorHop.Common;
using MirrorHop.Figures.Multipath;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures.Arrays;

/// <summary>
/// The kernels of the general engine, on channels that are given. To trace a draw is only to copy it into lanes.
/// </summary>
internal sealed class ChannelEngine<T>(ChannelSet channels, Transmitter transmitter)
    : SampleEngine(channels.Terms.Sizes.Layout)
    where T : unmanaged, ILanes<T>
{
    private readonly PortShape shape = new(
        channels.Terms.Sizes.Layout,
        transmitter,
        channels.Terms.Feeds,
        Lanes.Count<T>()
    );

    public override double CostOfOne(int positions) => channels.Subcarriers * shape.CostOfOne(positions);

    /// <summary>Copying a byte takes about as long as a multiply-add.</summary>
    public override double CostOfTracing(int positions) => BytesOf(positions);

    public override double BytesOf(int positions) => channels.Subcarriers * shape.Bytes(positions);

    public override ITracedDraw Trace(IDraw draw, ITracedDraw? spare, Work work)
    {
        var own = (ListedDraw)draw;
        bool[,] serves = new bool[channels.Users, 1 + channels.Surfaces];
        for (int k = 0; k < channels.Users; k++)
        {
            for (int path = 0; path <= channels.Surfaces; path++)
                serves[k, path] = channels.Terms.OwnPower(own.Number, k, path) > 0;
        }
        Tables[] band =
        [
            .. Enumerable.Range(0, channels.Subcarriers).Select(q => new Tables(shape, channels, own, q, serves)),
        ];
        return new BandDraw(band, own.SpotCounts);
    }

    public override IFiguresKernel NewKernel() =>
        new BandKernel<T>(Layout, channels.BandwidthHz / 1e6 / Math.Log(2), new PortSolver<T>(shape));

    private sealed unsafe class Tables : PortTables<T>
    {
        private readonly AlignedBuffer gains;

        public Tables(PortShape shape, ChannelSet channels, ListedDraw draw, int subcarrier, bool[,] serves)
            : base(shape, subcarrier, Batch.CountFor(draw.SpotCounts.Max(), shape.Width))
        {
            Serves = serves;
            if (channels.Precoders is { } own)
                OwnPrecoder = configuration => own.Of(configuration, draw.Number, subcarrier);
            gains = new(shape.BlockLength * Blocks);
            for (int k = 0; k < channels.Users; k++)
            {
                Copy(channels.Terms.Of(draw.Number, subcarrier, k), firstBlock: 0, k);
                int first = channels.Users + k * channels.Spots + draw.FirstSpot;
                for (int spot = 0; spot < draw.SpotCounts[k]; spot++)
                    Copy(channels.Terms.Of(draw.Number, subcarrier, first + spot), IndexOf(k, block: 0), spot);
            }
        }

        public override WideComplex<T>* Gains(
            int index,
            Batch rows,
            ReadOnlySpan<short> paths,
            WideComplex<T>* scratch
        ) => RowsOf(index) + rows.First * Shape.RowLength;

        private WideComplex<T>* RowsOf(int index) => (WideComplex<T>*)(gains.Start + index * Shape.BlockLength);

        /// <summary>The lane counts on through the blocks that follow the first.</summary>
        private void Copy(ReadOnlySpan<Complex> rows, int firstBlock, int lane)
        {
            var to = new LaneView<T>(RowsOf(firstBlock + lane / Shape.Width), lane % Shape.Width);
            for (int i = 0; i < rows.Length; i++)
                to.Set(i, rows[i]);
        }
    }
}
