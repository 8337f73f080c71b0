using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>Means over the eavesdropper's positions, where the carrier stands for the band.</summary>
/// <remarks>
/// With the eavesdropper's MSE = 1 / (1 + its SINR):
/// <code>
/// rate      = B·log2(1 + SINR of the user)
/// advantage = max(1, (1 + SINR of the user) · MSE)
/// secrecy   = mean over positions of B·log2(advantage) = B·log2(Π advantage) / positions
/// </code>
/// So a mean costs one logarithm, or a few: the product is emptied often enough to stay in range.
/// </remarks>
/// <typeparam name="T">The vector in which one lane is one position.</typeparam>
internal sealed unsafe class PositionMeans<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LinkShape shape;
    private readonly IOneRaySolver<T> solver;
    private readonly Workspace memory = new();

    /// <summary>The length of <see cref="VictimFigures.Secrecies"/>.</summary>
    private readonly int secrecyFigures;

    private readonly T* products; // [configuration, secrecy figure]
    private readonly T* laneNumbers;

    /// <summary>[configuration]: the victim's SINR.</summary>
    private readonly double[] sinrs;

    private readonly int[] serving;
    private int servingCount;
    private LinkTables links = null!;

    public PositionMeans(LinkShape shape, IOneRaySolver<T> solver)
    {
        this.shape = shape;
        this.solver = solver;
        secrecyFigures = shape.Layout.VictimLength - 1;
        sinrs = new double[shape.Width];
        serving = new int[shape.Width];
        products = memory.Take<T>(shape.Width * secrecyFigures);
        laneNumbers = memory.Take<T>(1);
        for (int lane = 0; lane < Width; lane++)
            Lanes.Set(laneNumbers, lane, lane);
    }

    /// <summary>Added to each secrecy, in nats.</summary>
    public double Margin { get; init; }

    /// <summary>The configurations of the batch in which the present victim does not wait.</summary>
    private ReadOnlySpan<int> Serving => serving.AsSpan(0, servingCount);

    private static int Width => Lanes.Count<T>();

    /// <summary>A lane holds a product of up to 2 to this power, with room to spare.</summary>
    private static int ProductBits => T.IsSingle ? 120 : 1000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Advantage(T userGain, T eavesdropperMse) => T.Max(T.Broadcast(1), userGain * eavesdropperMse);

    /// <summary>Writes figures[configuration, victim]: the rate, then every secrecy or only the serving one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> figures, bool servingOnly)
    {
        links = (LinkTables)draw;
        int victimLength = 1 + (servingOnly ? 1 : secrecyFigures);
        int pathsABatch = shape.Width * shape.Users;
        int blocksAProduct = (int)(ProductBits / Math.Log2(2 + links.SnrBound));
        figures[..(paths.Length * victimLength)].Clear();
        for (int first = 0; first < paths.Length; first += pathsABatch)
        {
            ReadOnlySpan<short> batch = paths.Slice(first, Math.Min(pathsABatch, paths.Length - first));
            solver.Solve(links, batch);
            for (int victim = 0; victim < shape.Users; victim++)
                WriteVictim(batch, victim, figures[(first * victimLength)..], blocksAProduct, servingOnly);
        }
    }

    /// <summary>Adds the logarithm of each product, over all of its lanes, to its sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddLogarithms(T* products, Span<double> sums)
    {
        for (int figure = 0; figure < sums.Length; figure++)
            sums[figure] += T.Sum(Logarithm.Of(products[figure]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteVictim(
        ReadOnlySpan<short> batch,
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
        servingCount = 0;
        for (int configuration = 0; configuration < count; configuration++)
        {
            sinrs[configuration] = solver.Sinr(victim, configuration);
            if (batch[configuration * users + victim] != Configuration.Waits)
                serving[servingCount++] = configuration;
        }
        if (servingCount == 0)
            return;
        for (int block = 0; block < blocks; block += blocksAProduct)
        {
            MultiplyAdvantages(batch, victim, new(block, Math.Min(blocksAProduct, blocks - block)), servingOnly);
            foreach (int configuration in Serving)
            {
                Span<double> sums = FiguresOf(figures, configuration).Secrecies;
                AddLogarithms(products + configuration * sums.Length, sums);
            }
        }
        foreach (int configuration in Serving)
            TurnSumsIntoMeans(FiguresOf(figures, configuration), sinrs[configuration], links.Positions[victim]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        VictimFigures FiguresOf(Span<double> all, int configuration) =>
            new(all.Slice((configuration * users + victim) * victimLength, victimLength), shape.Pointings);
    }

    /// <summary>
    /// The configurations are the inner loop, so that a block of the link tables is read into the cache once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MultiplyAdvantages(ReadOnlySpan<short> batch, int victim, Batch blocks, bool servingOnly)
    {
        int users = shape.Users;
        int pointings = shape.Pointings;
        int count = batch.Length / users;
        int productsEach = servingOnly ? 1 : secrecyFigures;
        T one = T.Broadcast(1);
        for (int i = 0; i < count * productsEach; i++)
            products[i] = one;

        for (int block = blocks.First; block < blocks.End; block++)
        {
            // The lanes past the last position get a gain of 0, and so an advantage of 1.
            T inUse = T.WhereGreater(T.Broadcast(links.Positions[victim] - block * Width), *laneNumbers, one);
            foreach (int configuration in Serving)
            {
                if (!T.IsSingle)
                    links.FetchAhead(victim, block, part: configuration);
                T* product = products + configuration * productsEach;
                if (servingOnly)
                {
                    int path = batch[configuration * users + victim];
                    T own = solver.MseAtServingPath(victim, block, configuration, path);
                    *product *= Advantage(inUse * T.Broadcast(1 + sinrs[configuration]), own);
                    continue;
                }

                T* mse = solver.FindMses(victim, block, configuration);
                T user = inUse * T.Broadcast(1 + sinrs[configuration]);
                T least = mse[0];
                for (int j = 1; j < pointings; j++)
                    least = T.Min(least, mse[j]);
                product[0] *= Advantage(user, least);
                for (int figure = 1; figure < productsEach; figure++)
                    product[figure] *= Advantage(user, mse[figure - 1]);
            }
        }
    }

    /// <summary>
    /// Sets the rate, and keeps rounding from lifting a secrecy above it, or above one that it cannot exceed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TurnSumsIntoMeans(VictimFigures figures, double sinr, int positions)
    {
        double rate = shape.MbpsPerNat * Shannon.Nats(sinr);
        double scale = shape.MbpsPerNat / positions;
        double margin = shape.MbpsPerNat * Margin;
        figures.Rate = rate;
        foreach (ref double secrecy in figures.Secrecies)
            secrecy = double.MinNative(rate, secrecy * scale + margin);
        if (shape.Layout.HasDigitalArray && figures.All.Length == shape.Layout.VictimLength)
            figures.DigitalArray = Math.Min(figures.DigitalArray, figures.Tracked);
    }
}
