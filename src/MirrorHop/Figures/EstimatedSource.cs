using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures;

/// <summary>
/// A sampled room's figures for users to read. Each configuration gets samples until the 95% interval of each rate and
/// each tracked secrecy is within the room's precision.
/// </summary>
internal sealed class EstimatedSource(SampleSource room, long seed) : FigureSource(room.Layout, hasPointed: true)
{
    private const string Stage = "Evaluating configurations";
    private const int Runs = 16;
    private const int ConfigurationsABatch = 1024;

    /// <summary>A secrecy below this share of the user's rate need only be as accurate as one that large.</summary>
    private const double SmallSecrecy = 0.25;

    private readonly IndependentRuns runs = new(room, seed, SamplePurpose.Evaluating, new(0, Runs));

    /// <summary>The samples that no estimate may pass.</summary>
    public int MostSamples { get; init; } = Limits.Samples;

    public override Scenario? Scenario => room.Scenario;

    public override ConfigurationCount Count => room.Count;

    /// <summary>The source itself if its figures are exact.</summary>
    public static FigureSource Of(FigureSource source, long seed) =>
        source is SampleSource { IsSampled: true } room ? new EstimatedSource(room, seed) : source;

    public override string? WhyNot(Configuration configuration) => room.WhyNot(configuration);

    public override FigureTable Of(IReadOnlyList<Configuration> configurations, Work work) =>
        Joined(InBatches(Configuration.Pack(configurations), work));

    public override FigureTable All(string remedy, Work work)
    {
        int count = room.Space.RequireExhaustive(remedy);
        Limits.RequireMemory(count * Layout.RowBytes, $"the figures of {Count}", remedy);
        return Joined(AllInBatches(remedy, work));
    }

    public override IEnumerable<FigureTable> AllInBatches(string remedy, Work work) =>
        InBatches(room.Space.All(remedy), work);

    private FigureTable Joined(IEnumerable<FigureTable> batches)
    {
        var whole = new FigureTable(Layout);
        foreach (FigureTable batch in batches)
        {
            for (int row = 0; row < batch.Count; row++)
                whole.Add(batch.Paths(row), batch.Row(row));
            whole.Shortfall = PrecisionShortfall.OfBoth(whole.Shortfall, batch.Shortfall);
        }
        return whole;
    }

    private IEnumerable<FigureTable> InBatches(short[] paths, Work work)
    {
        room.Costs.RequireReachablePrecision();

        // A small job gets more samples than it needs, since they cost next to nothing.
        double affordable = Budget.Step / runs.CostADraw(paths.Length / Layout.Users);
        int firstDraws = Math.Max(8, CostModel.PowerOfTwoBelow(affordable));
        short[][] batches = [.. paths.Chunk(ConfigurationsABatch * Layout.Users)];
        return batches.Select(
            (batch, index) =>
                Estimated(batch, firstDraws, work, done => work.Report(Stage, (index + done) / batches.Length))
        );
    }

    /// <summary>Each round doubles the draws of the configurations that are still in doubt.</summary>
    private FigureTable Estimated(short[] paths, int firstDraws, Work work, Action<double> report)
    {
        FigureTable[] byRun = [.. Enumerable.Range(0, Runs).Select(_ => FigureTable.Zeros(Layout, paths))];
        int[] doubtful = [.. Enumerable.Range(0, byRun[0].Count)];
        var draws = new Batch(0, firstDraws);
        while (doubtful.Length > 0 && (draws.First == 0 || draws.End <= MostSamples / runs.SamplesADraw))
        {
            report(1 - (double)doubtful.Length / byRun[0].Count);

            short[] doubtfulPaths = [.. doubtful.SelectMany(row => byRun[0].Paths(row).ToArray())];
            room.Engine.ForEachSet(runs.Take(draws), doubtfulPaths, work, Merge);
            doubtful = Array.FindAll(doubtful, row => PrecisionOf(byRun, row) > room.Precision);
            draws = new(draws.End, draws.End);
        }

        var means = FigureTable.Zeros(Layout, paths);
        foreach (FigureTable run in byRun)
            means.AddScaled(1.0 / Runs, run);
        if (doubtful.Length > 0)
            means.Shortfall = new(doubtful.Length, doubtful.Max(row => PrecisionOf(byRun, row)), room.Precision);
        return means;

        void Merge(int run, FigureTable latest)
        {
            for (int i = 0; i < doubtful.Length; i++)
                Spans.MoveTowards(byRun[run].Row(doubtful[i]), latest.Row(i), (double)draws.Count / draws.End);
        }
    }

    /// <summary>The widest of one configuration's intervals, as a share of its figure.</summary>
    private double PrecisionOf(FigureTable[] byRun, int row)
    {
        double widest = 0;
        for (int k = 0; k < Layout.Users; k++)
        {
            var rate = Estimate.Of(byRun.Select(run => run.Victim(row, k).Rate));
            var tracked = Estimate.Of(byRun.Select(run => run.Victim(row, k).Tracked));
            if (rate.Mean == 0)
                continue;
            double secrecyScale = Math.Max(tracked.Mean, SmallSecrecy * rate.Mean);
            widest = Math.Max(widest, Math.Max(rate.HalfWidth / rate.Mean, tracked.HalfWidth / secrecyScale));
        }
        return widest;
    }
}
