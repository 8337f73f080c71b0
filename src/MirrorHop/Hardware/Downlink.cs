using System.Collections.Concurrent;
using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Hardware;

/// <summary>One configuration's matrices, scaled so that the transmit power and the noise are both 1.</summary>
/// <param name="Channel">
/// H[user, antenna]. Row k includes user k's own combiner, pointed at its path. It is zero if the user waits, and so is
/// that user's column of Γ.
/// </param>
/// <param name="Precoder">
/// Γ[antenna, stream]. Its squared Frobenius norm is the share of the power that is not noise. Zero-forcing makes it
/// zero if H is rank-deficient.
/// </param>
internal sealed record Transmission(ComplexMatrix Channel, ComplexMatrix Precoder);

/// <summary>The channel H on one subcarrier, written out as the model gives it, and its precoder Γ.</summary>
/// <remarks>
/// <code>
/// a surface that serves someone    Σ over its feed's rays a and its onward rays b of
///                                  g(a)·g(b)·10^(−loss/20)·F(a, b, aim) · s_user(b)·s_base(a)ᵀ
/// the direct path, if it is on     Σ over its rays b of g(b) · s_user(b)·s_base(b)ᵀ
/// </code>
/// </remarks>
internal sealed class Downlink(RoomChannel room, Subcarrier subcarrier)
{
    private readonly ConcurrentDictionary<SurfaceAim, Complex[,]> beams = new();

    public Transmission Of(Configuration configuration)
    {
        IReadOnlyList<int> paths = configuration.Surfaces;
        var channel = new ComplexMatrix(paths.Count, room.BaseStation.Elements.Count);
        foreach (SurfaceAim aim in SurfaceAim.AllIn(configuration))
            AddSurface(aim, paths, channel);
        int[] served = [.. Enumerable.Range(0, paths.Count).Where(k => paths[k] != Configuration.Waits)];
        foreach (int k in room.Scenario.Propagation.DirectPath ? served : [])
        {
            foreach (LinkRay ray in room.ToUser(k, path: 0).Rays)
                ComplexMatrix.AddScaled(channel.Row(k), Received(k, paths[k], ray), BaseSignature(ray.AtSite));
        }
        return new(channel, PrecoderFor(channel, served));
    }

    /// <summary>F[the users' rays in turn, the feed's ray] for a surface and its aim. It is worked out once.</summary>
    public Complex[,] BeamsOf(SurfaceAim aim, CancellationToken cancellation) =>
        beams.GetOrAdd(aim, FormBeams, cancellation);

    private void AddSurface(SurfaceAim aim, IReadOnlyList<int> paths, ComplexMatrix channel)
    {
        int n = aim.Surface - 1;
        Complex[,] formed = BeamsOf(aim, CancellationToken.None);
        foreach (var (a, feed) in room.Feeds[n].Rays.Index())
        {
            Complex[] signature = BaseSignature(feed.AtNode);
            int b = 0;
            for (int k = 0; k < paths.Count; k++)
            {
                Complex onward = 0;
                foreach (LinkRay ray in room.ToUser(k, aim.Surface).Rays)
                    onward += formed[b++, a] * Received(k, paths[k], ray);
                ComplexMatrix.AddScaled(channel.Row(k), room.Cascade(n, subcarrier.GainOf(feed), onward), signature);
            }
        }
    }

    private Complex[,] FormBeams(SurfaceAim aim, CancellationToken cancellation)
    {
        int n = aim.Surface - 1;
        IEnumerable<LinkRay> onward = room.Users.SelectMany((_, k) => room.ToUser(k, aim.Surface).Rays);
        var request = new BeamRequest(
            Array.ConvertAll(room.Feeds[n].Rays, ray => ray.AtSite),
            [.. onward.Select(ray => ray.AtSite)],
            [room.ToUser(aim.User - 1, aim.Surface).Main.AtSite],
            subcarrier.Ratio
        );
        return room.Beams[n].Reflect(request, cancellation);
    }

    /// <summary>A ray's gain through the combiner of a user who points along its own path.</summary>
    private Complex Received(int k, int ownPath, LinkRay ray)
    {
        if (ownPath == Configuration.Waits)
            return 0;
        double response = room.Users[k]
            .Elements.Overlap(room.ToUser(k, ownPath).Main.AtNode, subcarrier.Apparent(ray.AtNode));
        return room.NoiseScale * response * subcarrier.GainOf(ray);
    }

    private Complex[] BaseSignature(Bearing direction) =>
        room.BaseStation.Elements.Signature(subcarrier.Apparent(direction));

    /// <summary>Γ from the same code as the figures'. The one configuration takes the first lane.</summary>
    private unsafe ComplexMatrix PrecoderFor(ComplexMatrix channel, int[] served)
    {
        int streams = room.Scenario.StreamsInUse;
        int antennas = channel.Columns;
        using var memory = new CallMemory();
        WideComplex<Lanes2>* wideChannel = memory.Take<WideComplex<Lanes2>>(streams * antennas);
        WideComplex<Lanes2>* wideWeights = memory.Take<WideComplex<Lanes2>>(streams * antennas);
        WideComplex<Lanes2>* scratch = memory.Take<WideComplex<Lanes2>>(streams * antennas);

        var precoder = new Precoder<Lanes2>(Transmitter.Of(room.Scenario));
        WideRows<Lanes2>.Clear(wideChannel, streams * antennas);
        foreach (var (stream, k) in served.Index())
        {
            precoder.Seat(stream, lane: 0, k, isServed: true);
            for (int antenna = 0; antenna < antennas; antenna++)
                new LaneView<Lanes2>(wideChannel, lane: 0).Set(stream * antennas + antenna, channel[k, antenna]);
        }
        precoder.SolveFor(wideChannel, antennas);
        precoder.WriteWeights(wideWeights, wideChannel, antennas, scratch);

        // The precoder owns memory that those calls reach only through pointers.
        GC.KeepAlive(precoder);

        var weights = new ComplexMatrix(antennas, channel.Rows);
        foreach (var (stream, k) in served.Index())
        {
            for (int antenna = 0; antenna < antennas; antenna++)
                weights[antenna, k] = new LaneView<Lanes2>(wideWeights, lane: 0).Get(antenna * streams + stream);
        }
        return weights;
    }
}
