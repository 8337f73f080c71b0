namespace MirrorHop.Attackers.Strategies;

/// <summary>It starts to try pointings when a slot begins.</summary>
internal sealed class EarlyStopAttacker() : OrderedScanAttacker(freeTries: 0)
{
    public override Attacker Kind => Attacker.EarlyStop;

    public override string Description => "tries the likeliest surfaces first and stops at the victim's";
}
