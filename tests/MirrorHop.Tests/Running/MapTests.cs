using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Tests;

public sealed class MapTests : IDisposable
{
    private const double Dwell = 3;
    private const double Duty = Dwell / (Dwell + 1);

    /// <summary>Small surfaces keep the reference quick. The users stand at two heights.</summary>
    private static readonly Scenario Room = new()
    {
        Room = new(6, 4),
        Radio = new(28, 0.1, 20),
        BaseStation = new(new(0, 1, 1), 0, 4),
        Surfaces = [new(new(2, 4, 1), -90, 4), new(new(5, 4, 1), -90, 4)],
        Users = [new(new(3, 1.5, 1), 90, 2), new(new(5, 1, 0.2), 90, 2)],
        Eavesdropper = new(2),
        Goal = new() { Attackers = [Attacker.Static], Precision = 0.05 },
    };

    private static readonly Plan Hopping = PlanFor(Room);

    private static readonly MapOptions Coarse = new() { Pixels = 6, PointsAPixel = 4 };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(null, false)]
    [InlineData(2.0, true)]
    public void APixelIsTheReferencesMeanOverIt(double? heightM, bool notHopping)
    {
        var options = new MapOptions
        {
            Pixels = 6,
            PointsAPixel = 256,
            HeightM = heightM,
            NotHopping = notHopping,
        };
        SecrecyMap map = MapOf(Hopping, options);
        Plan mapped = notHopping ? Hopping.StayingIn(Hopping.BestFixed!.Configuration) : Hopping;

        foreach (var (k, pixel) in new[] { (0, 14), (1, 10) })
        {
            Point victim = Room.Users[k].Position;
            var centre = new Point(map.XM[pixel % 6], map.YM[pixel / 6], heightM ?? victim.Z);
            double expected = StaticSecrecyInSquare(mapped, k, centre.Minus(victim), sideM: 1);
            Close(expected, map.SecrecyByUserMbps[k][pixel], absolute: 0.015 * map.SecrecyByUserMbps[k].Max());
        }
    }

    [Fact]
    public void ACellAroundAUserIsTheReferencesMeanOverIt()
    {
        // Few cells, each of them wide enough to hold many fringes.
        Scenario room = Room with
        {
            Eavesdropper = new(2) { SquareSideM = 4 },
            Goal = Room.Goal with { Precision = 0.02 },
        };
        var maps = new LeakageMaps(Hopping, FigureSources.For(room), OneThread);

        // The mean of the lower right quarter, whose noise is far below that of one cell.
        int half = maps.Grid / 2;
        double leak = maps.LeakMbps[0].Chunk(maps.Grid).Take(half).SelectMany(row => row[half..]).Average();
        double rate = Hopping.RateByUserMbps[0];
        Close(rate - StaticSecrecyInSquare(Hopping, 0, new(1, -1), sideM: 2), leak, absolute: 0.015 * rate);
    }

    [Fact]
    public void TheWorstMapIsTheLeastOfTheUsersAndThreadsChangeNothing()
    {
        Plan plan = Hopping with { Scenario = Room with { Uncertainty = new() { PositionM = 0.1 } } };
        var options = new MapOptions
        {
            Pixels = 30,
            PointsAPixel = 3,
            Threads = 1,
        };
        SecrecyMap map = MapOf(plan, options);

        Assert.Equal(map.SecrecyByUserMbps[0].Zip(map.SecrecyByUserMbps[1], Math.Min), map.SecrecyMbps);
        Assert.Equal(map.SecrecyByUserMbps, MapOf(plan, options with { Threads = 3 }).SecrecyByUserMbps);
        Plan reseeded = plan with { Settings = plan.Settings with { Seed = 1 } };
        Assert.NotEqual(map.SecrecyMbps, MapOf(reseeded, options).SecrecyMbps);
    }

    [Fact]
    public void APixelIsAMeanOverDrawsThatItsNeighboursDoNotShare()
    {
        // Behind the surfaces nothing is overheard, so a point there shows its draw's rate and nothing else.
        Scenario room = Room with
        {
            Room = new(6, 12),
            Uncertainty = new() { PositionM = 0.3 },
        };
        Plan plan = Hopping with { Scenario = room };
        double[] Behind(int points) =>
            [.. MapOf(plan, new() { Pixels = 60, PointsAPixel = points }).SecrecyByUserMbps[0].Skip(30 * 20)];
        static double Spread(double[] values) => values.Max() - values.Min();

        double[] single = Behind(points: 1);
        AtMost(0.15 * single.Length, single.Zip(single.Skip(1)).Count(pair => pair.First == pair.Second));
        AtMost(0.6 * Spread(single), Spread(Behind(points: 16)));
    }

    [Fact]
    public void WithoutAnOutlineTheMapTakesInEveryNodeAndZone()
    {
        const string Hostile = "<b>\"&\u0007 and a name too long for its label";
        Zone zone = new([new(7, -2), new(9, -2), new(9, 0)]) { Name = Hostile };
        Scenario room = Room with
        {
            Room = null,
            Eavesdropper = new(2) { Zones = [zone] },
        };
        SecrecyMap map = MapOf(Hopping with { Scenario = room }, Coarse with { Pixels = 20 });

        Assert.True(map.XM[0] < 0 && map.XM[^1] > 9 && map.YM[0] < -2 && map.YM[^1] > 4);
        Each(map.SecrecyMbps, secrecy => AtLeast(0, secrecy));
        XElement svg = XDocument.Parse(Drawings.Map(map)).Root!;
        Assert.Contains(Hostile.Replace('\u0007', '\uFFFD'), svg.Value);
        Assert.Contains(svg.Descendants(), element => element.Name.LocalName == "polygon");
    }

    [Fact]
    public void TheCommandWritesThePixelsAsCsvJsonOrAPicture()
    {
        string[] command = ["map", Saved(Hopping), "--pixels", "6", "--points", "4", "--user", "2"];
        JsonElement json = Tool([.. command, "--json", "--out", scratch["map.csv"]]).Json;
        IReadOnlyList<double> expected = MapOf(Hopping, Coarse).SecrecyByUserMbps[1];

        string[] lines = File.ReadAllLines(scratch["map.csv"]);
        Assert.Equal("x_m,y_m,secrecy_mbps", lines[0]);
        Assert.StartsWith("1.5,0.5,", lines[2]);
        Assert.Equal(
            expected,
            lines[1..].Select(line => double.Parse(line.Split(',')[2], CultureInfo.InvariantCulture))
        );
        Assert.Equal([0.5, 1.5, 2.5, 3.5], json.Numbers("y_m"));
        Assert.Equal(4, json.Items("secrecy_mbps").Length);
        Assert.Equal(expected, json.Numbers("secrecy_mbps"));

        string summary = Tool([.. command, "--not-hopping", "--height", "-1", "--out", scratch["map.svg"]])
            .Succeeded()
            .Out;
        string picture = XDocument.Load(scratch["map.svg"]).Root!.Value;
        Each([summary, picture], text =>
        {
            Assert.Contains("User 2's secrecy rate without hopping", text);
            Assert.Contains("a height of -1 m", text);
            Assert.Contains("A pixel is 1 × 1 m, and is the mean of 4 points in it.", text);
        });
    }

    [Fact]
    public void TwoMapsCanBeGivenOneColourScale()
    {
        string[] command = ["map", Saved(Hopping), "--pixels", "6", "--points", "4", "--scale-max", "8000"];
        Tool([.. command, "--out", scratch["hopping.svg"]]).Succeeded();
        Tool([.. command, "--not-hopping", "--plot", scratch["still.svg"]]).Succeeded();
        Each(["hopping.svg", "still.svg"], name => Assert.Contains(">8000</text>", File.ReadAllText(scratch[name])));

        SecrecyMap map = MapOf(Hopping, Coarse);
        Assert.Equal(Drawings.MapOnScale(map, 8000), File.ReadAllText(scratch["hopping.svg"]));
        Assert.Equal(Drawings.Map(map), Drawings.MapOnScale(map, map.SecrecyMbps.Max()));
        Assert.Contains("higher rates look like 0.001", Drawings.MapOnScale(map, 0.001));

        Tool(command).Refused("--scale-max: ", "needs a picture");
        Tool([.. command[..^1], "0", "--plot", scratch["none.svg"]]).Refused("--scale-max: ", "from 0.001");
        Assert.StartsWith("scale_max_mbps:", Refusal(() => Drawings.MapOnScale(map, double.NaN)));
    }

    [Fact]
    public void WhatCannotBeMappedIsRefusedWithItsCause()
    {
        string file = Saved(Hopping);
        Tool("map", file, "--user", "3").Refused("--user: ", "from 1 to 2");
        Tool("map", file, "--pixels", "0").Refused("--pixels: ", "from 1 to 1000");
        Tool("map", file, "--out", scratch["map.png"]).Refused("--out: ", ".csv, .svg or .json");
        Tool("map", Saved(Hopping with { BestFixed = null }), "--not-hopping").Refused("this plan names none");
        Tool("map", Saved(PlanOf(FiguresOf(Room)))).Refused("a map needs the room");

        Assert.StartsWith("height_m:", Refusal(() => MapOf(Hopping, new() { HeightM = double.NaN })));
        Assert.StartsWith("user:", Refusal(() => Drawings.Map(MapOf(Hopping, Coarse), user: 0)));
        Assert.Throws<OperationCanceledException>(() => SecrecyMap.Of(Hopping, null, null, new(canceled: true)));
    }

    private static SecrecyMap MapOf(Plan plan, MapOptions options) => SecrecyMap.Of(plan, options, null, Token);

    private static Plan PlanFor(Scenario room) =>
        Planner.Score(room, [new(new(1, 2), Weight: 2), new(new(2, 1))], new() { Dwell = Dwell });

    /// <summary>The reference's mean over a square, given by its centre's offset from the victim.</summary>
    private static double StaticSecrecyInSquare(Plan plan, int victim, Point centre, double sideM)
    {
        const int Side = 20;
        var random = new SeededRandom(5);
        double Jittered(int cell) => ((cell + random.NextDouble()) / Side - 0.5) * sideM;
        Point Offset(int cell) => centre.Plus(new(Jittered(cell % Side), Jittered(cell / Side)));
        Point[] offsets = [.. Enumerable.Range(0, Side * Side).Select(Offset)];

        var model = new ReferenceModel(Room with { Eavesdropper = new(2) { Offsets = offsets } });
        double[][][] byEntry =
        [
            .. plan.ConfigurationsAlone.Select(each => model.Secrecy(each.Surfaces).Secrecy[victim]),
        ];
        double Pointed(int p, int j) =>
            plan.Probabilities.Zip(byEntry, (share, secrecy) => share * secrecy[p][j]).Sum();
        double onAir = Enumerable.Range(0, offsets.Length).Average(p => Math.Min(Pointed(p, 0), Pointed(p, 1)));
        return plan.Dwell is null ? onAir : Duty * onAir;
    }

    private string Saved(Plan plan)
    {
        PlanFile.Save(plan, scratch["plan.json"]);
        return scratch["plan.json"];
    }
}
