using System.Text;
using MirrorHop.Common;
using MirrorHop.Formats.Rays;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Tests;

public sealed class RayTableTests : IDisposable
{
    private const string Header =
        "from_x,from_y,from_z,to_x,to_y,to_z,gain_db,phase_deg,delay_ns,"
        + "departure_azimuth_deg,departure_elevation_deg,arrival_azimuth_deg,arrival_elevation_deg\n";

    private const string Straight = "0,0,2,3,4,2,-70.5,45,16.68,53.13,0,-126.87,0\n";
    private const string Bounced = "0,0,2,3,4,2,-81.25,-10,21.36,53.13,-38.66,-126.87,-38.66\n";
    private const string NoRays = "0,0,2,9,9,1,,,,,,,\n";
    private const string Table = Header + Straight + Bounced + NoRays;

    /// <summary>So many rows fill the first block, after which the fast reader takes over.</summary>
    private const int LongRun = 270;

    private static readonly RayRow[] Rows =
    [
        new(new(0, 0, 2), new(3, 4, 2), new(-70.5, 45, 16.68, new(53.13, 0), new(-126.87, 0))),
        new(new(0, 0, 2), new(3, 4, 2), new(-81.25, -10, 21.36, new(53.13, -38.66), new(-126.87, -38.66))),
        new(new(0, 0, 2), new(9, 9, 1), Ray: null),
    ];

    private static readonly string LongStart =
        Header + string.Concat(Enumerable.Repeat(new string('0', 1000) + Straight, LongRun));

    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("plain")]
    [InlineData("utf-16")]
    [InlineData("windows")]
    [InlineData("old mac")]
    [InlineData("semicolons")]
    [InlineData("spaces")]
    [InlineData("padded")]
    [InlineData("quoted")]
    [InlineData("reversed")]
    [InlineData("titled")]
    [InlineData("joined")]
    public void EachSpellingGivesTheSameRowsInEveryBlock(string spelling)
    {
        string ending = Straight + Bounced + NoRays;
        string text = Header + Bounced + NoRays + LongStart[Header.Length..] + ending;
        string ByLine(Func<string[], IEnumerable<string>> change) =>
            string.Concat(text.Split('\n')[..^1].Select(line => string.Join(',', change(line.Split(','))) + "\n"));
        text = spelling switch
        {
            "windows" => text.Edited("phase_deg", "phase (°)").Edited("\n", "\r\n"),
            "old mac" => text.Edited("\n", "\r"),
            "semicolons" => text.Edited(",", ";").Edited(".", ","),
            "spaces" => text.Edited(",", "  "),
            "padded" => text.Edited(",", " , "),
            "quoted" => ByLine(cells => cells.Select(cell => $"\"{cell}\"")),
            "reversed" => ByLine(cells => Enumerable.Reverse(cells).Append("note")),
            "titled" => "Office rays\n\n" + text + "# the end\n",
            "joined" => text[..^ending.Length] + Header + ending,
            _ => text,
        };
        Encoding encoding = spelling switch
        {
            "utf-16" => Encoding.Unicode,
            "windows" => Encoding.Latin1,
            _ => Encoding.UTF8,
        };
        File.WriteAllText(scratch["rays.csv"], text, encoding);

        Assert.Equal([.. Rows[1..], .. Enumerable.Repeat(Rows[0], LongRun), .. Rows], ReadFile(scratch["rays.csv"]));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("delay_s", "16.68e-9")]
    [InlineData("Delay (µs)", "0.01668")]
    [InlineData("Time of arrival [us]", "0.01668")]
    [InlineData("delay", "16680 ps")]
    public void HeadingsMayNameOtherUnits(string delayHeading, string delay)
    {
        string header =
            "Tx X (cm),txY_cm,tx_z_cm,rx_x_mm,rx_y_mm,rx_z_mm,Path gain (dB),phase_rad,"
            + $"{delayHeading},AoD,EoD,Azimuth of arrival,aoa_el\n";
        RayRow row = Assert.Single(
            Read(header + $"0,0,200,3000,4000,2000,-70.5,3.14159265,{delay},53.13,0,-126.87,0\n")
        );

        Assert.Equal(Rows[0] with { Ray = null }, row with { Ray = null });
        Close([-70.5, 180, 16.68], [row.Ray!.Value.GainDb, row.Ray.Value.PhaseDeg, row.Ray.Value.DelayNs]);
    }

    [Fact]
    public void WhatIsWrittenReadsBackExactly()
    {
        var random = new SeededRandom(5);
        double Within(double most) => most * (2 * random.NextDouble() - 1) * Math.Pow(10, -random.Next(9));
        Direction AnyWay() => new(Within(180), Within(90));
        RayRow[] rows =
        [
            .. Enumerable
                .Range(0, 500)
                .Select(_ =>
                    Rows[0] with
                    {
                        Ray = new(Within(50) - 60, Within(1e9), 99 + Within(9), AnyWay(), AnyWay()),
                    }
                ),
        ];
        using var text = new StringWriter();
        foreach (RayRow row in rows)
            RayTableWriter.Write(text, row);

        Assert.Equal(rows, Read(LongStart + text)[LongRun..]);
    }

    [Fact]
    public void AWorkbookIsRead()
    {
        string rows = Xlsx.Rows(Header + Straight + Bounced + "0,0,2,9,9,1");
        Assert.Equal(Rows, ReadFile(new Xlsx().Sheet("Rays", rows).Save(scratch["rays.xlsx"])));
    }

    [Theory]
    [InlineData("phase_deg", "note", "the column phase_deg is missing; rays add up by their phases")]
    [InlineData("gain_db", "power_dbm", "is a received power, so subtract the transmit power")]
    [InlineData("gain_db", "gain (dBm)", "is a received power")]
    [InlineData("gain_db", "gain_linear", "is linear")]
    [InlineData("gain_db", "path_loss_db", "is a loss, so change its sign")]
    [InlineData("arrival_elevation", "arrival_zenith", "write 90 degrees minus it")]
    [InlineData("delay_ns", "delay_m", "\"m\" is not a unit of time")]
    [InlineData("to_z", "rx_y", "mean the same; keep one")]
    public void AWrongHeaderIsRefused(string heading, string wrong, string cause) =>
        Refused(Table.Edited(heading, wrong), 1, cause);

    [Theory]
    [InlineData("-38.66,-126", "128.66,-126", "from the zenith")]
    [InlineData("-81.25", "7.5e-9", "if it is linear")]
    [InlineData("-81.25", "81.25", "if it is a loss")]
    [InlineData("-81.25", "NaN", "leave the gain empty")]
    [InlineData("-81.25", "-81.25x", "expected a finite number")]
    [InlineData("-81.25", "-8-1", "expected a finite number")]
    [InlineData("-81.25", "-8e", "expected a finite number")]
    [InlineData("-81.25", "-81 cm", "not a unit of gain")]
    [InlineData(",-10,", ",-,", "expected a finite number")]
    [InlineData(",-10,", ",.,", "expected a finite number")]
    [InlineData(",-10,", ",,", "expected a phase")]
    [InlineData(",-10,", ",\"-1,000\",", "thousands")]
    [InlineData(",-10,", ",\"-10,", "is not closed")]
    [InlineData(",-10,", ",1e999,", "expected a finite number")]
    [InlineData(",-10,", ",-10,5,", "expected 13 cells, found 14")]
    [InlineData(",-10,", ",\0,", "NUL")]
    [InlineData("21.36", "2.136e-8", "at least the 16.68 ns that light takes")]
    [InlineData("0,0,2", "1e9,0,2", "expected a coordinate within")]
    public void AWrongCellIsRefusedAtItsLineInAnyBlock(string cell, string wrong, string cause)
    {
        string rest = Bounced.Edited(cell, wrong) + NoRays;
        Refused(Header + Straight + rest, 3, cause);
        Refused(LongStart + rest, LongRun + 2, cause);
    }

    [Theory]
    [InlineData("0.9273,0,-2.2143,0", "in radians")]
    [InlineData("53.13,90,-126.87,90", "from the zenith")]
    [InlineData("36.87,0,216.87,0", "compass bearings")]
    [InlineData("-126.87,0,53.13,0", "swapped")]
    [InlineData("53.13,0,53.13,0", "points onwards")]
    public void AWrongConventionShowsInTheStraightRays(string angles, string cause) =>
        Refused(Header + NoRays + Straight.Edited("53.13,0,-126.87,0", angles), 3, cause);

    [Theory]
    [InlineData("0,0,2,3,4,2")]
    [InlineData("0,0,2,3,4,2,")]
    [InlineData("0,0,2,3,4,2,-70.5,45,16.68,53.13,0,-126.87,")]
    public void ALastLineThatIsCutShortIsRefused(string stump)
    {
        Refused(Table + stump, 5, "cut short");
        Refused(LongStart + stump, LongRun + 2, "cut short");
    }

    [Fact]
    public void AnEndlessLineIsRefused() => Refused(Table + new string('7', 2 << 20), 5, "longer than 1 MB");

    [Theory]
    [InlineData("# <Transmitter Set: Tx: 1 A - Point 1>\n1\n")]
    [InlineData("{\"TX\":0,\"RX\":1,\"Delay\":[[1e-8]]}\n")]
    [InlineData("MATLAB 5.0 MAT-file\0\0")]
    [InlineData("PK\u0003\u0004\0\0power.npy")]
    [InlineData("1,2,3\n4,5,6\n")]
    public void ATracersOwnFileIsSentToImport(string start) => Refused(start, 1, "`mirrorhop import`");

    [Theory]
    [InlineData(0, "a phase of 0")]
    [InlineData(3, "name it phase_rad")]
    public void SuspectPhasesDrawAWarning(int phase, string said)
    {
        Read(
            Header
                + string.Concat(
                    Enumerable.Range(30, 8).Select(delay => Bounced.Edited("-10,21.36", $"{phase},{delay}"))
                )
        );
        Assert.Contains(said, Assert.Single(warnings));
    }

    [Fact]
    public void AFileThatIsReadTwiceWarnsOnce()
    {
        TracedRays rays = RayFile.Open(scratch.Write("rays.csv", Table.TrimEnd()), warnings.Add);
        Assert.Equal([.. Rows, .. Rows], rays.Rows(OneThread).Concat(rays.Rows(OneThread)));
        Assert.Contains("rays.csv:4: the last line has no line end", Assert.Single(warnings));
    }

    [Fact]
    public void ReadingReportsProgressAndStopsWhenCancelled()
    {
        string path = scratch.Write("rays.csv", LongStart);
        using var source = new CancellationTokenSource();
        List<double> shares = [];
        var work = new Work(1, new Callback(report => shares.Add(report.Fraction)), source.Token);

        Assert.Equal(LongRun, RayTableReader.Rows(path, warn: null, work).Count());
        Assert.True(shares is [> 0 and < 1, .., 1]);
        Assert.Throws<OperationCanceledException>(() =>
            RayTableReader
                .Rows(path, warn: null, work)
                .Count(_ =>
                {
                    source.Cancel();
                    return true;
                })
        );
    }

    private RayRow[] Read(string text) => ReadFile(scratch.Write("rays.csv", text));

    private RayRow[] ReadFile(string path) => [.. RayTableReader.Rows(path, warnings.Add, OneThread)];

    private void Refused(string text, int line, string cause)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Read(text));
        Assert.Contains(cause, refusal.Message);
        Each(refusal.Problems, problem => Assert.Equal(line, problem.Line));
    }
}
