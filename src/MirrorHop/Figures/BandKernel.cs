using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>Turns configurations into figures over any number of subcarriers.</summary>
/// <remarks>
/// <code>
/// rate    = mean over subcarriers of B·log2(1 + SINR of the user)
/// leak    = mean over subcarriers of −B·log2(MSE of the eavesdropper)
/// secrecy = max(0, rate − leak)
/// </code>
/// It takes as many configurations as there are lanes, and a run of positions, through the whole band. One logarithm
/// serves the product of several subcarriers' MSEs.
/// </remarks>
internal sealed unsafe class BandKernel<T> : ISinrKernel
    where T : unmanaged, ILanes<T>
{
    /// <summary>Below any MSE that a room within the limits gives. A product of eight still fits a double.</summary>
    private const double LeastMse = 1e-36;

    private const int SubcarriersAProduct = 8;

    private readonly RowLayout layout;
    private readonly double mbpsPerNat;
    private readonly ISubcarrierSolver<T> solver;
    private readonly Workspace memory = new();

    /// <summary>The pointings, and the digital array if there is one.</summary>
    private readonly int receivers;

    /// <summary>[configuration, user]: the sum over subcarriers, in nats.</summary>
    private readonly double[] rateSums;

    // [block, victim, configuration, receiver]
    private readonly T* products;
    private readonly T* leakSums;

    private readonly T* sampleBlock; // [figure, block]

    public BandKernel(RowLayout layout, double mbpsPerNat, ISubcarrierSolver<T> solver)
    {
        this.layout = layout;
        this.mbpsPerNat = mbpsPerNat;
        this.solver = solver;
        receivers = layout.VictimLength - VictimFigures.FirstPointedOffset;
        rateSums = new double[Width * layout.Users];
        products = memory.Take<T>(Place(BlocksARun, 0, 0));
        leakSums = memory.Take<T>(Place(BlocksARun, 0, 0));
        sampleBlock = memory.Take<T>(layout.VictimLength * BlocksARun);
    }

    private static int Width => Lanes.Count<T>();

    private static int BlocksARun => SampleBlock.MostPositions / Width;

    public void Evaluate(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rows)
    {
        rows[..(paths.Length * layout.VictimLength)].Clear();
        fixed (double* start = rows)
        {
            double* sums = start;
            EvaluateSamples(draw, paths, new(0, layout.Users), (in block) => AddToSums(block, sums));
        }
        for (int i = 0; i < paths.Length; i++)
        {
            // Rounding must not lift a mean above the rate.
            VictimFigures means = layout.Victim(rows, i);
            int positions = ((BandDraw)draw).Positions[i % layout.Users];
            foreach (ref double secrecy in means.Secrecies)
                secrecy = Math.Min(means.Rate, secrecy / positions);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateRates(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rates)
    {
        ITracedDraw[] band = ((BandDraw)draw).Subcarriers;
        for (int first = 0; first < paths.Length; first += Width * layout.Users)
        {
            ReadOnlySpan<short> batch = paths.Slice(first, Math.Min(Width * layout.Users, paths.Length - first));
            Array.Clear(rateSums);
            foreach (ITracedDraw subcarrier in band)
            {
                solver.FindSinr(subcarrier, batch);
                AddRates(batch.Length);
            }
            for (int i = 0; i < batch.Length; i++)
                rates[first + i] = mbpsPerNat / band.Length * rateSums[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateSamples(ITracedDraw draw, ReadOnlySpan<short> paths, Batch victims, SampleHandler onBlock)
    {
        var band = (BandDraw)draw;
        int users = layout.Users;
        int runs = Batch.CountFor(band.Positions.Max(), SampleBlock.MostPositions);
        var figures = new Span<double>(sampleBlock, layout.VictimLength * SampleBlock.MostPositions);
        for (int index = 0; index * Width * users < paths.Length; index++)
        {
            var configurations = Batch.At(index, paths.Length / users, Width);
            ReadOnlySpan<short> batch = paths.Slice(configurations.First * users, configurations.Count * users);
            for (int run = 0; run < runs; run++)
            {
                Listen(band, batch, victims, run);
                for (int i = 0; i < batch.Length; i++)
                {
                    var (configuration, victim) = Math.DivRem(i, users);
                    Batch positions = PositionsIn(band, victim, run);
                    if (victim < victims.First || victim >= victims.End || positions.Count <= 0)
                        continue;
                    if (batch[i] == Configuration.Waits)
                        continue;
                    FillBlock(victim, configuration, positions.Count, mbpsPerNat / band.Subcarriers.Length);
                    onBlock(
                        new(figures)
                        {
                            Configuration = configurations.First + configuration,
                            Victim = victim,
                            ServingPointing = layout.PointingOf(batch[i]),
                            Positions = positions,
                        }
                    );
                }
            }
        }
    }

    public void WriteSinrs(ITracedDraw draw, ReadOnlySpan<short> paths, SinrTable into, int firstColumn) =>
        new SinrWriter<T>(solver, layout, mbpsPerNat).Write(draw, paths, into, firstColumn);

    private static Batch PositionsIn(BandDraw band, int victim, int run) =>
        Batch.At(run, band.Positions[victim], SampleBlock.MostPositions);

    /// <summary>leaks += −ln(products).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void TakeLogarithms(T* products, T* leaks, int count)
    {
        T one = T.Broadcast(1);
        for (int i = 0; i < count; i++)
            leaks[i] += Logarithm.Of(T.Max(one, one / products[i]));
    }

    private int Place(int block, int victim, int configuration) =>
        ((block * layout.Users + victim) * Width + configuration) * receivers;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToSums(in SampleBlock block, double* rows)
    {
        double* sums = rows + block.Configuration * layout.Length + layout.Start(block.Victim);
        sums[VictimFigures.RateOffset] = block.Rate[0];
        for (int figure = VictimFigures.TrackedOffset; figure < layout.VictimLength; figure++)
        {
            foreach (double secrecy in block[figure])
                sums[figure] += secrecy;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRates(int count)
    {
        for (int i = 0; i < count; i++)
            rateSums[i] += Shannon.Nats(solver.Sinr(i % layout.Users, i / layout.Users));
    }

    /// <summary>Fills the sums of rates and of leaks for one run of positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Listen(BandDraw band, ReadOnlySpan<short> batch, Batch victims, int run)
    {
        Array.Clear(rateSums);
        for (int q = 0; q < band.Subcarriers.Length; q++)
        {
            solver.Solve(band.Subcarriers[q], batch);
            AddRates(batch.Length);
            for (int victim = victims.First; victim < victims.End; victim++)
            {
                for (int block = 0; block * Width < PositionsIn(band, victim, run).Count; block++)
                    Hear(q, band.Subcarriers.Length, victim, run * BlocksARun + block, batch);
            }
        }
    }

    /// <summary>
    /// The configurations are the inner loop, so that a block of the tables is read into the cache once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Hear(int q, int subcarriers, int victim, int block, ReadOnlySpan<short> batch)
    {
        bool startsProduct = q % SubcarriersAProduct == 0;
        bool endsProduct = (q + 1) % SubcarriersAProduct == 0 || q + 1 == subcarriers;
        for (int configuration = 0; configuration * layout.Users < batch.Length; configuration++)
        {
            if (batch[configuration * layout.Users + victim] == Configuration.Waits)
                continue;
            int first = Place(block % BlocksARun, victim, configuration);
            T* product = products + first;
            T* mses = solver.FindMses(victim, block, configuration);
            for (int i = 0; i < receivers; i++)
            {
                T mse = T.Max(mses[i], T.Broadcast(LeastMse));
                product[i] = startsProduct ? mse : product[i] * mse;
            }
            if (q == 0)
                new Span<T>(leakSums + first, receivers).Clear();
            if (endsProduct)
                TakeLogarithms(product, leakSums + first, receivers);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FillBlock(int victim, int configuration, int positions, double scale)
    {
        T rate = T.Broadcast(scale * rateSums[configuration * layout.Users + victim]);
        for (int block = 0; block * Width < positions; block++)
        {
            T* leaks = leakSums + Place(block, victim, configuration);
            T* figures = sampleBlock + block;
            T tracked = rate;
            for (int i = 0; i < receivers; i++)
            {
                T secrecy = T.Max(rate - T.Broadcast(scale) * leaks[i], default);

                // A digital array can form any one beam, and rounding must not say otherwise.
                if (i < layout.Pointings)
                    tracked = T.Min(tracked, secrecy);
                else
                    secrecy = T.Min(tracked, secrecy);
                figures[(VictimFigures.FirstPointedOffset + i) * BlocksARun] = secrecy;
            }
            figures[VictimFigures.RateOffset * BlocksARun] = rate;
            figures[VictimFigures.TrackedOffset * BlocksARun] = tracked;
        }
    }
}
