using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>Upper bounds on the secrecies, in single precision, beside exact rates.</summary>
internal interface ISinglePrecisionBounds
{
    /// <summary>ε: see <see cref="SinglePrecisionBounds{T, TExact, TCount}"/>.</summary>
    static double RoundingOf(LinkShape shape) => Math.ScaleB(2.0 * shape.Streams + 24, -24);

    /// <summary>8Kε: the share by which M's diagonal is raised.</summary>
    static double PaddingOf(LinkShape shape) => 8 * shape.Streams * RoundingOf(shape);

    /// <summary>The bounds hold at any signal level, but rule out little once their padding rivals the noise.</summary>
    static bool Suits(LinkShape shape, LinkTables links)
    {
        const double MostPadding = 0.05;

        // The bound on the signal is for K paths in phase, and each path has about 1/K of the power.
        double typicalSnr = links.SnrBound / Math.Pow(shape.Streams, 3);
        return !shape.HasDirect && !shape.Layout.HasDigitalArray && PaddingOf(shape) * typicalSnr <= MostPadding;
    }

    /// <inheritdoc cref="PositionMeans{T}.Write"/>
    void Write(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> figures, bool servingOnly);
}

/// <summary>
/// Runs the <see cref="PowerListener{T, TCount}"/> on twice the lanes, and pads it so that rounding can only raise a
/// secrecy.
/// </summary>
/// <remarks>
/// With K streams, let h[n] = r[n]·c[n] and S = Σ |h[n]|·√M[n,n]. No term of the total or of the wanted power exceeds
/// its share of S², and each passes through fewer than 2K + 24 roundings, the tables' own included. So both are off by
/// at most εS², with ε = (2K + 24)·2⁻²⁴, and S² ≤ K·Σ |h[n]|²·M[n,n]. Raising M's diagonal by the share 8Kε therefore
/// adds more interference than rounding can take away. What is left is a relative error of a few ε in the MSE and in
/// its logarithm, which the margin covers.
/// </remarks>
/// <typeparam name="T">Singles, in which one lane is one position.</typeparam>
/// <typeparam name="TExact">Doubles, in which one lane is one configuration.</typeparam>
/// <typeparam name="TCount">How many pointings are summed side by side in registers.</typeparam>
internal sealed unsafe class SinglePrecisionBounds<T, TExact, TCount> : ISinglePrecisionBounds, IOneRaySolver<T>
    where T : unmanaged, ILanes<T>
    where TExact : unmanaged, ILanes<TExact>
    where TCount : struct, ICount
{
    private readonly LinkShape shape;
    private readonly VectorPrecoder<TExact> precoder;
    private readonly PowerListener<T, TCount> powers;
    private readonly PositionMeans<T> means;
    private readonly Workspace memory = new();
    private readonly double padding;

    /// <summary>The numbers in each of the precoder's two matrices.</summary>
    private readonly int matrixLength;

    private readonly float* covariance;
    private readonly float* feed;
    private readonly T* mse;
    private NarrowLinks links = null!;

    public SinglePrecisionBounds(LinkShape shape)
    {
        this.shape = shape;
        padding = 1 + ISinglePrecisionBounds.PaddingOf(shape);
        matrixLength = 2 * shape.Width * shape.Streams * shape.Streams;
        covariance = memory.Take<float>(matrixLength);
        feed = memory.Take<float>(matrixLength);
        mse = memory.Take<T>(shape.Pointings + LinkTables.ResponsePadding);
        precoder = new(shape);
        powers = new(shape, precoder.Seating, (T*)covariance, (T*)feed);
        means = new(shape, this) { Margin = 32 * ISinglePrecisionBounds.RoundingOf(shape) };
    }

    public void Write(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> figures, bool servingOnly) =>
        means.Write(draw, paths, figures, servingOnly);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ITracedDraw subcarrier, ReadOnlySpan<short> paths)
    {
        var tables = (LinkTables)subcarrier;
        links = tables.Narrow;
        precoder.Solve(tables, paths);
        for (int n = 0; n < shape.Streams; n++)
            precoder.Covariance[n * shape.Streams + n].Re *= TExact.Broadcast(padding);
        Spans.Narrow(new(precoder.Covariance, matrixLength), new(covariance, matrixLength));
        Spans.Narrow(new(precoder.Feed, matrixLength), new(feed, matrixLength));
    }

    public double Sinr(int user, int configuration) => precoder.Sinr(user, configuration);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T* FindMses(int victim, int block, int configuration)
    {
        powers.MseAtEveryPointing(BlockOf(victim, block), victim, configuration, mse);
        return mse;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T MseAtServingPath(int victim, int block, int configuration, int path) =>
        powers.MseAtServingSurface(BlockOf(victim, block), victim, configuration);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ListenedBlock<T> BlockOf(int victim, int block) =>
        new(links.Cascade(victim, block), links.Response(victim, block));
}
