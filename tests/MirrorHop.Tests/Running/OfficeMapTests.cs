using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Reports.Prose;
using MirrorHop.Studies.Maps;

namespace MirrorHop.Tests;

/// <summary>The maps of a costly office, whose L is made of two walls in a rectangle.</summary>
public class OfficeMapTests
{
    private static readonly Scenario Ell = ScenarioFile.Load(Repository.Fault("l-shaped.toml"));

    /// <summary>The same floor with surfaces so small that a map takes a moment.</summary>
    private static readonly Plan Cheap = AnyPlanIn(
        ScenarioFile.LoadWith(
            Repository.Fault("l-shaped.toml"),
            ["surfaces.elements_per_side=4", "base_station.antennas=8", "room.wall_material=null", "goal.precision=0.5"]
        )
    );

    [Theory]
    [InlineData(0.005)]
    [InlineData(0.02)]
    [InlineData(0.5)]
    public void PixelsLieWellInsideTheEavesdroppersSquareWhateverTheyCost(double precision)
    {
        RoomSource room = FigureSources.For(Ell with { Goal = Ell.Goal with { Precision = precision } });
        Each([Budget.Map, Budget.MapInReport], budget =>
        {
            var mapper = new RoomMapper(Cheap, room, new(), budget);
            AtMost(0.35, mapper.Grid.PixelM);
            Assert.False(mapper.IsCoarse);
        });
    }

    [Fact]
    public void WhatWallsSealOffIsBlankAndWidePixelsAreSaidToMislead()
    {
        SecrecyMap map = MapOf(Cheap);
        Each(map.SecrecyMbps.Index(), pixel =>
            Assert.Equal(pixel.Index % 16 >= 7 && pixel.Index / 16 >= 6, double.IsNaN(pixel.Item))
        );
        Assert.Contains("sealed off by walls", Drawings.Map(map));
        Assert.StartsWith("54 of the 192 pixels", MapProse.Blanks(map));
        Assert.Contains("do not compare", MapProse.Findings(map, user: null));
    }

    [Fact]
    public void AWallWithAGapOrALossOrALowTopSealsNothingOff()
    {
        Obstacle wall = Ell.Obstacles[1];
        Obstacle[] leaky = [wall with { To = new(7, 10) }, wall with { LossDb = 60 }, wall with { HeightM = 2 }];
        Each(leaky, other =>
        {
            Scenario room = Cheap.Scenario! with { Obstacles = [Ell.Obstacles[0], other] };
            Assert.DoesNotContain(double.NaN, MapOf(Cheap with { Scenario = room }).SecrecyMbps);
        });
    }

    [Fact(Explicit = true)]
    public void ItsReportShowsThatHoppingIsSaferAndHasNoDominatedPoint()
    {
        RoomAnalysis room = new PlanningSession(Ell).Analyse(new() { MinRateMbps = 500 }, cancellationToken: Token);
        static double Lowest(SecrecyMap map) => map.SecrecyMbps.Where(double.IsFinite).Min();
        AtMost(0.35, Math.Max(room.Map.PixelWidthM, room.Map.PixelDepthM));
        AtLeast(1.5 * Lowest(room.FixedMap!), Lowest(room.Map));
        ReportEffortTests.AssertFalls(room.Frontier);
    }

    private static SecrecyMap MapOf(Plan plan) =>
        SecrecyMap.Of(plan, new() { Pixels = 16, PointsAPixel = 1 }, cancellationToken: Token);

    private static Plan AnyPlanIn(Scenario room) =>
        Planner.Score(room, [new(new(0, 0, 0, 2, 1, 3, 4))], new() { Dwell = 3, SkipsSideEstimates = true });
}
