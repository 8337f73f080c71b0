using System.Xml.Linq;
using MirrorHop.Channel;
using MirrorHop.Samples;
using MirrorHop.Scenarios;
using MirrorHop.Studies;

namespace MirrorHop.Tests;

/// <summary>An L-shaped room, as everything that uses an outline sees it.</summary>
public class OutlineTests
{
    private static readonly Scenario Suite = Case("suite");

    private static readonly Scenario Ell = Suite with
    {
        Room = Room.FromCorners(Suite.Room!.Corners!),
        Propagation = new() { DirectPath = true },
        Obstacles = [],
        People = [],
        Goal = new() { Precision = 0.5 },
        Surfaces = [.. Suite.Surfaces.Select(surface => new Surface(surface.Position, surface.FacingDeg, 8))],
        Users = [Suite.Users[0], Suite.Users[1]],
    };

    [Fact]
    public void AnEdgeBlocksAndIsNamedAfterTheObstacles()
    {
        Blockage blockage = Reachability.BlockageOf(
            new(
                Ell with
                {
                    Users = [Ell.Users[1] with { Position = new(4.9, 7.9, 1) }],
                    BaseStation = Ell.BaseStation with { Position = new(9, 1, 2) },
                }
            ),
            k: 0,
            path: 0
        )!;
        Assert.Equal(3, blockage.Wall);
        Assert.Equal("wall 3 (outline, corners 3-4) blocks it", blockage.ToString());
    }

    [Fact]
    public void TwoPointsOnOneEdgeSeeEachOther() => Assert.Equal(0, Walls.Of(Ell).LossDb(new(1, 0, 2), new(9, 0, 1)));

    [Fact]
    public void AWindowInAnEdgeLetsARayOut()
    {
        var window = new Obstacle(new(2, 0), new(3, 0)) { LossDb = 4 };
        var walls = Walls.Of(Ell with { Obstacles = [window] });
        Assert.Equal(4, walls.LossDb(new(2.5, 1), new(2.5, -1)));
        Assert.Equal(double.PositiveInfinity, walls.LossDb(new(3.5, 1), new(3.5, -1)));
    }

    [Fact]
    public void TheSenseOfTheCornersAndTheOriginChangeNothing()
    {
        Scenario room = Suite with
        {
            Goal = new(),
            Users = Ell.Users,
            Room = Suite.Room! with { FloorMaterial = Material.Named("concrete") },
        };
        var shift = new Point(-30, 200);
        Scenario moved = room with
        {
            Room = Room.FromCorners([.. room.Room.Corners!.Reverse().Select(shift.Plus)]) with
            {
                HeightM = room.Room.HeightM,
                WallMaterial = room.Room.WallMaterial,
                FloorMaterial = room.Room.FloorMaterial,
            },
            BaseStation = room.BaseStation with { Position = shift.Plus(room.BaseStation.Position) },
            Surfaces = [.. room.Surfaces.Select(each => each with { Position = shift.Plus(each.Position) })],
            Users = [.. room.Users.Select(each => each with { Position = shift.Plus(each.Position) })],
            People = [.. room.People.Select(each => each with { Position = shift.Plus(each.Position) })],
            Obstacles =
            [
                .. room.Obstacles.Select(each => each with { From = shift.Plus(each.From), To = shift.Plus(each.To) }),
            ],
        };
        Close(FiguresOf(room).SelectMany(row => row.Flat()), FiguresOf(moved).SelectMany(row => row.Flat()));
    }

    [Theory]
    [InlineData(3.33)]
    [InlineData(3.34)]
    public void ASurfaceOnASlantedEdgeServesWhicheverWayItIsRounded(double y)
    {
        Scenario room = Ell with
        {
            Room = Room.FromCorners([new(0, 0), new(9, 0), new(9, 2), new(0, 5)]),
            Surfaces = [new(new(5, y, 2), FacingDeg: -108, 8)],
            Users = [Ell.Users[0]],
        };
        ScenarioValidator.Require(room);
        Assert.True(new RoomChannel(room).Serves(k: 0, path: 1));
    }

    [Theory]
    [InlineData(Sampling.Room)]
    [InlineData(Sampling.Area)]
    public void NobodyLeavesTheOutlineEvenFromAnEdge(Sampling sampling)
    {
        Scenario room = Ell with
        {
            Users = [Ell.Users[0] with { Position = new(6, 4, 1) }],
            Eavesdropper = new(4) { Sampling = sampling, SquareSideM = 4 },
            Uncertainty = new() { PositionM = 0.5 },
        };
        var channel = new RoomChannel(room);
        var region = Region.Of(channel);
        var sampler = new Sampler(channel, region, seed: 1, SamplePurpose.Judging);
        Draw[] draws = [.. Enumerable.Range(0, 30).Select(number => sampler.DrawAt(number, 16))];

        Each(draws.SelectMany(draw => draw.Spots[0].Append(draw.Channel.Users[0].Position)), AssertInside);
        Each(region.EvenSpots(room.Users[0].Position), AssertInside);
        Each(new LikelySpots(channel, region, k: 0, new(5)).Take(200), AssertInside);
    }

    [Fact]
    public void TheEavesdropperMayStandBehindASlabButAUserDoesNotWalkThroughOne()
    {
        Walls glass = TestWalls.Of(Suite.Obstacles[0]);
        Assert.True(glass.IsOpenTo(new(5.9, 1), new(6.1, 1)));
        Assert.False(glass.CanStep(new(5.9, 1), new(6.1, 1)));
        Assert.False(TestWalls.Of(Suite.Obstacles[0] with { ThicknessM = null }).IsOpenTo(new(5.9, 1), new(6.1, 1)));
    }

    [Fact]
    public void TheLatticeAndTheDroppedUsersKeepToTheOutline()
    {
        Point[] lattice =
        [
            .. new Lattice(Ell with { Eavesdropper = new(4) { Sampling = Sampling.Room } }, spacingM: 1)
                .Points()
                .Distinct(),
        ];
        Assert.Equal(11 * 5 + 6 * 4, lattice.Length);
        Each(lattice, AssertInside);

        var area = new DropArea(0, 10, 0, 8, Z: null);
        Each(
            Enumerable.Range(0, 100).Select(drop => area.Draw(seed: 1, drop, user: 0, ownZ: 1, Ell.Room!.Outline)),
            AssertInside
        );
        Assert.False(new DropArea(6, 10, 5, 8, Z: null).Overlaps(Ell.Room!.Outline!));
    }

    [Fact]
    public void TheOutsideOfAnEllIsNoPartOfItsMap()
    {
        var map = SecrecyMap.Of(PlanOf(Ell), new() { Pixels = 10, PointsAPixel = 2 }, cancellationToken: Token);
        Each(map.SecrecyMbps.Index(), pixel =>
            Assert.Equal(pixel.Index % 10 >= 5 && pixel.Index / 10 >= 4, double.IsNaN(pixel.Item))
        );
        Assert.Contains("outside the room", Drawings.Map(map));
        Assert.DoesNotContain("imported", Drawings.Map(map));
    }

    [Fact]
    public void TheDrawingHasTheOutlineThePeopleAndTheNamesAsText()
    {
        Scenario room = Ell with
        {
            Obstacles = [Suite.Obstacles[0] with { Name = "<b>&\u0001" }],
            People = [Suite.People[0] with { Name = "</svg>" }],
        };
        var drawing = XDocument.Parse(Drawings.Room(RoomCheck.Run(room, cancellationToken: Token)));
        string[] titles =
        [
            .. drawing.Descendants().Where(each => each.Name.LocalName == "title").Select(each => each.Value),
        ];
        Assert.Contains("wall 1 (<b>&\uFFFD): 0.01 m thick, glass", titles);
        Assert.Contains("person 1 (</svg>): 0.3 m wide, 1.7 m high", titles);
        Assert.Contains("outer walls: opaque", titles);
    }

    [Theory]
    [InlineData("room.corners=[[0,0],[10,8],[10,0],[0,8]]", "crosses itself")]
    [InlineData("room.corners=[[0,0],[10,0]]", "expected 3 to 256 entries")]
    [InlineData("room.corners=[]", "expected 3 to 256 entries")]
    [InlineData("room.corners=[[0,0],[5,0],[10,0]]", "has no area")]
    [InlineData("users.2.position=[7,6,1]", "user 2 is 2 m outside the room's outline")]
    [InlineData("people.1.position=[7,4.02]", "person 1 is 0.02 m outside")]
    [InlineData("room.width_m=10", "room.depth_m: it is missing")]
    [InlineData("obstacles=[{from=[1,1],to=[2,2],thickness_m=0.1}]", "a thickness needs a material")]
    [InlineData("uncertainty.people=300", "more people than fit")]
    public void ABadOfficeIsRefusedWithItsCause(string setting, string cause) =>
        Assert.Contains(cause, Refusal(() => CaseWith("suite", setting)));

    [Fact]
    public void AnOutlineHasOneSpellingAndSettingOneReplacesTheOther()
    {
        Assert.Contains(
            "give those or the corners",
            Refusal(() => ScenarioFile.Parse(CaseText("suite").Edited("[room]", "[room]\nwidth_m = 10")))
        );
        Assert.Contains(
            "cannot be changed",
            Refusal(() => ScenarioFile.ToToml(Ell with { Room = Ell.Room! with { WidthM = 20 } }))
        );

        Scenario rectangle = CaseWith("suite", "room.width_m=11", "room.depth_m=9");
        Assert.Equal(new Room(11, 9) { HeightM = 2.8, WallMaterial = Suite.Room!.WallMaterial }, rectangle.Room);
        Assert.Equal(Suite, ScenarioFile.Change(rectangle, ["room.corners=[[0,0],[10,0],[10,4],[5,4],[5,8],[0,8]]"]));
    }

    [Fact]
    public void AnOfficeSurvivesBeingWrittenAndRead()
    {
        Scenario room = CaseWith("suite", "uncertainty.people=3", "people.2.name=Guard");
        Assert.Equal(room, ScenarioFile.Parse(ScenarioFile.ToToml(room)));
        Assert.Equal(room, ScenarioFile.Parse(JsonOf(room)));
        Assert.DoesNotContain("people", ScenarioFile.ToToml(CaseWith("tiny", "uncertainty.position_m=0.1")));
    }

    [Fact]
    public void AMisspeltMaterialIsNotAlsoCalledMissing() =>
        Assert.DoesNotContain("needs a material", Refusal(() => CaseWith("suite", "obstacles.1.material=glas")));

    [Fact]
    public void AStudyVariesTheOutlineAndDropsItsUsersInside()
    {
        using var folder = new Scratch();
        folder.Write(
            "room.toml",
            ScenarioFile.ToToml(
                Ell with
                {
                    Room = new(10, 8),
                    Eavesdropper = new(2) { Grid = 1 },
                }
            )
        );
        const string Study = """
            scenario = "room.toml"
            drops = 6
            [area]
            x_m = [3, 10]
            y_m = [2, 8]
            [vary]
            "room.corners" = [[[0, 0], [10, 0], [10, 4], [5, 4], [5, 8], [0, 8]]]
            """;
        Tool("sweep", folder.Write("study.toml", Study), "--out", folder["results"]).Succeeded();

        string outside = Study.Edited("x_m = [3, 10]", "x_m = [6, 10]").Edited("y_m = [2, 8]", "y_m = [5, 8]");
        Tool("sweep", folder.Write("outside.toml", outside), "--out", folder["none"]).Refused("inside room.corners");
    }

    [Fact]
    public void EverySurfaceOfTheManualsExampleServesSomeone()
    {
        string manual = File.ReadAllText(Repository.File("docs/scenario.md"));
        Scenario room = ScenarioFile.Parse(manual.Split("```toml")[1].Split("```")[0]);
        var channel = new RoomChannel(room);
        Assert.True(channel.Serves(k: 0, path: 1));
        Assert.True(channel.Serves(k: 1, path: 2));
    }

    [Fact]
    public void ImportedRaysTakeNoPeople() =>
        Assert.Contains(
            "people cannot shadow imported rays",
            Refusal(() => CaseWith("studio-rays", "uncertainty.people=1"))
        );

    [Fact]
    public void WarningsSayWhereAnOfficeMayMislead()
    {
        static string? Warning(Scenario room, string code) =>
            ModelWarnings.For(room).SingleOrDefault(each => each.Code == code)?.Message;
        Scenario crowded = Ell with { Uncertainty = new() { People = 2 } };

        Assert.Null(Warning(crowded, "people"));
        Assert.Contains("no outline", Warning(crowded with { Room = null }, "people"));
        Assert.Contains("20 dB more", Warning(crowded with { Radio = new(75, 0.1, 10) }, "people"));
        Assert.Contains(
            "50%",
            Warning(Ell with { Eavesdropper = new(4) { Positions = [new(7, 6), new(1, 1)] } }, "beyond-outline")
        );
        Assert.Null(Warning(Ell with { Eavesdropper = new(4) { Positions = [new(1, 1)] } }, "beyond-outline"));
        Assert.Contains(
            "4 m thick",
            Warning(Ell with { Obstacles = [Suite.Obstacles[0] with { ThicknessM = 4 }] }, "suspect-units")
        );
    }

    [Fact]
    public void ARoomWithNoSurfaceIsWarnedOnlyOfItsProtectedUsers()
    {
        Scenario room = Ell with
        {
            Surfaces = [],
            Users = [Ell.Users[0] with { Protected = false }, Ell.Users[1]],
            Eavesdropper = new(4) { BestSpot = true, Sampling = Sampling.Room },
        };
        string warning = ModelWarnings.For(room).Single(each => each.Code == "one-path").Message;
        Assert.StartsWith("only the direct path reaches user 2, so", warning);
        Assert.DoesNotContain("user 1", warning);
        Assert.Equal(2, new LinkBudgetBuilder(new(room)).Build(OneThread).Paths.Count);
    }

    private static void AssertInside(Point point) =>
        Assert.True(
            point is { X: > -1e-9 and < 10 + 1e-9, Y: > -1e-9 and < 8 + 1e-9 } and not { X: > 5 + 1e-9, Y: > 4 + 1e-9 },
            $"{point}"
        );
}
