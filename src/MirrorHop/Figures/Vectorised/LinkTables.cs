using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// A room's channel in the memory layout that the vector kernel reads. Gains are scaled by √(Pt/σ²), so the transmit
/// power and the noise are both 1.
/// </summary>
/// <remarks>
/// A <em>cascade</em> is the whole gain from the base station by way of a surface, beam included. A <em>response</em>
/// is the overlap of two pointings at a receiver. The base station's <em>signatures</em> are numbered: the N surfaces',
/// then the K users' own on the direct path. The eavesdropper's tables are cut into blocks of <see cref="Width"/>
/// positions, one position a lane.
/// </remarks>
internal sealed unsafe class LinkTables
{
    /// <summary>A kernel may read this many pointings past the last; it ignores what it finds.</summary>
    public const int ResponsePadding = 8;

    private const double CacheBytes = 1.5e6;

    private readonly AlignedBuffer eveCascade;
    private readonly AlignedBuffer eveResponse;
    private readonly AlignedBuffer eveDirect;

    // The doubles that one position takes in each of those.
    private readonly int cascadeLength;
    private readonly int responseLength;
    private readonly int directLength;

    private readonly bool fetchesAhead;

    /// <summary>All zero, for <see cref="LinkTableBuilder"/> to fill.</summary>
    public LinkTables(Scenario scenario, int width)
    {
        Layout = RowLayout.Of(scenario);
        Width = width;
        Positions = scenario.Eavesdropper.Positions;
        Blocks = Batch.CountFor(Positions, width);
        MbpsPerNat = Shannon.MbpsPerNat(scenario.Radio);
        Shares = [.. scenario.Users.Select(user => user.PowerShare)];

        UserCascade = new Complex[Users * Surfaces * Users];
        UserDirect = new Complex[Users];
        UserResponse = new double[Users * Pointings * Pointings];
        Overlap = new double[Signatures * Signatures];

        cascadeLength = 2 * Surfaces * Users;
        responseLength = Pointings * Pointings;
        directLength = HasDirect ? 2 * Signatures : 0;
        long lanes = (long)Users * Blocks * width;
        eveCascade = new(lanes * cascadeLength);
        eveResponse = new(lanes * responseLength + ResponsePadding * width);
        eveDirect = new(lanes * directLength);

        // With many more surfaces than lanes, a batch reads too little of a block for fetching all of it to pay.
        fetchesAhead = Bytes(Layout, Positions) > CacheBytes && Surfaces <= 2 * width;
    }

    public RowLayout Layout { get; }

    public int Users => Layout.Users;
    public int Surfaces => Layout.Surfaces;
    public int Pointings => Layout.Pointings;
    public bool HasDirect => Layout.HasDirect;
    public int Signatures => Surfaces + Users;

    /// <summary>The number of lanes.</summary>
    public int Width { get; }

    /// <summary>The eavesdropper's positions around each victim.</summary>
    public int Positions { get; }

    public int Blocks { get; }

    public double MbpsPerNat { get; }

    /// <summary>[user]: π, its share of the received power.</summary>
    public double[] Shares { get; }

    /// <summary>No receiver's signal-to-noise ratio exceeds this, whatever the configuration.</summary>
    public double SnrBound { get; set; }

    /// <summary>[user, surface, aimed user].</summary>
    public Complex[] UserCascade { get; }

    /// <summary>[user].</summary>
    public Complex[] UserDirect { get; }

    /// <summary>[user, pointing, pointing].</summary>
    public double[] UserResponse { get; }

    /// <summary>[signature, signature].</summary>
    public double[] Overlap { get; }

    /// <summary>
    /// The memory of the eavesdropper's tables, which dwarf the rest, with a spare block for each victim.
    /// </summary>
    public static double Bytes(RowLayout layout, int positions)
    {
        double users = layout.Users;
        double cascades = 2 * layout.Surfaces * users;
        double responses = layout.Pointings * layout.Pointings;
        double direct = layout.HasDirect ? 2 * (layout.Surfaces + users) : 0;
        return sizeof(double) * users * (positions + 8) * (cascades + responses + direct);
    }

    /// <summary>[surface, aimed user, re or im, lane].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveCascade(int victim, int block) => eveCascade.Start + LanesBefore(victim, block) * cascadeLength;

    /// <summary>[pointing, pointing, lane], symmetric.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveResponse(int victim, int block) =>
        eveResponse.Start + LanesBefore(victim, block) * responseLength;

    /// <summary>
    /// [signature, re or im, lane]: the direct gain times the overlap of the position's signature with each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveDirect(int victim, int block) => eveDirect.Start + LanesBefore(victim, block) * directLength;

    /// <summary>
    /// Asks the processor for one of <see cref="Width"/> parts of the block after this one. Tables that outgrow the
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
    private long LanesBefore(int victim, int block) => ((long)victim * Blocks + block) * Width;
}
