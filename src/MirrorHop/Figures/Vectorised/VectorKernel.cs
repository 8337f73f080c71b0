using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// Turns configurations into figures on vectors, allocating nothing, where the carrier stands for the band.
/// </summary>
/// <remarks>
/// A lane is first one configuration, while the precoder is solved, and then one position of the eavesdropper.
/// With the eavesdropper's MSE = 1 / (1 + its SINR):
/// <code>
/// rate      = B·log2(1 + SINR of the user)
/// advantage = max(1, (1 + SINR of the user) · MSE)
/// secrecy   = mean over positions of B·log2(advantage) = B·log2(Π advantage) / positions
/// </code>
/// So a mean costs one logarithm, or a few: the product is emptied often enough to stay in range.
/// </remarks>
/// <typeparam name="T">The vector width.</typeparam>
/// <typeparam name="TCount">How many pointings are summed side by side in registers.</typeparam>
internal sealed unsafe class VectorKernel<T, TCount> : IBoundingKernel
    where T : unmanaged, ILanes<T>
    where TCount : struct, ICount
{
    /// <summary>A double holds a product of up to 2 to this power, with room to spare.</summary>
    private const int ProductBits = 1000;

    private readonly LinkShape shape;
    private readonly VectorPrecoder<T> precoder;
    private readonly OneRaySolver<T, TCount> solver;
    private readonly Workspace memory = new();

    /// <summary>The length of <see cref="VictimFigures.Secrecies"/>.</summary>
    private readonly int secrecyFigures;

    private readonly T* products; // [configuration, secrecy figure]
    private readonly T* laneNumbers;
    private readonly T* sampleBlock; // [figure, block within it]

    // Set for each draw.
    private LinkTables links = null!;

    public VectorKernel(LinkShape shape)
    {
        this.shape = shape;
        solver = new(shape);
        precoder = solver.Precoder;
        secrecyFigures = shape.Layout.VictimLength - 1;

        products = memory.Take<T>(Width * secrecyFigures);
        sampleBlock = memory.Take<T>(shape.Layout.VictimLength * BlocksAHandOver);
        laneNumbers = memory.Take<T>(1);
        for (int lane = 0; lane < Width; lane++)
            ((double*)laneNumbers)[lane] = lane;
    }

    private static int Width => VectorPrecoder<T>.Width;

    private static int BlocksAHandOver => SampleBlock.MostPositions / Width;

    public void Evaluate(ITracedDraw draw, ReadOnlySpan<ushort> paths, Span<double> rows) =>
        Run(draw, paths, rows, servingOnly: false);

    /// <summary>A <see cref="ServingFigures"/> lies in memory like a victim's figures with one secrecy.</summary>
    public void EvaluateServing(ITracedDraw draw, ReadOnlySpan<ushort> paths, Span<ServingFigures> bounds) =>
        Run(draw, paths, MemoryMarshal.Cast<ServingFigures, double>(bounds), servingOnly: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateRates(ITracedDraw draw, ReadOnlySpan<ushort> paths, Span<double> rates)
    {
        int users = shape.Users;
        for (int first = 0; first < paths.Length; first += Width * users)
        {
            int count = Math.Min(Width, (paths.Length - first) / users);
            precoder.FindSinr((LinkTables)draw, paths.Slice(first, count * users));
            for (int k = 0; k < users; k++)
            {
                T rate = T.Broadcast(shape.MbpsPerNat) * Logarithm.Of(T.Broadcast(1) + precoder.Sinr(k));
                for (int lane = 0; lane < count; lane++)
                    rates[first + lane * users + k] = Lanes.Get(&rate, lane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateSamples(ITracedDraw draw, ReadOnlySpan<ushort> paths, Batch victims, SampleHandler onBlock)
    {
        links = (LinkTables)draw;
        int users = shape.Users;
        for (int first = 0; first < paths.Length / users; first += Width)
        {
            var configurations = new Batch(first, Math.Min(Width, paths.Length / users - first));
            solver.Solve(links, paths.Slice(first * users, configurations.Count * users));
            for (int victim = victims.First; victim < victims.End; victim++)
                HandOverSamples(paths, configurations, victim, onBlock);
        }
    }

    /// <summary>Adds the logarithm of each product, over all of its lanes, to its sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddLogarithms(T* products, Span<double> sums)
    {
        for (int figure = 0; figure < sums.Length; figure++)
        {
            var lanes = (double*)(products + figure);
            double product = 1;
            for (int lane = 0; lane < Width; lane += 2)
                product *= lanes[lane] * lanes[lane + 1];
            sums[figure] += Math.Log(product);
        }
    }

    /// <summary>Writes figures[configuration, victim]: the rate, then every secrecy or only the serving one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(ITracedDraw draw, ReadOnlySpan<ushort> paths, Span<double> figures, bool servingOnly)
    {
        links = (LinkTables)draw;
        int victimLength = 1 + (servingOnly ? 1 : secrecyFigures);
        int pathsABatch = Width * shape.Users;
        int blocksAProduct = (int)(ProductBits / (Width * Math.Log2(2 + links.SnrBound)));
        figures[..(paths.Length * victimLength)].Clear();
        for (int first = 0; first < paths.Length; first += pathsABatch)
        {
            ReadOnlySpan<ushort> batch = paths.Slice(first, Math.Min(pathsABatch, paths.Length - first));
            solver.Solve(links, batch);
            for (int victim = 0; victim < shape.Users; victim++)
                RunVictim(batch, victim, figures[(first * victimLength)..], blocksAProduct, servingOnly);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunVictim(
        ReadOnlySpan<ushort> batch,
        int victim,
        Span<double> figures,
        int blocksAProduct,
        bool servingOnly
    )
    {
        int users = shape.Users;
        int count = batch.Length / users;
        int victimLength = 1 + (servingOnly ? 1 : secrecyFigures);
        int blocks = Batch.CountFor(links.Positions[victim], Width);
        for (int block = 0; block < blocks; block += blocksAProduct)
        {
            MultiplyAdvantages(batch, victim, new(block, Math.Min(blocksAProduct, blocks - block)), servingOnly);
            for (int configuration = 0; configuration < count; configuration++)
            {
                Span<double> sums = FiguresOf(figures, configuration).Secrecies;
                AddLogarithms(products + configuration * sums.Length, sums);
            }
        }
        for (int configuration = 0; configuration < count; configuration++)
        {
            double sinr = precoder.Sinr(victim, configuration);
            TurnSumsIntoMeans(FiguresOf(figures, configuration), sinr, links.Positions[victim]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        VictimFigures FiguresOf(Span<double> all, int configuration) =>
            new(all.Slice((configuration * users + victim) * victimLength, victimLength), shape.Pointings);
    }

    /// <summary>
    /// The configurations are the inner loop, so that a block of the link tables is read into the cache once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MultiplyAdvantages(ReadOnlySpan<ushort> batch, int victim, Batch blocks, bool servingOnly)
    {
        int users = shape.Users;
        int count = batch.Length / users;
        int productsEach = servingOnly ? 1 : secrecyFigures;
        T one = T.Broadcast(1);
        for (int i = 0; i < count * productsEach; i++)
            products[i] = one;

        for (int block = blocks.First; block < blocks.End; block++)
        {
            // The lanes past the last position get a gain of 0, and so an advantage of 1.
            T inUse = T.WhereGreater(T.Broadcast(links.Positions[victim] - block * Width), *laneNumbers, one);
            for (int configuration = 0; configuration < count; configuration++)
            {
                links.FetchAhead(victim, block, part: configuration);
                T* product = products + configuration * productsEach;
                if (servingOnly)
                {
                    T serving = solver.MseAtServingPath(
                        victim,
                        block,
                        configuration,
                        batch[configuration * users + victim]
                    );
                    *product *= Advantage(inUse * UserGain(victim, configuration), serving);
                    continue;
                }

                T* mse = solver.FindMses(victim, block, configuration);
                T least = Least(mse);
                T user = inUse * UserGain(victim, configuration);
                product[0] *= Advantage(user, least);
                for (int figure = 1; figure < productsEach; figure++)
                    product[figure] *= Advantage(user, mse[figure - 1]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Advantage(T userGain, T eavesdropperMse) => T.Max(T.Broadcast(1), userGain * eavesdropperMse);

    /// <summary>1 + the user's SINR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T UserGain(int victim, int configuration) => T.Broadcast(1 + precoder.Sinr(victim, configuration));

    /// <summary>The least MSE at any pointing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Least(T* mse)
    {
        int pointings = shape.Pointings;
        T least = mse[0];
        for (int j = 1; j < pointings; j++)
            least = T.Min(least, mse[j]);
        return least;
    }

    /// <summary>
    /// Sets the rate, and keeps rounding from lifting a secrecy above it, or a digital array's above the tracked one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TurnSumsIntoMeans(VictimFigures figures, double sinr, int positions)
    {
        double rate = shape.MbpsPerNat * Shannon.Nats(sinr);
        double scale = shape.MbpsPerNat / positions;
        figures.Rate = rate;
        foreach (ref double secrecy in figures.Secrecies)
            secrecy = double.MinNative(rate, secrecy * scale);
        if (shape.Layout.HasDigitalArray && figures.All.Length == shape.Layout.VictimLength)
            figures.DigitalArray = Math.Min(figures.DigitalArray, figures.Tracked);
    }

    /// <summary>The configurations are the inner loop here too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HandOverSamples(ReadOnlySpan<ushort> paths, Batch configurations, int victim, SampleHandler onBlock)
    {
        int allPositions = links.Positions[victim];
        var figures = new Span<double>(sampleBlock, shape.Layout.VictimLength * SampleBlock.MostPositions);
        for (int part = 0; part < Batch.CountFor(allPositions, SampleBlock.MostPositions); part++)
        {
            var positions = Batch.At(part, allPositions, SampleBlock.MostPositions);
            for (int lane = 0; lane < configurations.Count; lane++)
            {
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
        T user = UserGain(victim, configuration);
        T tracked = rate;
        T* next = figures + VictimFigures.FirstPointedOffset * BlocksAHandOver;
        for (int i = 0; i < secrecyFigures - 1; i++, next += BlocksAHandOver)
        {
            *next = T.Min(rate, T.Broadcast(shape.MbpsPerNat) * Logarithm.Of(Advantage(user, mse[i])));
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
