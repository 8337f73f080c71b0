using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>Tables that keep each receiver's rays, and add them up anew for each configuration.</summary>
/// <remarks>
/// The sums are those of <see cref="SummedTables{T}"/>. Where many users take turns, most of them would never be read:
/// 64 desks and 16 surfaces have half a megabyte of sums for each position, and only ten kilobytes of rays.
/// </remarks>
internal sealed unsafe class KeptRayTables<T> : TracedTables<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Block[] kept;

    public KeptRayTables(PortShape shape, int subcarrier, int blocksAVictim)
        : base(shape, subcarrier, blocksAVictim) =>
        kept = [.. Enumerable.Range(0, Blocks).Select(_ => new Block(shape))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Fill(List<ReceiverBlock<T>> blocks, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (ReceiverBlock<T> block in blocks)
        {
            Block own = kept[block.Index];
            own.MakeRoomFor(block);
            for (int pointing = 0; pointing < Shape.Layout.Pointings; pointing++)
            {
                for (int index = 0; index < block.RaysFrom(pointing); index++)
                {
                    WideRay<T>* ray = block.Ray(pointing, index);
                    KeptRay* copy = own.Ray(pointing, index);
                    copy->Axis = ray->AtSite.Axis;
                    copy->Up = ray->AtSite.Up;
                    FindGain(ray, pointing, &copy->Gain);
                    block.FindResponses(ray, Room.Band[Subcarrier].Ratio, ResponsesOf(copy));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override WideComplex<T>* Gains(int index, Batch rows, ReadOnlySpan<short> paths, WideComplex<T>* scratch)
    {
        for (int aim = 0; aim < paths.Length; aim++)
        {
            int n = paths[aim] - 1;
            if (n >= 0)
                AddUp(kept[index], n, aim, Shape.Ports(n), rows, scratch);
        }
        for (int n = 0; Shape.IdleSurfacesScatter && n < Feeds.Length; n++)
        {
            if (PortShape.IsIdle(n, paths))
                AddUp(kept[index], n, Shape.IdleAim, Shape.Ports(n), rows, scratch);
        }
        if (Shape.Layout.HasDirect)
            AddUp(
                kept[index],
                pointing: Feeds.Length,
                aim: 0,
                new(Shape.DirectStart, Shape.DirectPorts),
                rows,
                scratch
            );
        return scratch;
    }

    /// <summary>[row]. They follow the ray in memory.</summary>
    private static WideComplex<T>* ResponsesOf(KeptRay* ray) => (WideComplex<T>*)(ray + 1);

    /// <summary>Writes the gains from one site's ports.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddUp(Block block, int pointing, int aim, Batch ports, Batch rows, WideComplex<T>* scratch)
    {
        int rowLength = Shape.RowLength;
        bool isDirect = pointing == Feeds.Length;
        int? shown = isDirect ? aim : ShownBy(pointing, aim);
        int rays = shown is null ? 0 : block.RaysFrom(pointing);
        WideComplex<T>* first = scratch + ports.First;
        for (int i = 0; rays == 0 && i < rows.Count; i++)
            WideRows<T>.Clear(first + i * rowLength, ports.Count);

        // The scratch has one more row than any receiver.
        WideComplex<T>* carried = scratch + Shape.Rows * rowLength;
        for (int index = 0; index < rays; index++)
        {
            KeptRay* ray = block.Ray(pointing, index);
            if (isDirect)
                FindCarriedDirectly(&ray->Axis, &ray->Up, &ray->Gain, carried);
            else
                FindCarried(Feeds[pointing], shown.GetValueOrDefault(), ray, carried, ports.Count);
            for (int port = 0; port < ports.Count; port++)
                AddToColumn(
                    first + port,
                    rowLength,
                    carried + port,
                    ResponsesOf(ray) + rows.First,
                    rows.Count,
                    isFirst: index == 0
                );
        }
    }

    /// <summary>column[i·stride] += carried · responses[i]. The first ray writes over what is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddToColumn(
        WideComplex<T>* column,
        nint stride,
        WideComplex<T>* carried,
        WideComplex<T>* responses,
        int count,
        bool isFirst
    )
    {
        T re = carried->Re;
        T im = carried->Im;
        T minusIm = default(T) - im;
        for (WideComplex<T>* end = responses + count; responses < end; responses++, column += stride)
        {
            T sumRe = isFirst ? default : column->Re;
            T sumIm = isFirst ? default : column->Im;
            column->Re = T.AddProduct(T.AddProduct(sumRe, re, responses->Re), minusIm, responses->Im);
            column->Im = T.AddProduct(T.AddProduct(sumIm, re, responses->Im), im, responses->Re);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FindCarried(Feed feed, int aim, KeptRay* ray, WideComplex<T>* carried, int ports)
    {
        WideRows<T>.Clear(carried, ports);
        WideComplex<T> beam;
        for (int a = 0; a < feed.Directions.Length; a++)
        {
            feed.FindBeam(a, aim, &ray->Axis, &ray->Up, &beam);
            WideRows<T>.Multiply(&beam, &beam, &ray->Gain, 1);
            feed.AddToPorts(a, &beam, carried);
        }
    }

    /// <summary>The direction in which a ray leaves its site, and its gain.</summary>
    private struct KeptRay
    {
        public T Axis;
        public T Up;
        public WideComplex<T> Gain;
    }

    /// <summary>
    /// The rays of one block of receivers. Its memory serves the next draw too, if it is large enough.
    /// </summary>
    private sealed class Block(PortShape shape)
    {
        /// <summary>[pointing]: the number of rays before its first.</summary>
        private readonly int[] starts = new int[shape.Layout.Pointings + 1];
        private readonly int doublesARay = shape.RayLength;
        private AlignedBuffer? memory;
        private int capacity;

        public int RaysFrom(int pointing) => starts[pointing + 1] - starts[pointing];

        public KeptRay* Ray(int pointing, int index) =>
            (KeptRay*)(memory!.Start + (starts[pointing] + index) * doublesARay);

        public void MakeRoomFor(ReceiverBlock<T> receivers)
        {
            for (int pointing = 0; pointing + 1 < starts.Length; pointing++)
                starts[pointing + 1] = starts[pointing] + receivers.RaysFrom(pointing);
            if (starts[^1] <= capacity)
                return;

            // A block that has had to grow will be used again, so it gets some to spare.
            capacity = memory is null ? starts[^1] : starts[^1] * 5 / 4;
            memory = new((long)capacity * doublesARay);
        }
    }
}
