using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Tests;

/// <summary>Plans for users who take turns, have floors of their own, or are not protected.</summary>
public class TurnPlanTests
{
    private static readonly PlanOptions Plain = new() { SkipsSideEstimates = true, MaxDwell = 5 };

    public static TheoryData<int> Rooms => Seeds(12);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheOptimumIsThatOfTheWrittenOutProblem(int seed)
    {
        Scenario room = WithNeeds(seed);
        double? expected = new ReferenceGame(FiguresOf(room), SettingsOf(room), room.Users).Optimum();
        AssertOptimal(room, expected, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void SoItIsForAnEavesdropperThatKnowsItsPosition(int seed)
    {
        Scenario room = WithNeeds(seed);
        room = room with { Eavesdropper = room.Eavesdropper with { Grid = 2, WorstShare = 0.5 } };
        var game = new ReferenceLocatedGame(room, SettingsOf(room));
        if (AssertOptimal(room, game.Optimum(), 2e-4) is { } plan)
            Close(game.BestFixed() ?? -1, plan.BestFixed?.SecrecyMbps ?? -1, 1e-5, 1e-3);
    }

    /// <summary>
    /// Larger rooms are proven from bounds, which must allow for waits, own floors and unprotected users.
    /// </summary>
    [Theory]
    [MemberData(nameof(Rooms))]
    public void BoundsFindWhatTheWholeTableDoes(int seed)
    {
        Scenario room = WithNeeds(seed);
        RoomSource source = FigureSources.For(room);
        var scorer = new Scorer(new(source.Layout), SettingsOf(room));
        SearchTask TaskWith(PricingOracle oracle) =>
            new(source, _ => oracle, scorer, OneThread) { IsExhaustive = true };
        SearchTask whole = TaskWith(new TableOracle(source.All("", OneThread)));
        SearchTask Bounded() => TaskWith(BoundingOracle.For(source, seed, OneThread));
        var model = new Planning.OnMeans.MeanModel();

        Close(model.Search(whole).Score.SecrecyMbps, model.Search(Bounded()).Score.SecrecyMbps, 1e-6);
        double BestFixed(SearchTask task) =>
            model.RankFixed(task).Leaders.Select(each => each.Score.SecrecyMbps).FirstOrDefault();
        Close(BestFixed(whole), BestFixed(Bounded()));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void AllowingTurnsNeverLowersTheOptimum(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        Plan turns = PlanOf(room with { Goal = room.Goal with { TakeTurns = true } }, Plain);
        Plan together = PlanOf(room, Plain);
        AtLeast(together.SecrecyMbps * (1 - 1e-6), turns.SecrecyMbps);
        Assert.Equal(together.BestFixed, turns.BestFixed);
        Assert.Null(together.PlainTurns);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ALocalSearchComesNearTheOptimum(int seed)
    {
        Scenario room = WithTurns(seed);
        double local = PlanOf(room, Plain with { Search = Search.Local }).SecrecyMbps;
        Close(PlanOf(room, Plain).SecrecyMbps, local, relative: 0.01);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void PlainTurnsHaveTheHighestLeastRateAndAreOverheardInFull(int seed)
    {
        Scenario room = WithTurns(seed);
        FigureTable table = FiguresOf(room);
        PlainTurns turns = PlanOf(room, Plain).PlainTurns!;

        // A scan that outlasts the dwell hears nothing, so that optimum is the highest rate, at the duty 1/2.
        var deaf = Plain with { Dwell = 1, ScanTime = 9, Attackers = [Attacker.FullScan] };
        Close(2 * new ReferenceGame(table, PlanOf(room, deaf).Settings).Optimum()!.Value, turns.RateMbps);
        double TrackedOf(int k) =>
            turns.Configurations.Sum(turn =>
                turn.Probability * table.Single(row => row.Configuration.Equals(turn.Configuration)).TrackedMbps[k]
            );
        Close(Enumerable.Range(0, table.Users).Min(TrackedOf), turns.SecrecyMbps);
    }

    [Fact]
    public void NinetyNineGapsInAHundredStayUnderTheLongestWait()
    {
        Plan plan = PlanOf(Tiny("base_station.max_streams=1", "timing.time_unit_us=10"));
        using HopSchedule schedule = new SimulationOptions().Schedule(plan);
        int[] slots = [.. Enumerable.Range(0, 100_000).Select(_ => schedule.Next())];
        foreach (var (k, turns) in plan.TurnsByUser!.Index())
        {
            bool IsServed(int slot) => plan.Configurations[slots[slot]].Configuration.Surfaces[k] >= 0;
            int[] served = [.. Enumerable.Range(0, slots.Length).Where(IsServed)];
            int[] gaps = [.. served.Zip(served[1..], (first, next) => next - first - 1)];
            double ShareUnder(long? wait) => (double)gaps.Count(gap => gap < wait) / gaps.Length;
            Close(turns.AirShare, (double)served.Length / slots.Length, relative: 0.02);
            AtLeast(0.989, ShareUnder(turns.LongestWaitSlots));
            AtMost(0.991, ShareUnder(turns.LongestWaitSlots - 1));
            Assert.Equal(turns.LongestWaitSlots * (plan.Dwell + 1) * 10, turns.LongestWaitUs);
        }
    }

    [Theory]
    [InlineData("fixed")]
    [InlineData("parallel-slide")]
    [InlineData("top-rate")]
    public void MethodsThatRankByTheWorstUserServeEveryone(string name)
    {
        PlanOptions options = Plain with { Method = Methods.Named(name) };
        Assert.Equal(PlanOf(Case("tiny"), options).Configurations, PlanOf(Tiny(), options).Configurations);
        var none = Assert.Throws<NoFeasiblePlanException>(() => PlanOf(Tiny("base_station.max_streams=2"), options));
        Assert.Contains("serve everyone at once, and there is none", none.Message);
    }

    [Fact]
    public void SoDoesTheSimplifiedObjective()
    {
        PlanOptions options = Plain with { Objective = Objective.Simplified };
        Assert.Equal(PlanOf(Case("tiny"), options).Configurations, PlanOf(Tiny(), options).Configurations);
        Assert.Throws<NoFeasiblePlanException>(() => PlanOf(Tiny("base_station.max_streams=2"), options));

        var session = new PlanningSession(Tiny());
        session.Plan(options, null, Token);
        Close(PlanOf(Tiny(), Plain).SecrecyMbps, session.Plan(Plain, null, Token).SecrecyMbps);
    }

    [Theory]
    [InlineData("optimal-set")]
    [InlineData("relax")]
    [InlineData("genetic")]
    [InlineData("annealing")]
    public void TheOtherSetMethodsTakeTurns(string name)
    {
        Scenario room = Tiny("base_station.max_streams=2", "users.2.protected=false", "users.2.min_rate_mbps=50");
        Plan plan = PlanOf(room, Plain with { Method = Methods.Named(name), Size = 3, Dwell = 2 });
        AtLeast(50, plan.RateByUserMbps[1]);
        Assert.InRange(plan.SecrecyMbps, 1, PlanOf(room, Plain).SecrecyMbps);
    }

    [Fact]
    public void ASampledRoomKeepsEachFloorAndWatchesOnlyItsVictims()
    {
        Scenario room = Tiny(
            "base_station.max_streams=2",
            "users.2.protected=false",
            "users.2.min_rate_mbps=900",
            "users.3.min_rate_mbps=20",
            "uncertainty.position_m=0.02",
            "eavesdropper.sampling=area",
            "eavesdropper.keep_out_m=0.2",
            "eavesdropper.best_spot=true",
            "goal.precision=0.05"
        );
        Plan plan = PlanOf(room, Plain);
        Close(900, plan.RateByUserMbps[1], relative: 0.03);
        Assert.Equal([true, false, true], plan.BestSpots!.Select(spot => spot is not null));
        Assert.Equal(Math.Min(plan.CombinedSecrecyByUserMbps![0], plan.CombinedSecrecyByUserMbps[2]), plan.SecrecyMbps);
        Assert.DoesNotContain(plan.LimitedBy, limit => limit.User == 2);
        AtMost(plan.SecrecyMbps, plan.PlainTurns!.SecrecyMbps);
    }

    private static Scenario Tiny(params string[] settings) => CaseWith("tiny", ["goal.take_turns=true", .. settings]);

    private static Scenario WithTurns(int seed) => RandomRooms.WithTurns(RandomRooms.Any(seed, mostSurfaces: 3), seed);

    /// <summary>A third of the rooms have no turns. The floors range from easy to out of reach.</summary>
    private static Scenario WithNeeds(int seed)
    {
        Scenario room = seed % 3 == 0 ? RandomRooms.Any(seed, mostSurfaces: 3) : WithTurns(seed);
        return RandomRooms.WithNeeds(room, (0.6 + seed % 4 * 0.5) * PlanOf(room, Plain).RateMbps + 1e-3, seed);
    }

    private static PlanSettings SettingsOf(Scenario room) => PlanSettings.Resolve(Plain, FigureSources.For(room));

    private static Plan? AssertOptimal(Scenario room, double? expected, double relative)
    {
        if (expected is null)
        {
            Assert.True(Assert.Throws<NoFeasiblePlanException>(() => PlanOf(room, Plain)).NoPlanExists);
            return null;
        }
        Plan plan = PlanOf(room, Plain);
        Close(expected.Value, plan.SecrecyMbps, relative, 1e-3);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Each(room.Users.Index(), user =>
            AtLeast((user.Item.MinRateMbps ?? 0) * (1 - 1e-6), plan.RateByUserMbps[user.Index])
        );
        return plan;
    }
}
