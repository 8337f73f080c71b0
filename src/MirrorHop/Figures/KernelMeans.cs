using System.Buffers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures;

/// <summary>One draw, or several that <see cref="SampleEngine.Pack"/> has made one.</summary>
internal sealed record DrawPack(ITracedDraw Traced, int Draws);

/// <summary>Means over many draws, from kernels that know only one.</summary>
internal static class KernelMeans
{
    public static void WriteMeans(
        this IFiguresKernel kernel,
        ITracedDraw[] draws,
        ReadOnlySpan<short> paths,
        Span<double> rows
    )
    {
        if (draws is [var only])
        {
            kernel.Evaluate(only, paths, rows);
            return;
        }
        rows.Clear();
        foreach (ITracedDraw draw in draws)
            kernel.AddMeans(draw, paths, weight: 1.0 / draws.Length, rows);
    }

    /// <summary>Scales each victim's figures so that its rate is the mean over some further draws as well.</summary>
    public static void RefineRates(
        this IFiguresKernel kernel,
        DrawPack[] further,
        int drawsSoFar,
        RowLayout layout,
        ReadOnlySpan<short> paths,
        Span<double> rows
    )
    {
        double[] sums = new double[paths.Length];
        double[] rates = new double[paths.Length];
        int draws = drawsSoFar;
        foreach (DrawPack pack in further)
        {
            kernel.EvaluateRates(pack.Traced, paths, rates);
            Spans.AddScaled(sums, pack.Draws, rates);
            draws += pack.Draws;
        }
        for (int i = 0; i < paths.Length; i++)
        {
            // Rows lie end to end, so this counts on through the victims of the later ones.
            VictimFigures figures = layout.Victim(rows, i);
            double rate = (drawsSoFar * figures.Rate + sums[i]) / draws;
            foreach (ref double secrecy in figures.Secrecies)
                secrecy = figures.Rate > 0 ? secrecy / figures.Rate * rate : 0;
            figures.Rate = rate;
        }
    }

    /// <summary>rows += weight · (the means in one draw).</summary>
    private static void AddMeans(
        this IFiguresKernel kernel,
        ITracedDraw draw,
        ReadOnlySpan<short> paths,
        double weight,
        Span<double> rows
    )
    {
        double[] rented = ArrayPool<double>.Shared.Rent(rows.Length);
        Span<double> inDraw = rented.AsSpan(0, rows.Length);
        kernel.Evaluate(draw, paths, inDraw);
        Spans.AddScaled(rows, weight, inDraw);
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>
    /// The mean figures of some configurations over each of several sets of samples, which are handed over in order.
    /// No draw is kept, so memory does not grow with the sets.
    /// </summary>
    public static void ForEachSet(
        this SampleEngine engine,
        IReadOnlyList<SampleSet> sets,
        short[] paths,
        Work work,
        Action<int, FigureTable> onMeans
    )
    {
        // Small tables can all wait for their turn. Large ones come one for each thread at a time.
        const double WaitingBytes = 16e6;
        double tableBytes =
            engine.Layout.RowBytes * Math.Max(FigureTable.BlockRows, paths.Length / engine.Layout.Users);
        int setsAWave = Math.Max(work.Threads, (int)(WaitingBytes / tableBytes));
        foreach (Batch batch in Batch.Covering(sets.Count, setsAWave))
        {
            var tables = new FigureTable[batch.Count];
            work.For(batch.Count, null, (i, worker) =>
                tables[i] = Means(engine, sets[batch.First + i], paths, worker, work)
            );
            for (int i = 0; i < batch.Count; i++)
                onMeans(batch.First + i, tables[i]);
        }
    }

    private static FigureTable Means(SampleEngine engine, SampleSet samples, short[] paths, int worker, Work work)
    {
        var means = FigureTable.Zeros(engine.Layout, paths);
        for (int draw = 0; draw < samples.Draws; draw++)
        {
            ITracedDraw traced = engine.TraceInPassing(samples.DrawAt(draw), worker, work);
            foreach (Batch rows in means.Blocks)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                Span<short> blockPaths = means.Paths(rows.First, rows.Count);
                Span<double> sums = means.Row(rows.First, rows.Count);
                engine.KernelOf(worker).AddMeans(traced, blockPaths, weight: 1.0 / samples.Draws, sums);
            }
        }
        return means;
    }
}
