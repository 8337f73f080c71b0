using MirrorHop.Common;
using MirrorHop.Planning;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Studies;

/// <summary>One method at one size in one random room. The last two are the shares of its configurations whose R̂ is low.</summary>
internal sealed record ReproductionRow(
    string Room,
    int Drop,
    Objective Objective,
    string Method,
    int Size,
    double Dwell,
    double RateMbps,
    double SecrecyMbps,
    double BelowThreshold,
    double BelowMedian
);

/// <summary>How to reproduce the paper's figures. There are this many random rooms of each kind.</summary>
internal sealed record ReproductionOptions(int Rooms, double CycleTime, double ThresholdMbps, long Seed, bool Quick)
{
    public int[] Sizes =>
        [
            .. (Quick ? (int[])[1, 5, 20, 40, 65] : [1, 2, 5, 10, 15, 20, 30, 40, 50, 65]).Where(size =>
                size <= CycleTime / 2
            ),
        ];
}

/// <summary>The measurements behind the paper's figures, over seeded random rooms.</summary>
/// <param name="Options">How they were made.</param>
/// <param name="Rows">Every measurement.</param>
/// <param name="SlowShare">For each room, the share of all its configurations whose R̂ is below the threshold.</param>
internal sealed record Reproduction(
    ReproductionOptions Options,
    List<ReproductionRow> Rows,
    Dictionary<string, double> SlowShare
)
{
    /// <summary>The linear relaxation: exactly the best set on the simplified objective, and an upper bound on it on the worst-case one.</summary>
    public const string BestSet = "best-set-bound";

    private static readonly IPlanningMethod[] Rivals =
    [
        Methods.ParallelSlide,
        Methods.ParallelSlidePrinted,
        Methods.TopRate,
        Methods.Relax,
        Methods.Genetic,
    ];

    public static Reproduction Run(ReproductionOptions options, Work work)
    {
        (int Users, int Drop)[] rooms =
        [
            .. Enumerable.Range(0, options.Rooms).Select(drop => (8, drop)),
            .. Enumerable.Range(0, options.Rooms).Select(drop => (6, drop)),
        ];
        var results = new (List<ReproductionRow> Rows, double Slow)[rooms.Length];
        int done = 0,
            steps = 2 * rooms.Length * options.Sizes.Length;
        work.For(rooms.Length, null, (i, _) =>
            results[i] = Measure(rooms[i].Users, rooms[i].Drop, options, work.Quiet with { Threads = 1 }, () =>
                work.Report("Measuring random rooms", (double)Interlocked.Increment(ref done) / steps)
            )
        );
        return new(
            options,
            [.. results.SelectMany(result => result.Rows).OrderBy(row => row.Room, StringComparer.Ordinal)],
            results
                .GroupBy(result => result.Rows[0].Room)
                .ToDictionary(room => room.Key, room => room.Average(result => result.Slow))
        );
    }

    private static (List<ReproductionRow>, double) Measure(
        int users,
        int drop,
        ReproductionOptions options,
        Work work,
        Action stepDone
    )
    {
        var bench = new Workbench(
            PaperRooms.Drop(users, options.Seed, drop),
            new() { CycleTime = options.CycleTime, Seed = options.Seed },
            work
        );
        double[] rates = [.. Enumerable.Range(0, bench.Table.Count).Select(bench.Table.WorstRateMbps)];
        double median = rates.Order().ElementAt(rates.Length / 2);
        List<ReproductionRow> rows = [];
        foreach (Objective objective in (Objective[])[Objective.Simplified, Objective.WorstCase])
        {
            foreach (int size in options.Sizes)
            {
                var problem = new PlanningProblem(
                    bench,
                    bench.Settings with
                    {
                        Objective = objective,
                        Size = size,
                    },
                    work
                );
                using var relaxation = ColumnGeneration.Start(
                    bench.Candidates,
                    problem.Scorer,
                    problem.Settings.Dwells(size),
                    size,
                    work
                );
                Mixture bound = relaxation.Optimise().Best!;
                Add(
                    BestSet,
                    new(bound.Rows)
                    {
                        Weights = bound.Probabilities,
                        Dwell = bound.Score.Dwell,
                        Table = bench.Table,
                    }
                );
                foreach (IPlanningMethod method in Rivals)
                    Add(method.Name, method.Propose(problem)!);
                work.Cancellation.ThrowIfCancellationRequested();
                stepDone();

                void Add(string method, Proposal proposal)
                {
                    Score score = problem.ScoreWhateverItsRate(proposal);
                    double Below(double line) =>
                        proposal
                            .Rows.Select((row, i) => rates[row] < line ? proposal.Weights?[i] ?? 1.0 / size : 0)
                            .Sum();
                    rows.Add(
                        new(
                            PaperRooms.NameOf(users),
                            drop,
                            objective,
                            method,
                            size,
                            score.Dwell,
                            score.RateMbps,
                            score.SecrecyMbps,
                            Below(options.ThresholdMbps),
                            Below(median)
                        )
                    );
                }
            }
        }
        return (rows, (double)rates.Count(rate => rate < options.ThresholdMbps) / rates.Length);
    }
}
