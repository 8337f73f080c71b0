using MirrorHop.Cli.Shell;
using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Output;

/// <summary>A simulation's result beside the plan's own figures, as text and as JSON.</summary>
internal sealed class SimulationSummary(SimulationResult result, SimulationOptions options)
{
    private const string LearningAttacker = "learning";

    private readonly double plannedRate = result.Plan.RateByUserMbps.Min();

    /// <summary>By attacker, for those that have a closed form.</summary>
    private readonly Dictionary<string, double> plannedSecrecy = ClosedForms(result.Plan);

    public object ToJson() =>
        new SimulationJson(
            options.Slots,
            options.Order,
            RateMbps: result.RateMbps.Mean,
            SecrecyMbps: result.SecrecyMbps.ToDictionary(attacker => attacker.Key, attacker => attacker.Value.Mean),
            RateIntervalMbps: Ends(result.RateMbps),
            SecrecyIntervalMbps: result.SecrecyMbps.ToDictionary(
                attacker => attacker.Key,
                attacker => Ends(attacker.Value)
            ),
            result.WorstUser,
            Plan: new(plannedRate, plannedSecrecy),
            result.Plan.Warnings
        );

    public void WriteTo(TextWriter output)
    {
        output.WriteLine(
            $"{Phrase.Count(options.Slots, "slot")} in {EnumNames.Of(options.Order)} order. "
                + "The worst user's figures in Mbit/s, pauses included, with 95% confidence intervals."
        );
        List<string[]> rows = [Row("rate", result.RateMbps, plannedRate, worstUser: "")];
        foreach (var (attacker, measured) in result.SecrecyMbps)
        {
            double? planned = plannedSecrecy.TryGetValue(attacker, out double known) ? known : null;
            rows.Add(Row($"secrecy against {attacker}", measured, planned, $"{result.WorstUser[attacker]}"));
        }
        output.WriteTable(["", "measured", "plan", "difference", "worst user"], rows);
        string played = Phrase.List(result.SecrecyMbps.Keys);
        output.WriteLine(
            result.SecrecyMbps.ContainsKey(LearningAttacker)
                ? "The learning attacker starts with no knowledge and predicts the next surface from the recent past."
                : $"The plan's table has no per-pointing figures, so only {played} can be played."
        );
        if (SampleProse.Knowledge(result.Plan) is { } knowledge)
            output.WriteLine(
                (
                    result.Plan.BestSpots is null
                        ? $"{knowledge} Only the learning attacker does not; "
                        : $"{knowledge} The learning attacker stands at the plan's worst spots; "
                ) + $"{PlanProse.CombinedName} {PlanProse.CombinedDescription}."
            );
        if (result.Plan.SecrecyIntervalMbps is { } interval)
            output.WriteLine(
                $"The intervals cover the order of the slots. "
                    + $"The samples of the room add about ±{Digits.Of(interval.HalfWidth, interval)}."
            );
    }

    private static Dictionary<string, double> ClosedForms(Plan plan)
    {
        var secrecy = plan.SecrecyByUserMbps.ToDictionary(
            each => EnumNames.Of(each.Key),
            each => plan.OfWorstVictim(each.Value)
        );
        if (plan.CombinedSecrecyByUserMbps is { } combined)
            secrecy[PlanProse.CombinedName] = plan.OfWorstVictim(combined);
        return secrecy;
    }

    private static double[] Ends(Estimate estimate) => [estimate.Low, estimate.High];

    private static string[] Row(string name, Estimate measured, double? planned, string worstUser)
    {
        string plan = planned is null ? "-" : NumberText.Fixed(planned.Value, 1);
        string difference = planned > 0 ? NumberText.Percent(measured.Mean / planned.Value - 1, 2) : "-";
        return [name, Interval(measured), plan, difference, worstUser];
    }

    private sealed record SimulationJson(
        long Slots,
        SlotOrder Order,
        double RateMbps,
        IReadOnlyDictionary<string, double> SecrecyMbps,
        double[] RateIntervalMbps,
        IReadOnlyDictionary<string, double[]> SecrecyIntervalMbps,
        IReadOnlyDictionary<string, int> WorstUser,
        PlannedJson Plan,
        IReadOnlyList<ModelWarning> Warnings
    ) : VersionedJson;

    private sealed record PlannedJson(double RateMbps, IReadOnlyDictionary<string, double> SecrecyMbps);

    /// <summary>"12.3 ± 0.4", or as much of that as is known.</summary>
    private static string Interval(Estimate estimate)
    {
        if (double.IsNaN(estimate.Mean))
            return "-";
        string mean = NumberText.Fixed(estimate.Mean, 1);
        return double.IsNaN(estimate.HalfWidth) ? mean : $"{mean} ± {NumberText.Fixed(estimate.HalfWidth, 1)}";
    }
}
