using System.Numerics;

namespace MirrorHop.Tests;

public class RunClockTests
{
    private static readonly Plan Stored = PlanFile.Load(Repository.Fixture("format-1.plan.json"));
    private static readonly DateTimeOffset Start = new(2030, 1, 31, 10, 0, 0, TimeSpan.FromHours(1));

    [Theory]
    [InlineData(4, 2.5, 0, "2030-01-31T09:00:00.000000000Z")]
    [InlineData(4, 2.5, 1, "2030-01-31T09:00:00.000012500Z")]
    [InlineData(4, 1e6, 17_280, "2030-02-01T09:00:00.000000000Z")]
    [InlineData(2, 0.001, 1, "2030-01-31T09:00:00.000000003Z")]
    [InlineData(1, 1e-6, 1, "2030-01-31T09:00:00.000000000002Z")]
    [InlineData(7.0 / 3, 1, 2, "2030-01-31T09:00:00.000006667Z")]
    [InlineData(7.0 / 3, 1, 300_000, "2030-01-31T09:00:01.000000000Z")]
    public void ASlotLastsTheDwellAndOneSwitch(double dwell, double unitUs, long slot, string time) =>
        Assert.Equal(time, Clock(dwell, unitUs).FormatTime(slot));

    /// <summary>In doubles, this time would be out by more than a microsecond.</summary>
    [Fact]
    public void TheLastSlotHasNotDrifted()
    {
        BigInteger scaled = HopSchedule.LastSlot * (BigInteger)33_333_333_333_333_335 * 100_000_001;
        BigInteger scale = BigInteger.Pow(10, 16 + 4 - 3);
        BigInteger nanoseconds = (scaled + scale / 2) / scale;
        DateTime second = Start.UtcDateTime.AddSeconds((long)(nanoseconds / 1_000_000_000));

        Assert.Equal(
            $"{second:s}.{nanoseconds % 1_000_000_000:D9}Z",
            Clock(2.3333333333333335, 10_000.0001).FormatTime(HopSchedule.LastSlot)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(65_536)]
    [InlineData(HopSchedule.LastSlot)]
    public void ASlotBeginsAtItsTimeAndNoEarlier(long slot)
    {
        Each([Clock(2, 0.1), Clock(7.0 / 3, 0.7)], clock =>
        {
            Assert.Equal(slot, clock.SlotAt(clock.TimeOf(slot)));
            Assert.Equal(slot - 1, clock.SlotAt(clock.TimeOf(slot).AddTicks(-1)));
        });
    }

    [Fact]
    public void NoSlotIsUnderWayBeforeOrAfterTheRun()
    {
        RunClock clock = Clock(4, 1);
        Assert.Null(clock.SlotAt(Start.AddTicks(-1)));
        Assert.Equal(0, clock.SlotAt(Start));
        Assert.Null(clock.SlotAt(clock.TimeOf(HopSchedule.LastSlot).AddMicroseconds(5)));
        Assert.Null(Clock(1, 1e-6).SlotAt(DateTimeOffset.MaxValue));
        Assert.Equal("slot", OutOfRange(() => clock.TimeOf(-1)));
    }

    [Fact]
    public void LongSlotsEndWithTheCalendar()
    {
        RunClock clock = Clock(4, 1e9);
        Assert.StartsWith("9999-12-31T2", clock.FormatTime(clock.LastSlot));
        Assert.Equal("slot", OutOfRange(() => clock.FormatTime(clock.LastSlot + 1)));
    }

    [Fact]
    public void AClockNeedsHopsAndAUnit()
    {
        Assert.Contains("never hops", Refusal(() => _ = new RunClock(Stored with { Dwell = null }, Start, 1)));
        Assert.Contains("how many microseconds", Refusal(() => _ = new RunClock(Stored, Start)));
        Assert.StartsWith("time_unit_us: expected a number", Refusal(() => Clock(4, double.NaN)));
    }

    private static RunClock Clock(double dwell, double unitUs) => new(Stored with { Dwell = dwell }, Start, unitUs);
}
