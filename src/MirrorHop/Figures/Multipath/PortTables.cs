using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>
/// One draw's gains on one subcarrier, as <see cref="PortShape"/> lays them out, for one receiver a lane. They are
/// scaled by √(Pt/σ²), so the transmit power and the noise are both 1.
/// </summary>
/// <param name="shape">The layout.</param>
/// <param name="subcarrier">Its number, from 0.</param>
/// <param name="blocksAVictim">The blocks of positions that each victim has room for.</param>
internal abstract unsafe class PortTables<T>(PortShape shape, int subcarrier, int blocksAVictim) : ITracedDraw
    where T : unmanaged, ILanes<T>
{
    public int Subcarrier => subcarrier;

    public int BlocksAVictim => blocksAVictim;

    /// <summary>The users' blocks come first.</summary>
    public int Blocks => IndexOf(victim: shape.Layout.Users, block: 0);

    /// <summary>[user, path]: see <see cref="RoomChannel.Serves"/>.</summary>
    public bool[,] Serves { get; private set; } = null!;

    /// <inheritdoc cref="RoomState.ChannelError"/>
    public ComplexMatrix? ChannelError => Room.ChannelError;

    protected PortShape Shape => shape;

    /// <summary>The room as it is in this draw.</summary>
    protected RoomChannel Room { get; private set; } = null!;

    /// <summary>[surface].</summary>
    protected Feed[] Feeds { get; private set; } = [];

    /// <inheritdoc cref="Feed.Signatures"/>
    public ComplexMatrix FeedSignatures(int n) => Feeds[n].Signatures;

    public int IndexOf(int victim, int block) => shape.UserBlocks.Length + victim * blocksAVictim + block;

    /// <summary>Gives it a draw, whose blocks must then be filled.</summary>
    public void Begin(RoomChannel room, bool[,] serves, Bearing[][] aims)
    {
        Room = room;
        Serves = serves;
        Feeds = [.. aims.Select((ofSurface, n) => new Feed(shape, room, subcarrier, n, ofSurface))];
    }

    /// <summary>Several threads may call it at once, with different blocks.</summary>
    public abstract void Fill(List<ReceiverBlock<T>> blocks, CancellationToken cancellation);

    /// <summary>[row, place]: a block's gains. Only those that this configuration uses need be right.</summary>
    /// <param name="index">The block's.</param>
    /// <param name="rows">Those that are wanted. The result starts at the first of them.</param>
    /// <param name="paths">The configuration.</param>
    /// <param name="scratch">Room for <see cref="PortShape.ScratchLength"/> values, which may hold the result.</param>
    public abstract WideComplex<T>* Gains(int index, Batch rows, ReadOnlySpan<short> paths, WideComplex<T>* scratch);

    /// <summary>
    /// A ray's gain on the subcarrier. One that the signal-to-noise ratio before it makes too large is refused.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    protected void FindGain(WideRay<T>* ray, int pointing, WideComplex<T>* gain)
    {
        bool isDirect = pointing == Feeds.Length;
        Room.Band[subcarrier].FindGain(ray, gain);
        T power = WideRows<T>.SquaredMagnitude(gain);
        double snrBefore = isDirect ? Room.NoiseScale * Room.NoiseScale : Feeds[pointing].StrongestSnr;
        TableLimits.RequireComputable(snrBefore * Lanes.Most(&power));
        if (!isDirect)
            return;
        gain->Re *= T.Broadcast(Room.NoiseScale);
        gain->Im *= T.Broadcast(Room.NoiseScale);
    }

    /// <summary>
    /// Writes [antenna]: what a ray of the direct path carries from each of the base station's antennas.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    protected void FindCarriedDirectly(T* axis, T* up, WideComplex<T>* gain, WideComplex<T>* carried)
    {
        T ratio = T.Broadcast(Room.Band[subcarrier].Ratio);
        Room.BaseStation.Elements.Signature(ratio * *axis, ratio * *up, carried);
        for (int antenna = 0; antenna < shape.Antennas; antenna++)
            WideRows<T>.Multiply(carried + antenna, carried + antenna, gain, 1);
    }
}
