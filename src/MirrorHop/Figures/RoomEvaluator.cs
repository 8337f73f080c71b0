using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop.Figures;

/// <summary>A room ready to be evaluated on all cores: its configurations, its link tables and a kernel a worker.</summary>
internal sealed class RoomEvaluator
{
    private const string Stage = "Evaluating configurations";

    private readonly FiguresKernel?[] kernels;
    private readonly Work work;
    private readonly int? width;

    public RoomEvaluator(Scenario scenario, Work work, int? width = null)
    {
        ScenarioValidator.Require(scenario);
        (Scenario, this.work, this.width) = (scenario, work, width);
        Space = new(scenario);
        kernels = new FiguresKernel?[work.Threads];
    }

    public Scenario Scenario { get; }

    public ConfigurationSpace Space { get; }

    /// <summary>Built at first use, so that a job past a limit is refused before this is paid for.</summary>
    public LinkTables Links => field ??= LinkTables.Build(Scenario, work, width);

    /// <summary>Roughly the multiply-adds that one configuration's figures take.</summary>
    public double CostOfOne => Math.Pow(Users, 3) * Scenario.Pointings * Math.Max(8, Scenario.Eavesdropper.Positions);

    private int Users => Space.Users;

    public FiguresKernel Kernel(int worker) => kernels[worker] ??= FiguresKernel.For(Links);

    public FigureTable NewTable() => new(Users, Space.Surfaces, Scenario.Propagation.DirectPath);

    /// <summary>The figures of every configuration.</summary>
    public FigureTable All(string remedy)
    {
        if (Space.ExhaustiveCount is { } count)
            Limits.RequireMemory(
                count * (NewTable().BytesARow + 64) + LinkTables.Bytes(Scenario),
                $"the figures of {Space.Describe()}",
                remedy
            );
        return Evaluate(Space.All(remedy), NewTable(), Stage);
    }

    public FigureTable Of(IReadOnlyCollection<Configuration> configurations, FigureTable? into = null)
    {
        ushort[] paths = new ushort[configurations.Count * Users];
        int at = 0;
        foreach (var configuration in configurations)
            configuration.Paths.CopyTo(paths.AsSpan(Users * at++));
        return Evaluate(paths, into ?? NewTable(), into is null ? Stage : null);
    }

    /// <summary>Every configuration in order, a few megabytes at a time. One table is reused for all the batches.</summary>
    public IEnumerable<FigureTable> Stream(string remedy)
    {
        ushort[] all = Space.All(remedy);
        _ = Links;
        return Batches();

        IEnumerable<FigureTable> Batches()
        {
            FigureTable batch = NewTable();
            int step = Users * Math.Max(FigureTable.BlockRows * work.Threads, (int)(4e6 / batch.BytesARow));
            for (int first = 0; first < all.Length; first += step)
            {
                work.Report(Stage, (double)first / all.Length);
                yield return Evaluate(all.AsMemory(first, Math.Min(step, all.Length - first)), batch, null);
            }
        }
    }

    /// <summary>Replaces the table's rows with the figures of these configurations, K paths each.</summary>
    public FigureTable Evaluate(ReadOnlyMemory<ushort> paths, FigureTable table, string? stage)
    {
        table.Clear();
        table.Grow(paths.Length / Users);
        Spread(table.Count, stage, (kernel, first, count) =>
        {
            paths.Span.Slice(first * Users, count * Users).CopyTo(table.Paths(first, count));
            kernel.Full(table.Paths(first, count), table.Row(first, count));
        });
        return table;
    }

    /// <summary>Calls body(kernel, first, count) on all cores, for runs of configurations that never straddle a table's block.</summary>
    public void Spread(int configurations, string? stage, Action<FiguresKernel, int, int> body)
    {
        _ = Links;
        int run = configurations < 1024 || CostOfOne > 5e6 ? 8 : FigureTable.BlockRows;
        work.For((configurations + run - 1) / run, stage, (i, worker) =>
            body(Kernel(worker), i * run, Math.Min(run, configurations - i * run))
        );
    }
}
