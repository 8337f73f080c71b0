using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>The <see cref="Precoder{T}"/> with H and Γ written out, for one configuration a lane.</summary>
/// <remarks>
/// <code>
/// H = Σ over ports of gain[user, port] · signature[port, antenna]
/// Γ = Ĥᴴ·D                                 Ĥ is H plus the channel error, and Precoder gives D
/// sent[port, stream] = signature · Γ
/// </code>
/// All lanes go through every surface that any of them uses, so they share its signatures. A matrix's "user" is
/// the one who has that stream in the <see cref="Lineup"/>.
/// </remarks>
internal sealed unsafe class PortPrecoder<T>
    where T : unmanaged, ILanes<T>
{
    private readonly PortShape shape;
    private readonly Workspace memory = new();
    private readonly Precoder<T> precoder;
    private readonly int streams;
    private readonly int antennas;

    /// <summary>[user]: its place in the tables.</summary>
    private readonly Seat[] seats;

    /// <summary>[surface]: whether any lane uses it.</summary>
    private readonly bool[] isUsed;

    private readonly WideComplex<T>* gains; // [user, surfaces' port]
    private readonly WideComplex<T>* channel; // H[user, antenna]
    private readonly WideComplex<T>* estimate; // Ĥ[user, antenna]
    private readonly WideComplex<T>* adjoint; // scratch for Ĥᴴ, then for Γᴴ
    private readonly WideComplex<T>* weights; // Γ[antenna, stream]
    private readonly WideComplex<T>* received; // (H·Γ)[user, stream]
    private readonly WideComplex<T>* scratch;
    private readonly T* usersNoise; // [user]

    public PortPrecoder(PortShape shape)
    {
        this.shape = shape;
        streams = shape.Streams;
        Lineup = new(shape.Layout.Users, streams, shape.Width);
        antennas = shape.Antennas;
        precoder = new(shape.Transmitter);
        Basis = shape.Transmitter.SendsNoise ? memory.Take<WideComplex<T>>(streams * antennas) : null;
        usersNoise = shape.Transmitter.SendsNoise ? memory.Take<T>(streams) : null;
        isUsed = new bool[shape.Layout.Surfaces];
        seats = new Seat[shape.Layout.Users];
        foreach (var (block, members) in shape.UserBlocks.Index())
        {
            foreach (var (lane, user) in members.Index())
                seats[user] = new(block, lane);
        }
        gains = memory.Take<WideComplex<T>>(streams * shape.SurfacePorts);
        channel = memory.Take<WideComplex<T>>(streams * antennas);
        estimate = memory.Take<WideComplex<T>>(streams * antennas);
        adjoint = memory.Take<WideComplex<T>>(streams * antennas);
        received = memory.Take<WideComplex<T>>(streams * streams);
        scratch = memory.Take<WideComplex<T>>(shape.ScratchLength);
        Sent = memory.Take<WideComplex<T>>((shape.SurfacePorts + antennas) * streams);
        weights = Sent + shape.SurfacePorts * streams;
    }

    /// <summary>[port, stream]: the surfaces' ports that are in use, and then the antennas.</summary>
    public WideComplex<T>* Sent { get; }

    public Lineup Lineup { get; }

    /// <summary>Uᴴ[direction, antenna]. Null if there is no artificial noise.</summary>
    public WideComplex<T>* Basis { get; }

    /// <inheritdoc cref="Precoder{T}.NoisePower"/>
    public T* NoisePower => precoder.NoisePower;

    public double Sinr(int user, int lane) =>
        Lineup.StreamOf(user, lane) is >= 0 and var stream ? Lanes.Get(precoder.Sinr + stream, lane) : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(PortTables<T> tables, ReadOnlySpan<short> paths)
    {
        FindSinr(tables, paths);
        if (tables is { ChannelError: null, OwnPrecoder: null })
            WriteOut(channel);
        for (int n = 0; n < isUsed.Length; n++)
        {
            if (isUsed[n])
                FindSent(n, tables.FeedSignatures(n));
        }
    }

    /// <summary>Spare lanes repeat the last configuration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSinr(PortTables<T> tables, ReadOnlySpan<short> paths)
    {
        Array.Clear(isUsed);
        WideRows<T>.Clear(gains, streams * shape.SurfacePorts);
        WideRows<T>.Clear(channel, streams * antennas);
        int users = shape.Layout.Users;
        for (int lane = 0; lane < shape.Width; lane++)
            Gather(tables, paths.Slice(Math.Min(lane * users, paths.Length - users), users), lane);
        for (int n = 0; n < isUsed.Length; n++)
        {
            if (isUsed[n])
                AddToChannel(n, tables.FeedSignatures(n));
        }

        if (tables.OwnPrecoder is { } own)
        {
            CopyWeights(own, paths);
            FindTrueSinr();
            return;
        }
        WideComplex<T>* believed = tables.ChannelError is { } error ? Estimated(error) : channel;
        precoder.SolveFor(believed, antennas);
        if (believed == channel)
            return;
        WriteOut(believed);
        if (Basis is not null)
            FindUsersNoise();
        FindTrueSinr();
    }

    /// <summary>
    /// Copies one configuration's gains into a lane. Those of the direct path are part of H as they are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gather(PortTables<T> tables, ReadOnlySpan<short> paths, int lane)
    {
        Lineup.Set(lane, paths);
        var users = new ReadOnlySpan<int>(Lineup.UsersIn(lane), streams);
        for (int stream = 0; stream < streams; stream++)
        {
            int k = users[stream];
            bool isServed = k != Lineup.None && tables.Serves[k, paths[k]];
            precoder.Seat(stream, lane, k, isServed);
            if (!isServed)
                continue;
            var ownRow = new Batch(shape.Layout.PointingOf(paths[k]), 1);
            var row = new LaneView<T>(tables.Gains(seats[k].Block, ownRow, paths, scratch), seats[k].Lane);
            foreach (int aim in users[..Lineup.CountIn(lane)])
            {
                if (paths[aim] > 0)
                    GatherSurface(paths[aim] - 1, aim, row, stream, lane);
            }
            for (int n = 0; shape.IdleSurfacesScatter && n < isUsed.Length; n++)
            {
                if (PortShape.IsIdle(n, paths))
                    GatherSurface(n, shape.IdleAim, row, stream, lane);
            }
            (row + shape.DirectStart).CopyTo(new(channel + stream * antennas, lane), shape.DirectPorts);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GatherSurface(int n, int aim, LaneView<T> row, int stream, int lane)
    {
        isUsed[n] = true;
        Batch ports = shape.Ports(n);
        var to = new LaneView<T>(gains + stream * shape.SurfacePorts + ports.First, lane);
        (row + shape.Start(n, aim)).CopyTo(to, ports.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddToChannel(int n, ComplexMatrix signatures)
    {
        Batch ports = shape.Ports(n);
        bool areAntennas = shape.PortsAreAntennas(n);
        for (int k = 0; k < streams; k++)
        {
            WideComplex<T>* gain = gains + k * shape.SurfacePorts + ports.First;
            WideComplex<T>* row = channel + k * antennas;
            if (areAntennas)
                WideRows<T>.AddScaled(row, new() { Re = T.Broadcast(1) }, gain, antennas);
            for (int port = 0; port < ports.Count && !areAntennas; port++)
                WideRows<T>.AddScaled(row, gain[port], signatures.Row(port));
        }
    }

    /// <summary>Row k gains ‖h_k‖ times its user's row of the error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private WideComplex<T>* Estimated(ComplexMatrix error)
    {
        for (int k = 0; k < streams; k++)
        {
            T squaredNorm = default;
            for (int i = k * antennas; i < (k + 1) * antennas; i++)
            {
                squaredNorm += WideRows<T>.SquaredMagnitude(channel + i);
                estimate[i] = channel[i];
            }
            AddError(k, T.Sqrt(squaredNorm), error);
        }
        return estimate;
    }

    /// <summary>With turns, the lanes may have different users on a stream. Each user's lanes go together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddError(int stream, T norm, ComplexMatrix error)
    {
        for (int user = stream; user < error.Rows; user++)
        {
            T ofUser = default;
            bool isInAnyLane = false;
            for (int lane = 0; lane < shape.Width; lane++)
            {
                if (Lineup.StreamOf(user, lane) != stream)
                    continue;
                Lanes.Set(&ofUser, lane, Lanes.Get(&norm, lane));
                isInAnyLane = true;
            }
            if (isInAnyLane)
                WideRows<T>.AddScaled(estimate + stream * antennas, new() { Re = ofUser }, error.Row(user));
        }
    }

    /// <summary>
    /// The streams of those who are served come first, as in the lineup. All others are interference.
    /// </summary>
    private void CopyWeights(Func<Configuration, ComplexMatrix> own, ReadOnlySpan<short> paths)
    {
        int users = shape.Layout.Users;
        for (int lane = 0; lane * users < paths.Length; lane++)
        {
            ComplexMatrix given = own(Configuration.Of(paths.Slice(lane * users, users)));
            int nextUnused = Lineup.CountIn(lane);
            for (int column = 0; column < streams; column++)
            {
                int seated = column < users ? Lineup.StreamOf(column, lane) : Lineup.None;
                int stream = seated == Lineup.None ? nextUnused++ : seated;
                for (int antenna = 0; antenna < antennas; antenna++)
                    new LaneView<T>(weights, lane).Set(antenna * streams + stream, given[antenna, column]);
            }
        }
    }

    /// <summary>Sends a Γ that was not made for the true H through it.</summary>
    private void FindTrueSinr()
    {
        WideMatrix<T>.Adjoint(adjoint, weights, antennas, streams);
        WideMatrix<T>.MultiplyAdjoint(received, channel, adjoint, streams, streams, antennas, hermitian: false);
        precoder.FindTrueSinr(received, usersNoise);
    }

    /// <summary>Writes out Γ, and U if there is noise.</summary>
    private void WriteOut(WideComplex<T>* believed)
    {
        precoder.WriteWeights(weights, believed, antennas, scratch: adjoint);
        if (Basis is not null)
            precoder.WriteBasis(Basis, believed, antennas, scratch: adjoint);
    }

    /// <summary>The noise avoids Ĥ, and so reaches the true H.</summary>
    private void FindUsersNoise()
    {
        WideMatrix<T>.MultiplyAdjoint(received, channel, Basis, streams, streams, antennas, hermitian: false);
        for (int k = 0; k < streams; k++)
        {
            T unheard =
                WideRows<T>.SquaredLength(channel + k * antennas, antennas)
                - WideRows<T>.SquaredLength(received + k * streams, streams);
            usersNoise[k] = *NoisePower * T.Max(unheard, default);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindSent(int n, ComplexMatrix signatures)
    {
        Batch ports = shape.Ports(n);
        WideComplex<T>* sent = Sent + ports.First * streams;
        if (shape.PortsAreAntennas(n))
        {
            new Span<WideComplex<T>>(weights, antennas * streams).CopyTo(new(sent, antennas * streams));
            return;
        }
        for (int port = 0; port < ports.Count; port++)
        {
            for (int stream = 0; stream < streams; stream++)
                WideRows<T>.Dot(sent++, signatures.Row(port), weights + stream, stride: streams);
        }
    }

    private readonly record struct Seat(int Block, int Lane);
}
