using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>One of the large figures at the top of a page.</summary>
/// <param name="Mbps">Its digits; null if there is no such figure.</param>
/// <param name="Meaning">The words that follow it.</param>
internal sealed record KeyFigure(string? Mbps, string Meaning);

/// <summary>
/// The figures that answer a page's question: what stays secret, what it is to be measured against, and the rate.
/// </summary>
internal static class KeyFigures
{
    public static KeyFigure[] Of(Plan plan)
    {
        string meaning = plan switch
        {
            { Dwell: null } => $"{SecretForWorst(plan)}, with this plan, which does not hop",
            { Settings.Objective: Objective.Simplified } => "on the paper's simplified objective, with hopping",
            _ => $"{SecretForWorst(plan)}, with hopping",
        };
        return [new(plan.Secrecy(plan.SecrecyMbps), meaning), NotHopping(plan), Rate(plan)];
    }

    public static KeyFigure[] Of(PlacementResult result)
    {
        Plan plan = result.Plan;
        string placed =
            $"{SecretForWorst(plan)}, with {Phrase.Count(result.Surfaces.Count, "surface")} at these places";
        KeyFigure rival = result.GivenPlan is { Scenario.Surfaces.Count: var count } given
            ? new(
                given.Secrecy(given.SecrecyMbps),
                $"secret in the room as written, with {Phrase.Count(count, "surface")}"
            )
            : NotHopping(plan);
        return [new(plan.Secrecy(plan.SecrecyMbps), placed), rival, Rate(plan)];
    }

    private static string SecretForWorst(Plan plan) => $"secret for the worst {PlanProse.Victim(plan)}";

    private static KeyFigure Rate(Plan plan) => new(plan.Rate(plan.RateMbps), "the least data rate of any user");

    private static KeyFigure NotHopping(Plan plan)
    {
        string? kept = NotHoppingProse.SecrecyDigits(plan);
        string meaning = plan switch
        {
            _ when kept is null => "no plan without hopping was found",
            { NotHoppingTakesTurns: true, PlainTurns.KeepsFloors: false } =>
                "secret without hopping, in plain turns that miss a rate floor",
            { NotHoppingTakesTurns: true } => "secret without hopping, in plain turns",
            _ => "secret without hopping, in one fixed configuration",
        };
        return new(kept, meaning);
    }
}
