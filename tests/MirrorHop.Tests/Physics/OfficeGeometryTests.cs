using System.Numerics;
using System.Text.Json;
using MirrorHop.Channel;
using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Tests;

/// <summary>Thick walls and people, against independent figures and the limits that they must have.</summary>
public class OfficeGeometryTests
{
    private static readonly Point West = new(0, 0, 1);
    private static readonly Point East = new(4, 0, 1);

    public static TheoryData<int> FewSeeds => Seeds(6);

    [Fact]
    public void EachConfigurationOfTheSuiteHasItsFiguresOnceCutDownToThoseServed()
    {
        Scenario suite = Case("suite");
        Each(Expected("suite").Items("configurations"), expected =>
        {
            int[] paths = [.. expected.Items("surfaces").Select(path => path.GetInt32())];
            int[] served = [.. Enumerable.Range(0, paths.Length).Where(k => paths[k] >= 0)];
            Scenario cut = suite with
            {
                Goal = new(),
                Users = [.. served.Select(k => suite.Users[k] with { Protected = true })],
            };
            ConfigurationFigures found = FiguresOf(cut, [new([.. served.Select(k => paths[k])])])[0];

            JsonElement[] pointed = expected.Items("pointed_mbps");
            Close(served.Select(k => expected.Numbers("rate_mbps")[k]), found.RateMbps);
            Close(
                served.SelectMany(k => pointed[k].EnumerateArray().Select(each => each.GetDouble())),
                found.PointedMbps!.SelectMany(row => row)
            );
            Close(served.Select(k => expected.Numbers("tracked_mbps")[k]), found.TrackedMbps);
        });
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void RandomOfficesHaveTheFiguresOfTheReference(int seed)
    {
        Scenario plain = RandomRooms.Any(seed, mostSurfaces: 3);
        Scenario room = RandomRooms.AsOffice(
            seed % 3 == 0 ? RandomRooms.WithMaterials(plain, seed) : plain,
            seed,
            hasSlabs: seed % 3 < 2
        );
        var reference = new ReferenceModel(room);
        Each(FiguresOf(room).Take(3), row => Close(reference.Figures(row.Configuration.Surfaces).Flat(), row.Flat()));
    }

    /// <summary>
    /// The people of a draw may change which ray of a feed is the strongest, and which are too weak to count.
    /// </summary>
    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void PeopleAtRandomActAsIfTheyStoodThere(int seed)
    {
        Scenario plain = RandomRooms.Any(seed, mostSurfaces: 3);
        Scenario room = seed % 3 == 0 ? plain : RandomRooms.WithMaterials(plain, seed);
        room = room with
        {
            Uncertainty = new() { People = 1 },
            Propagation = room.Propagation with { RayRangeDb = 9 },
        };
        Point[] inFeeds =
        [
            .. room.Surfaces.Select(surface => room.BaseStation.Position.Towards(surface.Position, 0.3)),
        ];
        Scenario standing = room with { Uncertainty = new(), People = [.. inFeeds.Select(spot => new Person(spot))] };
        var state = new RoomState([.. room.Users.Select(user => user.Position)], Aims: null, ChannelError: null)
        {
            Bystanders = inFeeds,
        };
        ConfigurationFigures[] expected = [.. FiguresOf(standing).Take(3)];

        RoomSource[] sources = [FigureSources.For(room), Sources.Multipath(new(room))];
        Each(sources, source =>
        {
            FigureTable found = source
                .On(SampleSet.Exact(source.Channel.InState(state)))
                .Of([.. expected.Select(row => row.Configuration)], OneThread);

            // A sampled room sums its beams in single precision.
            Close(
                expected.SelectMany(row => row.Flat()),
                found.SelectMany(row => row.Flat()),
                relative: 1e-3,
                absolute: 0.05
            );
        });
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void BothEnginesAgreeAmongPeopleAndAnOutline(int width)
    {
        var channel = new RoomChannel(RandomRooms.AsOffice(RandomRooms.Any(width), width, hasSlabs: false));
        Close(
            Sources.Multipath(channel).All("", OneThread).SelectMany(row => row.Flat()),
            Sources.Vector(channel, width).All("", OneThread).SelectMany(row => row.Flat()),
            relative: 1e-8,
            absolute: 1e-6
        );
    }

    [Theory]
    [InlineData("glass", 0.01, 4.18)]
    [InlineData("plasterboard", 0.025, 5.38)]
    public void ASlabHasItsLossHeadOn(string material, double thicknessM, double lossDb)
    {
        Obstacle slab = Slab(material, thicknessM);
        Close(lossDb, TestWalls.Of(slab).LossDb(West, East), absolute: 0.005);
        Assert.Equal(7, TestWalls.Of(slab with { LossDb = 7 }).LossDb(West, East));
    }

    [Fact]
    public void ASheetOfMetalBlocksAndIsNamed() =>
        Assert.Equal([0], TestWalls.Of(Slab("metal", 0.01)).Blocking(West, East));

    [Fact]
    public void AWindowCountsInPlaceOfItsWallAndOfEqualSlabsTheWorseCounts()
    {
        Obstacle concrete = Slab("concrete", 0.2);
        Obstacle window = Slab("glass", 0.01) with { From = new(2, -1), To = new(2, 1) };
        Complex Through(params Obstacle[] walls) => TestWalls.Of(walls).Through(West, East with { Y = 1, Z = 2 }).Slabs;

        Assert.Equal(Through(window), Through(concrete, window));
        Assert.Equal(Through(window), Through(window, concrete with { ThicknessM = null }));
        Assert.Equal(Through(concrete), Through(Slab("glass", 0.01), concrete));
        Assert.NotEqual(Through(concrete), Through(window));
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void AVeryThinWallIsNoWall(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: 3);
        var thin = new Obstacle(new(4, -1), new(5, 9)) { Material = Material.Named("concrete"), ThicknessM = 1e-12 };
        Close(
            AllFigures(room),
            AllFigures(room with { Obstacles = [.. room.Obstacles, thin] }),
            relative: 1e-4,
            absolute: 0.01
        );
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void APersonFarFromEveryLegChangesAlmostNothing(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: 3);
        Close(AllFigures(room), AllFigures(room with { People = [new(new(6, 300))] }), relative: 1e-3, absolute: 0.05);
    }

    [Theory]
    [InlineData(26)]
    [InlineData(39)]
    public void APersonInTheWayCostsWhatWasMeasured(double frequencyGhz)
    {
        var crowd = Crowd.StandingIn(
            Case("tiny") with
            {
                Radio = new(frequencyGhz, 0.1, 20),
                People = [new(new(2, 0))],
            }
        );
        Assert.InRange(-Decibels.OfAmplitude(crowd.Amplitude(West, bounce: null, East)), 11, 19);
        Assert.Equal(1, crowd.Amplitude(new(2.01, 0, 1), bounce: null, East));
        Assert.Equal(1, crowd.Amplitude(new(2, 0, 3), bounce: null, new(2, 0, 1)));
    }

    [Fact]
    public void TheArctangentIsAccurateAtEverySize() =>
        Each(Enumerable.Range(-300, 600).Select(i => Math.Pow(1.05, i)).Append(0), x =>
            Close(
                double.AtanPi(x),
                Lanes2.Sum(Trigonometry.AtanPi(Lanes2.Broadcast(x))) / 2,
                relative: 0,
                absolute: 1e-14
            )
        );

    [Fact]
    public void PeopleAtRandomLeaveTheOtherErrorsOfADrawAsTheyWere()
    {
        Scenario room = Case("tiny") with
        {
            Uncertainty = new() { PositionM = 0.1, AimM = 0.1 },
        };
        Draw without = DrawOf(room);
        Draw with = DrawOf(room with { Uncertainty = room.Uncertainty with { People = 9 } });

        Assert.Equal(without.Spots, with.Spots);
        Assert.Equal(without.Channel.AimsOf(0), with.Channel.AimsOf(0));
        Assert.NotEqual(
            without.Channel.Feeds.Select(feed => feed.Main.Gain),
            with.Channel.Feeds.Select(feed => feed.Main.Gain)
        );

        static Draw DrawOf(Scenario room) =>
            ((Sampler)FigureSources.For(room).Sampler(0, SamplePurpose.Judging)).DrawAt(3, 4);
    }

    [Fact]
    public void PeopleAtRandomAreUniformInTheOutlineAndClearOfTheUsers()
    {
        Scenario room = Case("suite") with
        {
            People = [],
            Uncertainty = new() { People = 100 },
        };
        var channel = new RoomChannel(room);
        var sampler = new Sampler(channel, Region.Of(channel), seed: 0, SamplePurpose.Judging);
        Point[] spots =
        [
            .. Enumerable
                .Range(0, 30)
                .SelectMany(draw => sampler.StateAt(draw).Crowd.People)
                .Select(person => person.Position),
        ];

        Assert.True(room.IsSampled);
        Assert.DoesNotContain(spots, spot => spot is { X: > 5, Y: > 4 } or { X: < 0 or > 10 } or { Y: < 0 or > 8 });
        AtLeast(0.5, spots.Min(spot => room.Users.Min(user => user.Position.Minus(spot).HorizontalLength)));

        // The east wing has 20 of the 60 m², and one of the four users.
        Close((20 - Math.PI / 4) / (60 - Math.PI), spots.Count(spot => spot.X > 5) / 3000.0, absolute: 0.025);
    }

    [Fact]
    public void AnOpaqueWallIsNamedWithTheKeysThatWouldOpenIt()
    {
        Tool("check", Repository.Fault("glass.toml"))
            .Refused("no path reaches user 4 (CFO)", "obstacles[3]", "a loss_db, or a thickness_m");
        Scenario mended = ScenarioFile.LoadWith(Repository.Fault("glass.toml"), ["obstacles.thickness_m=0.01"]);
        Assert.True(ConfigurationSpace.Exists(mended));
    }

    [Fact]
    public void TheWallThatBlocksAReflectionIsNamed() =>
        Tool(
                "score",
                Repository.Fault("walker.toml"),
                Repository.Fault("walker-set.csv"),
                "--dwell",
                "5",
                "--set",
                "obstacles.6.name=Visitor"
            )
            .Refused("wall 6 (Visitor) blocks the reflection off");

    private static Obstacle Slab(string material, double thicknessM) =>
        new(new(2, -3), new(2, 3)) { Material = Material.Named(material), ThicknessM = thicknessM };

    private static IEnumerable<double> AllFigures(Scenario room) => FiguresOf(room).SelectMany(row => row.Flat());
}
