using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>Tables that are filled from a room's rays.</summary>
internal abstract unsafe class TracedTables<T>(PortShape shape, int subcarrier, int blocksAVictim)
    : PortTables<T>(shape, subcarrier, blocksAVictim)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The room as it is in this draw.</summary>
    protected RoomChannel Room { get; private set; } = null!;

    /// <summary>[surface].</summary>
    protected Feed[] Feeds { get; private set; } = [];

    public override ComplexMatrix FeedSignatures(int n) => Feeds[n].Signatures;

    /// <summary>Gives it a draw, whose blocks must then be filled.</summary>
    public void Begin(RoomChannel room, bool[,] serves, Bearing[][] aims)
    {
        Room = room;
        Serves = serves;
        ChannelError = room.ChannelError;
        Feeds = [.. aims.Select((ofSurface, n) => new Feed(Shape, room, Subcarrier, n, ofSurface))];
    }

    /// <summary>Several threads may call it at once, with different blocks.</summary>
    public abstract void Fill(List<ReceiverBlock<T>> blocks, CancellationToken cancellation);

    /// <summary>
    /// The aim whose pattern surface n really shows, or null if it reflects nothing. It is idle if the draw hides its
    /// user from it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int? ShownBy(int n, int aim)
    {
        if (aim != Shape.IdleAim && Serves[aim, n + 1])
            return aim;
        return Shape.IdleSurfacesScatter ? Shape.IdleAim : null;
    }

    /// <summary>
    /// A ray's gain on the subcarrier. One that the signal-to-noise ratio before it makes too large is refused.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    protected void FindGain(WideRay<T>* ray, int pointing, WideComplex<T>* gain)
    {
        bool isDirect = pointing == Feeds.Length;
        Room.Band[Subcarrier].FindGain(ray, gain);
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
        T ratio = T.Broadcast(Room.Band[Subcarrier].Ratio);
        Room.BaseStation.Elements.Signature(ratio * *axis, ratio * *up, carried);
        for (int antenna = 0; antenna < Shape.Antennas; antenna++)
            WideRows<T>.Multiply(carried + antenna, carried + antenna, gain, 1);
    }
}
