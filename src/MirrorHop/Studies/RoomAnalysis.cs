using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning;

namespace MirrorHop.Studies;

/// <summary>The rate overheard around each user, on a square grid that runs along x first.</summary>
/// <param name="SideM">The side of the square.</param>
/// <param name="Grid">Cells a side.</param>
/// <param name="LeakMbps">[user][cell], for an eavesdropper that keeps the best pointing for its cell; pauses included.</param>
internal sealed record LeakageMaps(double SideM, int Grid, double[][] LeakMbps);

/// <summary>Everything that a report shows about one room.</summary>
/// <param name="Plan">The chosen method's plan.</param>
/// <param name="Audit">Its audit.</param>
/// <param name="Methods">Every method under the same settings.</param>
/// <param name="Frontier">The optimum as the rate floor rises.</param>
/// <param name="ByDwell">The optimum at each of a ladder of dwells.</param>
/// <param name="PlanByDwell">The plan's own configurations and probabilities at the same dwells.</param>
/// <param name="Leakage">Around each user.</param>
/// <param name="Exhaustive">False if the curves cover only the configurations that a local search met.</param>
internal sealed record RoomAnalysis(
    Plan Plan,
    AuditResult Audit,
    List<MethodResult> Methods,
    List<Plan> Frontier,
    List<Plan> ByDwell,
    List<Plan> PlanByDwell,
    LeakageMaps Leakage,
    bool Exhaustive
)
{
    private const int FrontierPoints = 14,
        DwellPoints = 18;

    /// <summary>Above this many configurations, the methods that need a table are compared on a sample.</summary>
    private const int LargestTable = 500_000;

    public static RoomAnalysis Of(Workbench bench, PlanOptions options, Work work)
    {
        var run = new PlanningRun(bench, work);
        IPlanningMethod[] all = [.. MirrorHop.Methods.All];
        bool large = bench.Exhaustive && bench.Room!.Space.ExhaustiveCount > LargestTable;
        List<MethodResult> methods = large ? CompareLarge(run, options, work) : Comparison.Run(run, all);
        Plan plan = run.Completed(
            methods.Find(result => result.Method == options.Method.Name)!.Plan ?? throw run.Infeasible(options.Method)
        );

        // Each point of a curve is a whole search, so in a large room they choose among the configurations already met.
        bool exhaustive = bench.Exhaustive && !large;
        Workbench curves = exhaustive ? bench : new(bench.Candidates.Pool, new());
        PlanSettings open = bench.Settings with { Size = null, TimeLimitSeconds = exhaustive ? null : 3 },
            unfloored = open with { MinRateMbps = 0 };
        List<Plan> Optima(string stage, IReadOnlyList<PlanSettings> each) =>
            [
                .. each.Select(
                        (settings, i) =>
                        {
                            work.Report(stage, (double)i / each.Count);
                            return new PlanningRun(curves, settings, work.Quiet).Optimum;
                        }
                    )
                    .OfType<Plan>(),
            ];

        var free = new PlanningRun(curves, unfloored, work.Quiet);
        double slowest = free.Optimum!.RateMbps,
            fastest = Math.Max(slowest, free.Reach().Rate * (1 - 1e-7));
        List<Plan> frontier = Optima(
            "Tracing the frontier",
            [
                .. Enumerable
                    .Range(0, FrontierPoints)
                    .Select(i =>
                        open with
                        {
                            MinRateMbps = double.Lerp(fastest, slowest, Math.Pow(1 - i / (FrontierPoints - 1.0), 1.5)),
                        }
                    ),
            ]
        );

        double longest = Math.Max(Math.Max(2, open.MaxDwell), plan.Dwell ?? 0);
        double[] dwells =
        [
            .. Enumerable
                .Range(0, DwellPoints)
                .Select(i => Math.Round(Math.Pow(longest, i / (DwellPoints - 1.0))))
                .Append(plan.Dwell ?? 1)
                .Distinct()
                .Order(),
        ];
        FigureTable own = plan.Figures("report", work.Quiet);
        return new(
            plan,
            Auditor.Run(plan, work),
            methods,
            frontier,
            Optima("Trying each dwell", [.. dwells.Select(dwell => open with { Dwell = dwell, CycleTime = null })]),
            [.. dwells.Select(dwell => PlanBuilder.Scored(plan with { Dwell = dwell }, own))],
            MapLeakage(plan, work),
            exhaustive
        );
    }

    private static List<MethodResult> CompareLarge(PlanningRun run, PlanOptions options, Work work)
    {
        IPlanningMethod[] exact = [MirrorHop.Methods.Optimal, MirrorHop.Methods.Fixed],
            sampled = [.. MirrorHop.Methods.All.Except(exact)];
        List<MethodResult> ends = Comparison.Run(run, exact);
        var sample = new PlanningRun(new(run.Bench.Room!.Scenario, options with { Search = Search.Local }, work), work)
        {
            Optimum = run.Optimum,
        };
        return [ends[0], .. Comparison.Run(sample, sampled), ends[1]];
    }

    private static LeakageMaps MapLeakage(Plan plan, Work work)
    {
        Scenario scenario = plan.Scenario!;
        Eavesdropper eve = scenario.Eavesdropper;
        double side = eve.Offsets is null
            ? eve.SquareSideM
            : 2 * eve.Offsets.Max(p => Math.Max(Math.Abs(p.X), Math.Abs(p.Y)));
        side = side > 0 ? Math.Min(side, 10_000) : 1;

        // An even grid has no cell on the user. Large rooms and plans get a coarser one.
        double cost = plan.Configurations.Count * Math.Pow(scenario.Users.Count, 3) * scenario.Pointings;
        int grid = 2 * (int)Math.Clamp(Math.Sqrt(2e10 / cost) / 2, 4, 16);
        var room = new RoomEvaluator(
            scenario with
            {
                Eavesdropper = eve with { Offsets = null, SquareSideM = side, Grid = grid },
            },
            work
        );
        PositionFigures at = Auditor.Positions(plan, room, work);
        return new(
            side,
            grid,
            [
                .. Enumerable
                    .Range(0, scenario.Users.Count)
                    .Select(k =>
                        Enumerable
                            .Range(0, at.Positions)
                            .Select(p => Math.Max(0, plan.RateByUserMbps[k] - plan.Duty * at.Located(k, p)))
                            .ToArray()
                    ),
            ]
        );
    }
}
