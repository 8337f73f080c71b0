using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>Turns configurations into figures on vectors, allocating nothing.</summary>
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

    private readonly LinkTables links;
    private readonly VectorPrecoder<T> precoder;
    private readonly StreamListener<T> streams;

    /// <summary>Null where the faster form does not apply.</summary>
    private readonly PowerListener<T, TCount>? powers;

    private readonly Workspace memory = new();
    private readonly int blocksAProduct;

    private readonly T* mse; // [pointing]
    private readonly T* products; // [configuration, secrecy figure]
    private readonly T* lastBlockMask; // 1 in the lanes of the last block that hold a position
    private readonly T* sampleSecrecies; // [secrecy figure], then the digital array's

    public VectorKernel(LinkTables links)
    {
        this.links = links;
        precoder = new(links);
        streams = new(links, precoder);
        if (!links.HasDirect && links.SnrBound <= PowerListener<T, TCount>.HighestSnr)
            powers = new(links, precoder);
        blocksAProduct = (int)(ProductBits / (Width * Math.Log2(2 + links.SnrBound)));

        mse = memory.Take<T>(links.Pointings + LinkTables.ResponsePadding);
        products = memory.Take<T>(Width * SecrecyFigures);
        sampleSecrecies = memory.Take<T>(SecrecyFigures + 1);
        lastBlockMask = memory.Take<T>(1);
        int positionsInLastBlock = links.Positions - (links.Blocks - 1) * Width;
        new Span<double>(lastBlockMask, positionsInLastBlock).Fill(1);
    }

    private static int Width => VectorPrecoder<T>.Width;

    /// <summary>The length of <see cref="VictimFigures.Secrecies"/>.</summary>
    private int SecrecyFigures => 1 + links.Pointings;

    public void Evaluate(ReadOnlySpan<ushort> paths, Span<double> rows) => Run(paths, rows, servingOnly: false);

    /// <summary>A <see cref="ServingFigures"/> lies in memory like a victim's figures with one secrecy.</summary>
    public void EvaluateServing(ReadOnlySpan<ushort> paths, Span<ServingFigures> bounds) =>
        Run(paths, MemoryMarshal.Cast<ServingFigures, double>(bounds), servingOnly: true);

    public void EvaluateSamples(ReadOnlySpan<ushort> paths, Batch configurations, int victim, SampleHandler onSample)
    {
        for (int first = configurations.First; first < configurations.End; first += Width)
        {
            int count = Math.Min(Width, configurations.End - first);
            precoder.Solve(paths.Slice(first * links.Users, count * links.Users));
            for (int lane = 0; lane < count; lane++)
                HandOverSamples(first + lane, lane, victim, onSample);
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
    private void Run(ReadOnlySpan<ushort> paths, Span<double> figures, bool servingOnly)
    {
        int victimLength = 1 + (servingOnly ? 1 : SecrecyFigures);
        int pathsABatch = Width * links.Users;
        figures[..(paths.Length * victimLength)].Clear();
        for (int first = 0; first < paths.Length; first += pathsABatch)
        {
            ReadOnlySpan<ushort> batch = paths.Slice(first, Math.Min(pathsABatch, paths.Length - first));
            precoder.Solve(batch);
            for (int victim = 0; victim < links.Users; victim++)
                RunVictim(batch, victim, figures[(first * victimLength)..], victimLength, servingOnly);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunVictim(
        ReadOnlySpan<ushort> batch,
        int victim,
        Span<double> figures,
        int victimLength,
        bool servingOnly
    )
    {
        int users = links.Users;
        int count = batch.Length / users;
        for (int block = 0; block < links.Blocks; block += blocksAProduct)
        {
            MultiplyAdvantages(batch, victim, new(block, Math.Min(blocksAProduct, links.Blocks - block)), servingOnly);
            for (int configuration = 0; configuration < count; configuration++)
            {
                Span<double> sums = FiguresOf(figures, configuration).Secrecies;
                AddLogarithms(products + configuration * sums.Length, sums);
            }
        }
        for (int configuration = 0; configuration < count; configuration++)
            TurnSumsIntoMeans(FiguresOf(figures, configuration), precoder.Sinr(victim, configuration));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        VictimFigures FiguresOf(Span<double> all, int configuration) =>
            new(all.Slice((configuration * users + victim) * victimLength, victimLength));
    }

    /// <summary>
    /// The configurations are the inner loop, so that a block of the link tables is read into the cache once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MultiplyAdvantages(ReadOnlySpan<ushort> batch, int victim, Batch blocks, bool servingOnly)
    {
        int users = links.Users;
        int count = batch.Length / users;
        int pointings = links.Pointings;
        int productsEach = servingOnly ? 1 : SecrecyFigures;
        T one = T.Broadcast(1);
        for (int i = 0; i < count * productsEach; i++)
            products[i] = one;

        for (int block = blocks.First; block < blocks.End; block++)
        {
            for (int configuration = 0; configuration < count; configuration++)
            {
                links.FetchAhead(victim, block, part: configuration);
                T* product = products + configuration * productsEach;
                if (servingOnly)
                {
                    T serving = MseAtServingPath(victim, block, configuration, batch[configuration * users + victim]);
                    *product *= Advantage(UserGain(victim, block, configuration), serving);
                    continue;
                }
                FindMseAtEveryPointing(victim, block, configuration);
                T user = UserGain(victim, block, configuration);
                T least = mse[0];
                for (int j = 0; j < pointings; j++)
                {
                    product[1 + j] *= Advantage(user, mse[j]);
                    least = T.Min(least, mse[j]);
                }
                product[0] *= Advantage(user, least);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Advantage(T userGain, T eavesdropperMse) => T.Max(T.Broadcast(1), userGain * eavesdropperMse);

    /// <summary>1 + the user's SINR, and 0 in the lanes past the last position, whose advantage is then 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T UserGain(int victim, int block, int configuration)
    {
        T mask = block == links.Blocks - 1 ? *lastBlockMask : T.Broadcast(1);
        return T.Broadcast(1 + precoder.Sinr(victim, configuration)) * mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindMseAtEveryPointing(int victim, int block, int configuration)
    {
        if (powers is not null)
        {
            powers.MseAtEveryPointing(victim, block, configuration, mse);
            return;
        }
        streams.Hear(victim, block, configuration);
        for (int j = 0; j < links.Pointings; j++)
            mse[j] = streams.MseAt(j);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T MseAtServingPath(int victim, int block, int configuration, int path)
    {
        if (powers is not null)
            return powers.MseAtServingSurface(victim, block, configuration);
        streams.Hear(victim, block, configuration);
        return streams.MseAt(links.Layout.PointingOf(path));
    }

    /// <summary>Sets the rate, and keeps rounding from lifting a secrecy above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TurnSumsIntoMeans(VictimFigures figures, double sinr)
    {
        double rate = links.MbpsPerNat * Shannon.Nats(sinr);
        double scale = links.MbpsPerNat / links.Positions;
        figures.Rate = rate;
        foreach (ref double secrecy in figures.Secrecies)
            secrecy = double.MinNative(rate, secrecy * scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HandOverSamples(int configuration, int precoderLane, int victim, SampleHandler onSample)
    {
        var figures = new VictimFigures(stackalloc double[links.Layout.VictimLength]);
        Span<double> secrecies = figures.Secrecies;
        figures.Rate = links.MbpsPerNat * Shannon.Nats(precoder.Sinr(victim, precoderLane));
        for (int block = 0; block < links.Blocks; block++)
        {
            FindSampleSecrecies(victim, block, precoderLane);
            var positions = Batch.At(block, links.Positions, Width);
            for (int lane = 0; lane < positions.Count; lane++)
            {
                double* inLane = (double*)sampleSecrecies + lane;
                for (int figure = 0; figure < secrecies.Length; figure++)
                    secrecies[figure] = inLane[figure * Width];
                var sample = new SampleFigures
                {
                    Configuration = configuration,
                    Victim = victim,
                    Sample = positions.First + lane,
                    Figures = figures,
                    DigitalArraySecrecy = inLane[secrecies.Length * Width],
                };
                onSample(in sample);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSampleSecrecies(int victim, int block, int configuration)
    {
        streams.Hear(victim, block, configuration);
        T* tracked = sampleSecrecies;
        T* pointed = tracked + 1;
        T* digitalArray = pointed + links.Pointings;

        // Each is an MSE at first.
        *tracked = T.Broadcast(1);
        for (int j = 0; j < links.Pointings; j++)
        {
            pointed[j] = streams.MseAt(j);
            *tracked = T.Min(*tracked, pointed[j]);
        }
        *digitalArray = streams.MseOfDigitalArray();

        T user = UserGain(victim, block, configuration);
        for (T* figure = tracked; figure <= digitalArray; figure++)
            *figure = T.Broadcast(links.MbpsPerNat) * T.Log(Advantage(user, *figure));
    }
}
