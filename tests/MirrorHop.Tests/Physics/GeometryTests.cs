using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Configurations;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

public class GeometryTests
{
    private const int RoomCount = 30;

    public static TheoryData<int> Rooms => Seeds(RoomCount);

    [Theory]
    [InlineData(0, 1, 4, 1, null, true)]
    [InlineData(0, 2, 4, 2, null, true)]
    [InlineData(0, 2.001, 4, 2.001, null, false)]
    [InlineData(2, 1, 4, 1, null, false)]
    [InlineData(0, 1, 2, 1, null, false)]
    [InlineData(2, -1, 2, 3, null, true)]
    [InlineData(2, 2, 2, 3, null, false)]
    [InlineData(0, 1, 4, 1, 1.0, true)]
    [InlineData(0, 1, 4, 1, 0.99, false)]
    public void AWallsEndsAndTopCountAndALinksEndsDoNot(
        double ax,
        double ay,
        double bx,
        double by,
        double? height,
        bool crosses
    )
    {
        var wall = new Obstacle(new(2, 0), new(2, 2)) { HeightM = height };
        Assert.Equal(crosses, TestWalls.Of(wall).AnyBetween(new(ax, ay, 0), new(bx, by, 2)));
        Assert.Equal(crosses, TestWalls.Of(wall).AnyBetween(new(bx, by, 2), new(ax, ay, 0)));
    }

    [Fact]
    public void TheDirichletKernelEqualsItsSumAtEveryLobe()
    {
        foreach (int count in (int[])[1, 2, 5, 8, 128])
        foreach (double x in (double[])[0, 1e-15, 0.3, -1, 2, -2, 2 + 1e-10, 4, -5.999])
            Close(
                Enumerable.Range(0, count).Average(m => Math.Cos(Math.PI * (m - (count - 1) / 2.0) * x)),
                new ElementGrid(count, Rows: 1, SpacingAcross: 0.5, SpacingUp: 0.5).ArrayFactor(x, 0),
                0,
                1e-11
            );
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void CountingEqualsListingForAnyReach(int seed)
    {
        short[][] choices = RandomReach(seed);
        int listed = ReferenceModel
            .Assignments(5, 6)
            .Count(paths => paths.Index().All(user => choices[user.Index].Contains((short)user.Item)));
        if (listed == 0)
        {
            Assert.NotNull(new PathMatching(choices, 6).Shortage);
            return;
        }
        Assert.Null(new PathMatching(choices, 6).Shortage);
        Assert.Equal(listed, new ConfigurationCounter(choices, 6, streams: choices.Length).CountUpTo(1e9));
    }

    [Fact]
    public void MostRandomReachesHaveSomethingToCountAndSomeHaveNothing()
    {
        int countable = Enumerable
            .Range(0, RoomCount)
            .Count(seed => new PathMatching(RandomReach(seed), 6).Shortage is null);
        Assert.InRange(countable, 25, RoomCount - 1);
    }

    [Fact]
    public void CountingDoesNotWanderIntoDeadEnds()
    {
        // The first 30 users can take any surface, but the last 30 each need their own.
        short[][] choices =
        [
            .. Enumerable
                .Range(1, 60)
                .Select(k =>
                    k <= 30
                        ? [.. Enumerable.Range(1, 30).Select(n => (short)n), (short)(30 + k)]
                        : (short[])[(short)(k - 30)]
                ),
        ];
        Assert.Equal(
            new(1, IsExact: true),
            new ConfigurationCounter(choices, 60, streams: choices.Length).CountOrEstimate()
        );
    }

    [Fact]
    public void AHugeUnevenCountIsEstimated()
    {
        short[][] derangements =
        [
            .. Enumerable
                .Range(1, 30)
                .Select(k => Enumerable.Range(1, 30).Where(n => n != k).Select(n => (short)n).ToArray()),
        ];
        var (count, exact) = new ConfigurationCounter(derangements, 30, streams: derangements.Length).CountOrEstimate();
        Assert.False(exact);
        Close(Enumerable.Range(1, 30).Aggregate(1.0, (product, n) => product * n) / Math.E, count, relative: 0.15);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheCheapestAndRandomConfigurationsAreRealOnes(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: 6);
        var space = new ConfigurationSpace(new(room));
        double Cost(int k, int path) => new SeededRandom(seed, k, path).NextNormal();
        double Total(IEnumerable<int> paths) => paths.Select((path, k) => Cost(k, path)).Sum();
        Close(new ReferenceModel(room).Configurations().Min(Total), Total(space.Cheapest(Cost).Surfaces), 0, 1e-12);
        Configuration[] drawn = [.. space.Random(new(seed)).Take(20)];
        Each(drawn, configuration => Assert.Null(space.WhyNot(configuration)));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ThePatternIsTheBeamOnACircleThroughTheUser(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        Surface surface = room.Surfaces[0];
        var pattern = BeamPattern.Of(room, 1, 1, cancellationToken: Token);
        Assert.Equal((-90, 90), (pattern.AngleDeg[0], pattern.AngleDeg[^1]));
        Assert.InRange(pattern.AngleDeg[1] - pattern.AngleDeg[0], 0, 0.25);
        for (int i = 0; i < pattern.AngleDeg.Count; i += 97)
        {
            Complex at = Complex.FromPolarCoordinates(
                pattern.DistanceM,
                double.DegreesToRadians(surface.FacingDeg + pattern.AngleDeg[i])
            );
            Close(
                new ReferenceModel(room).Beam(surface.Position.Plus(new(at.Real, at.Imaginary)), 0, 0).Magnitude,
                Math.Pow(10, pattern.GainDb[i] / 20),
                0,
                1e-8
            );
        }
    }

    [Fact]
    public void TheBudgetGivesALoneUsersRate()
    {
        Scenario room = Case("office");
        room = room with { Users = [room.Users[0]], Propagation = room.Propagation with { DirectPath = false } };
        double[] snr =
        [
            .. BudgetOf(room).Paths.Where(path => path.Blockage is null).Select(path => Math.Pow(10, path.SnrDb / 10)),
        ];
        Close(snr.Select(x => 400 * Math.Log2(1 + x)), FiguresOf(room).Select(row => row.RateMbps[0]));
    }

    [Theory]
    [InlineData("near-field", "propagation.wavefront")]
    [InlineData("steep-angle", "propagation.projected_area")]
    [InlineData("line-of-sight", "propagation.direct_path")]
    [InlineData("coarse-grid", "eavesdropper.grid")]
    public void EachWarningNamesAKeyThatSilencesIt(string code, string key)
    {
        Scenario room = Case("tiny") with { Obstacles = [] };
        string warning = Assert.Single(ModelWarnings.For(room), each => each.Code == code).Message;
        Assert.Contains(key, warning);
        string setting = warning.Split("; set ")[1].Replace(" or more", "").Split('.', 2)[1];
        string mended = string.Join(
            '\n',
            ScenarioFile
                .ToToml(room)
                .Split('\n')
                .Select(line => line.StartsWith(key.Split('.')[1] + " =", StringComparison.Ordinal) ? setting : line)
        );
        Assert.DoesNotContain(ModelWarnings.For(ScenarioFile.Parse(mended)), each => each.Code == code);
    }

    [Fact]
    public void TheNearFieldWarningGivesTheTrueLoss()
    {
        Scenario room = Case("tiny") with
        {
            Obstacles = [],
            Surfaces = [new(new(16, 20), -90, 128)],
            Users = [new(new(17, 14), 90, 8)],
        };
        double loss = -BudgetOf(room with { Propagation = new() { Wavefront = Wavefront.Spherical } }).Paths[0].BeamDb;
        Assert.Contains($"about {NumberText.Fixed(loss, 1)} dB", ModelWarnings.For(room)[0].Message);
    }

    /// <summary>For each of 5 users, the paths that reach it: some of 6 surfaces, and seldom the direct path.</summary>
    private static short[][] RandomReach(int seed)
    {
        var random = new SeededRandom(seed);
        return [.. Enumerable.Range(0, 5).Select(_ => OfOneUser())];

        short[] OfOneUser() => [.. Enumerable.Range(0, 7).Where(Reaches).Select(path => (short)path)];

        bool Reaches(int path) => random.Next(path == 0 ? 5 : 2) == 0;
    }

    private static LinkBudget BudgetOf(Scenario room) => RoomCheck.Run(room, cancellationToken: Token).LinkBudget;
}
