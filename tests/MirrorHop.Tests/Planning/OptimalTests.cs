using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.OnMeans;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Tests;

public class OptimalTests
{
    private const int ProblemCount = 60;

    public static TheoryData<int> Problems => Seeds(ProblemCount);

    /// <summary>
    /// A problem with no plan compares no secrecies, so the theories rest on there being few of them.
    /// </summary>
    [Fact]
    public void MostProblemsHaveAPlanAndEveryKindIsMet()
    {
        RandomProblem[] problems = [.. Enumerable.Range(0, ProblemCount).Select(RandomProblem.Draw)];
        RandomProblem[] solvable = Array.FindAll(problems, problem => problem.Reference.Optimum() is > 1);

        AtLeast(50, solvable.Length);
        AtLeast(35, solvable.Count(problem => problem.Options.MinRateMbps == 0));
        AtLeast(12, solvable.Count(problem => problem.Options.MinRateMbps > 0));
        AtLeast(5, problems.Except(solvable).Count(problem => problem.Reference.Optimum() is null));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void ItEqualsTheWrittenOutProgramme(int seed)
    {
        var (table, options, reference) = RandomProblem.Draw(seed);
        if (reference.Optimum() is not { } optimum)
        {
            Assert.True(Assert.Throws<NoFeasiblePlanException>(() => PlanOf(table, options)).NoPlanExists);
            return;
        }
        Plan plan = PlanOf(table, options);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Close(optimum, plan.SecrecyMbps);
        Close(optimum, plan.UpperBoundMbps!.Value);
        double[] weights =
        [
            .. table.Select(row =>
                plan.Configurations.Where(entry => entry.Configuration.Equals(row.Configuration))
                    .Sum(entry => entry.Probability)
            ),
        ];
        Close(reference.Secrecy(weights, plan.Dwell!.Value)!.Value, plan.SecrecyMbps, 1e-12, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void NoHoppingMethodBeatsIt(int seed)
    {
        var (table, options, reference) = RandomProblem.Draw(seed);
        IPlanningMethod[] methods = [.. Methods.All.Except([Methods.Fixed, Methods.OptimalSet])];
        IReadOnlyList<MethodResult> results = Comparison.RunFromFigures(table, methods, options, null, Token);
        Assert.Equal(methods.Select(method => method.Name), results.Select(result => result.Method));

        Plan[] plans = [.. results.Select(result => result.Plan).OfType<Plan>()];
        if (results.Single(result => result.Method == Methods.Optimal.Name).Plan is not { } optimal)
        {
            Assert.Null(reference.Optimum());
            Assert.Empty(plans);
            return;
        }

        // Only a floor excuses a method from having a plan to compare.
        if (options.MinRateMbps == 0)
            Assert.Equal(methods.Length, plans.Length);
        Each(plans, plan =>
        {
            AtMost(optimal.SecrecyMbps * (1 + 1e-7) + 1e-6, plan.SecrecyMbps);
            AtLeast(options.MinRateMbps!.Value * (1 - 2e-9), plan.RateMbps);
        });
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    [InlineData(5, true)]
    public void BoundingGivesTheSamePlanAsTheWholeTable(int seed, bool direct)
    {
        Scenario room = RandomRooms.PaperLike(direct ? 6 : 7, seed);
        room = room with
        {
            Propagation = new() { DirectPath = direct },
            Obstacles = [room.Obstacles[0] with { LossDb = 12 }],
            Eavesdropper = room.Eavesdropper with { Antennas = 2 + seed },
            Users = [.. room.Users.Select((user, k) => user with { PowerShare = 1 + 0.3 * k * (seed % 3) })],
        };
        FigureTable table = FiguresOf(room);
        PlanOptions[] variants =
        [
            new(),
            new() { Attackers = [Attacker.Static] },
            new() { Attackers = [Attacker.FullScan], ScanTime = 1 },
            new() { Objective = Objective.Simplified },
            new() { MinRateMbps = 0.93 * Enumerable.Range(0, table.Count).Max(table.WorstRateMbps) },
        ];
        foreach (PlanOptions options in variants)
        {
            Plan whole = PlanOf(table, options);
            Plan bounded = PlanOf(room, options);
            Assert.Equal(PlanStatus.Optimal, bounded.Status);
            Assert.Equal(Assert.NotNull(whole.Dwell), bounded.Dwell);
            Assert.NotNull(whole.BestFixed);
            Assert.Equal(whole.BestFixed, bounded.BestFixed);
            Close(whole.SecrecyMbps, bounded.SecrecyMbps);
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void BoundsNeverFallBelowTheValue(int seed)
    {
        RoomSource room = FigureSources.For(RandomRooms.Any(seed)).WithDigitalArray();
        FigureTable table = room.All("", OneThread);
        var features = new Features(table.Layout);
        var random = new SeededRandom(seed);
        FeatureSums plan = new FeatureSums(features).Reset(table, [random.Next(table.Count)]);
        IPayoff[] payoffs = [.. AttackerCatalogue.Plannable, new SimplifiedPayoff()];
        List<Move> moves = [.. payoffs.Select(payoff => payoff.BestReply(plan, random.Pick(payoff.Victims(features))))];
        var strategy = new MixedStrategy(
            features,
            moves.ConvertAll(move => new WeightedMove(move, random.NextDouble())),
            [],
            floorCharge: 0
        );
        var request = new PricingRequest(strategy.PricesAt(new(Dwell: 5, ScanTime: 3)), Threshold: -1, Support: []);

        var serving = new ServingFigures[table.Count * table.Users];
        room.Bound(room.Space.All(""), serving, OneThread);
        var bounds = new FigureBounds(table.Layout, table.Count);
        bounds.Set(0, serving);
        double[] scratch = new double[table.Layout.Length];
        Assert.NotEmpty(table);
        for (int c = 0; c < table.Count; c++)
        {
            double value = request.Prices.Value(table, c);
            double loose = bounds.ValueBound(c, table.Paths(c), request, scratch);
            bounds.ReserveDigest(c);
            bounds.WriteDigest(c, table.Row(c));
            double tight = bounds.ValueBound(c, table.Paths(c), request, scratch);
            AtLeast(value - 1e-9, tight);
            AtMost(loose + 1e-9, tight);
            AtMost(value + 0.005 * table[c].RateMbps.Max() + 1e-9, tight);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheLocalSearchComesWithinATenthOfAPercentAndClaimsNoProof(int seed)
    {
        Scenario room = RandomRooms.PaperLike(8, seed);
        Plan local = PlanOf(room, new() { Search = Search.Local });
        Plan exact = PlanOf(room);
        Assert.InRange(local.SecrecyMbps / exact.SecrecyMbps, 0.999, 1 + 1e-8);
        Assert.Equal((PlanStatus.Feasible, null), (local.Status, local.UpperBoundMbps));
    }

    [Theory]
    [InlineData(Search.Exhaustive)]
    [InlineData(Search.Local)]
    public void TheThreadCountChangesNoByte(Search search)
    {
        Scenario room = RandomRooms.PaperLike(7, 1);
        Assert.Equal(
            PlanFile.ToJson(PlanOf(room, new() { Search = search, Threads = 1 })),
            PlanFile.ToJson(PlanOf(room, new() { Search = search, Threads = 3 }))
        );
    }

    [Fact]
    public void ManyCloseDwellsGiveTheBestOfThem()
    {
        FigureTable table = RandomRooms.Table(3);
        var options = new PlanOptions { CycleTime = 300, ScanTime = 6 };
        Close(
            new ReferenceGame(table, RunOn(table, options).Settings).Optimum()!.Value,
            PlanOf(table, options).SecrecyMbps
        );
    }

    [Fact]
    public void OfEqualPlansTheShortestDwellWins()
    {
        Scenario room = Case("tiny") with
        {
            Eavesdropper = new(64) { Offsets = [default] },
            Timing = new() { ScanTime = 0 },
        };
        Plan plan = PlanOf(room);
        Assert.Equal((0, 1, PlanStatus.Optimal), (plan.SecrecyMbps, plan.Dwell, plan.Status));
    }

    [Fact]
    public void TheRateThatARefusalNamesCanBeReached()
    {
        var refusal = Assert.Throws<NoFeasiblePlanException>(() => PlanOf(Case("office"), new() { MinRateMbps = 1e6 }));
        Assert.True(refusal.NoPlanExists);
        Close(
            refusal.ReachableRateMbps,
            PlanOf(Case("office"), new() { MinRateMbps = refusal.ReachableRateMbps }).RateMbps,
            1e-9,
            0
        );

        var justAbove = new PlanOptions { MinRateMbps = refusal.ReachableRateMbps + 0.001 };
        var narrowMiss = Assert.Throws<NoFeasiblePlanException>(() => PlanOf(Case("office"), justAbove));
        Assert.True(narrowMiss.NoPlanExists);
        Close(refusal.ReachableRateMbps, narrowMiss.ReachableRateMbps, relative: 1e-9, absolute: 0);
    }

    [Fact]
    public void ACancelledSearchHandsOverItsBestPlan()
    {
        using var stop = new CancellationTokenSource();
        int rounds = 0;
        var progress = new Callback(step =>
        {
            if (step.Stage != "Searching")
                return;
            rounds++;
            if (rounds == 12)
                stop.Cancel();
        });
        Scenario hall = ScenarioFile.Load(Repository.Example("hall-16.toml"));
        var interruption = Assert.Throws<PlanInterruptedException>(() =>
            Planner.Plan(hall, null, progress, stop.Token)
        );

        Plan plan = interruption.BestSoFar;
        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.Null(plan.UpperBoundMbps);
        Assert.True(plan.SecrecyMbps > 1000, $"found {plan.SecrecyMbps}");
        AtLeast(2, plan.Configurations.Count);
        Assert.Equal(Plan.TotalTickets, plan.Configurations.Sum(entry => entry.Tickets));
    }

    [Fact]
    public void ATimeLimitEndsAProofWithAPlanAndNoFalseClaim()
    {
        Plan plan = PlanOf(ScenarioFile.Load(Repository.Example("hall-10.toml")), new() { TimeLimitSeconds = 0.001 });
        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.Equal(StopReason.TimeLimit, plan.StopReason);

        // A bound needs a pass over all 3.6 million configurations, so any bound after a millisecond is a false one.
        Assert.Null(plan.UpperBoundMbps);
        Assert.Contains(plan.Notes, note => note.Contains("time limit"));
    }
}
