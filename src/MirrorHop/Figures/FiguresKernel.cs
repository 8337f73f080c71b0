using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// Turns configurations into figures, allocating nothing. One worker owns one kernel. A configuration's figures do not
/// depend on the others in its batch.
/// </summary>
internal abstract class FiguresKernel
{
    public static FiguresKernel For(LinkTables links) =>
        links.Width switch
        {
            8 => For<Lanes8>(links),
            4 => For<Lanes4>(links),
            _ => For<Lanes2>(links),
        };

    /// <summary>For each configuration and victim: rate, tracked, then pointed[j]; the layout of a <see cref="FigureTable"/> row.</summary>
    public abstract void Full(ReadOnlySpan<ushort> paths, Span<double> figures);

    /// <summary>For each configuration and victim: the rate, and pointed[j] for the serving j alone.</summary>
    public abstract void Serving(ReadOnlySpan<ushort> paths, Span<double> figures);

    /// <summary>Adds each configuration's weighted secrecy at every position around one victim.</summary>
    public abstract void AddPositions(
        ReadOnlySpan<ushort> paths,
        ReadOnlySpan<double> weights,
        int victim,
        PositionFigures sums
    );

    /// <summary>Splits the pointings into the fewest equal groups that fit in registers.</summary>
    private static FiguresKernel For<T>(LinkTables links)
        where T : unmanaged, ILanes<T> =>
        Math.Ceiling(links.Pointings / Math.Ceiling(links.Pointings / 8.0)) switch
        {
            <= 4 => new FiguresKernel<T, Four>(links),
            5 => new FiguresKernel<T, Five>(links),
            6 => new FiguresKernel<T, Six>(links),
            _ => new FiguresKernel<T, Eight>(links),
        };
}

/// <remarks>
/// SR = B·log2(max(1, (1 + SINR of the user) / (1 + SINR of the eavesdropper))), so its mean over positions is one
/// logarithm of a product. The product is flushed often enough to stay in range.
/// </remarks>
internal sealed unsafe class FiguresKernel<T, TCount> : FiguresKernel
    where T : unmanaged, ILanes<T>
    where TCount : struct, ICount
{
    private readonly LinkTables links;
    private readonly Precoder<T> precoder;
    private readonly StreamListener<T> streams;
    private readonly PowerListener<T, TCount>? powers;
    private readonly Workspace memory = new();
    private readonly T* hidden,
        products,
        lastBlockLive;
    private readonly double mbpsPerNat;
    private readonly int blocksAProduct;

    public FiguresKernel(LinkTables links)
    {
        this.links = links;
        precoder = new(links);
        streams = new(links, precoder);
        powers = links.HasDirect || links.SnrBound > PowerListener<T, TCount>.HighestSnr ? null : new(links, precoder);
        hidden = memory.Take<T>(links.Pointings + LinkTables.ResponsePadding);
        products = memory.Take<T>(Width * (links.Pointings + 1));
        lastBlockLive = memory.Take<T>(1);
        new Span<double>(lastBlockLive, links.Positions - (links.Blocks - 1) * Width).Fill(1);
        mbpsPerNat = links.Scenario.Radio.BandwidthGhz * 1e3 / Math.Log(2);
        blocksAProduct = (int)(1000 / (Width * Math.Log2(2 + links.SnrBound)));
    }

    private static int Width => Precoder<T>.Width;

    public override void Full(ReadOnlySpan<ushort> paths, Span<double> figures) =>
        Run(paths, figures, links.Pointings + 1);

    public override void Serving(ReadOnlySpan<ushort> paths, Span<double> figures) => Run(paths, figures, 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddPositions(
        ReadOnlySpan<ushort> paths,
        ReadOnlySpan<double> weights,
        int victim,
        PositionFigures sums
    )
    {
        int users = links.Users,
            pointings = links.Pointings;
        for (int first = 0; first < weights.Length; first += Width)
        {
            int count = Math.Min(Width, weights.Length - first);
            precoder.Solve(paths.Slice(first * users, count * users));
            for (int lane = 0; lane < count; lane++)
            {
                double signal = Signal(victim, lane),
                    weight = weights[first + lane] * mbpsPerNat;
                for (int block = 0; block < links.Blocks; block++)
                {
                    streams.Hear(victim, block, lane);
                    T least = T.All(1);
                    for (int j = 0; j < pointings; j++)
                        least = T.Min(least, hidden[j] = streams.Hidden(j));
                    hidden[pointings] = least;
                    hidden[pointings + 1] = streams.HiddenFromDigitalArray();
                    for (int i = 0; i < pointings + 2; i++)
                        hidden[i] = T.All(weight) * T.Log(T.Max(T.All(1), T.All(1 + signal) * hidden[i]));
                    for (int p = block * Width, end = Math.Min(links.Positions, p + Width); p < end; p++)
                    {
                        Span<double> sum = sums.At(victim, p);
                        for (int i = 0; i < sum.Length; i++)
                            sum[i] += ((double*)(hidden + i))[p % Width];
                    }
                }
            }
        }
    }

    /// <summary>ln(1 + x), accurate for small x too.</summary>
    private static double LogOnePlus(double x) => 1 + x == 1 ? x : Math.Log(1 + x) * x / (1 + x - 1);

    private double Signal(int victim, int lane) => ((double*)(precoder.Signal + victim))[lane];

    /// <summary>Writes, for each configuration and victim, the rate and then <paramref name="means"/> secrecy figures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(ReadOnlySpan<ushort> paths, Span<double> figures, int means)
    {
        int users = links.Users,
            stride = 1 + means;
        figures[..(paths.Length * stride)].Clear();
        for (int first = 0; first < paths.Length; first += Width * users)
        {
            ReadOnlySpan<ushort> batch = paths.Slice(first, Math.Min(Width * users, paths.Length - first));
            int count = batch.Length / users;
            precoder.Solve(batch);
            for (int victim = 0; victim < users; victim++)
            {
                for (int block = 0; block < links.Blocks; block += blocksAProduct)
                {
                    Multiply(batch, victim, block, Math.Min(links.Blocks, block + blocksAProduct), means);
                    for (int lane = 0; lane < count; lane++)
                        AddLogarithms(
                            (double*)(products + lane * means),
                            figures.Slice((first + lane * users + victim) * stride + 1, means)
                        );
                }
                for (int lane = 0; lane < count; lane++)
                    Finish(Signal(victim, lane), figures.Slice((first + lane * users + victim) * stride, stride));
            }
        }
    }

    /// <summary>The configurations are the inner loop, so that a block of the link tables is read into the cache once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Multiply(ReadOnlySpan<ushort> batch, int victim, int firstBlock, int endBlock, int means)
    {
        int users = links.Users,
            count = batch.Length / users;
        T one = T.All(1);
        for (int i = 0; i < count * means; i++)
            products[i] = one;
        for (int block = firstBlock; block < endBlock; block++)
        {
            for (int lane = 0; lane < count; lane++)
            {
                links.FetchAhead(victim, block, lane);
                Listen(victim, block, lane, means == 1 ? batch[lane * users + victim] : -1);
                T user = T.All(1 + Signal(victim, lane)) * (block == links.Blocks - 1 ? *lastBlockLive : one),
                    least = hidden[0];
                T* product = products + lane * means;
                for (int j = 0; j < means - 1; j++)
                {
                    product[j + 1] *= T.Max(one, user * hidden[j]);
                    least = T.Min(least, hidden[j]);
                }
                product[0] *= T.Max(one, user * least);
            }
        }
    }

    /// <summary>Fills <see cref="hidden"/> for every pointing, or only its first entry for the serving path if that is not −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Listen(int victim, int block, int lane, int serving)
    {
        if (powers is null)
        {
            streams.Hear(victim, block, lane);
            for (int j = 0; j < (serving < 0 ? links.Pointings : 1); j++)
                hidden[j] = streams.Hidden(serving < 0 ? j : FigureTable.PointingOf(serving, links.Surfaces));
        }
        else if (serving < 0)
        {
            powers.Hidden(victim, block, lane, hidden);
        }
        else
        {
            hidden[0] = powers.HiddenAtServing(victim, block, lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddLogarithms(double* lanes, Span<double> sums)
    {
        for (int i = 0; i < sums.Length; i++, lanes += Width)
        {
            double product = 1;
            for (int lane = 0; lane < Width; lane += 2)
                product *= lanes[lane] * lanes[lane + 1];
            sums[i] += Math.Log(product);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Finish(double signal, Span<double> figures)
    {
        double rate = figures[0] = mbpsPerNat * LogOnePlus(signal),
            scale = mbpsPerNat / links.Positions;
        foreach (ref double secrecy in figures[1..])
            secrecy = double.MinNative(rate, secrecy * scale);
    }
}
