namespace MirrorHop.Attackers.Strategies;

/// <summary>It turns to its first pointing during the pause, so its first try takes nothing from the dwell.</summary>
internal sealed class HeadStartAttacker() : OrderedScanAttacker(freeTries: 1)
{
    public override Attacker Kind => Attacker.HeadStart;

    public override string Description => "scans like early-stop, but turns to its first guess during the pause";
}
