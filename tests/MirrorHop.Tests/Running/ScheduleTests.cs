using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace MirrorHop.Tests;

public class ScheduleTests
{
    private static readonly JsonElement Known = Expected("schedule");
    private static readonly long[] Tickets = [.. Known.Items("tickets").Select(x => x.GetInt64())];

    private static byte[] Key => Convert.FromHexString(Known.Text("key")!);

    [Fact]
    public void TheChainMatchesTheExpectedSlots()
    {
        JsonProperty[] runs = [.. Known.GetProperty("from_slot").EnumerateObject()];
        Assert.NotEmpty(runs);
        foreach (JsonProperty run in runs)
        {
            using HopSchedule schedule = New();
            schedule.Seek(long.Parse(run.Name, CultureInfo.InvariantCulture), Token);
            Assert.Equal(
                run.Value.EnumerateArray().Select(x => x.GetInt32()),
                Take(schedule, 24).Select(index => index + 1)
            );
        }
    }

    [Theory]
    [InlineData(0, 65_536)]
    [InlineData(0, 131_071)]
    [InlineData(999_900_000, 1_000_000_000)]
    public void ANodeThatJoinsLateAgreesWithOneThatWasRunning(long start, long join)
    {
        using HopSchedule running = New();
        using HopSchedule late = New();
        running.Seek(start, Token);
        while (running.Slot < join)
            running.Next();
        late.Seek(join, Token);
        Assert.Equal(Take(running, 50), Take(late, 50));
    }

    [Fact]
    public void SlotsFollowTheTicketsAndAllocateNothing()
    {
        using var schedule = new HopSchedule([0, 3L << 30, 0, 1L << 30, 0], Key, "x");
        int[] counts = new int[5];
        schedule.Seek(70_000, Token);
        schedule.Next();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 100_000; i++)
            counts[schedule.Next()]++;
        long after = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(0, counts[0] + counts[2] + counts[4]);
        Assert.InRange(counts[1], 74_400, 75_600);

        Assert.SkipUnless(OperatingSystem.IsLinux(), "Elsewhere .NET's binding to the system's HMAC may allocate.");
        Assert.Equal(before, after);
    }

    [Fact]
    public void OldStateIsOverwrittenAndCannotBeSoughtAgain()
    {
        HopSchedule schedule = New();
        FieldInfo field = typeof(HopSchedule).GetField("state", BindingFlags.NonPublic | BindingFlags.Instance)!;
        byte[] state = (byte[])field.GetValue(schedule)!;
        byte[] first = [.. state];
        schedule.Seek(65_535, Token);
        schedule.Next();
        Assert.NotEqual(first, state);
        Assert.Equal("slot", OutOfRange(() => schedule.Seek(65_535, Token)));
        Assert.NotEqual(new byte[32], state);
        schedule.Dispose();
        Assert.Equal(new byte[32], state);
        Assert.Throws<ObjectDisposedException>(() => schedule.Next());
    }

    [Fact]
    public void BadTicketsKeysAndLabelsAreRefused()
    {
        Assert.Contains("2^32", Refusal(() => _ = new HopSchedule([1, 2], Key, "x")));
        Assert.Contains("2^32", Refusal(() => _ = new HopSchedule([-1, Plan.TotalTickets, 1], Key, "x")));
        Assert.Contains("found 31", Refusal(() => _ = new HopSchedule(Tickets, Key.AsSpan(1), "x")));
        Assert.Contains("run: expected a label", Refusal(() => _ = new HopSchedule(Tickets, Key, "")));
    }

    [Theory]
    [InlineData("format-1.plan.json", "format-1.schedule.csv")]
    [InlineData("format-1.sampled.plan.json", "format-1.sampled.schedule.csv")]
    [InlineData("format-1.rays/plan.json", "format-1.rays/schedule.csv")]
    [InlineData("format-1.turns.plan.json", "format-1.turns.schedule.csv")]
    public void AStoredPlanOfFormat1GivesItsStoredSchedule(string plan, string schedule)
    {
        using var scratch = new Scratch();
        Outcome run = Tool(
            "schedule",
            Repository.Fixture(plan),
            "--key-file",
            scratch.Write("k", Known.Text("key")!),
            "--run",
            "fixture",
            "--from",
            "65500",
            "--count",
            "72"
        );
        Assert.Equal(File.ReadAllText(Repository.Fixture(schedule)), run.Succeeded().Out);
    }

    [Fact]
    public void KeygenMakesAPrivateKeyOnceAndNothingShowsIt()
    {
        using var scratch = new Scratch();
        string plan = Repository.Fixture("format-1.plan.json");
        Outcome made = Tool("keygen", "--out", scratch["k"]).Succeeded();
        string key = File.ReadAllText(scratch["k"]).Trim();
        Assert.Matches("^[0-9a-f]{64}$", key);
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(scratch["k"]));
        Tool("keygen", "--out", scratch["k"]).Refused("never overwritten");

        HidesTheKey(made);

        string keyFile = scratch["k"];
        string shortKey = scratch.Write("short", key[..40]);
        string oddKey = scratch.Write("odd", key[..63] + "g");
        IsRefused("cannot read the key", ["schedule", plan, "--key-file", key, "--run", "a"]);
        IsRefused("no option --key;", ["schedule", plan, "--key", key, "--run", "a"]);
        IsRefused("Unrecognized", ["schedule", plan, key, "--key-file", keyFile, "--run", "a"]);
        IsRefused("not valid JSON", ["schedule", keyFile, "--key-file", plan, "--run", "a"]);
        IsRefused("not valid TOML", ["plan", keyFile]);
        IsRefused("unknown command", [key]);
        IsRefused("would be lost", ["schedule", plan, "--key-file", keyFile, "--run", "a", "--out", keyFile]);
        IsRefused("too short", ["schedule", plan, "--key-file", shortKey, "--run", "a"]);
        IsRefused("this is not a key", ["schedule", plan, "--key-file", oddKey, "--run", "a"]);

        // What is wrong with a key as a table depends on its random digits, but the file is always named.
        IsRefused($"{keyFile}:", ["init", "--users", keyFile]);
        Assert.Equal(key, File.ReadAllText(keyFile).Trim());

        void IsRefused(string cause, string[] args)
        {
            Outcome outcome = Tool(args);
            outcome.Refused(cause);
            HidesTheKey(outcome);
        }

        void HidesTheKey(Outcome outcome) => Assert.DoesNotContain(key[..16], outcome.Out + outcome.Error);
    }

    private static HopSchedule New() => new(Tickets, Key, Known.Text("run")!);

    private static int[] Take(HopSchedule schedule, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => schedule.Next())];
}
