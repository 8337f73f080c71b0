using MirrorHop.Channel;
using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>The configurations of rooms whose users take turns, and their figures.</summary>
public class TurnFiguresTests
{
    public static TheoryData<int> Rooms => Seeds(12);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void EveryConfigurationIsListedOnceAndInOrder(int seed)
    {
        Scenario room = Room(seed);
        ConfigurationSpace space = FigureSources.For(room).Space;
        int[][] expected = [.. ReferenceTurns.Configurations(room)];
        Assert.Equal(expected, space.Each("").Select(each => each.Surfaces.ToArray()));
        Assert.Equal(new(expected.Length, IsExact: true), space.Count);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ASlotHasTheFiguresOfTheRoomWithoutThoseWhoWait(int seed)
    {
        Scenario room = seed % 3 == 0 ? RandomRooms.WithHardware(Room(seed), seed) : Room(seed);
        var channel = new RoomChannel(room);
        int width = 2 << seed % 3;
        foreach (RoomSource source in (RoomSource[])[Sources.Vector(channel, width), Sources.Multipath(channel, width)])
        {
            FigureTable table = source.WithDigitalArray(seed % 2 == 0).All("", OneThread);
            for (int row = 0; row < table.Count; row += 1 + table.Count / 6)
                ReferenceTurns.AssertIsRow(room, table, row);
        }
    }

    /// <summary>
    /// Sampled rooms have their own paths through the kernels: packs of draws, and the channel error.
    /// </summary>
    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheEnginesAgreeInUncertainRooms(int seed)
    {
        Scenario room = Room(seed) with
        {
            Uncertainty = new() { PositionM = 0.05, ChannelErrorDb = seed % 2 == 0 ? -20 : null },
        };
        var channel = new RoomChannel(room);
        double[] FiguresBy(RoomSource source)
        {
            Samples.ISampler sampler = source.Sampler(seed, Samples.SamplePurpose.Choosing);
            SampleSource sampled = source.On(sampler.Take(new(0, 2), 3), sampler.Take(new(2, 9), positions: 0));
            return [.. sampled.All("", OneThread).SelectMany(row => row.Flat())];
        }
        Close(FiguresBy(Sources.Multipath(channel)), FiguresBy(Sources.Vector(channel)), 1e-5, 1e-2);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void RaysThatAreKeptGiveWhatRaysThatAreSummedDo(int seed)
    {
        Scenario room = Room(seed);
        room = RandomRooms.WithMaterials(room, seed) with
        {
            Propagation = room.Propagation with { Wavefront = Wavefront.Plane },
            Surfaces = [.. room.Surfaces.Select(each => each with { PhaseBits = null, Steering = Steering.Linear })],
            Radio = room.Radio with { Subcarriers = 1 + seed % 3 },
            Uncertainty = new() { PositionM = 0.05, ChannelErrorDb = seed % 4 == 0 ? -20 : null },
        };
        double[] FiguresIf(bool keepsRays)
        {
            SampleSource source = Sources
                .Multipath(new(room), 2 << seed % 3, keepsRays)
                .WithDigitalArray(seed % 2 == 0);
            Samples.ISampler sampler = source.Sampler(seed, Samples.SamplePurpose.Choosing);
            SampleSource sampled = source.On(sampler.Take(new(0, 2), 11), sampler.Take(new(2, 3), positions: 0));
            return [.. sampled.All("", OneThread).SelectMany(row => row.Flat())];
        }

        Assert.True(Figures.Multipath.PortShape.Of(new(room), RowLayout.Of(room), width: 4, keepsRays: true).KeepsRays);
        Close(FiguresIf(keepsRays: false), FiguresIf(keepsRays: true), 1e-9, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ASearchMeetsOnlyConfigurationsAndCanReachThemAll(int seed)
    {
        ConfigurationSpace space = FigureSources.For(Room(seed)).Space;
        var random = new SeededRandom(seed);
        Configuration[] guesses = space.FirstGuesses();
        Configuration[] starts =
        [
            .. guesses,
            .. space.Random(random).Take(20),
            space.Cheapest((_, _) => random.NextDouble() - 0.8),
            space.Cheapest((_, _) => 1),
        ];
        Each(starts, start => Assert.Null(space.WhyNot(start)));
        Each(Enumerable.Range(0, space.Users), k => Assert.Contains(guesses, guess => guess.Surfaces[k] >= 0));

        HashSet<Configuration> reached = [guesses[0]];
        Queue<Configuration> open = new(reached);
        while (open.TryDequeue(out Configuration? from))
        {
            foreach (Configuration next in space.StepsFrom(from).Select(step => step.Apply(from)).Where(reached.Add))
                open.Enqueue(next);
        }
        Assert.True(reached.SetEquals(space.Each("")));
    }

    [Theory]
    [InlineData(20, 6, 6, false)]
    [InlineData(12, 5, 4, true)]
    public void TheEstimateOfTheCountIsNearTheTruth(int users, int surfaces, int streams, bool hasDirect)
    {
        var random = new SeededRandom(users);
        short[] OwnChoices(int k) =>
            [-1, .. Enumerable.Range(hasDirect ? 0 : 1, surfaces).Where(_ => random.Next(4) > 0).Select(n => (short)n)];
        short[][] choices = [.. Enumerable.Range(0, users).Select(OwnChoices)];
        double exact = new ConfigurationCounter(choices, surfaces, streams).CountUpTo(double.MaxValue);
        Close(exact, new Turns(choices, streams).EstimateCount(200), relative: 0.1);
    }

    [Theory]
    [InlineData("3,-1,2", "3,-1,2")]
    [InlineData("[-1, 0]", "-1,0")]
    [InlineData("x-1-X", "-1,1,-1")]
    [InlineData("3-1-2", "3,1,2")]
    [InlineData("3 - 1 - 2", "3,1,2")]
    [InlineData("3 -1 2", "3,-1,2")]
    public void AWaitIsWrittenAsMinusOneOrX(string text, string meant) =>
        Assert.Equal(meant, Configuration.Parse(text).ToString());

    [Theory]
    [InlineData("x,x", "must serve someone")]
    [InlineData("1,-2", "or -1 for a user who waits, found -2")]
    public void OtherTextIsRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Configuration.Parse(text)));

    [Fact]
    public void TheHardwareSendsNothingToAUserWhoWaits()
    {
        Scenario room = CaseWith("tiny", "goal.take_turns=true", "base_station.max_streams=2");
        Plan plan = Planner.Score(room, [new(new(3, -1, 1))], null, null, Token);
        Plan alone = Planner.Score(
            room with
            {
                Users = [room.Users[0], room.Users[2]],
            },
            [new(new(3, 1))],
            null,
            null,
            Token
        );
        var turn = new Hardware.Downlink(new(room), Subcarrier.Carrier).Of(plan.Configurations[0].Configuration);
        var both = new Hardware.Downlink(new(alone.Scenario!), Subcarrier.Carrier).Of(new(3, 1));
        for (int antenna = 0; antenna < turn.Precoder.Rows; antenna++)
        {
            Assert.Equal(0, turn.Channel[1, antenna].Magnitude + turn.Precoder[antenna, 1].Magnitude);
            Close(0, (turn.Precoder[antenna, 0] - both.Precoder[antenna, 0]).Magnitude, absolute: 1e-12);
            Close(0, (turn.Precoder[antenna, 2] - both.Precoder[antenna, 1]).Magnitude, absolute: 1e-12);
        }
    }

    private static Scenario Room(int seed) => RandomRooms.WithTurns(RandomRooms.Any(seed, mostSurfaces: 3), seed);
}
