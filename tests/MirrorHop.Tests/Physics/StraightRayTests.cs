using System.Collections.Concurrent;
using System.Globalization;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Tests;

/// <summary>The check of a table's rays against geometry, and what is made of rounded and repeated rays.</summary>
public sealed class StraightRayTests : IDisposable
{
    private const int Rooms = 300;

    /// <summary>By seed. Every case of a theory checks the same rooms.</summary>
    private static readonly ConcurrentDictionary<int, Table> TracedRooms = new();

    private static readonly Dictionary<string, Func<RayRow, RayRow>> Roundings = new()
    {
        ["exact"] = row => row,
        ["whole degrees"] = Rounded(angle => To(1, angle), delay => To(0.1, delay)),
        ["half degrees"] = Rounded(angle => To(0.5, angle), delay => To(0.25, delay)),
        ["five degrees"] = Rounded(angle => To(5, angle), delay => To(1, delay)),
        ["cut off"] = Rounded(Math.Truncate, delay => Math.Truncate(10 * delay) / 10),
        ["radians"] = Rounded(
            angle => double.RadiansToDegrees(To(0.01, double.DegreesToRadians(angle))),
            delay => delay
        ),
        ["three digits"] = Rounded(ToThreeDigits, ToThreeDigits),
        ["single precision"] = Rounded(angle => (float)To(0.2, angle), delay => (float)To(0.1, delay)),
        ["centimetres"] = row => row with { From = To(0.01, row.From), To = To(0.01, row.To) },
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> RoundingNames => [.. Roundings.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(RoundingNames))]
    public void RoundingKeepsTheStraightRaysAndRaisesNoAlarm(string rounding)
    {
        Each(Enumerable.Range(0, Rooms), seed =>
        {
            var (ghz, rows) = TracedRooms.GetOrAdd(seed, Traced);
            foreach (
                RayRow[] link in rows.GroupBy(row => new SightLine(row.From, row.To)).Select(link => link.ToArray())
            )
            {
                if (StraightOf(link) is { } straight)
                    Assert.Equal(straight, StraightOf([.. link.Select(Roundings[rounding])]));
            }
            Assert.Empty(StraightRays.Of(rows.Select(Roundings[rounding])).Check(ghz, "the carrier"));
        });

        static int? StraightOf(RayRow[] link) =>
            new SightLine(link[0].From, link[0].To).FindStraight([.. link.Select(row => row.Ray!.Value)]);
    }

    [Theory(Explicit = true)]
    [InlineData("one site turned", "Direction", "degrees off; the angles must be in the room's frame")]
    [InlineData("all turned a little", "Direction", "degrees off")]
    [InlineData("upside down", "Direction", "degrees off")]
    [InlineData("one site moved", "Direction", "the one from")]
    [InlineData("transmit power", "Gain", "dB stronger than free space")]
    [InlineData("opposite sign", "Phase", "the opposite sign")]
    [InlineData("no carrier", "Phase", "lack the carrier's phase")]
    [InlineData("carrier twice", "Phase", "do not have the phase of their delay")]
    [InlineData("radians", "Phase", "do not have the phase of their delay")]
    public void AMistakeIsFoundInAnyRoom(string mistake, string problem, string words)
    {
        Each(Enumerable.Range(0, Rooms), seed =>
        {
            var (ghz, rows) = TracedRooms.GetOrAdd(seed, Traced);
            IEnumerable<RayRow> wrong = rows.Select(row => WithMistake(row, mistake, ghz, rows[^1].From));
            RayFinding finding = Assert.Single(StraightRays.Of(wrong).Check(ghz, "the carrier"));
            Assert.Equal(problem, finding.Problem.ToString());
            Assert.Contains(words, finding.Message);
        });
    }

    [Fact]
    public void AGrazingBounceIsNeitherStraightNorAnAlarm()
    {
        // Over 60 m of a metal floor, the bounce is 0.1% longer than the blocked line and loses nothing.
        var line = new SightLine(new(0, 0, 1.5), new(60, 0, 1.2));
        Point unfolded = new(60, 0, -2.7);
        double delayNs = unfolded.Length / 0.299792458;
        double gainDb = -Decibels.OfAmplitude(4 * Math.PI * 28 * delayNs);
        var bounce = new TracedRay(gainDb, 0, delayNs, Direction.Of(unfolded), Direction.Of(unfolded with { X = -60 }));

        Assert.True(line.HasLengthOf(bounce));
        Assert.Null(line.FindStraight([bounce]));
        Assert.Empty(StraightRays.Of([new(line.From, line.To, bounce)]).Check(28, "28 GHz"));
    }

    [Theory]
    [InlineData("rays-room", "rays-no-carrier", "ray-phase", "lack the carrier's phase")]
    [InlineData("matlab-room", "rays-matlab-sign", "ray-phase", "the opposite sign")]
    [InlineData("rays-room", "rays-twice", "repeated-rays", "each ray was taken once")]
    public void AFaultyTableDrawsItsWarning(string room, string table, string code, string words)
    {
        ModelWarning warning = Assert.Single(RayWarnings(Fault(room, table)));
        Assert.Equal(code, warning.Code);
        Assert.Contains(words, warning.Message);
    }

    [Theory]
    [InlineData(RayTables.Gain, 5, "ray-gain", "5.0 dB stronger")]
    [InlineData(RayTables.Gain, -20, "ray-gain", "20.0 dB weaker")]
    [InlineData(RayTables.Delay + 1, 30, "ray-direction", "does not lie along it")]
    public void AShiftedColumnDrawsItsWarning(int column, double shift, string code, string words)
    {
        Scenario room = RayTables.Studio(scratch, row =>
            [.. row.Select((cell, i) => i == column ? cell + shift : cell)]
        );
        ModelWarning warning = Assert.Single(RayWarnings(room));
        Assert.Equal(code, warning.Code);
        Assert.Contains(words, warning.Message);
        Assert.False(ImportedTracer.NeedsMending(room));
    }

    [Fact]
    public void ARayGivenTwiceCountsOnce()
    {
        Scenario room = Fault("rays-room", "rays-twice");
        Close(26.92, PlanOf(room).SecrecyMbps, absolute: 0.005);
        Assert.True(ImportedTracer.NeedsMending(room));
    }

    [Fact]
    public void CopiesCountOnceInAnyOrderDirectionAndSpelling()
    {
        string[] lines = File.ReadAllLines(Repository.Case("studio-rays.csv"));
        IEnumerable<string> reversed = lines[1..]
            .Select(line => line.Split(','))
            .Select(cells =>
                string.Join(',', [.. cells[3..6], .. cells[..3], .. cells[6..9], .. cells[11..], .. cells[9..11]])
            );
        IEnumerable<string> shorter = lines[1..].Select(line => string.Join(',', line.Split(',').Select(ToSixDigits)));
        File.WriteAllLines(scratch["rays.csv"], [.. lines, .. reversed, .. shorter.Reverse(), .. reversed]);

        Scenario once = Case("studio-rays");
        Scenario often = once with { Propagation = once.Propagation with { Rays = RayFile.Open(scratch["rays.csv"]) } };
        Configuration[] some = [new([1, 2]), new([3, 0])];
        Close(
            FiguresOf(once, some).SelectMany(row => row.Flat()),
            FiguresOf(often, some).SelectMany(row => row.Flat())
        );
        Assert.Equal("repeated-rays", Assert.Single(RayWarnings(often)).Code);
        Assert.False(ImportedTracer.NeedsMending(once));

        static string ToSixDigits(string cell) =>
            double.Parse(cell, CultureInfo.InvariantCulture).ToString("G6", CultureInfo.InvariantCulture);
    }

    [Fact]
    public void ARoundedTablePlansLikeTheExactOne()
    {
        Scenario exact = Case("studio-rays");
        TracedRays rays = RayFile.Open(Repository.Fault("rays-rounded.csv"));
        Scenario rounded = exact with { Propagation = exact.Propagation with { Rays = rays } };
        Close(PlanOf(exact).SecrecyMbps, PlanOf(rounded).SecrecyMbps, relative: 0.01);
        Assert.Empty(RayWarnings(rounded));
        Assert.True(ImportedTracer.NeedsMending(rounded));
    }

    private static Scenario Fault(string room, string table) =>
        ScenarioFile.LoadWith(
            Repository.Fault(room + ".toml"),
            ["room=null", $"propagation.rays='{Repository.Fault(table + ".csv")}'"]
        );

    private static IEnumerable<ModelWarning> RayWarnings(Scenario room) =>
        ModelWarnings.For(room).Where(warning => warning.Code.Split('-').Any(word => word is "ray" or "rays"));

    /// <summary>The rays of a random room with reflecting walls, to some points that no two sites share.</summary>
    private static Table Traced(int seed)
    {
        Scenario room = RandomRooms.WithMaterials(RandomRooms.Any(seed), seed);
        var random = new SeededRandom(seed, 81);
        Point[] points =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(_ => new Point(1 + 10 * random.NextDouble(), 1 + 6 * random.NextDouble(), 1.1)),
        ];
        return new(
            room.Radio.FrequencyGhz,
            [.. RayExport.Rows(room, points, OneThread).Where(row => row.Ray is not null)]
        );
    }

    private static RayRow WithMistake(RayRow row, string mistake, double ghz, Point site)
    {
        TracedRay ray = row.Ray!.Value;
        if (mistake == "one site moved")
            return row.From == site ? row with { From = site with { Y = site.Y + 0.5 } } : row;
        double carrierDeg = -360 * ghz * ray.DelayNs;
        ray = mistake switch
        {
            "one site turned" when row.From == site => ray with { Departure = Turned(ray.Departure, 40) },
            "all turned a little" => ray with
            {
                Departure = Turned(ray.Departure, 3),
                Arrival = Turned(ray.Arrival, 3),
            },
            "upside down" => ray with { Departure = Flipped(ray.Departure), Arrival = Flipped(ray.Arrival) },
            "transmit power" => ray with { GainDb = ray.GainDb + 10 },
            "opposite sign" => ray with { PhaseDeg = -ray.PhaseDeg },
            "no carrier" => ray with { PhaseDeg = ray.PhaseDeg - carrierDeg },
            "carrier twice" => ray with { PhaseDeg = ray.PhaseDeg + carrierDeg },
            "radians" => ray with { PhaseDeg = double.DegreesToRadians(ray.PhaseDeg) },
            _ => ray,
        };
        return row with { Ray = ray };

        static Direction Turned(Direction way, double degrees) => way with { AzimuthDeg = way.AzimuthDeg + degrees };
        static Direction Flipped(Direction way) => way with { ElevationDeg = -way.ElevationDeg };
    }

    private static Func<RayRow, RayRow> Rounded(Func<double, double> angle, Func<double, double> delay)
    {
        return row => row with { Ray = RoundedRay(row.Ray!.Value) };

        Direction Way(Direction way) => new(angle(way.AzimuthDeg), angle(way.ElevationDeg));
        TracedRay RoundedRay(TracedRay ray) =>
            new(To(0.1, ray.GainDb), To(1, ray.PhaseDeg), delay(ray.DelayNs), Way(ray.Departure), Way(ray.Arrival));
    }

    private static double To(double step, double value) => step * Math.Round(value / step);

    private static Point To(double step, Point at) => new(To(step, at.X), To(step, at.Y), To(step, at.Z));

    private static double ToThreeDigits(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private sealed record Table(double FrequencyGhz, RayRow[] Rows);
}
