using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>Methods side by side, as the cells that the terminal and the page share.</summary>
internal static class ComparisonTable
{
    private const string SomeoneWaits =
        "Only configurations that serve everyone at once can be chosen, and there is none.";

    public static string[] Headings(IEnumerable<MethodResult> results)
    {
        string share = results.Any(result => result.OptimumIsProven) ? "of optimum" : "of optimal's";
        return ["method", "status", "secrecy (Mbit/s)", "rate (Mbit/s)", "size", "dwell", share];
    }

    public static string[] Row(MethodResult result)
    {
        if (result.Plan is not { } plan)
            return [result.Method, result.Status, "-", "-", "-", "-", "-"];
        return
        [
            result.Method,
            result.Status,
            plan.Secrecy(plan.SecrecyMbps),
            plan.Rate(plan.RateMbps),
            NumberText.Count(plan.Configurations.Count),
            plan.Dwell is { } dwell ? PlanProse.Time(dwell) : "none",
            result.ShareOfOptimum is { } share ? NumberText.Percent(share) : "-",
        ];
    }

    /// <summary>The methods' notes, each once, after the methods that it is about.</summary>
    public static IEnumerable<string> Notes(IReadOnlyList<MethodResult> results)
    {
        OrderedDictionary<string, List<string>> methodsWith = [];
        foreach (MethodResult result in results)
        {
            foreach (string note in result.NeedsEveryoneServed ? [SomeoneWaits] : result.Plan?.Notes ?? [])
            {
                methodsWith.TryAdd(note, []);
                methodsWith[note].Add(result.Method);
            }
        }
        List<string> notes = [.. methodsWith.Select(note => $"{string.Join(", ", note.Value)}: {note.Key}")];
        if (results.Any(result => result.Plan?.Samples is not null))
            notes.Add("Each plan is judged on fresh samples, so its last digit is uncertain.");
        if (results.Any(result => result is { Plan.SecrecyMbps: > 0, ShareOfOptimum: null, OptimumIsProven: false }))
            notes.Add("No shares are given, because the optimum was not found.");
        return notes;
    }
}
