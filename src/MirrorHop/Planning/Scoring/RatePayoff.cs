using MirrorHop.Attackers;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Scoring;

/// <summary>
/// Nobody listens, so the secrecy is the rate. Planning for it finds the highest levelled rate that all can have.
/// </summary>
/// <param name="rates">The features that are rates, one for each victim, with the factors that level them.</param>
internal sealed class RatePayoff(Term[] rates) : IPayoff
{
    private readonly int[] victims = [.. Enumerable.Range(0, rates.Length)];

    public int[] Victims(Features features) => victims;

    public double Secrecy(FeatureSums plan, int victim, SlotTiming timing) =>
        rates[victim].Weight * plan.Mean(rates[victim].Index);

    public Move BestReply(FeatureSums plan, int victim) => new($"rate {victim}", _ => [rates[victim]]);

    public void WriteOut(ISecrecyProgramme programme, Features features, int victim, SlotTiming timing) =>
        programme.BoundSecrecy([rates[victim]]);
}
