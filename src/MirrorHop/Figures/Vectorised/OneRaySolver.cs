using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// The precoder of one subcarrier with one ray a link, and the faster of the two listeners that suits it.
/// </summary>
/// <typeparam name="T">The vector width.</typeparam>
/// <typeparam name="TCount">How many pointings are summed side by side in registers.</typeparam>
internal sealed unsafe class OneRaySolver<T, TCount> : ISubcarrierSolver<T>, IOneRaySolver<T>
    where T : unmanaged, ILanes<T>
    where TCount : struct, ICount
{
    private readonly LinkShape shape;
    private readonly StreamListener<T> streams;
    private readonly PowerListener<T, TCount> powers;
    private readonly Workspace memory = new();
    private readonly T* mse;

    // Set by Solve.
    private LinkTables links = null!;
    private bool listensToPowers;

    public OneRaySolver(LinkShape shape)
    {
        this.shape = shape;
        Precoder = new(shape);
        streams = new(shape, Precoder);
        powers = new(shape, Precoder.Seating, (T*)Precoder.Covariance, (T*)Precoder.Feed);
        mse = memory.Take<T>(shape.Pointings + LinkTables.ResponsePadding);
    }

    public VectorPrecoder<T> Precoder { get; }

    public void FindSinr(ITracedDraw subcarrier, ReadOnlySpan<short> paths) =>
        Precoder.FindSinr((LinkTables)subcarrier, paths);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Solve(ITracedDraw subcarrier, ReadOnlySpan<short> paths)
    {
        links = (LinkTables)subcarrier;
        bool needsStreams = shape.HasDirect || shape.Layout.HasDigitalArray;
        listensToPowers = !needsStreams && links.SnrBound <= PowerListener<T, TCount>.HighestSnr;
        Precoder.Solve(links, paths);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sinr(int user, int configuration) => Precoder.Sinr(user, configuration);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public T* FindMses(int victim, int block, int configuration)
    {
        if (listensToPowers)
        {
            powers.MseAtEveryPointing(BlockOf(victim, block), victim, configuration, mse);
            return mse;
        }
        streams.Hear(links, victim, block, configuration);
        for (int j = 0; j < shape.Pointings; j++)
            mse[j] = streams.MseAt(j);
        if (shape.Layout.HasDigitalArray)
            mse[shape.Pointings] = streams.MseOfDigitalArray((T*)links.EveOverlap(victim, block));
        return mse;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T MseAtServingPath(int victim, int block, int configuration, int path)
    {
        if (listensToPowers)
            return powers.MseAtServingSurface(BlockOf(victim, block), victim, configuration);
        streams.Hear(links, victim, block, configuration);
        return streams.MseAt(shape.Layout.PointingOf(path));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ListenedBlock<T> BlockOf(int victim, int block) =>
        new(links.EveCascade(victim, block), links.EveResponse(victim, block));
}
