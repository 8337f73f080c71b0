using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;
using MirrorHop.Figures;
using MirrorHop.Figures.Multipath;
using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>Tilt, rectangles, patterns, subcarriers and reflections.</summary>
public class RealChannelTests
{
    public static TheoryData<int> Rooms => Seeds(24);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void EveryOptionTogetherEqualsThePlainReference(int seed)
    {
        Scenario room = RandomRooms.WithHardware(RandomRooms.Any(seed), seed);
        bool reflects = seed % 3 > 0;
        room = reflects ? RandomRooms.WithMaterials(room, seed) : room;
        var reference = new ReferenceModel(room);
        RoomSource source = FigureSources.For(room).WithDigitalArray();
        FigureTable table = source.All("", OneThread);
        Assert.Equal(reflects, source.Engine is MultipathEngine);
        Assert.Equal(
            reference.Configurations().Select(paths => new Configuration(paths)),
            table.Select(row => row.Configuration)
        );

        int row = Enumerable.Range(0, table.Count).MaxBy(table.WorstRateMbps);
        AtLeast(0.001, table.WorstRateMbps(row));
        ReferenceSecrecy expected = reference.Secrecy(table[row].Configuration.Surfaces, digital: true);
        for (int k = 0; k < table.Users; k++)
        {
            double[][] byPosition = expected.Secrecy[k];
            double tracked = byPosition.Average(each => each[..^1].Min());
            IEnumerable<double> others = byPosition[0].Select((_, j) => byPosition.Average(each => each[j]));
            Close([expected.Rate[k], tracked, .. others], table.Victim(row, k).All.ToArray(), absolute: 1e-6);
        }
    }

    /// <summary>A feed then has more rays than the base station has antennas, and a victim more than one run.</summary>
    [Theory]
    [InlineData(Wavefront.Plane)]
    [InlineData(Wavefront.Spherical)]
    public void FewAntennasAndManyPositionsEqualThePlainReference(Wavefront wavefront)
    {
        Scenario studio = Case("studio");
        Scenario room = studio with
        {
            Radio = studio.Radio with { Subcarriers = 2, TransmitPowerDbm = 60 },
            Propagation = studio.Propagation with { Wavefront = wavefront },
            BaseStation = studio.BaseStation with { Antennas = 2, AntennaRows = 1 },
            Surfaces =
            [
                .. studio.Surfaces.Select(each => new Surface(each.Position, each.FacingDeg, 3)
                {
                    TiltDeg = each.TiltDeg,
                }),
            ],
            Eavesdropper = new(2) { Grid = 9 },
        };
        Assert.Contains(new RoomChannel(room).Feeds, feed => feed.Rays.Length > 2);
        Close(new ReferenceModel(room).Figures([1, 3]).Flat(), FiguresOf(room, [new(1, 3)])[0].Flat());
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TurningAWholeRoomAboutTheVerticalChangesNothing(int seed)
    {
        // The outline keeps to the axes, so only walls of its own can turn with the room.
        Scenario room = RandomRooms.WithMaterials(RandomRooms.WithHardware(RandomRooms.Any(seed), seed), seed) with
        {
            Room = null,
        };
        room = room with
        {
            Obstacles = [.. room.Obstacles, new(new(12, -1), new(12.5, 9)) { Material = Material.Named("glass") }],
            Eavesdropper = room.Eavesdropper with { Offsets = [new(0.3, 0.1), new(-0.2, 0.4, 0.2)] },
        };
        double degrees = 17 + 29 * seed;
        var (sin, cos) = double.SinCosPi(degrees / 180);
        Point Turned(Point point) => new(cos * point.X - sin * point.Y, sin * point.X + cos * point.Y, point.Z);
        Scenario turned = room with
        {
            BaseStation = room.BaseStation with
            {
                Position = Turned(room.BaseStation.Position),
                FacingDeg = room.BaseStation.FacingDeg + degrees,
            },
            Surfaces =
            [
                .. room.Surfaces.Select(each =>
                    each with
                    {
                        Position = Turned(each.Position),
                        FacingDeg = each.FacingDeg + degrees,
                    }
                ),
            ],
            Users =
            [
                .. room.Users.Select(each =>
                    each with
                    {
                        Position = Turned(each.Position),
                        FacingDeg = each.FacingDeg + degrees,
                    }
                ),
            ],
            Obstacles =
            [
                .. room.Obstacles.Select(wall => wall with { From = Turned(wall.From), To = Turned(wall.To) }),
            ],
            Eavesdropper = room.Eavesdropper with
            {
                Offsets = [.. room.Eavesdropper.Offsets!.Select(Turned)],
                FacingDeg = room.Eavesdropper.FacingDeg + degrees,
            },
        };
        Close(FiguresOf(room).SelectMany(Check.Flat), FiguresOf(turned).SelectMany(Check.Flat));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ASquareGivenAsARectangleIsThatSquare(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        Scenario asRectangles = room with
        {
            Surfaces = [.. room.Surfaces.Select(each => each with { ElementRows = each.ElementsPerSide })],
        };
        Assert.Equal(FiguresOf(room), FiguresOf(asRectangles));
        Assert.Equal(room, ScenarioFile.Parse(ScenarioFile.ToToml(asRectangles)));
    }

    [Fact]
    public void ANarrowbandPlanKeepsAThirdOfItsRateOverAWideBand()
    {
        Scenario room = ScenarioFile.Load(Repository.Fault("wideband.toml"));
        Plan plan = PlanOf(room);
        Plan scored = Planner.Score(
            room with
            {
                Radio = room.Radio with { Subcarriers = 65 },
            },
            plan.Configurations.Select(entry => new WeightedConfiguration(entry.Configuration, entry.Probability)),
            new() { Dwell = plan.Dwell, SkipsSideEstimates = true },
            null,
            Token
        );
        Close([47_740, 17_598], [plan.RateMbps, scored.RateMbps], relative: 0, absolute: 0.5);
    }

    [Fact]
    public void AWideRoomsFiguresDoNotDependOnTheThreads()
    {
        FigureTable With(int threads) => Evaluator.Evaluate(Case("studio"), null, threads, null, Token);
        Assert.Equal(With(1), With(5));
    }

    [Fact]
    public void ASampledRoomWithReflectionsIsPlannedForEveryAttacker()
    {
        Scenario studio = Case("studio");
        Scenario room = studio with
        {
            Radio = studio.Radio with { Subcarriers = 2 },
            Propagation = studio.Propagation with { RayRangeDb = 15 },
            Surfaces = [.. studio.Surfaces.Select(each => each with { ElementsPerSide = 8, ElementRows = 6 })],
            Eavesdropper = studio.Eavesdropper with
            {
                GainDbi = -20,
                Sampling = Sampling.Area,
                WorstShare = 0.5,
                KeepOutM = 0.1,
            },
            Uncertainty = new()
            {
                PositionM = 0.02,
                AimM = 0.01,
                ChannelErrorDb = -25,
            },
            Goal = new() { Precision = 0.1, Attackers = Enum.GetValues<Attacker>() },
        };
        Plan plan = PlanOf(room);
        AtLeast(1, plan.SecrecyMbps);
        AtMost(plan.RateMbps, plan.SecrecyMbps);
        Each(Enum.GetValues<Attacker>(), attacker =>
            AtLeast(plan.SecrecyMbps - 1e-6, plan.SecrecyByUserMbps[attacker].Min())
        );
    }

    [Theory]
    [InlineData("plasterboard", 60, 2.73, 0.0085, 0.9395)]
    [InlineData("plasterboard", 100, 2.73, 0.0085, 0.9395)]
    [InlineData("plasterboard", 140, 2.56, 0.0001, 1.7799)]
    [InlineData("plasterboard", 350, 2.65, 0.0002, 1.598)]
    [InlineData("brick", 60, 3.91, 0.0238, 0.16)]
    [InlineData("brick", 90, 4.15, 0.0006, 1.5712)]
    [InlineData("metal", 300, 1, 1e7, 0)]
    public void AMaterialTakesTheFirstFitThatHoldsTheFrequencyOrTheNearest(
        string name,
        double ghz,
        double a,
        double c,
        double d
    )
    {
        Complex permittivity = Material.Named(name).Permittivity(ghz);
        Close([a, 17.98 * c * Math.Pow(ghz, d) / ghz], [permittivity.Real, permittivity.Imaginary], 1e-12, 0);
    }

    [Fact]
    public void TheNearestTracedPairIsThatOfAPlainSearch()
    {
        var random = new SeededRandom(5);

        // A lattice, so that many points are equally near.
        Point OnLattice() => new(random.Next(20) / 2.0, random.Next(20) / 2.0, random.Next(2));
        TracedPair[] pairs =
        [
            .. Enumerable.Range(0, 300).Select(_ => new TracedPair(default, OnLattice(), random.Next(2) == 0)),
        ];
        var tree = new SitePairs(pairs, Cover.Everywhere);
        for (int query = 0; query < 500; query++)
        {
            Point node = OnLattice().Plus(new(0.25 * random.Next(2), 0));
            TracedPair? expected = pairs
                .Where(pair => pair.AtNode.Minus(node).Length <= 0.5)
                .OrderBy(pair => pair.AtNode.Minus(node).Length)
                .ThenBy(pair => pair.IsReversed)
                .FirstOrDefault();
            Assert.Same(expected, tree.Nearest(node, reachM: 0.5));
        }
    }
}
