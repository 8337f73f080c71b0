namespace MirrorHop.Attackers.Strategies;

/// <summary>It has a receiver behind each antenna and combines them in the best linear way, with no pointing.</summary>
internal sealed class DigitalArrayAttacker : IAuditedAttacker
{
    public string Name => "digital-array";

    public string Description => "hears all directions at once, so it needs no key";

    public bool NeedsPointed => false;

    public double Secrecy(SampledPlan plan, int victim) => plan.DigitalArraySecrecy(victim).Average();
}
