using MirrorHop.Channel;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;
using MirrorHop.Scenarios;

namespace MirrorHop.Tests;

/// <summary>Rooms with many walls or zones: the searches against brute force, and the costs that they report.</summary>
public class CrowdedRoomTests
{
    public static TheoryData<int> Rooms => Seeds(12);

    /// <summary>
    /// On a lattice, lines often end on walls, touch their ends and run along them. Turning it, and moving it far from
    /// the origin, leaves those contacts to rounding.
    /// </summary>
    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheWallsOnALineAreThoseThatAScanOfAllFinds(int seed)
    {
        var random = new SeededRandom(seed);
        var (sin, cos) = Math.SinCos(seed % 2 * random.NextDouble());
        double origin = seed % 3 == 0 ? 1e6 : 0;
        Point At(int x, int y) => new(origin + 0.1 * (cos * x - sin * y), origin + 0.1 * (sin * x + cos * y));
        Point Anywhere() => At(random.Next(30), random.Next(30)) with { Z = random.Next(4) };
        Obstacle Wall(int x, int y, int reach) =>
            new(At(x, y), At(x + random.Next(reach), y + random.Next(2 * reach) - reach))
            {
                LossDb = random.Next(40) == 0 ? null : random.NextDouble(),
                HeightM = random.Next(3) == 0 ? 2 : null,
            };
        Obstacle[] walls =
        [
            .. Enumerable
                .Range(0, 5 + 25 * seed)
                .Select(i => Wall(random.Next(30), random.Next(30), i % 10 == 0 ? 20 : 3)),
        ];

        Walls searched = TestWalls.Of(walls);
        double LossOf(int place) => walls[place].LossDb ?? double.PositiveInfinity;

        for (int line = 0; line < 500; line++)
        {
            Point start = Anywhere();
            Point end = Anywhere();
            WallCrossing[] crossed =
            [
                .. walls
                    .Select((wall, i) => WallCrossing.OnLeg(wall, i, start, end))
                    .OfType<WallCrossing>()
                    .Select(each => each with { Passage = new(LossOf(each.Wall), Slabs: 1) }),
            ];
            int[] counted = [.. CoincidentWalls.KeepOneAtEachSpot(walls, crossed).ToArray().Select(each => each.Wall)];
            int[] opaque = [.. counted.Where(i => walls[i].LossDb is null).Order()];

            Assert.Equal(counted.Sum(LossOf), searched.LossDb(start, end));
            Assert.Equal(crossed.Length > 0, searched.AnyBetween(start, end));
            Assert.Equal(opaque, searched.Blocking(start, end));
        }
    }

    [Fact]
    public void ALineLooksOnlyAtTheWallsNearIt()
    {
        Obstacle[] walls =
        [
            .. Enumerable
                .Range(0, 2500)
                .Select(i => new Obstacle(new(i % 50, i / 50), new(i % 50 + 0.5, i / 50 - 0.5))),
        ];
        int[] onTheDiagonal = [.. Enumerable.Range(0, 50).Select(i => 51 * i)];
        Assert.Equal(onTheDiagonal, new WallTree(walls).Near(new(-0.75, -1.25), new(50.25, 49.75)).ToArray());
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void OneProposalIsKeptForAllTheZonesThatHoldItsSpot(int seed)
    {
        var random = new SeededRandom(seed);
        Zone[] zones = [.. Enumerable.Range(0, 2 + 5 * seed).Select(_ => Star(random))];
        var region = new ZoneRegion(new(4) { Zones = zones });
        Triangle[] tiles = [.. zones.SelectMany(zone => new Polygon(zone.Corners).Triangles())];
        double total = tiles.Sum(tile => tile.Area);

        double areaBefore = 0;
        foreach (Triangle tile in tiles.Where(tile => tile.Area > 1e-14))
        {
            var point = new UnitPoint((areaBefore + tile.Area / 2) / total, random.NextDouble());
            areaBefore += tile.Area;
            Point spot = tile.At(0.5, point.V);
            int holders = zones.Count(zone => WindsAround(zone.Corners, spot));
            var coin = new SeededRandom(
                BitConverter.DoubleToInt64Bits(point.U),
                BitConverter.DoubleToInt64Bits(point.V)
            );

            Assert.Equal(coin.Next(holders) == 0, region.Propose(victim: default, point) is not null);
        }
    }

    [Fact]
    public void WhetherThereIsRoomDoesNotDependOnWhatWasAskedBefore()
    {
        var random = new SeededRandom(1);
        var region = new ZoneRegion(new(4) { Zones = [Star(random), Star(random)], KeepOutM = 1.5 });
        Point[] victims =
        [
            .. Enumerable.Range(0, 60).Select(_ => new Point(2 * random.NextDouble(), 2 * random.NextDouble())),
        ];
        bool[] hasRoom = Array.ConvertAll(victims, victim => region.EvenSpots(victim).Any());

        Assert.Equal(2, hasRoom.Distinct().Count());
        Assert.Equal(hasRoom, victims.Select(region.HasRoomAround));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheCostOfTracingCountsTheWallsInTheWay(bool reflects)
    {
        Scenario room = Case("tiny");
        Point user = room.Users[0].Position;
        Obstacle Screen(int i) =>
            new(user.Plus(new(-50, 0.1 + i / 1e3)), user.Plus(new(50, 0.1 + i / 1e3)))
            {
                LossDb = 0.001,
                Material = reflects ? Material.Named("wood") : null,
            };
        double CostWith(int walls) =>
            FigureSources.For(room with { Obstacles = [.. Enumerable.Range(0, walls).Select(Screen)] }).CostOfTracing;

        AtLeast(8 * CostWith(30), CostWith(300));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheCostOfTracingCountsTheProposalsThatOverlapsReject(bool reflects)
    {
        Scenario room = Case("tiny");
        room = room with { Room = new(40, 30) { WallMaterial = reflects ? Material.Named("glass") : null } };
        Zone zone = new([new(20, 2), new(22, 2), new(22, 3)]);
        double CostWith(int copies)
        {
            Eavesdropper eavesdropper = room.Eavesdropper with { Zones = [.. Enumerable.Repeat(zone, copies)] };
            return FigureSources.For(room with { Eavesdropper = eavesdropper }).Engine.CostOfTracing(positions: 8);
        }

        Assert.InRange((CostWith(60) - CostWith(1)) / (CostWith(6) - CostWith(1)), 5, 25);
    }

    private static Zone Star(SeededRandom random)
    {
        var centre = new Point(1 + random.NextDouble() / 2, 1 + random.NextDouble() / 2);
        Point Corner(int i)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * (i + 0.4 * random.NextDouble()) / 9);
            return centre.Plus(new Point(cos, sin).Times(0.2 + 0.8 * random.NextDouble()));
        }
        return new([.. Enumerable.Range(0, 9).Select(Corner)]);
    }

    /// <summary>Seen from inside, the edges fill a whole turn.</summary>
    private static bool WindsAround(IReadOnlyList<Point> corners, Point spot)
    {
        double AngleOfEdge(Point from, int i)
        {
            Point to = corners[(i + 1) % corners.Count];
            return Math.Atan2(Polygon.Turn(spot, from, to), from.Minus(spot).HorizontalDot(to.Minus(spot)));
        }
        return Math.Abs(corners.Select(AngleOfEdge).Sum()) > Math.PI;
    }
}
