using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Configurations;

namespace MirrorHop.Figures;

/// <summary>
/// Figures that are computed from a room's physics. A subclass supplies the kernel, and this class spreads the work
/// over the cores.
/// </summary>
internal abstract class RoomSource : FigureSource
{
    private const string Stage = "Evaluating configurations";

    /// <summary>What a planner keeps beside each row of a whole table: its prices and rankings.</summary>
    private const int PlannerBytesARow = 64;

    private const double StreamedBatchBytes = 4e6;

    private Func<IFiguresKernel>? makeKernel;

    /// <summary>[worker].</summary>
    private IFiguresKernel?[] kernels = [];

    /// <exception cref="InvalidInputException">The room is outside the model, or has no configuration.</exception>
    protected RoomSource(RoomChannel channel)
        : base(RowLayout.Of(channel.Scenario), hasPointed: true)
    {
        Channel = channel;
        InvalidInputException.ThrowIfAny(ModelLimits.Problems(channel.Scenario));
        Space = new(channel);
        InvalidInputException.ThrowIfAny(Space.WhyEmpty);
    }

    public RoomChannel Channel { get; }

    public ConfigurationSpace Space { get; }

    public sealed override Scenario Scenario => Channel.Scenario;

    public sealed override ConfigurationCount Count => Space.Count;

    /// <summary>The samples for each victim, over which the figures are means.</summary>
    public int Samples => Scenario.Eavesdropper.Positions;

    /// <summary>
    /// Whether its kernels are <see cref="IBoundingKernel"/>s. If not, a proof holds the whole table.
    /// </summary>
    public virtual bool HasBounds => false;

    /// <summary>
    /// Roughly the multiply-adds that one configuration's figures take. Searches size their steps by it.
    /// </summary>
    public abstract double CostOfOne { get; }

    /// <summary>Roughly the memory that <see cref="Prepare"/> takes.</summary>
    public abstract double Bytes { get; }

    public sealed override string? WhyNot(Configuration configuration) => Space.WhyNot(configuration);

    public sealed override FigureTable Of(IReadOnlyList<Configuration> configurations, Work work) =>
        NewTable(Configuration.Pack(configurations), Stage, work);

    public sealed override FigureTable All(string remedy, Work work)
    {
        int count = Space.RequireExhaustive(remedy);
        Limits.RequireMemory(count * (Layout.RowBytes + PlannerBytesARow) + Bytes, $"the figures of {Count}", remedy);
        return NewTable(Space.All(remedy), Stage, work);
    }

    /// <summary>A job that is too large is refused at once, and not at the first batch.</summary>
    public sealed override IEnumerable<FigureTable> AllInBatches(string remedy, Work work)
    {
        ushort[] all = Space.All(remedy);
        PrepareKernels(work);
        int rows = Math.Max(FigureTable.BlockRows * work.Threads, (int)(StreamedBatchBytes / Layout.RowBytes));
        return Batches(rows * Layout.Users);

        IEnumerable<FigureTable> Batches(int pathsABatch)
        {
            for (int first = 0; first < all.Length; first += pathsABatch)
            {
                work.Report(Stage, (double)first / all.Length);
                yield return NewTable(all.AsMemory(first, Math.Min(pathsABatch, all.Length - first)), null, work);
            }
        }
    }

    /// <summary>
    /// Replaces a table's rows with the figures of these configurations, so that a search can reuse it.
    /// </summary>
    public void Refill(FigureTable table, ReadOnlyMemory<ushort> paths, Work work, string? stage = null)
    {
        int users = Layout.Users;
        table.Resize(paths.Length / users);
        Spread(table.Count, stage, work, EvaluateBatch);

        void EvaluateBatch(IFiguresKernel kernel, Batch batch)
        {
            Span<ushort> batchPaths = table.Paths(batch.First, batch.Count);
            paths.Span.Slice(batch.First * users, batch.Count * users).CopyTo(batchPaths);
            kernel.Evaluate(batchPaths, table.Row(batch.First, batch.Count));
        }
    }

    /// <summary>Writes bounds[configuration, victim]. Only for a source that <see cref="HasBounds"/>.</summary>
    public void Bound(ReadOnlyMemory<ushort> paths, Memory<ServingFigures> bounds, Work work)
    {
        int users = Layout.Users;
        Spread(paths.Length / users, null, work, BoundBatch);

        void BoundBatch(IFiguresKernel kernel, Batch batch)
        {
            Range entries = (batch.First * users)..(batch.End * users);
            ((IBoundingKernel)kernel).EvaluateServing(paths.Span[entries], bounds.Span[entries]);
        }
    }

    /// <summary>
    /// Hands over the figures of these configurations sample by sample. Victims run on different threads, and each
    /// victim's samples arrive in the same order on any number of them.
    /// </summary>
    public void ForEachSample(IReadOnlyList<Configuration> configurations, Work work, SampleHandler onSample)
    {
        const int ConfigurationsAStep = 64;
        PrepareKernels(work);
        ushort[] paths = Configuration.Pack(configurations);
        double total = (double)Layout.Users * configurations.Count;
        int done = 0;
        work.For(Layout.Users, null, EvaluateVictim);

        void EvaluateVictim(int victim, int worker)
        {
            for (int step = 0; step < Batch.CountFor(configurations.Count, ConfigurationsAStep); step++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                var batch = Batch.At(step, configurations.Count, ConfigurationsAStep);
                KernelOf(worker).EvaluateSamples(paths, batch, victim, onSample);
                work.Report("Listening at each position", Interlocked.Add(ref done, batch.Count) / total);
            }
        }
    }

    /// <summary>Makes kernels, from any thread, for a caller that does its own threading.</summary>
    public Func<IFiguresKernel> KernelMaker(Work work) => makeKernel ??= Prepare(work);

    /// <summary>
    /// Does the work that all configurations share, and returns a maker of kernels. It is called once, at first use,
    /// so that a job past a limit is refused before this is paid for.
    /// </summary>
    protected abstract Func<IFiguresKernel> Prepare(Work work);

    private FigureTable NewTable(ReadOnlyMemory<ushort> paths, string? stage, Work work)
    {
        var table = new FigureTable(Layout);
        Refill(table, paths, work, stage);
        return table;
    }

    /// <summary>Both sizes of batch divide a table's block, so no batch straddles two.</summary>
    private void Spread(int configurations, string? stage, Work work, Action<IFiguresKernel, Batch> body)
    {
        PrepareKernels(work);
        bool isFewOrSlow = configurations < 1024 || CostOfOne > 5e6;
        int size = isFewOrSlow ? 8 : FigureTable.BlockRows;
        work.ForBatches(configurations, size, stage, (batch, worker) => body(KernelOf(worker), batch));
    }

    private void PrepareKernels(Work work)
    {
        makeKernel ??= Prepare(work);
        if (kernels.Length < work.Threads)
            Array.Resize(ref kernels, work.Threads);
    }

    private IFiguresKernel KernelOf(int worker) => kernels[worker] ??= makeKernel!();
}
