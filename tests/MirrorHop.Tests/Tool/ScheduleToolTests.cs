using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MirrorHop.Tests;

/// <summary>Schedules by surface, and with times.</summary>
public sealed class ScheduleToolTests : IDisposable
{
    private const string Start = "2030-01-31T09:00:00Z";

    /// <summary>Its dwell is 4, and its room has no time unit.</summary>
    private static readonly Plan Stored = PlanFile.Load(Repository.Fixture("format-1.plan.json"));

    private static readonly Scenario Room = Stored.Scenario!;

    private readonly Scratch scratch = new();

    public ScheduleToolTests() => KeyFile.Create(scratch["key"]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("format-1.plan.json")]
    [InlineData("format-1.turns.plan.json")]
    public void BothViewsGiveTheSameHops(string fixture)
    {
        Plan plan = PlanFile.Load(Repository.Fixture(fixture));
        string[][] byUser = Rows(Schedule(plan, "--from", "65500", "--by", "user"));
        string[][] bySurface = Rows(Schedule(plan, "--from", "65500", "--by", "surface"));

        Assert.Equal(101, bySurface.Length);
        Each(byUser.Zip(bySurface).Skip(1), rows =>
        {
            string[] paths = rows.First[2..];
            IEnumerable<string> files = Enumerable
                .Range(1, plan.Scenario!.Surfaces.Count)
                .Select(n =>
                    Array.IndexOf(paths, $"{n}") is >= 0 and var k
                        ? $"surface-{n}-user-{k + 1}.csv"
                        : $"surface-{n}-idle.csv"
                );
            Assert.Equal([rows.First[0], .. files], rows.Second);
        });
    }

    [Fact]
    public void NamesAreQuotedInCsvAndWholeInJson()
    {
        string[] names = ["=A1", "a \"b\", c", "-90° ; -45°", "time"];
        Plan plan = Stored with
        {
            Scenario = Room with
            {
                Surfaces = [.. Room.Surfaces.Zip(names, (each, name) => each with { Name = name })],
            },
        };
        Assert.Equal(
            "slot,'=A1,\"a \"\"b\"\", c\",\"'-90° ; -45°\",time_4\n",
            Schedule(plan, "--by", "surface", "--count", "0").Succeeded().Out
        );
        Assert.Equal(
            [.. names[..3], "time_4"],
            Texts(Schedule(plan, "--by", "surface", "--json").Json.GetProperty("surfaces"))
        );
    }

    [Fact]
    public void TheJsonAndThePrivateFileHoldWhatIsPrinted()
    {
        string[] flags = ["--by", "surface", "--start", Start, "--time-unit-us", "0.1", "--from", "7"];
        Outcome printed = Schedule(Stored, flags);
        string[][] rows = Rows(printed);
        JsonElement json = Schedule(Stored, [.. flags, "--json"]).Json;
        JsonElement[] beams = json.Items("beams_by_configuration");

        Assert.Equal(["slot", "time", .. Texts(json.GetProperty("surfaces"))], rows[0]);
        Assert.Equal(["7", "2030-01-31T09:00:00.000003500Z"], rows[1][..2]);
        Assert.Equal(rows[1..].Select(row => row[1]), Texts(json.GetProperty("times")));
        Assert.Equal(
            rows[1..].Select(row => row[2..]),
            json.Items("configurations").Select(number => Texts(beams[number.GetInt32() - 1]))
        );
        Assert.Equal(Stored.Configurations.Select(entry => (double)entry.Tickets), json.Numbers("tickets"));

        Schedule(Stored, [.. flags, "--out", scratch["hops.csv"]]).Succeeded();
        Assert.Equal(printed.Out, File.ReadAllText(scratch["hops.csv"]));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(scratch["hops.csv"]));
    }

    [Fact]
    public void TheFlagOverridesTheRoomsUnit()
    {
        Plan plan = Stored with { Scenario = Room with { Timing = Room.Timing with { TimeUnitUs = 10 } } };
        string[][] rows = Rows(Schedule(plan, "--start", Start));

        Assert.Equal(["slot", "time", "configuration", "surface_1", "surface_2", "surface_3"], rows[0]);
        Assert.Equal("2030-01-31T09:00:00.000050000Z", rows[2][1]);
        Assert.Equal(
            "2030-01-31T09:00:00.000010000Z",
            Rows(Schedule(plan, "--start", Start, "--time-unit-us", "2"))[2][1]
        );
    }

    [Theory]
    [InlineData("2030-01-31T10:30+01:30", "00.000000000")]
    [InlineData("2030-01-30 23:00:01 -1000", "01.000000000")]
    [InlineData("2030-01-31T11:00:00,25+02", "00.250000000")]
    [InlineData("2030-01-31t09:00:00.123456700z", "00.123456700")]
    public void AStartInAnyZoneIsShownInUtc(string start, string seconds) =>
        Assert.Equal($"2030-01-31T09:00:{seconds}Z", Timed("--start", start, "--json").Json.Text("start"));

    [Theory]
    [InlineData("2030-01-31T09:00:00", "has no time zone")]
    [InlineData("01/02/2030 09:00Z", "expected now, or a date and time")]
    [InlineData("2030-02-30T09:00Z", "no such date")]
    [InlineData("2030-01-31T09:00:00.123456789Z", "at most 7 decimals")]
    public void AStartIsNeverGuessed(string start, string cause) => Timed("--start", start).Refused(cause, "--start");

    [Fact]
    public void AStartOfNowIsToldEvenWhenQuietAndCanBeGivenAgain()
    {
        DateTimeOffset before = DateTimeOffset.UtcNow.AddMicroseconds(-1);
        Outcome first = Timed("--start", "now", "--from", "now", "--quiet").Succeeded();
        string told = Regex.Match(first.Error, @"starts at (\S+Z)").Groups[1].Value;

        Assert.InRange(DateTimeOffset.Parse(told, CultureInfo.InvariantCulture), before, DateTimeOffset.UtcNow);
        Assert.Equal(first.Out, Timed("--start", told).Succeeded().Out);
    }

    [Fact]
    public void FromNowJoinsARunAtItsPresentSlot()
    {
        // A slot lasts 5000 s, so the present lies far from both ends of slot 3.
        string start = $"{DateTimeOffset.UtcNow.AddSeconds(-17_500):O}";
        string[] flags = ["--start", start, "--time-unit-us", "1e9", "--from"];
        Assert.Equal(Rows(Schedule(Stored, [.. flags, "3"])), Rows(Schedule(Stored, [.. flags, "now"])));
    }

    [Fact]
    public void ARunThatHasNotBegunStartsAtSlot0()
    {
        Outcome early = Timed("--start", "9000-01-01T00:00Z", "--from", "now");
        Assert.Equal("0", Rows(early)[1][0]);
        Assert.Contains("warning: the run does not begin until 9000-01-01", early.Error);
    }

    [Fact]
    public void WhatCannotBeTimedIsRefusedWithItsCause()
    {
        Plan still = Stored.StayingIn(Stored.Configurations[0].Configuration);

        Schedule(Stored, "--from", Start).Refused("--from: expected a slot's number, or now");
        Schedule(Stored, "--from", "now").Refused("give --start too", "--from");
        Schedule(Stored, "--start", Start).Refused("how many microseconds", "give --time-unit-us");
        Schedule(Stored, "--time-unit-us", "0", "--start", Start).Refused("--time-unit-us: expected a number");
        Schedule(Stored, "--by", "board").Refused("--by", "surface");
        Schedule(still, "--start", Start, "--from", "now").Refused("never hops", "leave out --start");
        Timed().Refused("give --start too", "--time-unit-us");
        Timed("--start", "2000-01-01T00:00Z", "--from", "now").Refused("the run has ended", "2000-03-04");
        Timed("--start", "9999-12-31T23:59:59Z", "--count", "200001").Refused("--count", "9999, at slot 199999");
        Timed("--start", "9999-12-31T23:59:59Z", "--from", "200000").Refused("--from", "9999, at slot 199999");
    }

    private static string[][] Rows(Outcome run) =>
        [.. run.Succeeded().Out.TrimEnd().Split('\n').Select(line => line.Split(','))];

    private static string[] Texts(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetString()!)];

    private Outcome Timed(params string[] flags) => Schedule(Stored, ["--time-unit-us", "1", .. flags]);

    private Outcome Schedule(Plan plan, params string[] flags)
    {
        string path = scratch.Write("plan.json", PlanFile.ToJson(plan));
        return Tool(["schedule", path, "--key-file", scratch["key"], "--run", "r", .. flags]);
    }
}
