using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>A plan in sentences, for someone who has not read the model. The terminal and the page share them.</summary>
internal static class PlanWords
{
    public static string Answer(Plan plan)
    {
        string how =
            plan.Dwell is null ? "Staying in one configuration"
            : plan.Configurations.Count == 1 ? "One configuration, with a pause after each dwell,"
            : $"Hopping between {NumberText.Count(plan.Configurations.Count)} configurations";
        string secrecy = plan is { Settings.Objective: Objective.Simplified, Dwell: not null }
            ? $"scores {Rate(plan.SecrecyMbps)} on the paper's simplified objective, and gives"
            : $"gives the worst user a secrecy rate of {Rate(plan.SecrecyMbps)}, and";
        return $"{how} {secrecy} everyone a data rate of at least {Rate(plan.RateMbps)}.";
    }

    /// <summary>The dwell, the distance from the optimum, and the comparison with not hopping.</summary>
    public static IEnumerable<string> Context(Plan plan)
    {
        if (plan.Dwell is { } dwell)
        {
            string real = plan.Scenario?.Timing.TimeUnitUs is { } unit
                ? $" ({Short(dwell * unit)} µs, then {Short(unit)} µs)"
                : "";
            yield return $"Dwell {Short(dwell)}: stay {Short(dwell)} time unit{(dwell == 1 ? "" : "s")} in a configuration, then pause for 1 to switch{real}. On air {NumberText.Percent(plan.Duty)} of the time.";
            yield return Optimality(plan);
        }
        if (plan is { Dwell: not null, BestFixed: { } still } && still.SecrecyMbps <= plan.SecrecyMbps)
            yield return $"Without hopping, the best configuration{Found(plan)} ({still.Configuration}) would keep {Rate(still.SecrecyMbps)} secret.";
    }

    /// <summary>What a reader must not miss.</summary>
    public static IEnumerable<string> Cautions(Plan plan)
    {
        if (plan.Status == PlanStatus.Infeasible)
            yield return $"This set misses the rate floor of {Rate(plan.Settings.MinRateMbps)}.";
        if (plan is { Dwell: not null, BestFixed: { } still } && still.SecrecyMbps > plan.SecrecyMbps)
            yield return $"Not hopping at all would be better: the fixed configuration {still.Configuration} keeps {Rate(still.SecrecyMbps)} secret at {Rate(still.RateMbps)} (--method fixed).";
        if (plan.RateMbps == 0)
            yield return "The rate is zero: the base station cannot separate these users' paths. `mirrorhop check` shows which it cannot tell apart.";
        else if (plan.RateMbps < plan.Scenario?.Radio.BandwidthGhz)
            yield return "The rate is almost zero: one weak path, or two that look alike, drains everyone's power. `mirrorhop check` shows each link's budget.";
        else if (plan.SecrecyMbps <= 1e-9 * plan.RateMbps)
            yield return "Nothing stays secret: an eavesdropper hears the worst user at least as well as that user does.";

        var weakest = plan.SecrecyByUserMbps.OrderBy(pair => pair.Key).MinBy(pair => pair.Value.Min());
        if (weakest.Value.Min() < 0.99 * plan.SecrecyMbps)
            yield return $"The {EnumNames.Of(weakest.Key)} attacker was not planned for, and would leave only {Rate(weakest.Value.Min())}.";
    }

    /// <summary>Which users and attackers set the limit; null for the simplified objective, which has no single victim.</summary>
    public static string? Limit(Plan plan)
    {
        var labels = new Labels(plan.Scenario);
        string Users(int[] users) =>
            users.Length == 1 ? labels.User(users[0])
            : users.Length == plan.Users ? "all users"
            : $"users {Phrase.List(users.Select(k => k + 1))}";
        string[] parts =
        [
            .. plan.Limiting()
                .GroupBy(limit => limit.Attacker)
                .Select(group =>
                    $"{Users([.. group.Select(limit => limit.User)])} against the {EnumNames.Of(group.Key)} attacker"
                ),
        ];
        return parts.Length == 0 ? null : $"The limit is set by {string.Join(", and by ", parts)}.";
    }

    public static string FineGrid(AuditResult audit) =>
        audit.FineGridSecrecyMbps is { } fine
            ? $"On a finer grid of {audit.FineGrid} × {audit.FineGrid} eavesdropper positions the plan's secrecy is {Rate(fine)}"
                + (
                    audit.Plan.SecrecyMbps > 0
                        ? $", a change of {NumberText.Percent(fine / audit.Plan.SecrecyMbps - 1)}."
                        : "."
                )
            : $"The plan was not checked on a finer grid: {audit.FineGridNote}.";

    /// <summary>A comparison's cells after the method's name.</summary>
    public static string[] Cells(MethodResult result) =>
        [
            .. result.Plan is not { } plan
                ? (string[])["infeasible", "-", "-", "-", "-", "-"]
                :
                [
                    EnumNames.Of(plan.Status),
                    NumberText.Mbps(plan.SecrecyMbps),
                    NumberText.Mbps(plan.RateMbps),
                    NumberText.Count(plan.Configurations.Count),
                    plan.Dwell is { } dwell ? Short(dwell) : "none",
                    result.ShareOfOptimum is { } share ? NumberText.Percent(share) : "-",
                ],
            NumberText.Fixed(result.Elapsed.TotalSeconds, 3),
        ];

    public static string[] ComparisonHeadings =>
        ["method", "status", "secrecy (Mbit/s)", "rate (Mbit/s)", "size", "dwell", "of optimum", "time (s)"];

    /// <summary>The methods' notes, each once, with the methods that it is about.</summary>
    public static IEnumerable<string> Notes(IEnumerable<MethodResult> results) =>
        results
            .SelectMany(result => result.Plan?.Notes ?? [], (result, note) => (result.Method, note))
            .GroupBy(pair => pair.note, pair => pair.Method)
            .Select(group => $"{string.Join(", ", group)}: {group.Key}");

    public static string Rate(double mbps) => NumberText.Mbps(mbps) + " Mbit/s";

    public static string Short(double value) => NumberText.Exact(Math.Round(value, 3));

    private static string Found(Plan plan) => plan.UpperBoundMbps is null ? " found" : "";

    private static string Optimality(Plan plan)
    {
        string rivals = plan is { Method: "optimal-set", Settings.Size: { } size } ? $"set of {size}" : "hopping plan";
        return plan switch
        {
            { Status: PlanStatus.Optimal } =>
                $"Proven optimal (method {plan.Method}): no {rivals} does better than {Rate(plan.UpperBoundMbps!.Value)}.",
            { UpperBoundMbps: { } bound } =>
                $"Method {plan.Method}: no {rivals} does better than {Rate(bound)}, so this is at most {NumberText.Percent(bound > 0 ? 1 - plan.SecrecyMbps / bound : 0, 2)} below the optimum.",
            _ => $"Method {plan.Method}: how far this is from the optimum is not known.",
        };
    }
}
