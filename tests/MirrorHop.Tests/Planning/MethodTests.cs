using MirrorHop.Attackers;
using MirrorHop.Planning;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Sets;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Tests;

public class MethodTests
{
    private const int ProblemCount = 40;

    public static TheoryData<int> Problems => Seeds(ProblemCount);

    public static TheoryData<string> SetMethods =>
        ["optimal-set", "parallel-slide", "parallel-slide-printed", "top-rate", "relax", "genetic", "annealing"];

    [Theory]
    [MemberData(nameof(Problems))]
    public void TheFastRankingEqualsThePapersDoubleLoop(int seed)
    {
        var (table, options, reference) = RandomProblem.Draw(seed);
        AgreesWith(Methods.ParallelSlide, (rate, secrecy) => rate > 0 ? secrecy / rate : 0);
        AgreesWith(Methods.ParallelSlidePrinted, (rate, secrecy) => rate > 0 ? -secrecy / rate : 0);
        AgreesWith(Methods.TopRate, (rate, _) => rate);

        void AgreesWith(IPlanningMethod method, Func<double, double, double> merit)
        {
            Plan? plan = Attempt(table, options with { Method = method });
            if (reference.DoubleLoop(merit) is not { } literal)
            {
                OnlyAFloorLeavesNothing(options, plan);
                return;
            }
            Assert.NotNull(plan);
            Assert.Equal(literal.Size, plan.Configurations.Count);
            Close(literal.Secrecy, plan.SecrecyMbps);
        }
    }

    /// <summary>
    /// With no floor a set must be found, so at least this many cases of each theory compare secrecies.
    /// </summary>
    [Fact]
    public void ManyProblemsHaveNoFloor()
    {
        IEnumerable<int> seeds = Enumerable.Range(0, ProblemCount);
        AtLeast(25, seeds.Count(HasNoFloor));
        AtLeast(25, seeds.Count(seed => HasNoFloor(2 * seed)));

        static bool HasNoFloor(int seed) => RandomProblem.Draw(seed).Options.MinRateMbps == 0;
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void TheOptimalSetEqualsBruteForce(int seed)
    {
        var (table, options, reference) = RandomProblem.Draw(seed);
        int size = Math.Min(table.Count > 14 ? 2 : table.Count, 1 + seed / 2 % 4);
        Plan? plan = Attempt(table, options with { Method = Methods.OptimalSet, Size = size, TimeLimitSeconds = 600 });
        if (reference.BestSet(size) is not { } best)
        {
            OnlyAFloorLeavesNothing(options, plan);
            return;
        }
        Assert.NotNull(plan);
        Close(best, plan.SecrecyMbps);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Assert.Equal(size, plan.Configurations.Count);
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void TheIntegerProgrammeAloneEqualsBruteForce(int seed)
    {
        var (table, options, _) = RandomProblem.Draw(2 * seed);
        PlanningRun run = RunOn(table, options with { Dwell = 4, CycleTime = null });
        var reference = new ReferenceGame(table, run.Settings);
        int[] rows = [.. Enumerable.Range(0, table.Count)];
        var target = new SetTarget(Dwell: 4, ToBeat: -1, TypicalRate: 0);
        SetSolution solution = SetProgramme.Solve(run.NewProblem(), rows, size: 3, target, OneThread);
        if (reference.BestSet(3) is not { } best)
        {
            OnlyAFloorLeavesNothing(options, solution.Set);
            Assert.Equal(-1, solution.Bound);
            return;
        }
        Assert.NotNull(solution.Set);
        Assert.Equal(3, solution.Set.Length);
        Close(best, Assert.NotNull(reference.Secrecy(solution.Set)));
        Close(best, solution.Bound);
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
        Plan annealed = PlanOf(Case("paper-base"), options with { Method = Methods.Annealing });
        AtLeast(annealed.SecrecyMbps - 1e-6, plan.SecrecyMbps);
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
        AtLeast(Math.BitIncrement(plan.SecrecyMbps), Assert.NotNull(plan.UpperBoundMbps));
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
        Assert.Contains(
            "size: expected at most the 24 configurations",
            Refusal(() => PlanOf(Case("tiny"), options with { Size = 25, CycleTime = null }))
        );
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
    public void UnderAFullScanFixedIsTheFeasibleConfigurationWithTheHighestTrackedSecrecy(int seed)
    {
        var (table, options, _) = RandomProblem.Draw(seed);
        options = options with { Attackers = [Attacker.FullScan, .. options.Attackers!] };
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
        Assert.NotNull(results[0].ShareOfOptimum);
        Assert.Equal(
            ("own", results[0].Plan!.SecrecyMbps, results[0].ShareOfOptimum),
            (results[1].Method, results[1].Plan!.SecrecyMbps, results[1].ShareOfOptimum)
        );
        Assert.Null(results[2].Plan);

        IsRefused(new([]), "at least one row");
        IsRefused(new([24]), "each from 0 to 23");
        IsRefused(new([0]) { Weights = [-1] }, "non-negative weight");
        IsRefused(new([0]) { Weights = [double.NaN] }, "finite, non-negative weight");
        IsRefused(new([0]) { Dwell = 65 }, "do not allow a dwell of 65");
        IsRefused(new([0]) { Dwell = double.PositiveInfinity }, "do not allow a dwell");

        static void IsRefused(Proposal proposal, string cause)
        {
            var options = new PlanOptions { Method = new OwnMethod(_ => proposal) };
            var refusal = Assert.Throws<ArgumentException>(() => PlanOf(Case("tiny"), options));
            Assert.Contains(cause, refusal.Message);
        }
    }

    [Fact]
    public void ASetScoresTheSameAgainstATableAsInItsRoom()
    {
        WeightedConfiguration[] set = [new(new(3, 1, 2), 2), new(new(1, 2, 4))];
        Plan inRoom = Planner.Score(Case("tiny"), set, null, null, Token);
        Plan inTable = Planner.ScoreFromFigures(FiguresOf(Case("tiny")), set, null, null, Token);
        Assert.NotNull(inRoom.Dwell);
        Assert.NotNull(inRoom.UpperBoundMbps);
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
            Assert.NotEmpty(feasible);
            Assert.Equal(feasible.MaxBy(score => score!.Value.SecrecyMbps), scorer.AtBestDwell(profile, size));
        }
    }

    private static Plan? Attempt(FigureTable table, PlanOptions options) =>
        RunOn(table, options).Attempt(options.Method);

    /// <summary>For a case in which the reference finds no set: the product must find none, and with cause.</summary>
    private static void OnlyAFloorLeavesNothing(PlanOptions options, object? found)
    {
        Assert.Null(found);
        Assert.True(options.MinRateMbps > 0, "the reference found no set, though there is no floor");
    }

    private sealed class OwnMethod(Func<PlanningProblem, Proposal?> propose) : IPlanningMethod
    {
        public string Name => "own";

        public Proposal? Propose(PlanningProblem problem) => propose(problem);
    }
}
