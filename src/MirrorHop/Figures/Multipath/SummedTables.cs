using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>Tables whose rays are added up once, for every user that each surface may aim at.</summary>
/// <remarks>
/// <code>
/// a surface's row      Σ over its onward rays b of response(b) · Σ over its feed's rays a of g(a)·g(b)·F(a, b, aim)
/// the direct path's    Σ over its rays b of response(b) · g(b) · s_base(b)
/// </code>
/// </remarks>
internal sealed unsafe class SummedTables<T> : TracedTables<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The pairs of an aim and a feed's ray whose beams are held at once.</summary>
    private const int MostSettings = 256;

    private readonly AlignedBuffer gains;

    public SummedTables(PortShape shape, int subcarrier, int blocksAVictim)
        : base(shape, subcarrier, blocksAVictim) => gains = new(shape.BlockLength * Blocks);

    public override WideComplex<T>* Gains(int index, Batch rows, ReadOnlySpan<short> paths, WideComplex<T>* scratch) =>
        RowsOf(index) + rows.First * Shape.RowLength;

    public override void Fill(List<ReceiverBlock<T>> blocks, CancellationToken cancellation)
    {
        using var memory = new CallMemory();
        var ray = new OneRay(memory, Shape);
        foreach (ReceiverBlock<T> block in blocks)
            WideRows<T>.Clear(RowsOf(block.Index), (long)block.Rows * Shape.RowLength);
        int raysAPass = Math.Max(1, MostSettings / Shape.Aims);
        for (int n = 0; n < Feeds.Length; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (Batch feeding in Batch.Covering(Feeds[n].Directions.Length, raysAPass))
                AddSurface(blocks, n, feeding, SummedBeams(blocks, n, feeding, cancellation), ray);
        }
        if (Shape.Layout.HasDirect)
            blocks.ForEach(block => AddDirectPath(block, ray));
    }

    private WideComplex<T>* RowsOf(int index) => (WideComplex<T>*)(gains.Start + index * Shape.BlockLength);

    /// <summary>
    /// [onward ray, aim and feeding ray], in the order in which <see cref="AddSurface"/> meets the rays. Null if the
    /// surface's beams have a closed form.
    /// </summary>
    private Complex[,]? SummedBeams(List<ReceiverBlock<T>> blocks, int n, Batch feeding, CancellationToken cancellation)
    {
        if (!Room.Beams[n].SumsOverElements)
            return null;
        List<Bearing> departures = [];
        foreach (ReceiverBlock<T> block in blocks)
        {
            for (int index = 0; index < block.RaysFrom(n); index++)
            {
                foreach (Link link in block.LinksFrom(n))
                {
                    if (index < link.Rays.Length)
                        departures.Add(link.Rays[index].AtSite);
                }
            }
        }
        Bearing[] arrivals = Feeds[n].Directions[feeding.First..feeding.End];
        double ratio = Room.Band[Subcarrier].Ratio;
        var request = new BeamRequest(arrivals, [.. departures], Feeds[n].Aims, ratio)
        {
            Patterns = Shape.IdleSurfacesScatter ? [Room.Beams[n].IdlePattern(cancellation)] : [],
        };
        return Room.Beams[n].Reflect(request, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSurface(List<ReceiverBlock<T>> blocks, int n, Batch feeding, Complex[,]? summed, OneRay of)
    {
        // [lane]: the row of the summed beams for its ray. A lane with no ray has no gain, so any row will do.
        Span<int> summedRows = stackalloc int[Shape.Width];
        int next = 0;
        foreach (ReceiverBlock<T> block in blocks)
        {
            Link[] links = block.LinksFrom(n);
            for (int index = 0; index < block.RaysFrom(n); index++)
            {
                for (int lane = 0; lane < links.Length; lane++)
                    summedRows[lane] = index < links[lane].Rays.Length ? next++ : 0;
                WideRay<T>* ray = block.Ray(n, index);
                FindGain(ray, n, of.Gain);
                FindCarried(n, feeding, ray, summed, summedRows, of);
                AddToRows(block, ray, new(Shape.Start(n, aim: 0), Shape.Aims * Shape.Ports(n).Count), of);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDirectPath(ReceiverBlock<T> block, OneRay of)
    {
        int pointing = Shape.Layout.PointingOf(path: 0);
        for (int index = 0; index < block.RaysFrom(pointing); index++)
        {
            WideRay<T>* ray = block.Ray(pointing, index);
            FindGain(ray, pointing, of.Gain);
            FindCarriedDirectly(&ray->AtSite.Axis, &ray->AtSite.Up, of.Gain, of.Carried);
            AddToRows(block, ray, new(Shape.DirectStart, Shape.DirectPorts), of);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindCarried(int n, Batch feeding, WideRay<T>* ray, Complex[,]? summed, Span<int> summedRows, OneRay of)
    {
        int ports = Shape.Ports(n).Count;
        WideRows<T>.Clear(of.Carried, Shape.Aims * ports);
        for (int aim = 0; aim < Shape.Aims; aim++)
        {
            if (ShownBy(n, aim) is not { } shown)
                continue;
            for (int a = 0; a < feeding.Count; a++)
            {
                if (summed is null)
                    Feeds[n].FindBeam(feeding.First + a, shown, &ray->AtSite.Axis, &ray->AtSite.Up, of.Beam);
                for (int lane = 0; summed is not null && lane < summedRows.Length; lane++)
                    new LaneView<T>(of.Beam, lane).Set(0, summed[summedRows[lane], shown * feeding.Count + a]);
                WideRows<T>.Multiply(of.Beam, of.Beam, of.Gain, 1);
                Feeds[n].AddToPorts(feeding.First + a, of.Beam, of.Carried + aim * ports);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToRows(ReceiverBlock<T> block, WideRay<T>* ray, Batch places, OneRay of)
    {
        block.FindResponses(ray, Room.Band[Subcarrier].Ratio, of.Responses);
        WideComplex<T>* row = RowsOf(block.Index) + places.First;
        for (int i = 0; i < block.Rows; i++, row += Shape.RowLength)
            WideRows<T>.AddScaled(row, of.Responses[i], of.Carried, places.Count);
    }

    /// <summary>One thread's working space for the ray in hand.</summary>
    private sealed class OneRay(CallMemory memory, PortShape shape)
    {
        public WideComplex<T>* Gain { get; } = memory.Take<WideComplex<T>>(1);

        public WideComplex<T>* Beam { get; } = memory.Take<WideComplex<T>>(1);

        /// <summary>[row].</summary>
        public WideComplex<T>* Responses { get; } = memory.Take<WideComplex<T>>(shape.Rows);

        /// <summary>[aim, port]: what it carries, before the receiver's response.</summary>
        public WideComplex<T>* Carried { get; } = memory.Take<WideComplex<T>>(shape.RowLength);
    }
}
