using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>
/// One draw's gains on one subcarrier, as <see cref="PortShape"/> lays them out, for one receiver a lane. They are
/// scaled by √(Pt/σ²), so the transmit power and the noise are both 1.
/// </summary>
/// <param name="shape">The layout.</param>
/// <param name="subcarrier">Its number, from 0.</param>
/// <param name="blocksAVictim">The blocks of positions that each victim has room for.</param>
internal sealed unsafe class PortTables(PortShape shape, int subcarrier, int blocksAVictim) : ITracedDraw
{
    private readonly AlignedBuffer gains = new(
        shape.BlockLength * (shape.UserBlocks.Length + shape.Layout.Users * blocksAVictim)
    );

    public int Subcarrier => subcarrier;

    public int BlocksAVictim => blocksAVictim;

    /// <summary>[user, path]: see <see cref="RoomChannel.Serves"/>.</summary>
    public bool[,] Serves { get; set; } = null!;

    /// <inheritdoc cref="RoomState.ChannelError"/>
    public ComplexMatrix? ChannelError { get; set; }

    /// <summary>[row, place, re or im, lane]. The users' blocks come first.</summary>
    public double* Block(int index) => gains.Start + index * shape.BlockLength;

    public int IndexOf(int victim, int block) => shape.UserBlocks.Length + victim * blocksAVictim + block;
}
