using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Spaces;
using MirrorHop.Samples;

namespace MirrorHop.Tests;

/// <summary>Rooms in which a few samples mislead.</summary>
public class SampleGrowthTests
{
    /// <summary>That of the best plan found at the default precision, on 400,000 samples.</summary>
    private const double BestOfAimError = 467;

    [Theory(Explicit = true)]
    [InlineData(0)]
    [InlineData(1)]
    public void APlanIsWithinItsPrecisionOfTheBestAndSaysHowFarItIs(int seed)
    {
        Scenario room = Case("aim-error");
        Plan plan = Planner.Plan(room, new() { Seed = seed, SkipsSideEstimates = true }, null, Token);
        AtLeast(0.95 * BestOfAimError, Planner.QuickScore(room, plan, 100_000, seed: -1, null, Token).SecrecyMbps);
        Assert.InRange(plan.OptimalityGap!.Value, 0.002, 0.05);
        Assert.Equal(plan.OptimalityGap, PlanFile.Parse(PlanFile.ToJson(plan)).OptimalityGap);
    }

    [Fact]
    public void OnlyASampledRoomThatWasSearchedInFullHasAGap()
    {
        string[] sampled = [Repository.Case("tiny.toml"), "--set", "eavesdropper.sampling=area", "--json"];
        Assert.InRange(Tool(["plan", .. sampled]).Json.Number("optimality_gap"), 0, 0.005);
        Assert.Null(Tool(["plan", .. sampled, "--search", "local"]).Json.Text("optimality_gap"));
        Assert.False(Tool("plan", sampled[0], "--json").Json.TryGetProperty("optimality_gap", out _));
    }

    [Theory(Explicit = true)]
    [InlineData(2, 700)]
    [InlineData(3, 1200)]
    [InlineData(16, 1200)]
    public void AFloorThatCanBeKeptIsKeptOrItsShortfallIsSaid(int seed, double floor)
    {
        Scenario room = CaseWith("near-the-floor", "goal.precision=0.1");
        Plan plan = Planner.Plan(
            room,
            new()
            {
                Seed = seed,
                MinRateMbps = floor,
                SkipsSideEstimates = true,
            },
            null,
            Token
        );
        AtLeast(floor, plan.RateIntervalMbps!.Value.High);
        Assert.Equal(plan.RateMbps < floor, plan.Notes.Any(note => note.Contains("is below the floor")));
    }

    [Fact]
    public void NotHoppingIsJudgedOnThePlansOwnSamples()
    {
        // Only (2,1) keeps this floor, and an eavesdropper with the key gains nothing from a longer dwell.
        Scenario room = CaseWith("near-the-floor", "goal.precision=0.1");
        var options = new PlanOptions
        {
            MinRateMbps = 1200,
            Attackers = [Attacker.KnowsSchedule],
            Seed = 3,
        };
        Plan plan = Planner.Score(room, [new(new(2, 1))], options with { SkipsSideEstimates = true }, null, Token);
        Assert.Equal(new(2, 1), plan.BestFixed!.Configuration);
        Close(plan.SecrecyMbps / plan.Duty, plan.BestFixed.SecrecyMbps);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.1)]
    public void ThinningDropsConfigurationsAndCostsUnderATenthOfThePrecision(double? worstShare)
    {
        Scenario room = CaseWith("paper-base-sampled", "goal.precision=0.05");
        room = room with { Eavesdropper = room.Eavesdropper with { WorstShare = worstShare } };
        RoomSource source = FigureSources.For(room);
        var settings = PlanSettings.Resolve(new(), source);
        var purpose = SpacePurpose.Of(source, settings);
        SearchTask task = new SampleStages(source, purpose).TaskAt(0, new(new(source.Layout), settings), OneThread);

        Finding found = purpose.Model.Search(task);
        Finding thinned = Thinning.Apply(purpose.Model, task, found);
        AtMost(0.9 * found.Start.Set.Count, thinned.Start.Set.Count);
        AtLeast(0.995 * found.Score.SecrecyMbps, thinned.Score.SecrecyMbps);
        AtLeast(5e-4, thinned.Start.Set.Probabilities.Min());
    }

    [Fact]
    public void ARoomInWhichNobodyMovesHasNoBadDay()
    {
        Scenario room = Case("still-room");
        Plan plan = AnyPlanOf(room);
        double secrecy = Planner.QuickScore(room, plan, 200_000, 0, null, Token).SecrecyMbps;
        Close(secrecy, BadDayEstimate.Of(plan, FigureSources.For(room), new(2))!.SecrecyMbps, relative: 0.02);
    }

    [Fact]
    public void AboutOneDrawInTwentyIsWorseThanTheBadDay()
    {
        const int Draws = 200;
        Scenario room = Case("moving-room");
        Plan plan = AnyPlanOf(room);
        RoomSource source = FigureSources.For(room);
        double badDay = BadDayEstimate.Of(plan, source, new(2))!.SecrecyMbps;

        // Other draws, each on many positions of its own.
        var sampler = (Sampler)source.Sampler(seed: 1, SamplePurpose.Evaluating);
        SampleSet[] days = [.. Enumerable.Range(0, Draws).Select(draw => sampler.Take(new(draw, 1), 4096))];
        Assessment scorer = PayoffModel.For(plan.Settings, room.Eavesdropper).NewAssessment(source, plan, runs: 1);
        Assert.InRange(scorer.ScoreEach(days, new(2)).Count(day => day.SecrecyMbps < badDay), 2, 24);
    }

    [Fact]
    public void NoPointOfASampledFrontierIsDominated()
    {
        Scenario room = CaseWith(
            "tiny",
            "eavesdropper.sampling=area",
            "eavesdropper.worst_share=0.2",
            "goal.precision=0.05"
        );
        IReadOnlyList<Plan> frontier = new PlanningSession(room).Frontier(null, null, Token);
        Each(frontier, point =>
            Assert.DoesNotContain(frontier, other =>
                other.RateMbps >= point.RateMbps && other.SecrecyMbps > point.SecrecyMbps
            )
        );
    }

    /// <summary>The plan of a coarse and quick version of the room.</summary>
    private static Plan AnyPlanOf(Scenario room) =>
        PlanOf(
            room with
            {
                Uncertainty = new(),
                Eavesdropper = room.Eavesdropper with { Sampling = Sampling.Grid, WorstShare = null },
            }
        );
}
