using MirrorHop.Attackers;

namespace MirrorHop.Simulation;

/// <summary>
/// How each victim's secrecy is spread over the samples, under the best move there of the attackers planned for.
/// </summary>
internal sealed class SecrecySpread
{
    private const int MostSteps = 100;

    /// <summary>A sample that has exactly the target, but for rounding, is not below it.</summary>
    private const double Rounding = 1e-12;

    /// <summary>[victim][rank]: pauses included, the lowest first.</summary>
    private readonly double[][] sorted;

    public SecrecySpread(Plan plan, SampledPlan sampled, int[] victims)
    {
        double[] OnAir(int k) => sampled[k].SecrecyBySample(plan.Settings.PlannedAttackers, plan.Timing);
        sorted = Array.ConvertAll(victims, k => OnAir(k).Select(secrecy => plan.Duty * secrecy).Order().ToArray());
    }

    /// <inheritdoc cref="AuditResult.Outage"/>
    public double Outage(double targetMbps) =>
        sorted.Max(own => (double)own.TakeWhile(secrecy => secrecy < targetMbps * (1 - Rounding)).Count() / own.Length);

    /// <inheritdoc cref="AuditResult.SecrecyAtOutage"/>
    public double SecrecyAt(double outage) =>
        sorted.Min(own => own[Math.Min(own.Length - 1, (int)(outage * own.Length * (1 + Rounding)))]);

    public OutageCurve Curve()
    {
        // Above this, one victim falls short in every sample. Steps below a kbit/s would show only rounding.
        double highest = SecrecyAt(outage: 1);
        decimal step = RoundStep(Math.Max(highest / MostSteps, 0.001));
        int steps = (int)(highest * (1 + 2 * Rounding) / (double)step) + 1;
        return new(Enumerable.Range(0, steps + 1).Select(i => (double)(i * step)), Outage);
    }

    /// <summary>The next of 1, 2 and 5 times a power of ten. As a decimal, its multiples print without noise.</summary>
    private static decimal RoundStep(double least)
    {
        decimal power = (decimal)Math.Pow(10, Math.Floor(Math.Log10(least)));
        decimal[] steps = [power, 2 * power, 5 * power];
        return steps.FirstOrDefault(step => (double)step >= least, 10 * power);
    }
}
