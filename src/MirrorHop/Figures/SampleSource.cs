using System.Buffers;
using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Samples;

namespace MirrorHop.Figures;

/// <summary>
/// Figures that can be read sample by sample, or as means over one set of samples. It keeps that set's traced draws,
/// and spreads its engine's work over the cores. It knows nothing of geometry: a subclass says where draws come from.
/// </summary>
/// <param name="layout">That of its engine.</param>
/// <param name="samples">Null for all of them. A sampled source has no end of them, and must be given some.</param>
/// <param name="rateDraws">See <see cref="RateDraws"/>.</param>
internal abstract class SampleSource(RowLayout layout, SampleSet? samples, SampleSet? rateDraws)
    : FigureSource(layout, hasPointed: true)
{
    private const string Stage = "Evaluating configurations";

    /// <summary>What a planner keeps beside each row of a whole table: its prices and rankings.</summary>
    private const int PlannerBytesARow = 64;

    private const double StreamedBatchBytes = 4e6;

    private ITracedDraw[]? traced;
    private DrawPack[]? tracedForRates;

    public abstract SampleEngine Engine { get; }

    public abstract ConfigurationSpace Space { get; }

    /// <summary>Whether its figures are estimates, because it has more samples than can be gone through.</summary>
    public abstract bool IsSampled { get; }

    /// <summary>Whether anything but the choice of positions differs from one draw to the next.</summary>
    public abstract bool HasDraws { get; }

    /// <summary>The half-width wanted of an estimate's interval, as a share of the figure.</summary>
    public abstract double Precision { get; }

    /// <summary>
    /// [victim][spot]: where the eavesdropper stands in every draw. Null unless it has been put there.
    /// </summary>
    public virtual Point[][]? FixedSpots => null;

    /// <summary>[victim][spot]: the fixed spots, or else those of a finite list.</summary>
    public virtual Point[][] AllSpots() => throw new NotSupportedException("Its samples have no places.");

    /// <summary>What the user calls one of a victim's spots. Null unless its spots have labels.</summary>
    public virtual string? LabelOfSpot(int victim, int spot) => null;

    public CostModel Costs => new(this);

    public override ConfigurationCount Count => Space.Count;

    public override bool TakesTurns => Space.TakesTurns;

    public SampleSet Samples =>
        samples ??= IsSampled ? throw new InvalidOperationException("It needs to be given samples.") : AllSamples();

    /// <summary>
    /// Further draws with no eavesdropper in them, or null. Most of the noise in a mean figure is that of the rate,
    /// which costs far less than the rest. So these draws join in for the mean rate, and each secrecy keeps its share
    /// of that.
    /// </summary>
    public SampleSet? RateDraws => rateDraws;

    public bool HasBounds => Engine.HasBounds && !IsSampled;

    /// <summary>Roughly the multiply-adds that one configuration's figures take.</summary>
    public double CostOfOne => OverAllDraws(Engine.CostOfOne);

    /// <summary>Roughly the multiply-adds of tracing the links.</summary>
    public double CostOfTracing => OverAllDraws(Engine.CostOfTracing);

    /// <summary>Roughly the memory that the links take.</summary>
    public double Bytes => OverAllDraws(Engine.BytesOf);

    /// <summary>The samples that it was given, if any.</summary>
    protected SampleSet? GivenSamples => samples;

    /// <summary>The same source on other samples.</summary>
    public abstract SampleSource On(SampleSet other, SampleSet? rateDraws = null);

    /// <summary>
    /// The same source on only these samples[victim][i]. Null unless each of its samples is one spot.
    /// </summary>
    public virtual SampleSource? OnOnly(int[][] samples) => null;

    /// <summary>A sampled source on about this many of its first samples. Any other stays as it is.</summary>
    public SampleSource OnFirst(double count, long seed, SamplePurpose purpose)
    {
        int draws = (int)Math.Ceiling(count / Costs.SamplesADraw);
        return IsSampled ? On(Sampler(seed, purpose).Take(new(0, draws), Costs.PositionsADraw)) : this;
    }

    /// <summary>The same source and samples, with or without the costly figure for a digital array.</summary>
    public abstract SampleSource WithDigitalArray(bool isWanted = true);

    public abstract ISampler Sampler(long seed, SamplePurpose purpose, int run = 0);

    public override string? WhyNot(Configuration configuration) => Space.WhyNot(configuration);

    public override FigureTable Of(IReadOnlyList<Configuration> configurations, Work work) =>
        NewTable(Configuration.Pack(configurations), Stage, work);

    public override FigureTable All(string remedy, Work work)
    {
        int count = Space.RequireExhaustive(remedy);
        Limits.RequireMemory(count * (Layout.RowBytes + PlannerBytesARow) + Bytes, $"the figures of {Count}", remedy);
        return NewTable(Space.All(remedy), Stage, work);
    }

    /// <summary>A job that is too large is refused at once, and not at the first batch.</summary>
    public override IEnumerable<FigureTable> AllInBatches(string remedy, Work work)
    {
        short[] all = Space.All(remedy);
        Traced(work);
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
    public void Refill(FigureTable table, ReadOnlyMemory<short> paths, Work work, string? stage = null)
    {
        int users = Layout.Users;
        ITracedDraw[] draws = Traced(work);
        table.Resize(paths.Length / users);
        work.ForBatches(table.Count, BatchSize(table.Count), stage, EvaluateBatch);

        void EvaluateBatch(Batch batch, int worker)
        {
            Span<short> batchPaths = table.Paths(batch.First, batch.Count);
            paths.Span.Slice(batch.First * users, batch.Count * users).CopyTo(batchPaths);
            Span<double> rows = table.Row(batch.First, batch.Count);
            Engine.KernelOf(worker).WriteMeans(draws, batchPaths, rows);
            if (tracedForRates is not null)
                Engine.KernelOf(worker).RefineRates(tracedForRates, draws.Length, Layout, batchPaths, rows);
        }
    }

    /// <summary>Writes bounds[configuration, victim]. Only for a source that <see cref="HasBounds"/>.</summary>
    public void Bound(ReadOnlyMemory<short> paths, Memory<ServingFigures> bounds, Work work)
    {
        int users = Layout.Users;
        ITracedDraw draw = Traced(work).Single();
        work.ForBatches(paths.Length / users, BatchSize(paths.Length / users), null, BoundBatch);

        void BoundBatch(Batch batch, int worker)
        {
            Range entries = (batch.First * users)..(batch.End * users);
            ((IBoundingKernel)Engine.KernelOf(worker)).EvaluateServing(draw, paths.Span[entries], bounds.Span[entries]);
        }
    }

    /// <summary>
    /// Hands each batch's upper bounds to a reader, on several threads: true rates, and secrecies that may be a little
    /// too high. Only for a source that <see cref="HasBounds"/>.
    /// </summary>
    public void ReadBounds(ReadOnlyMemory<short> paths, Work work, Action<Batch, Span<double>> read)
    {
        int users = Layout.Users;
        ITracedDraw draw = Traced(work).Single();
        work.ForBatches(paths.Length / users, BatchSize(paths.Length / users), null, BoundBatch);

        void BoundBatch(Batch batch, int worker)
        {
            double[] rows = ArrayPool<double>.Shared.Rent(batch.Count * Layout.Length);
            ReadOnlySpan<short> batchPaths = paths.Span[(batch.First * users)..(batch.End * users)];
            ((IBoundingKernel)Engine.KernelOf(worker)).EvaluateBounds(draw, batchPaths, rows);
            read(batch, rows);
            ArrayPool<double>.Shared.Return(rows);
        }
    }

    /// <summary>
    /// Goes through these configurations in batches, on several threads. For each batch it asks for a reader, and hands
    /// that the batch's figures in every sample.
    /// </summary>
    public void ReadSamples(ReadOnlyMemory<short> paths, Work work, Func<Batch, ISampleReader> readerFor)
    {
        const int ConfigurationsABatch = 16;
        int users = Layout.Users;
        ITracedDraw[] draws = Traced(work);
        work.ForBatches(paths.Length / users, ConfigurationsABatch, null, ReadBatch);

        void ReadBatch(Batch batch, int worker)
        {
            ISampleReader reader = readerFor(batch);
            if (Samples.DrawsASpot is not null)
                reader = new SpotMeans(reader, Layout, Samples, batch.Count);
            int[] positions = Samples.PositionsADraw;
            int draw = 0;
            SampleHandler number = (in block) =>
                reader.Read(block, draw * positions[block.Victim] + block.Positions.First);

            ReadOnlySpan<short> batchPaths = paths.Span.Slice(batch.First * users, batch.Count * users);
            for (; draw < draws.Length; draw++)
                Engine.KernelOf(worker).EvaluateSamples(draws[draw], batchPaths, new(0, users), number);
            reader.Finish();
        }
    }

    /// <summary>The links are traced at first use, so that a job past a limit is refused before that.</summary>
    public ITracedDraw[] Traced(Work work) => traced ??= TraceAll(work);

    /// <summary>Lets go of the traced links. They are traced again if they are needed after all.</summary>
    public void ForgetLinks()
    {
        const double BytesWorthCollecting = 50e6;
        bool isLarge = traced is not null && Bytes > BytesWorthCollecting;
        traced = null;
        tracedForRates = null;

        // The tables are pinned, and only a full collection frees those. The next links would be traced before one.
        if (isLarge)
            GC.Collect();
    }

    /// <summary>One draw, for one of <see cref="Work.For"/>'s workers. It is not kept if the others are not.</summary>
    public ITracedDraw TracedDraw(int draw, int worker, Work work) =>
        traced?[draw] ?? Engine.TraceInPassing(Samples.DrawAt(draw), worker, work);

    /// <summary>Each sample once. Only for a source that is not sampled.</summary>
    protected abstract SampleSet AllSamples();

    private double OverAllDraws(Func<int, double> byPositions) =>
        Samples.Draws * byPositions(Samples.MostPositionsADraw) + (RateDraws?.Draws ?? 0) * byPositions(0);

    private ITracedDraw[] TraceAll(Work work)
    {
        string fewer = IsSampled ? "raise goal.precision" : "reduce eavesdropper.grid or its offsets";
        Limits.RequireMemory(Bytes, "the link tables", $"{fewer}, or reduce the number of surfaces or users");
        tracedForRates = RateDraws is null ? null : TraceInPacks(RateDraws, work);
        return Trace(Samples, work);
    }

    private ITracedDraw[] Trace(SampleSet set, Work work)
    {
        if (set.Draws == 1)
            return [Engine.Trace(set.DrawAt(0), spare: null, work)];

        var draws = new ITracedDraw[set.Draws];
        Work alone = work.Quiet() with { Threads = 1 };
        work.For(draws.Length, "Tracing links", (i, _) => draws[i] = Engine.Trace(set.DrawAt(i), spare: null, alone));
        return draws;
    }

    /// <summary>The draws that are left over stay as they are.</summary>
    private DrawPack[] TraceInPacks(SampleSet set, Work work)
    {
        int size = Engine.DrawsAPack;
        int fullPacks = size > 1 ? set.Draws / size : 0;
        int firstLeftOver = fullPacks * size;
        var packs = new DrawPack[fullPacks + set.Draws - firstLeftOver];
        var spares = new ITracedDraw[work.Threads][];
        Work alone = work.Quiet() with { Threads = 1 };
        work.For(packs.Length, "Tracing links", (i, worker) =>
            packs[i] = i < fullPacks ? Packed(i, worker) : Alone(firstLeftOver + i - fullPacks)
        );
        return packs;

        DrawPack Alone(int draw) => new(Engine.Trace(set.DrawAt(draw), spare: null, alone), Draws: 1);

        DrawPack Packed(int pack, int worker)
        {
            ITracedDraw[] draws = spares[worker] ??= new ITracedDraw[size];
            for (int i = 0; i < size; i++)
                draws[i] = Engine.Trace(set.DrawAt(pack * size + i), spare: draws[i], alone);
            return new(Engine.Pack(draws), size);
        }
    }

    private FigureTable NewTable(ReadOnlyMemory<short> paths, string? stage, Work work)
    {
        var table = new FigureTable(Layout);
        Refill(table, paths, work, stage);
        return table;
    }

    /// <summary>Each size divides a table's block, so no batch straddles two.</summary>
    private int BatchSize(int configurations)
    {
        if (configurations >= 1024 && CostOfOne <= 5e6)
            return FigureTable.BlockRows;

        // A batch reads all the links from memory once, which takes as long as a few configurations do.
        return configurations >= 128 && Samples.Draws > 1 ? 32 : 8;
    }
}

/// <summary>Takes in the figures of one batch of configurations, sample by sample.</summary>
internal interface ISampleReader
{
    /// <param name="block">Its configuration counts from the batch's first.</param>
    /// <param name="firstSample">The number of its first position among all of the victim's samples.</param>
    void Read(in SampleBlock block, int firstSample);

    /// <summary>Called after the last block.</summary>
    void Finish() { }
}
