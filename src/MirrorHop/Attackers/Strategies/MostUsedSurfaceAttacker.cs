using MirrorHop.Numerics;

namespace MirrorHop.Attackers.Strategies;

/// <summary>The paper's static attacker: E[pointed[k,j]] for the j that serves the victim most often.</summary>
internal sealed class MostUsedSurfaceAttacker : IAuditedAttacker
{
    public string Name => "static-most-used";

    public string Description => "points at the victim's most used surface, as in the paper";

    public bool NeedsPointed => true;

    public double Secrecy(SampledPlan plan, int victim)
    {
        int mostUsed = Selection.Ranking(plan.ServingShares(victim))[0];
        return plan.Mean.Mean(plan.Mean.Features.Pointed(victim, mostUsed));
    }
}
