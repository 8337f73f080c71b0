using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Matrices;

/// <summary>One configuration's matrices, scaled so that the transmit power and the noise are both 1.</summary>
/// <param name="Channel">H[user, antenna]. Row k includes user k's own combiner, pointed at its path.</param>
/// <param name="Precoder">Γ[antenna, stream], of Frobenius norm 1; or zero if H is rank-deficient.</param>
internal sealed record Transmission(ComplexMatrix Channel, ComplexMatrix Precoder);

/// <summary>
/// The users' side of a room: each configuration's channel H and zero-forcing precoder Γ, written out.
/// </summary>
internal sealed class Downlink(RoomChannel room, Work work)
{
    private readonly RowLayout layout = RowLayout.Of(room.Scenario);
    private readonly ReceiverChannel[] users = ReceiverChannel.Trace(room, room.Users, work);

    public Transmission Of(ReadOnlySpan<ushort> paths)
    {
        var channel = new ComplexMatrix(users.Length, room.BaseStation.Elements.Count);
        for (int k = 0; k < users.Length; k++)
            users[k].AddCombinedRow(paths, layout.PointingOf(paths[k]), channel.Row(k));
        return new(channel, ZeroForce(channel));
    }

    /// <summary>Γ = H⁺·Π^½ / ‖H⁺·Π^½‖, with H⁺ = Hᴴ·(H·Hᴴ)⁻¹ and the users' power shares Π.</summary>
    private ComplexMatrix ZeroForce(ComplexMatrix channel)
    {
        ComplexMatrix adjoint = channel.Adjoint();
        if (Cholesky.Inverse(channel * adjoint) is not { } inverseGram)
            return new(channel.Columns, channel.Rows);

        // Column k of H⁺ has the squared norm (H·Hᴴ)⁻¹[k,k].
        IReadOnlyList<User> all = room.Scenario.Users;
        double squaredNorm = all.Select((user, k) => user.PowerShare * inverseGram[k, k].Real).Sum();
        ComplexMatrix precoder = adjoint * inverseGram;
        for (int k = 0; k < all.Count; k++)
            precoder.ScaleColumn(k, Math.Sqrt(all[k].PowerShare / squaredNorm));
        return precoder;
    }
}
