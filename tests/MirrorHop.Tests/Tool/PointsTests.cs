using MirrorHop.Channel;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Tests;

public sealed class PointsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<int> Rooms => Seeds(12);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ARoomsOwnRaysGiveItsOwnFigures(int seed)
    {
        var random = new SeededRandom(seed, 91);
        Material Any() => Material.Named(Material.Names[random.Next(Material.Names.Count)]);
        double Tilt() => 50 * random.NextDouble() - 20;
        Scenario room = RandomRooms.Any(seed, mostSurfaces: 3);
        room = room with
        {
            Room = new(12, 8)
            {
                HeightM = 3.2,
                WallMaterial = Any(),
                FloorMaterial = Any(),
                CeilingMaterial = Any(),
            },
            Obstacles = [.. room.Obstacles.Select(wall => wall with { Material = Any() })],
            BaseStation = room.BaseStation with { TiltDeg = Tilt(), Pattern = AntennaPattern.Tr38901 },
            Surfaces = [.. room.Surfaces.Select(surface => surface with { TiltDeg = Tilt(), ElementRows = 3 })],
            Users = [.. room.Users.Select(user => user with { TiltDeg = Tilt() })],
        };
        RayRoom.Rays(scratch, room);
        Scenario imported = room with
        {
            Room = null,
            Obstacles = [],
            Propagation = room.Propagation with { Rays = RayFile.Open(scratch["rays.csv"], Assert.Fail) },
        };

        Close(FiguresOf(room).SelectMany(row => row.Flat()), FiguresOf(imported).SelectMany(row => row.Flat()));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheDefaultLatticeReachesEverySample(int seed)
    {
        Scenario room = RayRoom.Own;
        Zone[] zones =
        [
            new([new(1, 1), new(9, 2), new(3, 3), new(2, 7)]),
            new([new(8, 6), new(8.1, 6), new(8, 6.1)]) { ZM = 2 },
        ];
        room = room with
        {
            Propagation = new() { ReachM = 0.1 + 0.07 * seed },
            Uncertainty = new() { PositionM = seed % 2 * 0.2 },
            Users = [room.Users[0], room.Users[1] with { Position = new(5, 2.5, 1 + 0.02 * seed) }],
            Eavesdropper = (seed % 3) switch
            {
                0 => new(1) { Sampling = Sampling.Area, SquareSideM = 2 },
                1 => new(1) { Zones = zones },
                _ => new(1) { Offsets = [new(1, -0.5, 0.8)] },
            },
        };
        IReadOnlyList<TracingPoint> receivers = TracingPoints.Of(room, warn: Assert.Fail).Receivers;
        var channel = new RoomChannel(room);
        var sampler = new Sampler(channel, Region.Of(channel), seed, SamplePurpose.Judging);

        IEnumerable<Point> spots = Enumerable
            .Range(0, 8)
            .Select(number => sampler.DrawAt(number, positions: 8))
            .SelectMany(draw =>
                draw.Spots.SelectMany(ofVictim => ofVictim).Concat(draw.Channel.Users.Select(user => user.Position))
            );
        Each(spots, spot => AtMost(room.Propagation.ReachM, receivers.Min(point => point.Position.Minus(spot).Length)));
    }

    [Fact]
    public void ItListsThePointsBeforeTheRaysExistAndNeverReplacesThem()
    {
        string room = RayRoom.Save(scratch);
        string[] command = ["points", room, "--out", scratch["points.csv"], "--rays", scratch["rays.csv"], "--json"];
        Tool(command).Refused("one of this command's inputs");

        File.Delete(scratch["rays.csv"]);
        Assert.Equal(5, Tool(command).Json.Number("receivers"));
        const string Expected = """
            role,name,x_m,y_m,z_m
            site,base station,0.5,4,2.5
            site,surface 1,4,8,2
            site,surface 2,6,0,2
            receiver,base station,0.5,4,2.5
            receiver,user 1,7,5,1
            receiver,user 2,5,2.5,1
            receiver,eavesdropper 1,7.3,5.2,1
            receiver,eavesdropper 2,5.3,2.7,1

            """;
        Assert.Equal(Expected, File.ReadAllText(scratch["points.csv"]));
        Tool("evaluate", room).Succeeded();
    }

    [Fact]
    public void AnUnsuitableSpacingOrFileIsNamed()
    {
        string[] command = ["points", RayRoom.Save(scratch), "--out", scratch["points.csv"]];
        Assert.Contains("2.121 m from the nearest point", Tool([.. command, "--spacing", "3"]).Succeeded().Error);
        Tool([.. command, "--spacing", "0.001", "--set", "uncertainty.position_m=1"]).Refused("choose a wider spacing");
        Tool([.. command, "--rays", scratch["./points.csv"]]).Refused("the same file as --out");
    }
}
