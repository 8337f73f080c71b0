using MirrorHop.Attackers;

namespace MirrorHop.Studies.Maps;

/// <summary>
/// One figure of one plan, to be mapped. Layers that are mapped together share their points and draws.
/// </summary>
/// <param name="Plan">Its configurations and its pauses.</param>
/// <param name="Figure">[sample]: the figure on air, from one victim's features.</param>
internal sealed record MapLayer(Plan Plan, Func<VictimSamples, double[]> Figure)
{
    /// <summary>[victim][pixel]: the eavesdropper's heights. Null leaves them to the map.</summary>
    public double[][]? Heights { get; init; }

    /// <summary>The secrecy under the best move of the attackers that the plan was made for.</summary>
    public static MapLayer OfSecrecy(Plan plan)
    {
        PlannableAttacker[] attackers = plan.Settings.PlannedAttackers;
        return new(plan, samples => samples.SecrecyBySample(attackers, plan.Timing));
    }
}
