using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>A plan beside what not hopping would keep: one fixed configuration, or plain turns.</summary>
internal static class NotHoppingProse
{
    public const string SecretTitle = "What the secret buys: the worst user's secrecy (Mbit/s)";

    public const string SecretNote =
        "The public order is this same plan against knows-schedule. A plan made for that attacker may keep more.";

    public static string[] SecretHeadings(Plan plan) =>
        [
            plan.NotHoppingTakesTurns ? "plain turns" : "one fixed configuration",
            "hopping in a public order",
            "hopping in secret",
        ];

    /// <summary>The figures under those headings. Null for a plan that has none for a public order.</summary>
    public static string[]? WhatTheSecretBuys(Plan plan)
    {
        if (plan.PublicOrderSecrecyMbps is not { } inPublic)
            return null;
        return [SecrecyDigits(plan) ?? "none found", plan.Secrecy(inPublic), plan.Secrecy(plan.SecrecyMbps)];
    }

    /// <summary>What the better way not to hop keeps, in Mbit/s. Null if the plan names none.</summary>
    public static string? SecrecyDigits(Plan plan)
    {
        Interval? interval = plan.NotHoppingTakesTurns
            ? plan.PlainTurns!.SecrecyIntervalMbps
            : plan.BestFixed?.SecrecyIntervalMbps;
        return plan.NotHoppingSecrecyMbps is { } kept ? Digits.Of(kept, interval) : null;
    }

    /// <summary>It follows "Not hopping means", for a plan that names a way not to hop.</summary>
    public static string Meaning(Plan plan) =>
        plan.NotHoppingTakesTurns
            ? "plain turns, in a public order that any attacker can follow"
            : $"staying in configuration {plan.BestFixed!.Configuration}, against the same attackers";

    /// <summary>Null unless not hopping clearly beats a plan that hops.</summary>
    public static string? Caution(Plan plan)
    {
        const string Better = "Not hopping at all would be better";
        if (plan.Dwell is null)
            return null;
        if (plan is { NotHoppingTakesTurns: true, PlainTurns: { } turns } && TurnsBeat(plan))
            return $"{Better}: plain turns in a public order, with no pauses, keep {Kept(turns, plan)}.";
        if (plan.BestFixed is not { } still || !FixedBeats(plan))
            return null;
        return $"{Better}: the fixed configuration {still.Configuration} keeps {Kept(still, plan)}, "
            + $"at a rate of {PlanProse.Rate(still.RateMbps, plan.RateIntervalMbps)} (--method fixed).";
    }

    /// <summary>For a plan that hops: each way not to hop that is no better.</summary>
    public static IEnumerable<string> Comparisons(Plan plan)
    {
        if (plan.BestFixed is { } still && !FixedBeats(plan))
        {
            string best = still.IsProvenBest ? "the best configuration" : "the best configuration found";
            yield return $"Without hopping, {best} ({still.Configuration}) would keep {Kept(still, plan)}.";
        }
        if (plan.PlainTurns is { } turns && !TurnsBeat(plan))
        {
            string floors = turns.KeepsFloors ? "" : " They would miss a rate floor.";
            yield return $"Plain turns in a public order, with no pauses, would keep {Kept(turns, plan)}.{floors}";
        }
    }

    private static bool FixedBeats(Plan plan) =>
        plan.BestFixed is { } still && Beats(still.SecrecyMbps, still.SecrecyIntervalMbps, plan);

    private static bool TurnsBeat(Plan plan) =>
        plan.PlainTurns is { KeepsFloors: true } turns && Beats(turns.SecrecyMbps, turns.SecrecyIntervalMbps, plan);

    /// <summary>Of two estimates, one is better only if their intervals do not meet.</summary>
    private static bool Beats(double secrecyMbps, Interval? interval, Plan plan) =>
        (interval?.Low ?? secrecyMbps) > (plan.SecrecyIntervalMbps?.High ?? plan.SecrecyMbps);

    private static string Kept(PlainTurns turns, Plan plan) =>
        $"{PlanProse.Rate(turns.SecrecyMbps, turns.SecrecyIntervalMbps)} secret, "
        + $"at a rate of {PlanProse.Rate(turns.RateMbps, plan.RateIntervalMbps)}";

    private static string Kept(FixedChoice still, Plan plan)
    {
        string against =
            plan.Settings.Objective == Objective.Simplified
                ? "on the same objective"
                : $"from the same {Phrase.Plural(plan.Settings.Attackers.Count, "attacker")}";
        return $"{PlanProse.Rate(still.SecrecyMbps, still.SecrecyIntervalMbps)} secret {against}";
    }
}
