namespace MirrorHop.Tests;

public class RoughPlanTests
{
    [Theory]
    [InlineData("tiny")]
    [InlineData("paper-base")]
    [InlineData("suite")]
    public void InAnExactRoomItIsARealPlanNearTheOptimum(string name)
    {
        Scenario room = Case(name);
        Plan rough = Planner.RoughPlan(room, null, Token)!;
        double optimum = PlanOf(room).SecrecyMbps;

        Close(Planner.QuickScore(room, rough, cancellationToken: Token).SecrecyMbps, rough.SecrecyMbps);
        Assert.InRange(rough.SecrecyMbps, 0.9 * optimum, optimum * (1 + 1e-6));
        Assert.Equal((PlanStatus.Feasible, null), (rough.Status, rough.UpperBoundMbps));
    }

    [Fact]
    public void AtTheBestSpotsItIsNearTheFullFigureOnAnyThreads()
    {
        const double FullFigure = 1822;
        Plan rough = Planner.RoughPlan(Case("meeting"), new() { Threads = 1 }, Token)!;

        Close(FullFigure, rough.SecrecyMbps, relative: 0.1);
        Assert.Equal(rough, Planner.RoughPlan(Case("meeting"), new() { Threads = 3 }, Token));
    }

    [Fact]
    public void AFloorThatItMissesGivesNone() =>
        Assert.Null(Planner.RoughPlan(Case("tiny"), new() { MinRateMbps = 1e6 }, Token));

    [Fact]
    public void ItHeedsACancellation() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Planner.RoughPlan(Case("meeting"), null, new(canceled: true))
        );
}
