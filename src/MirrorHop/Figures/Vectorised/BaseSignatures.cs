using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// The base station's signatures in one draw and on one subcarrier, in the order of <see cref="LinkShape"/>.
/// </summary>
internal sealed class BaseSignatures(RoomChannel channel, Subcarrier subcarrier)
{
    private readonly ElementGrid antennas = channel.BaseStation.Elements;

    /// <summary>
    /// Those that are directions: towards each surface, and along each user's direct path if that is on.
    /// </summary>
    private readonly Bearing[] directions =
    [
        .. channel.Feeds.Select(feed => subcarrier.Apparent(feed.Main.AtNode)),
        .. Enumerable
            .Range(0, channel.Scenario.Propagation.DirectPath ? channel.Users.Count : 0)
            .Select(k => subcarrier.Apparent(channel.ToUser(k, path: 0).Main.AtSite)),
    ];

    private int Count => directions.Length + (channel.ChannelError?.Rows ?? 0);

    /// <summary>Those that are directions come first.</summary>
    public ReadOnlySpan<Bearing> Directions => directions;

    /// <summary>[signature b]: s(direction)ᵀ·conj(b).</summary>
    public Complex[] OverlapsWith(Bearing direction)
    {
        var overlaps = new Complex[Count];
        for (int b = 0; b < directions.Length; b++)
            overlaps[b] = antennas.Overlap(direction, directions[b]);
        if (channel.ChannelError is { } error)
            FillErrorOverlaps(antennas.Signature(direction), error, overlaps.AsSpan(directions.Length));
        return overlaps;
    }

    /// <summary>Writes the Hermitian matrix [a, b] of aᵀ·conj(b).</summary>
    public void FillOverlaps(Span<Complex> matrix)
    {
        int count = Count;
        for (int a = 0; a < directions.Length; a++)
            OverlapsWith(directions[a]).CopyTo(matrix[(a * count)..]);
        if (channel.ChannelError is not { } error)
            return;

        for (int a = directions.Length; a < count; a++)
        {
            Span<Complex> row = matrix.Slice(a * count, count);
            for (int b = 0; b < directions.Length; b++)
                row[b] = Complex.Conjugate(matrix[b * count + a]);
            FillErrorOverlaps(error.Row(a - directions.Length), error, row[directions.Length..]);
        }
    }

    private static void FillErrorOverlaps(ReadOnlySpan<Complex> signature, ComplexMatrix error, Span<Complex> overlaps)
    {
        for (int k = 0; k < error.Rows; k++)
        {
            overlaps[k] = 0;
            for (int antenna = 0; antenna < signature.Length; antenna++)
                overlaps[k] += signature[antenna] * Complex.Conjugate(error[k, antenna]);
        }
    }
}
