using System.Numerics;
using MirrorHop.Channel;

namespace MirrorHop.Tests;

/// <summary>Walls that meet or coincide, and what they reflect. The rates were computed independently.</summary>
public class WallTests
{
    private static readonly Obstacle Opaque = new(new(2, -3), new(2, 3));
    private static readonly Point West = new(0, 0, 1);
    private static readonly Point East = new(4, 0, 1);

    [Fact]
    public void WallsDrawnOverTheOutlineReflectOnce() =>
        Close(26.923, PlanOf(Fault("outline-and-walls")).SecrecyMbps, absolute: 5e-4);

    [Theory]
    [InlineData("wall-in-two-pieces", 955.5, 0.05)]
    [InlineData("steep-wall-bounce", 130.05, 0.005)]
    public void TheDirectPathHasItsRate(string room, double mbps, double rounding) =>
        Close(mbps, FiguresOf(Fault(room), [new([0])])[0].RateMbps[0], absolute: rounding);

    [Fact]
    public void TheJointOfAWallCostsWhatTheWallDoes() =>
        Assert.Equal(10, TestWalls.Of(Fault("wall-joint-loss").Obstacles).LossDb(West, East));

    [Fact]
    public void NoBounceOnAPartitionsEndsOrFootPassesThroughIt() =>
        Assert.Contains("no path reaches user 1", Refusal(() => PlanOf(Fault("bounce-on-partition"))));

    [Theory]
    [InlineData(0, 3)]
    [InlineData(0.0009, 3)]
    [InlineData(0.0011, double.PositiveInfinity)]
    public void ADoorCountsInPlaceOfTheWallThatItIsDrawnOver(double gapM, double lossDb)
    {
        var door = new Obstacle(new(2 + gapM, -0.5), new(2 + gapM, 0.5)) { LossDb = 3, HeightM = 2 };
        Assert.Equal(lossDb, TestWalls.Of([Opaque, door]).LossDb(West, East));
        Assert.Equal(lossDb, TestWalls.Of([door, Opaque]).LossDb(East, West));
        Assert.Equal(lossDb == 3 ? [] : [0], TestWalls.Of([Opaque, door]).Blocking(West, East));
        Assert.Equal(
            double.PositiveInfinity,
            TestWalls.Of([Opaque, door]).LossDb(West with { Z = 2.5 }, East with { Z = 2.5 })
        );
    }

    [Fact]
    public void OfEqualWallsTheOneThatLetsLeastThroughCounts()
    {
        Obstacle[] walls = [Opaque with { LossDb = 4 }, Opaque with { LossDb = 9 }, Opaque with { LossDb = 6 }];
        Assert.Equal(9, TestWalls.Of(walls).LossDb(West, East));
    }

    [Fact]
    public void AtACornerTheShorterWallCounts()
    {
        Obstacle[] corner = [new(new(2, 0), new(3, 1)) { LossDb = 4 }, new(new(2, 0), new(4, -2)) { LossDb = 9 }];
        Assert.Equal(4, TestWalls.Of(corner).LossDb(West, East));
    }

    [Fact]
    public void AShortPartitionThatEndsOnAWallIsNoDoorInIt()
    {
        var stub = new Obstacle(new(2, 0), new(3, 1)) { LossDb = 3 };
        Obstacle[] halves = [Opaque with { To = new(2, 0) }, Opaque with { From = new(2, 0) }];
        Assert.Equal(double.PositiveInfinity, TestWalls.Of([Opaque, stub]).LossDb(West, East));
        Assert.Equal(double.PositiveInfinity, TestWalls.Of([.. halves, stub]).LossDb(West, East));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.0005)]
    [InlineData(-0.0005)]
    public void AWindowReflectsInPlaceOfItsWall(double gapM)
    {
        var wall = new Obstacle(new(-1, 1), new(5, 1)) { Material = Material.Named("metal") };
        var window = new Obstacle(new(1, 1 + gapM), new(3, 1 + gapM)) { Material = Material.Named("glass") };
        Ray both = Assert.Single(Bounces([wall, window]));
        Assert.Equal("wall 2", both.Bounce!.Mirror.Name);
        Assert.Equal(Bounces([window])[0].Transmission, both.Transmission);
    }

    [Theory]
    [InlineData(0.5, 0.1)]
    [InlineData(3, 1)]
    public void APartitionAtTheBounceCountsOnlyInFrontOfTheReflectingWall(double reachesY, double share)
    {
        var wall = new Obstacle(new(-1, 1), new(5, 1)) { Material = Material.Named("metal") };
        var partition = new Obstacle(new(2, 1), new(2, reachesY)) { LossDb = 20 };
        Close(share * Bounces([wall])[0].Strength, Bounces([wall, partition])[0].Strength, absolute: 0);
    }

    [Theory]
    [InlineData("wood", 140, 1.82, 0.004, 1.0761)]
    [InlineData("wood", 105, 2.1183, 0.0055, 1.1113)]
    [InlineData("wood", 100, 1.99, 0.0047, 1.0718)]
    [InlineData("plasterboard", 300, 2.56, 0.0001, 1.7799)]
    [InlineData("glass", 140, 6.5767, 0.0012, 1.4697)]
    [InlineData("glass", 300, 5.79, 0.0004, 1.658)]
    [InlineData("ceiling-board", 420, 1.52, 0.0029, 1.029)]
    [InlineData("marble", 28, 7.074, 0.0055, 0.9262)]
    [InlineData("marble", 140, 7.94, 0.0001, 1.733)]
    [InlineData("marble", 350, 8.62, 0.0027, 1.15)]
    public void AMaterialTakesTheFirstFitThatHoldsItsFrequency(string name, double ghz, double a, double c, double d)
    {
        Complex permittivity = Material.Named(name).Permittivity(ghz);
        Close([a, 17.98 * c * Math.Pow(ghz, d - 1)], [permittivity.Real, permittivity.Imaginary], 1e-12, 0);
    }

    private static Scenario Fault(string name) => ScenarioFile.Load(Repository.Fault(name + ".toml"));

    /// <summary>The reflections between [0, 0] and [4, 0].</summary>
    private static Ray[] Bounces(Obstacle[] walls)
    {
        var channel = new RoomChannel(Fault("wall-in-two-pieces") with { Obstacles = walls });
        return [.. channel.ToUser(0, 0).Traced.Where(ray => !ray.IsStraight)];
    }
}
