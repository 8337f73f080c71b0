using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>
/// How a room's walls are drawn must not change its links. Everything lies on a coarse grid, so that rays often pass
/// through joints, and bounce on them and on the feet and tops of walls.
/// </summary>
public class WallPropertyTests
{
    private const int RoomsASeed = 150;
    private const int Side = 4;

    public static TheoryData<int> Rooms => Seeds(4);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void DoublingOrReversingWallsChangesNoLink(int seed) => Each(GridRooms(seed), room =>
        {
            Obstacle[] reversed = [.. room.Obstacles.Select(wall => wall with { From = wall.To, To = wall.From })];
            AssertSame(Rays(room), Rays(room with { Obstacles = reversed }), 1e-9);
            AssertSame(Rays(room), Rays(room with { Obstacles = [.. room.Obstacles, .. reversed] }), 1e-9);
        });

    [Theory]
    [MemberData(nameof(Rooms))]
    public void SplittingWallsChangesNoLink(int seed) => Each(AwayFromShadowEdges(seed), room =>
        {
            foreach (int pieces in (int[])[2, 3, 4, 12])
            {
                Obstacle[] split = [.. room.Obstacles.SelectMany(wall => Split(wall, pieces))];
                AssertSame(Rays(room), Rays(room with { Obstacles = split }), 1e-9);
            }
        });

    /// <summary>A micrometre turns a phase by less than a thousandth of a radian at 28 GHz.</summary>
    [Theory]
    [MemberData(nameof(Rooms))]
    public void MovingANodeByAMicrometreChangesNoLink(int seed) =>
        Each(AwayFromShadowEdges(seed), room =>
            Each(Around(room, 1e-6), moved => AssertSame(Rays(room), Rays(moved), 2e-3))
        );

    [Theory]
    [MemberData(nameof(Rooms))]
    public void AJointNeitherLetsARayThroughNorStopsIt(int seed) =>
        Each(AwayFromShadowEdges(seed), room =>
            Close(
                Rays(Around(room, 0.01).First()).Select(ray => ray.LengthM),
                Rays(room).Select(ray => ray.LengthM),
                absolute: 0.03
            )
        );

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ALinkIsTheSameInBothDirections(int seed) => Each(GridRooms(seed), room =>
        {
            Scenario swapped = WithNodes(room, room.Users[0].Position, room.BaseStation.Position);
            AssertSame(Rays(room), Rays(swapped), 1e-9);
        });

    [Fact]
    public void TheRoomsDoHaveBouncesOnOtherWalls()
    {
        static bool HasOne(Scenario room) =>
            Rays(room with { Obstacles = [.. room.Obstacles.Select(wall => wall with { LossDb = 1 })] })
                .Any(ray =>
                    ray.Bounce is { Mirror.IsWall: false } bounce
                    && room.Obstacles.Any(wall => wall.IsWithin(1e-9, bounce.At))
                );
        Scenario[] rooms = [.. AwayFromShadowEdges(0)];
        AtLeast(RoomsASeed / 4, rooms.Length);
        AtLeast(2, rooms.Count(HasOne));
    }

    private static IEnumerable<Scenario> GridRooms(int seed)
    {
        var random = new SeededRandom(seed, 21);
        Scenario plain = ScenarioFile.Load(Repository.Fault("wall-joint-loss.toml"));
        Material concrete = Material.Named("concrete");
        for (int i = 0; i < RoomsASeed; i++)
        {
            List<Obstacle> walls = [];
            for (int tries = 1 + random.Next(5); tries > 0; tries--)
            {
                // Where different walls overlap, their lengths decide, so splitting them would rightly matter.
                Obstacle wall = Wall();
                if (wall.LengthM > 0 && !walls.Any(other => Overlap(wall, other)))
                    walls.Add(wall);
            }
            var shell = new Room(Side, Side)
            {
                HeightM = 3,
                WallMaterial = Perhaps(),
                FloorMaterial = concrete,
                CeilingMaterial = Perhaps(),
            };
            Point site = Node();
            Point node = Node();
            if (
                site != node
                && !walls.Any(wall =>
                    wall.IsWithin(1e-9, site with { Z = 0 }) || wall.IsWithin(1e-9, node with { Z = 0 })
                )
            )
                yield return WithNodes(plain with { Room = shell, Obstacles = walls }, site, node);
        }

        Material? Perhaps() => random.Next(3) == 0 ? null : concrete;
        Point Corner() => new(random.Next(Side + 1), random.Next(Side + 1));
        Point Node() => new(0.5 + random.Next(Side), 0.5 + random.Next(Side), 1 + random.Next(2));
        Obstacle Wall() =>
            new(Corner(), Corner())
            {
                LossDb = random.Next(3) == 0 ? null : 3 + 7 * random.Next(2),
                HeightM = random.Next(2) == 0 ? null : 1.5 * (1 + random.Next(2)),
                Material = random.Next(2) == 0 ? null : Material.Named("glass"),
            };
    }

    private static bool Overlap(Obstacle wall, Obstacle other) =>
        WallCrossing.OnLeg(wall, place: 0, other.From, other.To) is { RunsAlong: true };

    /// <summary>The rooms whose rays are about as strong with a node a centimetre away in any direction.</summary>
    private static IEnumerable<Scenario> AwayFromShadowEdges(int seed) =>
        GridRooms(seed)
            .Where(room =>
            {
                Ray[][] nearby = [.. Around(room, 0.01).Select(moved => Rays(moved).OrderBy(WayOf).ToArray())];
                return nearby[0].Length > 0
                    && nearby.All(each => each.Length == nearby[0].Length && each.Zip(nearby[0]).All(AreAlike));
            });

    private static string? WayOf(Ray ray) => ray.Bounce?.Mirror.Name;

    private static bool AreAlike((Ray First, Ray Second) pair) =>
        WayOf(pair.First) == WayOf(pair.Second) && Math.Abs(pair.First.Strength / pair.Second.Strength - 1) < 0.2;

    /// <summary>The steps are uneven, so that none of them keeps a ray on the grid's diagonals.</summary>
    private static IEnumerable<Scenario> Around(Scenario room, double stepM)
    {
        Point[] steps =
        [
            new(1, 0.31, 0.17),
            new(-0.37, 1, -0.13),
            new(0.11, -0.07, 1),
            new(0.23, 1, -0.83),
            new(1, -0.19, -0.71),
        ];
        return steps
            .SelectMany(step => (Point[])[step.Times(stepM), step.Times(-stepM)])
            .Select(step => WithNodes(room, room.BaseStation.Position, room.Users[0].Position.Plus(step)));
    }

    private static IEnumerable<Obstacle> Split(Obstacle wall, int pieces) =>
        Enumerable
            .Range(0, pieces)
            .Select(i =>
                wall with
                {
                    From = wall.From.Towards(wall.To, (double)i / pieces),
                    To = wall.From.Towards(wall.To, (i + 1.0) / pieces),
                }
            );

    private static Scenario WithNodes(Scenario room, Point site, Point node) =>
        room with
        {
            BaseStation = room.BaseStation with { Position = site },
            Users = [room.Users[0] with { Position = node }],
        };

    private static Ray[] Rays(Scenario room)
    {
        var channel = new RoomChannel(room);
        return [.. channel.Tracer.Trace(channel.BaseStation, channel.Users[0]).OrderBy(ray => ray.LengthM)];
    }

    /// <summary>Rays of one length may come in any order, so each is looked for among all.</summary>
    private static void AssertSame(Ray[] expected, Ray[] found, double tolerance)
    {
        Assert.Equal(expected.Length, found.Length);
        Assert.All(expected, ray =>
            Assert.Contains(found, other => Complex.Abs(other.Transmission - ray.Transmission) <= tolerance)
        );
    }
}
