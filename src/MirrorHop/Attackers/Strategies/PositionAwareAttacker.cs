namespace MirrorHop.Attackers.Strategies;

internal enum PositionKnowledge
{
    /// <summary>
    /// It stands anywhere, and knows where: the mean over samples of what its best reply there leaves.
    /// </summary>
    KnowsItsSpot,

    /// <summary>It also stands where that hurts most: the least over samples.</summary>
    ChoosesItsSpot,
}

/// <summary>
/// Any attacker, with knowledge of its position. On its own an attacker makes one move for all samples; this one
/// makes the best move for each.
/// </summary>
internal sealed class PositionAwareAttacker(PlannableAttacker attacker, PositionKnowledge knowledge) : IAuditedAttacker
{
    public required string Name { get; init; }

    public required string Description { get; init; }

    public bool NeedsPointed => attacker.NeedsPointed;

    /// <summary>[sample]: the victim's on-air secrecy under an attacker's best reply to that sample.</summary>
    public static IEnumerable<double> SecrecyBySample(IPayoff attacker, SampledPlan plan, int victim) =>
        plan.BySample.Select(sample => Math.Max(0, attacker.Secrecy(sample, victim, plan.Timing)));

    public double Secrecy(SampledPlan plan, int victim)
    {
        IEnumerable<double> bySample = SecrecyBySample(attacker, plan, victim);
        return knowledge == PositionKnowledge.ChoosesItsSpot ? bySample.Min() : bySample.Average();
    }
}
