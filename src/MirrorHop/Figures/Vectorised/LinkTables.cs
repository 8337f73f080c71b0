using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// One draw's channel in the memory layout that the vector kernel reads. Gains are scaled by √(Pt/σ²), so the transmit
/// power and the noise are both 1.
/// </summary>
/// <remarks>
/// A <em>cascade</em> is the whole gain from the base station by way of a surface, beam included. A <em>response</em>
/// is what a receiver's combiner gets from a path. The eavesdropper's tables are cut into blocks of positions, one
/// position a lane.
/// </remarks>
internal sealed unsafe class LinkTables : ITracedDraw
{
    /// <summary>A kernel may read this many pointings past the last; it ignores what it finds.</summary>
    public const int ResponsePadding = 8;

    private const double CacheBytes = 1.5e6;

    private readonly AlignedBuffer eveCascade;
    private readonly AlignedBuffer eveResponse;
    private readonly AlignedBuffer eveOverlap;
    private readonly AlignedBuffer eveDirect;

    // Copies of the shape's, which the kernel's inner loops read.
    private readonly int width;
    private readonly int cascadeLength;
    private readonly int responseLength;
    private readonly int directLength;

    private readonly bool fetchesAhead;
    private readonly Lazy<NarrowLinks> narrow;

    /// <summary>All zero, for <see cref="LinkTableBuilder{T}"/> to fill.</summary>
    public LinkTables(LinkShape shape, int mostPositions)
    {
        int users = shape.Users;
        width = shape.Width;
        narrow = new(() => new(shape, this));
        Blocks = Batch.CountFor(mostPositions, width);
        Positions = new int[users];
        Serves = new bool[users * (shape.Surfaces + 1)];
        UserCascade = new Complex[users * shape.Surfaces * users];
        UserDirect = new Complex[users];
        UserResponse = new double[users * shape.ResponseLength];
        Overlap = new Complex[shape.Signatures * shape.Signatures];

        cascadeLength = shape.CascadeLength;
        responseLength = shape.ResponseLength;
        directLength = shape.DirectLength;
        long lanes = (long)users * Blocks * width;
        eveCascade = new(lanes * cascadeLength);
        eveResponse = new(lanes * responseLength + ResponsePadding * width);
        eveOverlap = shape.OverlapLength > 0 ? new(lanes * responseLength) : eveResponse;
        eveDirect = new(lanes * directLength);

        // With many more surfaces than lanes, a batch reads too little of a block for fetching all of it to pay.
        fetchesAhead = shape.Bytes(mostPositions) > CacheBytes && shape.Surfaces <= 2 * width;
    }

    /// <summary>The blocks that each victim has room for.</summary>
    public int Blocks { get; }

    /// <summary>A copy that is made at its first use, so only for tables that are not written over.</summary>
    public NarrowLinks Narrow => narrow.Value;

    /// <summary>[victim]: the eavesdropper's positions.</summary>
    public int[] Positions { get; }

    /// <summary>No receiver's signal-to-noise ratio exceeds this, whatever the configuration.</summary>
    public double SnrBound { get; set; }

    /// <summary>[user, path]: see <see cref="RoomChannel.Serves"/>.</summary>
    public bool[] Serves { get; }

    /// <summary>[user, surface, aimed user].</summary>
    public Complex[] UserCascade { get; }

    /// <summary>[user].</summary>
    public Complex[] UserDirect { get; }

    /// <summary>[user, pointing, path].</summary>
    public double[] UserResponse { get; }

    /// <summary>[signature a, signature b]: aᵀ·conj(b). It is real but for the channel error's signatures.</summary>
    public Complex[] Overlap { get; }

    /// <summary>[surface, aimed user, re or im, lane].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveCascade(int victim, int block) => eveCascade.Start + LanesBefore(victim, block) * cascadeLength;

    /// <summary>[path, pointing, lane]. At the carrier it is symmetric.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveResponse(int victim, int block) =>
        eveResponse.Start + LanesBefore(victim, block) * responseLength;

    /// <summary>[path, path, lane]: the overlaps of the arriving signatures, which a digital array needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveOverlap(int victim, int block) => eveOverlap.Start + LanesBefore(victim, block) * responseLength;

    /// <summary>
    /// [signature, re or im, lane]: the direct gain times the overlap of the position's signature with each. If it
    /// hears noise, the gain itself follows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveDirect(int victim, int block) => eveDirect.Start + LanesBefore(victim, block) * directLength;

    /// <summary>
    /// Asks the processor for one part, of as many as there are lanes, of the next block. Tables that outgrow the
    /// cache would otherwise make each position dearer the more there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FetchAhead(int victim, int block, int part)
    {
        if (!Sse.IsSupported || !fetchesAhead)
            return;
        Prefetch(EveCascade(victim, block + 1) + part * cascadeLength, cascadeLength);
        Prefetch(EveResponse(victim, block + 1) + part * responseLength, responseLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* start, int length)
    {
        for (double* line = start; line < start + length; line += AlignedBuffer.DoublesALine)
            Sse.Prefetch1(line);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LanesBefore(int victim, int block) => ((long)victim * Blocks + block) * width;
}
