using System.Globalization;
using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// Converts between the slots of a run and real time. A slot's time is the instant at which the surfaces begin to
/// switch to its configuration. They are on air one time unit later, and stay so for the dwell.
/// </summary>
/// <remarks>
/// time(slot) = start + slot · (dwell + 1) · unit. Each time is worked out from the start, in 28 decimal digits, so no
/// error builds up. As in Unix time, leap seconds are not counted.
/// </remarks>
public sealed class RunClock
{
    // In seconds.
    private const decimal Nanosecond = 1e-9m;
    private const decimal Microsecond = 1e-6m;
    private const decimal Tick = 1e-7m;

    private readonly decimal slotSeconds;

    /// <summary>The clock of a run of this plan.</summary>
    /// <param name="plan">A plan that hops.</param>
    /// <param name="start">The time of slot 0.</param>
    /// <param name="timeUnitUs">Supplies or overrides the scenario's <see cref="Timing.TimeUnitUs"/>.</param>
    /// <exception cref="InvalidInputException">
    /// The plan never hops, or the time unit is missing or out of range.
    /// </exception>
    public RunClock(Plan plan, DateTimeOffset start, double? timeUnitUs = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        if (plan.Dwell is not { } dwell)
            throw new InvalidInputException("this plan never hops, so its slots have no times", "start");

        Start = start.ToUniversalTime();
        TimeUnitUs = RequireUnit(timeUnitUs ?? plan.Scenario?.Timing.TimeUnitUs);
        slotSeconds = (AsWritten(dwell) + 1) * AsWritten(TimeUnitUs) * Microsecond;
        LastSlot = (long)Math.Min(HopSchedule.LastSlot, SlotsUntil(DateTimeOffset.MaxValue));
    }

    /// <summary>The time of slot 0, in UTC.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>The length of a time unit, which is one switch, in microseconds.</summary>
    public double TimeUnitUs { get; }

    /// <summary>
    /// The last slot that has a time: <see cref="HopSchedule.LastSlot"/>, unless the year 9999 ends before that.
    /// </summary>
    public long LastSlot { get; }

    /// <summary>The slot that is under way at this time. Null before the run starts, and after it has ended.</summary>
    public long? SlotAt(DateTimeOffset time)
    {
        decimal slot = SlotsUntil(time);
        return slot >= 0 && slot <= LastSlot ? (long)slot : null;
    }

    /// <summary>A slot's time, rounded up to the next 100 ns, so that whoever waits for it is never early.</summary>
    public DateTimeOffset TimeOf(long slot)
    {
        decimal ticks = Math.Ceiling(SecondsUntil(slot) * TimeSpan.TicksPerSecond);
        return Start.AddTicks((long)ticks);
    }

    /// <summary>
    /// A slot's time in ISO 8601 and UTC, such as 2030-01-31T09:00:00.000012500Z. It is rounded to the nearest
    /// nanosecond, or to the nearest picosecond if a slot is shorter than a nanosecond.
    /// </summary>
    public string FormatTime(long slot)
    {
        bool needsPicoseconds = slotSeconds < Nanosecond;
        decimal elapsed = Math.Round(SecondsUntil(slot), needsPicoseconds ? 12 : 9, MidpointRounding.AwayFromZero);
        decimal seconds = Start.UtcTicks * Tick + elapsed;
        long wholeSeconds = (long)seconds;
        var dateAndTime = new DateTime(wholeSeconds * TimeSpan.TicksPerSecond);
        decimal fraction = seconds - wholeSeconds;
        return needsPicoseconds
            ? string.Create(CultureInfo.InvariantCulture, $"{dateAndTime:s}.{(long)(fraction * 1e12m):D12}Z")
            : string.Create(CultureInfo.InvariantCulture, $"{dateAndTime:s}.{(long)(fraction * 1e9m):D9}Z");
    }

    private static double RequireUnit(double? timeUnitUs)
    {
        const string Key = "time_unit_us";
        if (timeUnitUs is not { } unit)
            throw new InvalidInputException("this plan does not say how many microseconds a time unit lasts", Key);
        var check = new RangeChecks();
        check.Number(Key, unit, Limits.LeastTimeUnitUs, Limits.MostTimeUnitUs);
        InvalidInputException.ThrowIfAny(check.Problems);
        return unit;
    }

    /// <summary>
    /// The number that a file shows, so that 0.1 is exactly a tenth. A cast would keep only 15 of its digits.
    /// </summary>
    private static decimal AsWritten(double value) =>
        decimal.Parse(value.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);

    private decimal SlotsUntil(DateTimeOffset time) => Math.Floor((time - Start).Ticks * Tick / slotSeconds);

    private decimal SecondsUntil(long slot)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(slot);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(slot, LastSlot);
        return slot * slotSeconds;
    }
}
