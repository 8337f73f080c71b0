using MirrorHop.Common;

namespace MirrorHop;

/// <summary>An eavesdropper's strategy that a plan can be made for.</summary>
public enum Attacker
{
    /// <summary>Keeps the one pointing that hurts most.</summary>
    Static,

    /// <summary>Tries every pointing after each switch, then listens.</summary>
    FullScan,

    /// <summary>Tries pointings in the best fixed order and stops at the victim's.</summary>
    EarlyStop,
}

/// <summary>What a plan must deliver.</summary>
public sealed record Goal
{
    /// <summary>The mean rate that every user must keep, pauses included; 0 by default.</summary>
    public double MinRateMbps { get; init; }

    /// <summary>The attackers to plan for; all three by default.</summary>
    public IReadOnlyList<Attacker> Attackers
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Of([Attacker.Static, Attacker.FullScan, Attacker.EarlyStop]);
}
