namespace MirrorHop.Attackers.Strategies;

/// <summary>It has the best pointing from the start of every slot: E[tracked[k]].</summary>
internal sealed class KnowsScheduleAttacker : IAuditedAttacker
{
    public string Name => "knows-schedule";

    public string Description => "has the key, or the order repeats";

    public bool NeedsPointed => false;

    public double Secrecy(SampledPlan plan, int victim) =>
        plan.BySample.Average(sample => sample.Mean(sample.Features.Tracked(victim)));
}
