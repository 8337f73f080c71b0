using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Tests;

public class OptimalTests
{
    public static TheoryData<int> Problems => Seeds(60);

    /// <summary>A small table, from a room or from nowhere, with settings drawn at random.</summary>
    internal static (FigureTable Table, PlanOptions Options, ReferenceGame Reference) Problem(int seed)
    {
        var r = new SeededRandom(seed, 5);
        FigureTable table = seed % 2 == 0 ? RandomRooms.Table(seed) : FiguresOf(RandomRooms.Any(seed, mostSurfaces: 3));
        int attackers = r.Next(2) == 0 ? 7 : 1 + r.Next(7),
            timing = r.Next(5);
        var options = new PlanOptions
        {
            Objective = r.Next(5) == 0 ? Objective.Simplified : Objective.WorstCase,
            Attackers = [.. Enum.GetValues<Attacker>().Where(a => (attackers >> (int)a & 1) == 1)],
            MinRateMbps =
                r.Next(2) * (0.6 + 0.4 * r.NextDouble()) * Enumerable.Range(0, table.Count).Max(table.WorstRateMbps),
            ScanTime = r.Next(2) == 0 ? null : 8 * r.NextDouble(),
            MaxDwell = 10,
            Dwell = timing == 0 ? 1 + 6 * r.NextDouble() : null,
            CycleTime = timing == 1 ? 25 : null,
            Seed = seed,
        };
        return (table, options, new(table, RunOn(table, options).Settings));
    }

    internal static Plan? Attempt(FigureTable table, PlanOptions options) =>
        RunOn(table, options).Attempt(options.Method);

    [Theory]
    [MemberData(nameof(Problems))]
    public void ItEqualsTheWrittenOutProgramme(int seed)
    {
        var (table, options, reference) = Problem(seed);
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
        var (table, options, _) = Problem(seed);
        IReadOnlyList<MethodResult> results = Comparison.RunFromFigures(
            table,
            Methods.All.Except([Methods.Fixed, Methods.OptimalSet]),
            options,
            null,
            Token
        );
        Assert.All(results.Select(result => result.Plan).OfType<Plan>(), plan =>
            Assert.True(
                plan.SecrecyMbps <= results[0].Plan!.SecrecyMbps * (1 + 1e-7) + 1e-6
                    && plan.RateMbps >= options.MinRateMbps * (1 - 2e-9),
                plan.Method
            )
        );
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
            Plan whole = PlanOf(table, options),
                bounded = PlanOf(room, options);
            Assert.Equal(
                (PlanStatus.Optimal, whole.Dwell, whole.BestFixed),
                (bounded.Status, bounded.Dwell, bounded.BestFixed)
            );
            Close(whole.SecrecyMbps, bounded.SecrecyMbps);
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void BoundsNeverFallBelowTheValue(int seed)
    {
        RoomSource room = FigureSources.For(RandomRooms.Any(seed));
        FigureTable table = room.All("", OneThread);
        var features = new Features(table.Layout);
        var random = new SeededRandom(seed);
        FeatureSums plan = new FeatureSums(features).Reset(table, [random.Next(table.Count)]);
        IPayoff[] payoffs = [.. AttackerCatalogue.Plannable, new SimplifiedPayoff()];
        List<Move> moves = [.. payoffs.Select(payoff => payoff.BestReply(plan, random.Next(payoff.Victims(features))))];
        var strategy = new MixedStrategy(
            features,
            moves.ConvertAll(move => new WeightedMove(move, random.NextDouble())),
            [],
            0
        );
        var request = new PricingRequest(strategy.PricesAt(new(Dwell: 5, ScanTime: 3)), Threshold: -1, Support: []);

        var serving = new ServingFigures[table.Count * table.Users];
        room.Bound(room.Space.All(""), serving, OneThread);
        var bounds = new FigureBounds(table.Layout, table.Count);
        bounds.Set(0, serving);
        double[] scratch = new double[table.Layout.Length];
        for (int c = 0; c < table.Count; c++)
        {
            double value = request.Prices.Value(table, c);
            double loose = bounds.ValueBound(c, table.Paths(c), request, scratch);
            bounds.KeepDigest(c, table.Row(c));
            double tight = bounds.ValueBound(c, table.Paths(c), request, scratch);
            Assert.True(
                value <= tight + 1e-9
                    && tight <= loose + 1e-9
                    && tight <= value + 0.005 * table[c].RateMbps.Max() + 1e-9,
                $"{value} {tight} {loose}"
            );
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheLocalSearchComesWithinATenthOfAPercentAndClaimsNoProof(int seed)
    {
        Scenario room = RandomRooms.PaperLike(8, seed);
        Plan local = PlanOf(room, new() { Search = Search.Local }),
            exact = PlanOf(room);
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
        Assert.Throws<NoFeasiblePlanException>(() =>
            PlanOf(Case("office"), new() { MinRateMbps = refusal.ReachableRateMbps + 0.001 })
        );
    }

    [Fact]
    public void ACancelledSearchHandsOverItsBestPlan()
    {
        using var stop = new CancellationTokenSource();
        int rounds = 0;
        var progress = new Callback(step => (step.Stage == "Searching" && ++rounds == 12 ? stop : null)?.Cancel());
        Plan plan = Assert
            .Throws<PlanInterruptedException>(() =>
                Planner.Plan(ScenarioFile.Load(Repository.Example("hall-16.toml")), null, progress, stop.Token)
            )
            .BestSoFar;
        Assert.True(
            plan
                is { Status: PlanStatus.Feasible, UpperBoundMbps: null, SecrecyMbps: > 1000, Configurations.Count: > 1 }
        );
        Assert.Equal(Plan.TotalTickets, plan.Configurations.Sum(entry => entry.Tickets));
    }

    [Fact]
    public void ATimeLimitEndsAProofWithAPlanAndNoFalseClaim()
    {
        Plan plan = PlanOf(ScenarioFile.Load(Repository.Example("hall-10.toml")), new() { TimeLimitSeconds = 0.001 });
        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.False(plan.UpperBoundMbps < 2322.09);
        Assert.Contains(plan.Notes, note => note.Contains("time limit"));
    }

    private sealed class Callback(Action<WorkProgress> action) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => action(value);
    }
}
