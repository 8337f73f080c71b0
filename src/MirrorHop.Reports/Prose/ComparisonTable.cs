using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>Methods side by side, as the cells that the terminal and the page share.</summary>
internal static class ComparisonTable
{
    public static string[] Headings =>
        ["method", "status", "secrecy (Mbit/s)", "rate (Mbit/s)", "size", "dwell", "of optimum", "time (s)"];

    public static string[] Row(MethodResult result)
    {
        string time = NumberText.Fixed(result.Elapsed.TotalSeconds, 3);
        if (result.Plan is not { } plan)
            return [result.Method, EnumNames.Of(PlanStatus.Infeasible), "-", "-", "-", "-", "-", time];
        return
        [
            result.Method,
            EnumNames.Of(plan.Status),
            NumberText.Mbps(plan.SecrecyMbps),
            NumberText.Mbps(plan.RateMbps),
            NumberText.Count(plan.Configurations.Count),
            plan.Dwell is { } dwell ? PlanProse.Time(dwell) : "none",
            result.ShareOfOptimum is { } share ? NumberText.Percent(share) : "-",
            time,
        ];
    }

    /// <summary>The methods' notes, each once, after the methods that it is about.</summary>
    public static IEnumerable<string> Notes(IEnumerable<MethodResult> results)
    {
        OrderedDictionary<string, List<string>> methodsWith = [];
        foreach (MethodResult result in results)
        {
            foreach (string note in result.Plan?.Notes ?? [])
            {
                methodsWith.TryAdd(note, []);
                methodsWith[note].Add(result.Method);
            }
        }
        return methodsWith.Select(note => $"{string.Join(", ", note.Value)}: {note.Key}");
    }
}
