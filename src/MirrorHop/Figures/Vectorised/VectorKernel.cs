using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// Turns configurations into figures on vectors, allocating nothing, where the carrier stands for the band.
/// </summary>
/// <remarks>A lane is first one configuration, while the precoder is solved, and then one position of the
/// eavesdropper.</remarks>
/// <typeparam name="T">The vector width.</typeparam>
/// <typeparam name="TCount">How many pointings are summed side by side in registers.</typeparam>
internal sealed unsafe class VectorKernel<T, TCount> : IBoundingKernel, ISinrKernel
    where T : unmanaged, ILanes<T>
    where TCount : struct, ICount
{
    private readonly LinkShape shape;
    private readonly OneRaySolver<T, TCount> solver;
    private readonly VectorPrecoder<T> precoder;
    private readonly PositionMeans<T> means;
    private readonly Lazy<ISinglePrecisionBounds>? singleBounds;
    private readonly Workspace memory = new();
    private readonly T* sampleBlock; // [figure, block within it]

    /// <param name="shape">The room's.</param>
    /// <param name="newBounds">Makes the same kernel in single precision. Without it, bounds are exact.</param>
    public VectorKernel(LinkShape shape, Func<ISinglePrecisionBounds>? newBounds)
    {
        this.shape = shape;
        solver = new(shape);
        precoder = solver.Precoder;
        means = new(shape, solver);
        singleBounds = newBounds is null ? null : new(newBounds);
        sampleBlock = memory.Take<T>(shape.Layout.VictimLength * BlocksAHandOver);
    }

    private static int Width => VectorPrecoder<T>.Width;

    private static int BlocksAHandOver => SampleBlock.MostPositions / Width;

    public void Evaluate(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rows) =>
        means.Write(draw, paths, rows, servingOnly: false);

    public void EvaluateBounds(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rows) =>
        WriteBounds(draw, paths, rows, servingOnly: false);

    /// <summary>A <see cref="ServingFigures"/> lies in memory like a victim's figures with one secrecy.</summary>
    public void EvaluateServing(ITracedDraw draw, ReadOnlySpan<short> paths, Span<ServingFigures> bounds) =>
        WriteBounds(draw, paths, MemoryMarshal.Cast<ServingFigures, double>(bounds), servingOnly: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateRates(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rates)
    {
        int users = shape.Users;
        rates[..paths.Length].Clear();
        if (draw is RatePack<T> pack)
        {
            EvaluateMeanRates(pack, paths, rates);
            return;
        }
        for (int first = 0; first < paths.Length; first += Width * users)
        {
            int count = Math.Min(Width, (paths.Length - first) / users);
            precoder.FindSinr((LinkTables)draw, paths.Slice(first, count * users));
            for (int stream = 0; stream < shape.Streams; stream++)
            {
                T rate = RateOf(stream);
                for (int lane = 0; lane < count; lane++)
                {
                    if (precoder.Lineup.UsersIn(lane)[stream] is >= 0 and var k)
                        rates[first + lane * users + k] = Lanes.Get(&rate, lane);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateSamples(ITracedDraw draw, ReadOnlySpan<short> paths, Batch victims, SampleHandler onBlock)
    {
        var links = (LinkTables)draw;
        int users = shape.Users;
        for (int first = 0; first < paths.Length / users; first += Width)
        {
            var configurations = new Batch(first, Math.Min(Width, paths.Length / users - first));
            solver.Solve(links, paths.Slice(first * users, configurations.Count * users));
            for (int victim = victims.First; victim < victims.End; victim++)
                HandOverSamples(paths, configurations, victim, links.Positions[victim], onBlock);
        }
    }

    public void WriteSinrs(ITracedDraw draw, ReadOnlySpan<short> paths, SinrTable into, int firstColumn) =>
        new SinrWriter<T>(solver, shape.Layout, shape.MbpsPerNat).Write(draw, paths, into, firstColumn);

    private void WriteBounds(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> figures, bool servingOnly)
    {
        if (singleBounds is not null && ISinglePrecisionBounds.Suits(shape, (LinkTables)draw))
            singleBounds.Value.Write(draw, paths, figures, servingOnly);
        else
            means.Write(draw, paths, figures, servingOnly);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvaluateMeanRates(RatePack<T> pack, ReadOnlySpan<short> paths, Span<double> rates)
    {
        for (int first = 0; first < paths.Length; first += shape.Users)
        {
            precoder.FindSinr(pack, paths.Slice(first, shape.Users));
            for (int stream = 0; stream < precoder.Lineup.CountIn(lane: 0); stream++)
                rates[first + precoder.Lineup.UsersIn(lane: 0)[stream]] = T.Sum(RateOf(stream)) / Width;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T RateOf(int stream) =>
        T.Broadcast(shape.MbpsPerNat) * Logarithm.Of(T.Broadcast(1) + precoder.SinrOfStream(stream));

    /// <summary>
    /// The configurations are the inner loop, so that a block of the link tables is read into the cache once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HandOverSamples(
        ReadOnlySpan<short> paths,
        Batch configurations,
        int victim,
        int allPositions,
        SampleHandler onBlock
    )
    {
        var figures = new Span<double>(sampleBlock, shape.Layout.VictimLength * SampleBlock.MostPositions);
        for (int part = 0; part < Batch.CountFor(allPositions, SampleBlock.MostPositions); part++)
        {
            var positions = Batch.At(part, allPositions, SampleBlock.MostPositions);
            for (int lane = 0; lane < configurations.Count; lane++)
            {
                if (precoder.Lineup.StreamOf(victim, lane) == Lineup.None)
                    continue;
                T rate = T.Broadcast(shape.MbpsPerNat * Shannon.Nats(precoder.Sinr(victim, lane)));
                for (int block = 0; block < Batch.CountFor(positions.Count, Width); block++)
                    FindSamples(victim, part * BlocksAHandOver + block, lane, rate, sampleBlock + block);
                int configuration = configurations.First + lane;
                onBlock(
                    new(figures)
                    {
                        Configuration = configuration,
                        Victim = victim,
                        ServingPointing = shape.Layout.PointingOf(paths[configuration * shape.Users + victim]),
                        Positions = positions,
                    }
                );
            }
        }
    }

    /// <summary>Writes one block of lanes of each figure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindSamples(int victim, int block, int configuration, T rate, T* figures)
    {
        T* mse = solver.FindMses(victim, block, configuration);
        T user = T.Broadcast(1 + precoder.Sinr(victim, configuration));
        T tracked = rate;
        T* next = figures + VictimFigures.FirstPointedOffset * BlocksAHandOver;
        int receivers = shape.Layout.VictimLength - VictimFigures.FirstPointedOffset;
        for (int i = 0; i < receivers; i++, next += BlocksAHandOver)
        {
            *next = T.Min(rate, T.Broadcast(shape.MbpsPerNat) * Logarithm.Of(PositionMeans<T>.Advantage(user, mse[i])));

            // A digital array can form any one beam, and rounding must not say otherwise.
            if (i < shape.Pointings)
                tracked = T.Min(tracked, *next);
            else
                *next = T.Min(tracked, *next);
        }
        figures[VictimFigures.RateOffset * BlocksAHandOver] = rate;
        figures[VictimFigures.TrackedOffset * BlocksAHandOver] = tracked;
    }
}
