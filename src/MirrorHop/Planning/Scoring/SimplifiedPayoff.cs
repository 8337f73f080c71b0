using MirrorHop.Attackers;
using MirrorHop.Attackers.Strategies;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Scoring;

/// <summary>
/// The paper's simplified objective, b·E[R̂] + (1 − b)·E[Ŝ]: a full scan of one victim who is the worst off in every
/// configuration.
/// </summary>
internal sealed class SimplifiedPayoff : IPayoff
{
    private static readonly int[] OnlyVictim = [0];

    public int[] Victims(Features features) => OnlyVictim;

    public double Secrecy(FeatureSums plan, int victim, SlotTiming timing) =>
        FullScanAttacker.Blend(plan, plan.Features.WorstRate, plan.Features.WorstTracked, timing);

    public Move BestReply(FeatureSums plan, int victim) => new("simplified", timing => Payoff(plan.Features, timing));

    public void WriteOut(ISecrecyProgramme programme, Features features, int victim, SlotTiming timing) =>
        programme.BoundSecrecy(Payoff(features, timing));

    private static Term[] Payoff(Features features, SlotTiming timing) =>
        FullScanAttacker.Payoff(features.WorstRate, features.WorstTracked, timing);
}
