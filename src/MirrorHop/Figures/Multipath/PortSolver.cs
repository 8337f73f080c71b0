using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>What an eavesdropper hears on one subcarrier of a room with many rays, at one position a lane.</summary>
/// <remarks>
/// <code>
/// y[row, stream] = Σ over the ports in use of gain[row, port] · sent[port, stream]
/// MSE at a pointing      = (1 + Σ over i ≠ k of |y[i]|²) / (1 + Σ over all i of |y[i]|²)
/// MSE of a digital array = (I + Yᴴ·Y)⁻¹[k,k], over the rows that are its antennas
/// </code>
/// Artificial noise adds to the 1 at a pointing, and adds further streams to Y.
/// </remarks>
internal sealed unsafe class PortSolver<T> : ISubcarrierSolver<T>
    where T : unmanaged, ILanes<T>
{
    private readonly PortShape shape;
    private readonly PortPrecoder<T> precoder;

    /// <summary>Null if there is no artificial noise.</summary>
    private readonly PortNoise<T>? noise;
    private readonly Workspace memory = new();
    private readonly int mostStreams;

    /// <summary>The same, rounded up to the two streams that are summed at once.</summary>
    private readonly int streams;

    /// <summary>[configuration]: the number of its ports.</summary>
    private readonly int[] portsInUse;

    // For each configuration, packed so that they stay in the cache.
    private readonly int* places; // [configuration, port in use]: its place in a row
    private readonly Complex* sent; // [configuration, port in use, stream]

    private readonly WideComplex<T>* heard; // y[stream] of one row
    private readonly WideComplex<T>* atAntennas; // Y[stream, antenna], with the victim's stream last
    private readonly WideComplex<T>* gram;
    private readonly T* mse;
    private readonly WideComplex<T>* scratch;

    /// <summary>[configuration, user]: the paths that were last solved for.</summary>
    private readonly short[] solved;
    private PortTables<T> tables = null!;

    public PortSolver(PortShape shape)
    {
        this.shape = shape;
        precoder = new(shape);
        mostStreams = shape.Streams;
        streams = mostStreams + mostStreams % 2;
        portsInUse = new int[shape.Width];
        places = memory.Take<int>(shape.Width * shape.MostPortsInUse);
        sent = memory.Take<Complex>((long)shape.Width * shape.MostPortsInUse * streams);
        heard = memory.Take<WideComplex<T>>(streams);
        noise = shape.Transmitter.SendsNoise ? new(shape, precoder) : null;
        int antennas = shape.Rows - shape.Layout.Pointings;
        int withNoise = mostStreams + (noise is null ? 0 : antennas);
        atAntennas = memory.Take<WideComplex<T>>(withNoise * antennas);
        gram = memory.Take<WideComplex<T>>(withNoise * withNoise);
        mse = memory.Take<T>(shape.Layout.Pointings + 1);
        scratch = memory.Take<WideComplex<T>>(shape.ScratchLength);
        solved = new short[shape.Width * shape.Layout.Users];
    }

    public void FindSinr(ITracedDraw subcarrier, ReadOnlySpan<short> paths) =>
        precoder.FindSinr((PortTables<T>)subcarrier, paths);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ITracedDraw subcarrier, ReadOnlySpan<short> paths)
    {
        tables = (PortTables<T>)subcarrier;
        precoder.Solve(tables, paths);
        paths.CopyTo(solved);
        int users = shape.Layout.Users;
        for (int configuration = 0; configuration * users < paths.Length; configuration++)
        {
            portsInUse[configuration] = 0;
            for (int aim = 0; aim < users; aim++)
            {
                int path = paths[configuration * users + aim];
                if (path > 0)
                    Pack(configuration, shape.Ports(path - 1), shape.Start(path - 1, aim));
            }
            for (int n = 0; shape.IdleSurfacesScatter && n < shape.Layout.Surfaces; n++)
            {
                if (PortShape.IsIdle(n, paths.Slice(configuration * users, users)))
                    Pack(configuration, shape.Ports(n), shape.Start(n, shape.IdleAim));
            }
            Pack(configuration, new(shape.SurfacePorts, shape.DirectPorts), shape.DirectStart);
        }
    }

    public double Sinr(int user, int configuration) => precoder.Sinr(user, configuration);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T* FindMses(int victim, int block, int configuration)
    {
        ReadOnlySpan<short> paths = solved.AsSpan(configuration * shape.Layout.Users, shape.Layout.Users);
        WideComplex<T>* row = tables.Gains(tables.IndexOf(victim, block), new(0, shape.Rows), paths, scratch);
        int pointings = shape.Layout.Pointings;
        int inUse = StreamsIn(configuration);
        int wanted = precoder.Lineup.StreamOf(victim, configuration);
        noise?.Begin(tables, paths, configuration);
        for (int j = 0; j < pointings; j++, row += shape.RowLength)
        {
            Hear(row, configuration);
            T unwanted = noise is null ? T.Broadcast(1) : T.Broadcast(1) + noise.PowerIn(row);
            for (int stream = 0; stream < inUse; stream++)
            {
                if (stream != wanted)
                    unwanted += WideRows<T>.SquaredMagnitude(heard + stream);
            }
            mse[j] = unwanted / (unwanted + WideRows<T>.SquaredMagnitude(heard + wanted));
        }
        if (shape.Layout.HasDigitalArray)
            mse[pointings] = MseOfDigitalArray(row, wanted, configuration);
        return mse;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StreamsIn(int configuration) =>
        tables.OwnPrecoder is null ? precoder.Lineup.CountIn(configuration) : mostStreams;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Pack(int configuration, Batch ports, int firstPlace)
    {
        int first = configuration * shape.MostPortsInUse + portsInUse[configuration];
        portsInUse[configuration] += ports.Count;
        var source = new LaneView<T>(precoder.Sent + ports.First * mostStreams, configuration);
        for (int port = 0; port < ports.Count; port++, source += mostStreams)
        {
            places[first + port] = firstPlace + port;
            for (int stream = 0; stream < mostStreams; stream++)
                sent[(long)(first + port) * streams + stream] = source.Get(stream);
        }
    }

    /// <summary>Fills <see cref="heard"/>. Two streams at once keep eight multiply-adds under way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Hear(WideComplex<T>* row, int configuration)
    {
        int* firstPlace = places + configuration * shape.MostPortsInUse;
        int* end = firstPlace + portsInUse[configuration];
        nint stride = 2 * streams;
        int inUse = StreamsIn(configuration);
        for (int stream = 0; stream < inUse; stream += 2)
        {
            ProductSums<T> first = default;
            ProductSums<T> second = default;
            var amplitudes = (double*)(sent + (long)configuration * shape.MostPortsInUse * streams + stream);
            for (int* place = firstPlace; place < end; place++, amplitudes += stride)
            {
                WideComplex<T>* gain = row + *place;
                first.Add(T.Broadcast(amplitudes[0]), T.Broadcast(amplitudes[1]), gain);
                second.Add(T.Broadcast(amplitudes[2]), T.Broadcast(amplitudes[3]), gain);
            }
            heard[stream].Re = first.Re;
            heard[stream].Im = first.Im;
            heard[stream + 1].Re = second.Re;
            heard[stream + 1].Im = second.Im;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T MseOfDigitalArray(WideComplex<T>* row, int wanted, int configuration)
    {
        int inUse = StreamsIn(configuration);
        int antennas = shape.Rows - shape.Layout.Pointings;
        int noiseStreams = noise is null ? 0 : antennas;
        noise?.WriteAsStreams(atAntennas, row, antennas);
        for (int antenna = 0; antenna < antennas; antenna++, row += shape.RowLength)
        {
            Hear(row, configuration);
            (heard[wanted], heard[inUse - 1]) = (heard[inUse - 1], heard[wanted]);
            for (int stream = 0; stream < inUse; stream++)
                atAntennas[(noiseStreams + stream) * antennas + antenna] = heard[stream];
        }
        int all = noiseStreams + inUse;
        WideMatrix<T>.MultiplyAdjoint(gram, atAntennas, atAntennas, all, all, antennas, hermitian: true);
        return WideMatrix<T>.LastOfInverseWithIdentity(gram, all);
    }
}
