using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Samples;

namespace MirrorHop.Tests;

/// <summary>Plans against an eavesdropper that takes its best spot.</summary>
public class BestSpotTests
{
    private static readonly Lazy<Plan> Meeting = new(() => PlanOf(Case("meeting")));

    public static TheoryData<int> Rooms => Seeds(16);

    public static TheoryData<int> FewRooms => Seeds(4);

    /// <summary>Two users of the meeting room at a coarse precision, which plans in a moment.</summary>
    public static Scenario Small(params string[] settings) =>
        CaseWith("meeting", ["users=2", "surfaces=3", "goal.precision=0.03", .. settings]);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void OnAListTheOptimumIsThatOfTheWrittenOutProgramme(int seed)
    {
        Scenario room = ListedRoom(seed, positions: 5);
        Plan plan = PlanOf(room);

        // The lowest fifth of five equal samples is the lowest one.
        Eavesdropper lowestOfFive = room.Eavesdropper with { BestSpot = false, WorstShare = 0.2 };
        var reference = new ReferenceLocatedGame(room with { Eavesdropper = lowestOfFive }, plan.Settings);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Close(reference.Optimum()!.Value, plan.SecrecyMbps, relative: 1e-5);
        Close(reference.BestFixed()!.Value, plan.BestFixed!.SecrecyMbps);
        Assert.Null(plan.SecrecyIntervalMbps);
        foreach (var (spot, user) in plan.BestSpots!.Zip(room.Users))
            Assert.Contains(spot!.Position, room.Eavesdropper.Offsets!.Select(user.Position.Plus));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ALongerListNeverRaisesTheSecrecy(int seed)
    {
        double few = PlanOf(ListedRoom(seed, positions: 2)).SecrecyMbps;
        AtMost(few * (1 + 1e-5) + 1e-6, PlanOf(ListedRoom(seed, positions: 9)).SecrecyMbps);
    }

    [Theory]
    [MemberData(nameof(FewRooms))]
    public void TheSpotAndTheMoveThatAreNamedLeaveTheFigure(int seed)
    {
        Scenario room = ListedRoom(seed, positions: 6);
        Plan plan = PlanOf(room);
        foreach (var (k, spot) in plan.BestSpots!.Index())
        {
            Eavesdropper there = room.Eavesdropper with
            {
                BestSpot = false,
                Offsets = null,
                Positions = [spot!.Position],
            };
            Plan alone = Planner.ScoreIn(room with { Eavesdropper = there }, plan, cancellationToken: Token);
            Close(plan.CombinedSecrecyByUserMbps![k], alone.SecrecyByUserMbps[spot.Attacker][k]);
            Assert.Null(alone.BestSpots);
        }
    }

    [Fact]
    public void ALargerRegionNeverRaisesTheSecrecy()
    {
        string[][] growing =
        [
            ["eavesdropper.sampling=area", "eavesdropper.heights_m=null", "eavesdropper.keep_out_m=0.5"],
            ["eavesdropper.sampling=area", "eavesdropper.heights_m=null"],
            ["eavesdropper.sampling=area"],
            [],
            ["eavesdropper.heights_m=[0, 2.6]"],
        ];
        Plan[] plans = Array.ConvertAll(growing, settings => PlanOf(Small(settings)));

        Each(plans.Zip(plans.Skip(1)), pair => AtMost(1.015 * pair.First.SecrecyMbps, pair.Second.SecrecyMbps));
        AtMost(0.9 * plans[0].SecrecyMbps, plans[^1].SecrecyMbps);
    }

    [Fact]
    public void TheMeetingRoomKeepsWhatAnIndependentPlannerFound()
    {
        Plan plan = Meeting.Value;

        Close(1837, plan.SecrecyMbps, relative: 0.01);
        AtMost(0.005 * plan.SecrecyMbps, plan.SecrecyIntervalMbps!.Value.HalfWidth);
        AtMost(plan.SecrecyMbps / 10, plan.BestFixed!.SecrecyMbps);
        AtMost(plan.SecrecyMbps, plan.PublicOrderSecrecyMbps!.Value);
        AtMost(plan.SecrecyMbps, plan.BadDay!.SecrecyMbps);
        Assert.Null(plan.AtBestSpot);
        foreach (var (spot, user) in plan.BestSpots!.Zip(plan.Scenario!.Users))
        {
            Assert.InRange(spot!.Position.X, 0, 12);
            Assert.InRange(spot.Position.Y, 0, 8);
            Assert.InRange(spot.Position.Z, 0.4, 1.8);
            AtLeast(0.3, spot.Position.Minus(user.Position).HorizontalLength);
        }
    }

    [Fact]
    public void NoSpotOfThousandsLeavesLessThanThePromise()
    {
        Plan plan = Meeting.Value;
        RoomSource room = FigureSources.For(plan.Scenario!);
        var random = new SeededRandom(5);
        double Within(double metres) => metres * (2 * random.NextDouble() - 1);
        Point[] Around(User user) =>
            [
                .. room.Region.EvenSpots(user.Position).Take(1000),
                .. Enumerable
                    .Range(0, 1000)
                    .Select(_ =>
                        room.Region.Near(
                            user.Position,
                            user.Position.Plus(new(Within(1), Within(1), Within(0.5)))
                        )!.Value
                    ),
            ];

        SampleSource there = room.At([.. plan.Scenario!.Users.Select(Around)])
            .OnFirst(64, seed: 9, SamplePurpose.Evaluating);
        var sampled = new SampledPlan(there, plan.Set, OneThread);
        double lowest = Enumerable
            .Range(0, 4)
            .Min(k => sampled[k].SecrecyBySample(plan.Settings.PlannedAttackers, plan.Timing).Min());
        Assert.InRange(plan.Duty * lowest / plan.SecrecyMbps, 0.98, 1.1);
    }

    [Fact]
    public void TheFigureIsTheMeanOverShakesOfThePlainModel()
    {
        Scenario room = Small("uncertainty=null", "goal.attackers=[static]", "propagation.direct_path=true");
        Plan plan = PlanOf(room);
        BestSpot spot = plan.BestSpots![0]!;
        int pointing = spot.Surfaces.Single() == 0 ? 3 : spot.Surfaces.Single() - 1;

        var random = new SeededRandom(3);
        Point Shaken(int _) =>
            spot
                .Position.Minus(room.Users[0].Position)
                .Plus(new Point(random.NextNormal(), random.NextNormal(), random.NextNormal()).Times(0.01));
        var model = new ReferenceModel(
            room with
            {
                Eavesdropper = new(8) { Offsets = [.. Enumerable.Range(0, 60).Select(Shaken)] },
            }
        );
        double Kept(PlanEntry entry) =>
            entry.Probability
            * model
                .Secrecy([.. entry.Configuration.Surfaces], digital: false)
                .Secrecy[0]
                .Average(there => there[pointing]);
        Close(plan.Duty * plan.Configurations.Sum(Kept), plan.CombinedSecrecyByUserMbps![0], relative: 0.02);
    }

    [Fact]
    public void APlanForAWeakerEavesdropperSaysWhatTheBestSpotLeaves()
    {
        Scenario cautious = Small("eavesdropper.best_spot=false", "eavesdropper.worst_share=0.1");
        Plan plan = PlanOf(cautious);
        Plan thorough = Planner.ScoreIn(Small(), plan, cancellationToken: Token);

        AtMost(0.9 * plan.SecrecyMbps, plan.AtBestSpot!.SecrecyMbps);
        Close(thorough.SecrecyMbps, plan.AtBestSpot.SecrecyMbps, absolute: 0.03 * plan.SecrecyMbps);
        AtLeast(thorough.SecrecyMbps, PlanOf(Small()).SecrecyMbps);
        Assert.Equal(plan.AtBestSpot, PlanFile.Parse(PlanFile.ToJson(plan)).AtBestSpot);
        Assert.Null(Planner.Plan(cautious, new() { SkipsSideEstimates = true }, null, Token).AtBestSpot);
    }

    [Theory(Explicit = true)]
    [InlineData("studio", "eavesdropper.sampling=room", "eavesdropper.heights_m=[0.4,1.8]")]
    [InlineData("studio-rays", "eavesdropper.sampling=room", "eavesdropper.heights_m=[0.4,1.8]")]
    [InlineData("wideband", "eavesdropper.sampling=area", "radio.subcarriers=3")]
    [InlineData("tiny", "uncertainty.aim_m=0.02", "uncertainty.channel_error_db=-25")]
    [InlineData("tiny", "eavesdropper.zones=[{corners=[[5,1],[8,1],[8,4]]}]", "goal.attackers=[digital-array]")]
    public void EveryKindOfChannelAndRegionHasBestSpots(string name, string where, string how)
    {
        Scenario room = CaseWith(
            name,
            "users=2",
            "surfaces=3",
            "surfaces.elements=null",
            "surfaces.elements_per_side=8",
            "eavesdropper.offsets=null",
            "eavesdropper.best_spot=true",
            "eavesdropper.keep_out_m=0.2",
            "goal.min_rate_mbps=0",
            "goal.precision=0.2",
            where,
            how
        );
        var options = new PlanOptions { SkipsSideEstimates = true, MaxDwell = 8 };
        Plan plan = Planner.Plan(room, options, null, Token);
        Plan onAverage = Planner.ScoreIn(
            room with
            {
                Eavesdropper = room.Eavesdropper with { BestSpot = false },
            },
            plan,
            cancellationToken: Token
        );

        AtMost(onAverage.SecrecyIntervalMbps!.Value.High, plan.SecrecyMbps);
        Each(plan.BestSpots!, spot => Assert.True(FigureSources.For(room).Channel.Reaches(spot!.Position)));
    }

    [Fact]
    public void ASeedGivesTheSamePlanOnAnyThreads()
    {
        string On(int threads) => PlanFile.ToJson(PlanOf(Small(), new() { Threads = threads }));
        Assert.Equal(On(threads: 1), On(threads: 3));
    }

    [Fact]
    public void ASearchThatHadNoTimeSaysSo()
    {
        var assessor = new Assessor(Meeting.Value, FigureSources.For(Case("meeting")));
        Plan hurried = assessor.Assess(Effort.Full(precision: 0.1), OneThread.LimitedTo(0));

        Assert.Contains(PlanNotes.SpotsInHaste, hurried.Notes);
        Assert.DoesNotContain(PlanNotes.SpotsInHaste, Meeting.Value.Notes);
        Close(Meeting.Value.SecrecyMbps, hurried.SecrecyMbps, relative: 0.03);
    }

    [Fact]
    public void EveryMethodIsScoredAtItsOwnBestSpots()
    {
        IReadOnlyList<MethodResult> results = Comparison.Run(Small(), cancellationToken: Token);

        Each(results, result => AtMost(1.02, result.ShareOfOptimum!.Value));
        Each(results, result => Assert.Equal(2, result.Plan!.BestSpots!.Count));
        Plan optimal = results.Single(result => result.Method == "optimal").Plan!;
        var own = optimal.Configurations.Select(entry => new WeightedConfiguration(entry.Configuration, entry.Tickets));
        Plan scored = Planner.Score(Small(), own, cancellationToken: Token);
        Close(optimal.SecrecyMbps, scored.SecrecyMbps, relative: 0.015);
        Assert.Equal(optimal.Dwell, scored.Dwell);
    }

    [Fact]
    public void AFloorIsKeptAndCostsSecrecy()
    {
        Plan free = PlanOf(Small());
        Plan floored = PlanOf(Small(), new() { MinRateMbps = 1.15 * free.RateMbps });

        AtLeast(1.15 * free.RateMbps, floored.RateIntervalMbps!.Value.High);
        AtMost(free.SecrecyMbps, floored.SecrecyMbps);
    }

    [Fact]
    public void TheAuditAndTheSimulatorFindThePromise()
    {
        Plan plan = PlanFile.Parse(PlanFile.ToJson(PlanOf(Small())));
        AuditResult audit = Auditor.Run(plan, cancellationToken: Token);
        double Audited(string attacker) => audit.Findings.Single(each => each.Attacker == attacker).SecrecyMbps;
        SimulationResult played = Simulator.Run(plan, new() { Slots = 40_000 }, null, Token);

        Close(plan.SecrecyMbps, audit.Plan.SecrecyMbps, relative: 0.015);
        Close(audit.Plan.SecrecyMbps, audit.Findings.Where(each => each.PlannedFor).Min(each => each.SecrecyMbps));
        Close(Audited("static"), Audited("static-best-spot"));
        Close(plan.PublicOrderSecrecyMbps!.Value, Audited("knows-schedule"), relative: 0.03, absolute: 10);
        AtLeast(1.1 * Audited("static"), Audited("static-located"));
        AtMost(0.01, audit.Outage(0.9 * plan.SecrecyMbps));
        Close(plan.SecrecyMbps, played.SecrecyMbps["combined"].Mean, relative: 0.025);
    }

    [Theory]
    [MemberData(nameof(FewRooms))]
    public void APublicOrderIsTheAttackerWhoKnowsTheSchedule(int seed)
    {
        Scenario listed = ListedRoom(seed, positions: 4);
        Eavesdropper[] kinds =
        [
            listed.Eavesdropper,
            listed.Eavesdropper with
            {
                BestSpot = false,
            },
            listed.Eavesdropper with
            {
                BestSpot = false,
                WorstShare = 0.5,
            },
        ];
        foreach (Eavesdropper eavesdropper in kinds)
        {
            Scenario room = listed with { Eavesdropper = eavesdropper, Goal = new() };
            Plan plan = PlanOf(room);
            Scenario leaked = room with { Goal = new() { Attackers = [Attacker.KnowsSchedule] } };
            Close(
                Planner.ScoreIn(leaked, plan, cancellationToken: Token).SecrecyMbps,
                plan.PublicOrderSecrecyMbps!.Value
            );
        }
        Assert.Null(PlanOf(listed, new() { Method = Methods.Fixed }).PublicOrderSecrecyMbps);
    }

    [Fact]
    public void AStoredPlanKeepsItsSpots()
    {
        Plan plan = Meeting.Value;
        Plan stored = PlanFile.Parse(PlanFile.ToJson(plan));

        Assert.Equal(plan.BestSpots, stored.BestSpots);
        Assert.Equal(plan.BestFixed, stored.BestFixed);
        Assert.Equal(plan.Scenario, stored.Scenario);
        Assert.Equal(PlanFile.ToJson(plan), PlanFile.ToJson(stored));
    }

    /// <summary>A longer list of one seed begins with the shorter one.</summary>
    private static Scenario ListedRoom(int seed, int positions)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: 3);
        var random = new SeededRandom(seed, 81);
        Attacker[] attackers = [Attacker.Static, .. Enum.GetValues<Attacker>().Skip(1).Where(_ => random.Next(3) == 0)];
        Point Anywhere(int _) => new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
        return room with
        {
            Eavesdropper = room.Eavesdropper with
            {
                BestSpot = true,
                Offsets = [.. Enumerable.Range(0, positions).Select(Anywhere)],
            },
            Goal = new() { Attackers = attackers },
            Timing = room.Timing with { MaxDwell = 6 },
        };
    }
}
