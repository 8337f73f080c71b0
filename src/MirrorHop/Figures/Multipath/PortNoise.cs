using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>What an eavesdropper's rows hear of the artificial noise, at one position a lane.</summary>
/// <remarks>
/// Each row h is written out over the base station's antennas. With q and U from <see cref="Precoder{T}"/>, the noise
/// in two rows then has the covariance q·(h·h′ᴴ − (h·U)·(h′·U)ᴴ).
/// </remarks>
internal sealed unsafe class PortNoise<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Workspace memory = new();
    private readonly PortShape shape;
    private readonly PortPrecoder<T> precoder;
    private readonly int antennas;
    private readonly int streams;
    private readonly List<Site> sites = [];

    private readonly WideComplex<T>* basis; // Uᴴ[direction, antenna], the same in all lanes
    private readonly WideComplex<T>* whole; // h[row, antenna]
    private readonly WideComplex<T>* projected; // (h·U)[row, direction]
    private readonly WideComplex<T>* covariance; // [row, row]
    private readonly WideComplex<T>* overheard; // likewise, of the projections
    private readonly T* power; // q

    public PortNoise(PortShape shape, PortPrecoder<T> precoder)
    {
        this.shape = shape;
        this.precoder = precoder;
        antennas = shape.Antennas;
        streams = shape.Streams;
        int rows = Math.Max(1, shape.Rows - shape.Layout.Pointings);
        basis = memory.Take<WideComplex<T>>(streams * antennas);
        whole = memory.Take<WideComplex<T>>(rows * antennas);
        projected = memory.Take<WideComplex<T>>(rows * streams);
        covariance = memory.Take<WideComplex<T>>(rows * rows);
        overheard = memory.Take<WideComplex<T>>(rows * rows);
        power = memory.Take<T>(1);
    }

    /// <summary>Turns to the configuration in one lane of the precoder, which has these paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(PortTables<T> tables, ReadOnlySpan<short> paths, int lane)
    {
        *power = T.Broadcast(Lanes.Get(precoder.NoisePower, lane));
        var own = new LaneView<T>(precoder.Basis, lane);
        for (int i = 0; i < streams * antennas; i++)
            basis[i] = new() { Re = T.Broadcast(own.Re(i)), Im = T.Broadcast(own.Im(i)) };

        sites.Clear();
        for (int aim = 0; aim < paths.Length; aim++)
        {
            if (paths[aim] > 0)
                sites.Add(SiteOf(tables, paths[aim] - 1, aim));
        }
        for (int n = 0; shape.IdleSurfacesScatter && n < shape.Layout.Surfaces; n++)
        {
            if (PortShape.IsIdle(n, paths))
                sites.Add(SiteOf(tables, n, shape.IdleAim));
        }
        sites.Add(new(new(shape.DirectStart, shape.DirectPorts), Signatures: null));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T PowerIn(WideComplex<T>* row)
    {
        WriteOut(row, rows: 1);
        T unheard = WideRows<T>.SquaredLength(whole, antennas) - WideRows<T>.SquaredLength(projected, streams);
        return *power * T.Max(unheard, default);
    }

    /// <summary>Writes [stream, row]: as many streams as rows, which together are the noise in those rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteAsStreams(WideComplex<T>* noiseStreams, WideComplex<T>* firstRow, int rows)
    {
        WriteOut(firstRow, rows);
        WideMatrix<T>.MultiplyAdjoint(covariance, whole, whole, rows, rows, antennas, hermitian: true);
        WideMatrix<T>.MultiplyAdjoint(overheard, projected, projected, rows, rows, streams, hermitian: true);
        for (int i = 0; i < rows * rows; i++)
        {
            covariance[i].Re = *power * (covariance[i].Re - overheard[i].Re);
            covariance[i].Im = *power * (covariance[i].Im - overheard[i].Im);
        }
        WideMatrix<T>.SplitIntoStreams(noiseStreams, covariance, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Site SiteOf(PortTables<T> tables, int n, int aim)
    {
        ComplexMatrix? signatures = shape.PortsAreAntennas(n) ? null : tables.FeedSignatures(n);
        return new(new(shape.Start(n, aim), shape.Ports(n).Count), signatures);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteOut(WideComplex<T>* row, int rows)
    {
        var one = new WideComplex<T> { Re = T.Broadcast(1) };
        WideRows<T>.Clear(whole, rows * antennas);
        for (WideComplex<T>* h = whole; h < whole + rows * antennas; h += antennas, row += shape.RowLength)
        {
            foreach (var (places, signatures) in sites)
            {
                if (signatures is null)
                    WideRows<T>.AddScaled(h, one, row + places.First, places.Count);
                for (int port = 0; signatures is not null && port < places.Count; port++)
                    WideRows<T>.AddScaled(h, row[places.First + port], signatures.Row(port));
            }
        }
        WideMatrix<T>.MultiplyAdjoint(projected, whole, basis, rows, streams, antennas, hermitian: false);
    }

    /// <summary>A surface that is in use, or the direct path.</summary>
    /// <param name="Places">Of its ports in a row.</param>
    /// <param name="Signatures">[port, antenna]. Null if its ports are the antennas.</param>
    private readonly record struct Site(Batch Places, ComplexMatrix? Signatures);
}
