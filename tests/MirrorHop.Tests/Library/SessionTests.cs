namespace MirrorHop.Tests;

/// <summary>Planning again on a room whose figures are already computed.</summary>
public class SessionTests
{
    private static readonly string[] ComputingStages =
    [
        "Tracing links",
        "Evaluating configurations",
        "Bounding configurations",
    ];

    public static TheoryData<int> Rooms => Seeds(10);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheFirstPlanIsThePlannersAndLaterOnesAreAsGood(int seed)
    {
        Scenario room = seed < 2 ? RandomRooms.PaperLike(7, seed) : RandomRooms.Any(seed);
        var session = new PlanningSession(room);
        Plan first = session.Plan(cancellationToken: Token);
        Assert.Equal(PlanFile.ToJson(Planner.Plan(room, cancellationToken: Token)), PlanFile.ToJson(first));

        PlanOptions[] others =
        [
            new() { Attackers = [Attacker.FullScan], Threads = 3 },
            new() { MinRateMbps = first.RateMbps, Seed = 5 },
            new() { Method = Methods.ParallelSlide },
            new() { Dwell = 2.5, Threads = 1 },
        ];
        foreach (PlanOptions options in others)
        {
            Plan fresh = PlanOf(room, options);
            Plan again = session.Plan(options, cancellationToken: Token);
            Assert.Equal(fresh.Status, again.Status);
            Close(fresh.SecrecyMbps, again.SecrecyMbps);
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    public void NoFigureIsComputedTwice(int users)
    {
        var session = new PlanningSession(RandomRooms.PaperLike(users, seed: 0));
        var first = new StageLog();
        var second = new StageLog();
        session.Plan(null, first, Token);
        int reportsOfTheFirst = first.Stages.Count;
        session.Plan(new() { Dwell = 3 }, second, Token);

        Assert.Equal(2, first.Stages.Intersect(ComputingStages).Count());
        Assert.Empty(second.Stages.Intersect(ComputingStages));

        // The second log would also be silent if the session went on reporting to the first.
        Assert.Equal(reportsOfTheFirst, first.Stages.Count);
    }

    [Fact]
    public void ASessionOutlivesACancelledCall()
    {
        Scenario room = RandomRooms.PaperLike(7, seed: 1);
        var session = new PlanningSession(room);
        using var stop = new CancellationTokenSource();
        var cancelsWhileBounding = new StageLog
        {
            OnStage = stage =>
            {
                if (stage == "Bounding configurations")
                    stop.Cancel();
            },
        };

        Assert.ThrowsAny<OperationCanceledException>(() => session.Plan(null, cancelsWhileBounding, stop.Token));
        Assert.Contains("Bounding configurations", cancelsWhileBounding.Stages);
        Plan plan = session.Plan(cancellationToken: Token);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Close(PlanOf(room).SecrecyMbps, plan.SecrecyMbps);
    }

    [Fact]
    public void BatchesAreTheWholeTableAndMayBeKept()
    {
        var session = new PlanningSession(
            RandomRooms.PaperLike(8, seed: 0) with
            {
                Eavesdropper = new(2) { Grid = 1 },
            }
        );
        FigureTable[] batches = [.. session.EvaluateInBatches(cancellationToken: Token)];
        FigureTable whole = session.Evaluate(cancellationToken: Token);

        Assert.InRange(batches.Length, 2, 100);
        Assert.Same(whole, session.Evaluate(cancellationToken: Token));
        Assert.Equal(WorstRates(whole), batches.SelectMany(WorstRates));

        static IEnumerable<double> WorstRates(FigureTable table) =>
            Enumerable.Range(0, table.Count).Select(table.WorstRateMbps);
    }

    [Theory]
    [InlineData(Search.Auto)]
    [InlineData(Search.Local)]
    public void TheFrontierRunsFromTheOptimumToTheHighestRate(Search search)
    {
        var options = new PlanOptions { Search = search, MinRateMbps = 1e6 };
        IReadOnlyList<Plan> frontier = new PlanningSession(Case("office")).Frontier(options, cancellationToken: Token);
        var refusal = Assert.Throws<NoFeasiblePlanException>(() => PlanOf(Case("office"), options));

        Assert.Equal(14, frontier.Count);
        Close(PlanOf(Case("office")).SecrecyMbps, frontier[0].SecrecyMbps, relative: 1e-3);
        Close(refusal.ReachableRateMbps, frontier[^1].RateMbps, relative: 1e-3);
    }

    [Fact]
    public void ASetIsScoredBesideTheOptimumAtItsDwellAndAtAny()
    {
        WeightedConfiguration[] set =
        [
            new(new(1, 2, 3), 4),
            new(new(2, 1, 3), 3),
            new(new(3, 1, 2), 2),
            new(new(4, 1, 2)),
        ];
        ScoreResult score = new PlanningSession(Case("tiny")).Score(set, new() { Dwell = 7 }, cancellationToken: Token);

        Close(2267.677267379001, score.Plan.SecrecyMbps);
        Close(PlanOf(Case("tiny"), new() { Dwell = 7 }).SecrecyMbps, score.Optimum!.SecrecyMbps);
        Close(3271.2918701833073, score.OptimumAtAnyDwell!.SecrecyMbps);
    }

    [Fact]
    public void AComparisonWithNoPlanSaysWhatCanBeReached()
    {
        var session = new PlanningSession(FiguresOf(Case("tiny")));
        ComparisonResult none = session.Compare(
            [Methods.Optimal, Methods.TopRate],
            new() { MinRateMbps = 9000 },
            null,
            Token
        );

        Assert.Equal([null, null], none.Methods.Select(result => result.Plan));
        Close(4842.554, none.NoPlan!.ReachableRateMbps);
        Assert.Null(session.Compare([Methods.TopRate], cancellationToken: Token).NoPlan);
        Assert.Empty(session.Warnings);
        Assert.Contains("needs the room", Refusal(() => session.Analyse(cancellationToken: Token)));
    }

    [Fact]
    public void AnAnalysisCanBeOfAUsersOwnMethodAndItsRescoredPlansClaimNothing()
    {
        var options = new PlanOptions { Method = new FirstThree(), TimeLimitSeconds = 1 };
        var session = new PlanningSession(ReportTests.WithCoarseMaps("tiny"));
        RoomAnalysis analysis = session.Analyse(options, cancellationToken: Token);

        Assert.Equal("first-three", analysis.Plan.Method);
        Assert.Equal(
            [.. Methods.All.Select(method => method.Name), "first-three"],
            analysis.Methods.Select(result => result.Method)
        );
        Assert.Equal([null], analysis.PlanByDwell.Select(plan => plan.UpperBoundMbps).Distinct());
        Assert.Contains("first-three", Report.ToHtml(analysis));
    }

    private sealed class FirstThree : IPlanningMethod
    {
        public string Name => "first-three";

        public Proposal Propose(PlanningProblem problem) => new([0, 1, 2]);
    }

    private sealed class StageLog : IProgress<WorkProgress>
    {
        public System.Collections.Concurrent.ConcurrentBag<string> Stages { get; } = [];

        public Action<string>? OnStage { get; init; }

        public void Report(WorkProgress value)
        {
            Stages.Add(value.Stage);
            OnStage?.Invoke(value.Stage);
        }
    }
}
