using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>The table of a plan's turns, which the terminal and the page share.</summary>
internal static class TurnsProse
{
    public const string Title = "Each user's turns";

    public const string Note =
        "The order is random, so a wait has no limit: 99 gaps in 100 are shorter than the longest wait given here.";

    public static string[] Headings => ["user", "share of the air", "longest wait (slots)", "in time"];

    /// <summary>One for each user. There are none unless the users take turns.</summary>
    public static IEnumerable<string[]> Rows(Plan plan)
    {
        Labels labels = plan.Roster().Labels;
        string[] Row(UserTurns turns, int k) =>
            [
                labels.User(k),
                NumberText.Percent(turns.AirShare),
                turns.LongestWaitSlots is { } slots ? NumberText.Count(slots) : "never served",
                Time(turns),
            ];
        return plan.TurnsByUser?.Select(Row) ?? [];
    }

    private static string Time(UserTurns turns) =>
        turns switch
        {
            { LongestWaitUs: >= 1000 and var us } => $"{NumberText.Fixed(us / 1000, 1)} ms",
            { LongestWaitUs: { } us } => $"{PlanProse.Time(us)} µs",
            { LongestWaitTimeUnits: { } units } => $"{PlanProse.Time(units)} time units",
            _ => "-",
        };
}
