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
        bool[] isServed = new bool[users.Length];
        for (int k = 0; k < users.Length; k++)
        {
            isServed[k] = room.Serves(k, paths[k]);
            if (isServed[k])
                users[k].AddCombinedRow(paths, layout.PointingOf(paths[k]), channel.Row(k));
        }
        return new(channel, ZeroForce(Estimated(channel), isServed));
    }

    /// <summary>H + E, where row k of E grows with that of H.</summary>
    private ComplexMatrix Estimated(ComplexMatrix channel)
    {
        if (room.ChannelError is not { } error)
            return channel;

        var estimate = new ComplexMatrix(channel.Rows, channel.Columns);
        for (int k = 0; k < channel.Rows; k++)
        {
            double norm = Math.Sqrt(channel.Row(k).ToArray().Sum(ComplexMatrix.SquaredMagnitude));
            channel.Row(k).CopyTo(estimate.Row(k));
            ComplexMatrix.AddScaled(estimate.Row(k), norm, error.Row(k));
        }
        return estimate;
    }

    /// <summary>Γ = H⁺·Π^½ / ‖H⁺·Π^½‖, with H⁺ = Hᴴ·(H·Hᴴ)⁻¹ and the users' power shares Π.</summary>
    private ComplexMatrix ZeroForce(ComplexMatrix channel, bool[] isServed)
    {
        ComplexMatrix adjoint = channel.Adjoint();
        ComplexMatrix gram = channel * adjoint;

        // A user who is not served has a row of zeros. A 1 on its diagonal leaves the others' inverse as it is.
        double[] shares = [.. room.Scenario.Users.Select((user, k) => isServed[k] ? user.PowerShare : 0)];
        for (int k = 0; k < shares.Length; k++)
            gram[k, k] += isServed[k] ? 0 : 1;
        if (!isServed.Contains(true) || Cholesky.Inverse(gram) is not { } inverseGram)
            return new(channel.Columns, channel.Rows);

        // Column k of H⁺ has the squared norm (H·Hᴴ)⁻¹[k,k].
        double squaredNorm = shares.Select((share, k) => share * inverseGram[k, k].Real).Sum();
        ComplexMatrix precoder = adjoint * inverseGram;
        for (int k = 0; k < shares.Length; k++)
            precoder.ScaleColumn(k, Math.Sqrt(shares[k] / squaredNorm));
        return precoder;
    }
}
