using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Matrices;

/// <summary>
/// The matrix from the base station's antennas to one receiver's, for any configuration. It is kept as a sum of
/// rank-one terms, scaled by √(Pt/σ²) so that the transmit power and the noise are both 1.
/// </summary>
/// <remarks>
/// <code>
/// a surface that serves someone    Σ over its feed's rays a and its onward rays b of
///                                  g(a)·g(b)·10^(−loss/20)·F(a, b, aim) · s_receiver(b)·s_base(a)ᵀ
/// the direct path, if it is on     Σ over its rays b of g(b) · s_receiver(b)·s_base(b)ᵀ
/// </code>
/// </remarks>
internal sealed class ReceiverChannel
{
    private readonly RowLayout layout;
    private readonly ElementGrid antennas;

    /// <summary>[pointing]: the direction in which the receiver points.</summary>
    private readonly Arrival[] pointings;

    /// <summary>[pointing]: the terms that come from there.</summary>
    private readonly List<RankOneTerm>[] terms;

    private ReceiverChannel(RowLayout layout, ElementGrid antennas)
    {
        this.layout = layout;
        this.antennas = antennas;
        pointings = new Arrival[layout.Pointings];
        terms = [.. pointings.Select(_ => new List<RankOneTerm>())];
    }

    /// <summary>Traces many receivers at once, since a surface's element phases then serve them all.</summary>
    public static ReceiverChannel[] Trace(RoomChannel room, IReadOnlyList<Aperture> receivers, Work work)
    {
        var layout = RowLayout.Of(room.Scenario);
        ReceiverChannel[] channels = [.. receivers.Select(receiver => new ReceiverChannel(layout, receiver.Elements))];
        work.For(layout.Surfaces, null, (n, _) => AddSurface(room, n, receivers, channels, work.Cancellation));
        if (layout.HasDirect)
            work.For(channels.Length, null, (r, _) => channels[r].AddDirectPath(room, receivers[r]));
        return channels;
    }

    /// <summary>[antenna]: the weights of a receiver that points at j. It combines with their conjugates.</summary>
    public ReadOnlySpan<Complex> Combiner(int pointing) => pointings[pointing].Signature;

    /// <summary>Adds [base station's antenna]: what the receiver gets from each while it points at j.</summary>
    public void AddCombinedRow(ReadOnlySpan<ushort> paths, int pointing, Span<Complex> row)
    {
        foreach (Wave wave in WavesIn(paths))
        {
            double response = antennas.Overlap(pointings[pointing].Direction, wave.Term.Arrival.Direction);
            ComplexMatrix.AddScaled(row, wave.Gain * response, wave.Term.BaseSignature);
        }
    }

    /// <summary>Y[antenna, stream]: this matrix times the precoder Γ[base station's antenna, stream].</summary>
    public ComplexMatrix Receive(ReadOnlySpan<ushort> paths, ComplexMatrix precoder)
    {
        var received = new ComplexMatrix(antennas.Count, precoder.Columns);
        foreach (Wave wave in WavesIn(paths))
        {
            Complex[] sent = precoder.SumRows(wave.Term.BaseSignature);
            received.AddOuterProduct(wave.Gain, wave.Term.Arrival.Signature, sent);
        }
        return received;
    }

    private static void AddSurface(
        RoomChannel room,
        int n,
        IReadOnlyList<Aperture> receivers,
        ReceiverChannel[] channels,
        CancellationToken cancellation
    )
    {
        List<OnwardRay> onward = [];
        for (int r = 0; r < channels.Length; r++)
        {
            ReceiverChannel channel = channels[r];
            Link link = room.FromSurface(n, receivers[r]);
            channel.pointings[n] = new(channel.antennas, link.Main.AtNode);
            onward.AddRange(link.Rays.Select(ray => new OnwardRay(channel, ray, new(channel.antennas, ray.AtNode))));
        }

        Bearing[] directions = [.. onward.Select(each => each.Ray.AtSite)];
        Bearing[] aims = room.AimsOf(n);
        foreach (LinkRay feed in room.Feeds[n].Rays)
        {
            Complex[] baseSignature = room.BaseStation.Elements.Signature(feed.AtNode);
            Complex[,] beams = room.Beams[n].Reflect(feed.AtSite, directions, aims, cancellation);
            for (int i = 0; i < onward.Count; i++)
            {
                Complex cascade = room.Cascade(n, feed.Gain * room.NoiseScale, onward[i].Ray.Gain);
                var gainByAim = new Complex[aims.Length];
                for (int aim = 0; aim < aims.Length; aim++)
                    gainByAim[aim] = room.Serves(aim, n + 1) ? cascade * beams[i, aim] : 0;
                onward[i].Receiver.terms[n].Add(new(gainByAim, onward[i].Arrival, baseSignature));
            }
        }
    }

    private void AddDirectPath(RoomChannel room, Aperture receiver)
    {
        int pointing = layout.PointingOf(path: 0);
        Link link = room.FromBaseStation(receiver);
        pointings[pointing] = new(antennas, link.Main.AtNode);
        foreach (LinkRay ray in link.Rays)
        {
            Complex[] baseSignature = room.BaseStation.Elements.Signature(ray.AtSite);
            terms[pointing].Add(new([ray.Gain * room.NoiseScale], new(antennas, ray.AtNode), baseSignature));
        }
    }

    /// <summary>
    /// The terms that a configuration brings into play. A surface that serves no one reflects nothing.
    /// </summary>
    private List<Wave> WavesIn(ReadOnlySpan<ushort> paths)
    {
        List<Wave> waves = [];
        for (int user = 0; user < paths.Length; user++)
        {
            if (paths[user] == 0)
                continue;
            foreach (RankOneTerm term in terms[layout.PointingOf(paths[user])])
                waves.Add(new(term, term.GainByAim[user]));
        }
        if (layout.HasDirect)
            waves.AddRange(terms[layout.PointingOf(path: 0)].Select(term => new Wave(term, term.GainByAim[0])));
        return waves;
    }

    /// <summary>A direction at the receiver. Its signature is made at first use, and a user's never is.</summary>
    private sealed class Arrival(ElementGrid antennas, Bearing direction)
    {
        public Bearing Direction => direction;

        public Complex[] Signature => field ??= antennas.Signature(direction);
    }

    /// <summary>gain · s_receiver · s_baseᵀ. The direct path aims at no one, so it has a single gain.</summary>
    private sealed record RankOneTerm(Complex[] GainByAim, Arrival Arrival, Complex[] BaseSignature);

    private readonly record struct Wave(RankOneTerm Term, Complex Gain);

    private sealed record OnwardRay(ReceiverChannel Receiver, LinkRay Ray, Arrival Arrival);
}
