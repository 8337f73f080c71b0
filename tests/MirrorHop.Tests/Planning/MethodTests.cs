using MirrorHop.Attackers;
using MirrorHop.Planning;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Sets;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Tests;

public class MethodTests
{
    public static TheoryData<int> Problems => Seeds(40);

    public static TheoryData<string> SetMethods =>
        ["optimal-set", "parallel-slide", "parallel-slide-printed", "top-rate", "relax", "genetic", "annealing"];

    [Theory]
    [MemberData(nameof(Problems))]
    public void TheFastRankingEqualsThePapersDoubleLoop(int seed)
    {
        var (table, options, reference) = OptimalTests.Problem(seed);
        (IPlanningMethod, Func<double, double, double>)[] methods =
        [
            (Methods.ParallelSlide, (r, s) => r > 0 ? s / r : 0),
            (Methods.ParallelSlidePrinted, (r, s) => r > 0 ? -s / r : 0),
            (Methods.TopRate, (r, _) => r),
        ];
        foreach (var (method, merit) in methods)
        {
            Plan? plan = OptimalTests.Attempt(table, options with { Method = method });
            var literal = reference.DoubleLoop(merit);
            Assert.Equal(literal?.Size, plan?.Configurations.Count);
            Close(literal?.Secrecy ?? -1, plan?.SecrecyMbps ?? -1);
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void TheOptimalSetEqualsBruteForce(int seed)
    {
        var (table, options, reference) = OptimalTests.Problem(seed);
        int size = Math.Min(table.Count > 14 ? 2 : table.Count, 1 + seed / 2 % 4);
        Plan? plan = OptimalTests.Attempt(
            table,
            options with
            {
                Method = Methods.OptimalSet,
                Size = size,
                TimeLimitSeconds = 600,
            }
        );
        Close(reference.BestSet(size) ?? -1, plan?.SecrecyMbps ?? -1);
        Assert.True(plan is null || (plan.Status == PlanStatus.Optimal && plan.Configurations.Count == size));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void TheIntegerProgrammeAloneEqualsBruteForce(int seed)
    {
        var (table, options, _) = OptimalTests.Problem(2 * seed);
        PlanningRun run = RunOn(table, options with { Dwell = 4, CycleTime = null });
        var reference = new ReferenceGame(table, run.Settings);
        var (set, bound) = SetProgramme.Solve(
            run.NewProblem(),
            [.. Enumerable.Range(0, table.Count)],
            3,
            4,
            -1,
            OneThread
        );
        Close(
            [reference.BestSet(3) ?? -1, reference.BestSet(3) ?? -1],
            [set is null ? -1 : reference.Secrecy(set)!.Value, bound]
        );
    }

    [Fact]
    public void TheBestPairOfHundredsIsProven()
    {
        var options = new PlanOptions
        {
            Method = Methods.OptimalSet,
            Size = 2,
            TimeLimitSeconds = 600,
        };
        Plan plan = PlanOf(Case("paper-base"), options);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Assert.True(
            plan.SecrecyMbps
                >= PlanOf(Case("paper-base"), options with { Method = Methods.Annealing }).SecrecyMbps - 1e-6
        );
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.3)]
    public void TheOptimalSetGivesItsGapWhenTimeRunsOut(double seconds)
    {
        Plan plan = PlanOf(
            Case("paper-base"),
            new()
            {
                Method = Methods.OptimalSet,
                Size = 20,
                TimeLimitSeconds = seconds,
            }
        );
        Assert.Equal((PlanStatus.Feasible, 20), (plan.Status, plan.Configurations.Count));
        Assert.True(plan.UpperBoundMbps > plan.SecrecyMbps);
        Assert.Contains("below the optimum", string.Concat(PlanProse.Context(plan)));
    }

    [Theory]
    [MemberData(nameof(SetMethods))]
    public void SetMethodsHonourTheSizeTheCycleTimeAndTheSeed(string name)
    {
        var options = new PlanOptions
        {
            Method = Methods.Named(name),
            Size = 4,
            CycleTime = 22,
            Seed = 9,
        };
        Plan plan = PlanOf(Case("tiny"), options);
        Assert.Equal(4.5, plan.Dwell);
        Assert.Equal([1L << 30, 1L << 30, 1L << 30, 1L << 30], plan.Configurations.Select(entry => entry.Tickets));
        Assert.Equal(PlanFile.ToJson(plan), PlanFile.ToJson(PlanOf(Case("tiny"), options with { Threads = 1 })));
        Assert.Contains("size", Refusal(() => PlanOf(Case("tiny"), options with { Size = 25, CycleTime = null })));
        Assert.Equal(4, PlanOf(Case("tiny"), options with { TimeLimitSeconds = 0.001 }).Configurations.Count);
    }

    [Theory]
    [InlineData("relax")]
    [InlineData("genetic")]
    [InlineData("annealing")]
    public void TheRivalsAreNoStrawMen(string name)
    {
        foreach (double floor in (double[])[0, 2726])
        {
            Plan plan = PlanOf(Case("paper-base"), new() { Method = Methods.Named(name), MinRateMbps = floor });
            Assert.InRange(plan.SecrecyMbps / plan.UpperBoundMbps!.Value, 0.9, 1);
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void FixedIsTheFeasibleConfigurationWithTheHighestTrackedSecrecy(int seed)
    {
        var (table, options, _) = OptimalTests.Problem(seed);
        ConfigurationFigures best = table
            .Where(row => row.RateMbps.Min() >= options.MinRateMbps)
            .MaxBy(row => row.TrackedMbps.Min())!;
        Plan plan = PlanOf(table, options with { Method = Methods.Fixed });
        Assert.Equal(
            (null, best.TrackedMbps.Min(), best.RateMbps.Min(), best.Configuration),
            (plan.Dwell, plan.SecrecyMbps, plan.RateMbps, Assert.Single(plan.Configurations).Configuration)
        );
    }

    /// <summary>The example in docs/paper.md, on the paper's own objective.</summary>
    [Fact]
    public void ParallelSlideCanFallBelowTheClaimedRatio()
    {
        (double Rate, double Secrecy)[] figures = [(10, 10), (10, 10), (10, 10), (1000, 900)];
        var table = FigureTable.From(
            figures.Select((f, n) => new ConfigurationFigures(new(n + 1), [f.Rate], [f.Secrecy], null))
        );
        var options = new PlanOptions { Objective = Objective.Simplified, Dwell = 8 };
        Close(217.7778, PlanOf(table, options with { Method = Methods.ParallelSlide }).SecrecyMbps);
        Close(844.4444, PlanOf(table, options with { Method = Methods.OptimalSet }).SecrecyMbps);
    }

    [Fact]
    public void RankingPastTheLimitUsesASampleAndSaysSo()
    {
        Plan plan = PlanOf(
            RandomRooms.PaperLike(11, 0),
            new() { Method = Methods.ParallelSlide, TimeLimitSeconds = 5 }
        );
        Assert.Null(plan.UpperBoundMbps);
        Assert.Contains(plan.Notes, note => note.Contains("sample of 20,000"));
    }

    [Fact]
    public void AUsersOwnMethodIsScoredLikeOurs()
    {
        var fastest = new OwnMethod(problem =>
            new([
                .. Enumerable.Range(0, problem.Figures.Count).OrderByDescending(problem.Figures.WorstRateMbps).Take(12),
            ])
        );
        IReadOnlyList<MethodResult> results = Comparison.Run(
            Case("tiny"),
            [Methods.TopRate, fastest, new OwnMethod(_ => null)],
            null,
            null,
            Token
        );
        Assert.Equal(
            ("own", results[0].Plan!.SecrecyMbps, results[0].ShareOfOptimum),
            (results[1].Method, results[1].Plan!.SecrecyMbps, results[1].ShareOfOptimum)
        );
        Assert.Null(results[2].Plan);

        Proposal[] faulty =
        [
            new([]),
            new([24]),
            new([0]) { Weights = [-1] },
            new([0]) { Weights = [double.NaN] },
            new([0]) { Dwell = 65 },
            new([0]) { Dwell = double.PositiveInfinity },
        ];
        Assert.All(faulty, proposal =>
            Assert.Throws<ArgumentException>(() =>
                PlanOf(Case("tiny"), new() { Method = new OwnMethod(_ => proposal) })
            )
        );
    }

    [Fact]
    public void ASetScoresTheSameAgainstATableAsInItsRoom()
    {
        WeightedConfiguration[] set = [new(new(3, 1, 2), 2), new(new(1, 2, 4))];
        Plan inRoom = Planner.Score(Case("tiny"), set, null, null, Token),
            inTable = Planner.ScoreFromFigures(FiguresOf(Case("tiny")), set, null, null, Token);
        Assert.Equal(
            (inRoom.SecrecyMbps, inRoom.Dwell, inRoom.UpperBoundMbps),
            (inTable.SecrecyMbps, inTable.Dwell, inTable.UpperBoundMbps)
        );
    }

    [Fact]
    public void ALongDwellRangeGivesTheSameAsTryingEachDwell()
    {
        FigureTable table = FiguresOf(Case("tiny"));
        Scorer scorer = RunOn(table, new() { MaxDwell = 300, MinRateMbps = 3900 }).NewProblem().Scorer;
        for (int size = 1; size <= 24; size++)
        {
            FeatureSums profile = new FeatureSums(scorer.Features).Reset(
                table,
                [.. Enumerable.Range(0, size).Select(i => i * 7 % 24)]
            );
            Score?[] feasible =
            [
                .. Enumerable
                    .Range(1, 300)
                    .Select(dwell => scorer.At(profile, dwell))
                    .Where(score => score.RateMbps >= 3900),
            ];
            Assert.Equal(feasible.MaxBy(score => score!.Value.SecrecyMbps), scorer.AtBestDwell(profile, size));
        }
    }

    private sealed class OwnMethod(Func<PlanningProblem, Proposal?> propose) : IPlanningMethod
    {
        public string Name => "own";

        public Proposal? Propose(PlanningProblem problem) => propose(problem);
    }
}
