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
    public bool[,] Serves { get; protected set; } = null!;

    /// <inheritdoc cref="RoomState.ChannelError"/>
    public ComplexMatrix? ChannelError { get; protected set; }

    /// <summary>
    /// Gives a configuration's Γ[antenna, stream], unless it is to be worked out. Stream k is user k's.
    /// </summary>
    public Func<Configuration, ComplexMatrix>? OwnPrecoder { get; protected init; }

    protected PortShape Shape => shape;

    /// <summary>[port, antenna]: the base station's signatures for a surface, in this draw.</summary>
    public virtual ComplexMatrix FeedSignatures(int n) => shape.FeedSignatures(subcarrier, n);

    public int IndexOf(int victim, int block) => shape.UserBlocks.Length + victim * blocksAVictim + block;

    /// <summary>[row, place]: a block's gains. Only those that this configuration uses need be right.</summary>
    /// <param name="index">The block's.</param>
    /// <param name="rows">Those that are wanted. The result starts at the first of them.</param>
    /// <param name="paths">The configuration.</param>
    /// <param name="scratch">Room for <see cref="PortShape.ScratchLength"/> values, which may hold the result.</param>
    public abstract WideComplex<T>* Gains(int index, Batch rows, ReadOnlySpan<short> paths, WideComplex<T>* scratch);
}
