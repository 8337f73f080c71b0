using System.Globalization;
using System.Text.RegularExpressions;
using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>The flags that tie a schedule's slots to real time.</summary>
internal static partial class ClockFlags
{
    public static readonly Option<string> Start = Flags.Value(
        "--start",
        "TIME",
        "Add a column of times. TIME is when slot 0 begins: now, or a time such as 2030-01-31T09:00:00Z."
    );
    public static readonly Option<string> TimeUnit = Flags.Value(
        "--time-unit-us",
        "US",
        "The microseconds in a time unit, for --start (the scenario's timing.time_unit_us)."
    );

    /// <summary>A <see cref="DateTimeOffset"/> counts in steps of 100 ns.</summary>
    private const int MostDecimals = 7;

    public static bool SaysNow(CommandLineValues given, Option option) =>
        string.Equals(given.Text(option), "now", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null without --start.</summary>
    public static RunClock? Read(CommandLineValues given, Plan plan)
    {
        double? timeUnitUs = given.Number(TimeUnit, Limits.LeastTimeUnitUs, Limits.MostTimeUnitUs);
        if (given.Text(Start) is not { } text)
        {
            if (timeUnitUs is not null)
                throw new InvalidInputException("it is only used for times, so give --start too", TimeUnit.Name);
            return null;
        }

        DateTimeOffset start = SaysNow(given, Start) ? PresentMicrosecond() : Parse(text);
        try
        {
            return new(plan, start, timeUnitUs);
        }
        catch (InvalidInputException refusal)
        {
            string remedy = plan.Dwell is null ? $"leave out {Start.Name}" : $"give {TimeUnit.Name}";
            throw Refusal($"{refusal.Problems[0].Message}; {remedy}");
        }
    }

    /// <summary>Other nodes must be given this very time, and many languages keep no more than microseconds.</summary>
    private static DateTimeOffset PresentMicrosecond()
    {
        DateTimeOffset now = DateTimeOffset.UtcNow;
        return now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMicrosecond));
    }

    /// <summary>.NET's parser alone would guess a missing zone, and the order of the day and the month.</summary>
    private static DateTimeOffset Parse(string text)
    {
        string found = UserText.Quote(text);
        Match parts = IsoTime().Match(text.Trim());
        if (!parts.Success)
            throw Refusal($"expected now, or a date and time such as 2030-01-31T09:00:00Z, found {found}");
        if (!parts.Groups["zone"].Success)
            throw Refusal($"{found} has no time zone; add Z for UTC, or an offset such as +01:00");
        if (parts.Groups["decimals"].Value.TrimEnd('0').Length > MostDecimals)
            throw Refusal($"expected at most {MostDecimals} decimals in the seconds, found {found}");
        if (!DateTimeOffset.TryParse(parts.Value.Replace(',', '.'), CultureInfo.InvariantCulture, out var time))
            throw Refusal($"there is no such date, time or zone as {found}");
        return time;
    }

    private static InvalidInputException Refusal(string message) => new(message, Start.Name);

    [GeneratedRegex(
        @"^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(:\d\d([.,](?<decimals>\d+))?)? ?(?<zone>[Zz]|[+-]\d\d(:?\d\d)?)?$"
    )]
    private static partial Regex IsoTime();
}
