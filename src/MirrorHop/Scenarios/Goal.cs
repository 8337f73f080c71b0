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

    /// <summary>The same, but it turns to its first pointing during the pause.</summary>
    HeadStart,

    /// <summary>Has the best pointing from the start of every slot: the key has leaked, or the order repeats.</summary>
    KnowsSchedule,

    /// <summary>Has a receiver behind each antenna, and hears all directions at once.</summary>
    DigitalArray,
}

/// <summary>What a plan must deliver.</summary>
public sealed record Goal
{
    internal const double DefaultPrecision = 0.005;

    internal static readonly IReadOnlyList<Attacker> DefaultAttackers = ValueList.Of([
        Attacker.Static,
        Attacker.FullScan,
        Attacker.EarlyStop,
    ]);

    /// <summary>
    /// The mean rate that a user must keep unless it has a floor of its own, pauses included; 0 by default.
    /// </summary>
    public double MinRateMbps { get; init; }

    /// <summary>Whether a user may wait while others are served. By default, every slot serves everyone.</summary>
    public bool TakeTurns { get; init; }

    /// <summary>
    /// In a sampled room, the most that the half-width of a figure's 95% interval may be, as a share of the figure;
    /// 0.005 by default.
    /// </summary>
    public double Precision { get; init; } = DefaultPrecision;

    /// <summary>The attackers to plan for; static, full-scan and early-stop by default.</summary>
    public IReadOnlyList<Attacker> Attackers
    {
        get;
        init => field = ValueList.Of(value);
    } = DefaultAttackers;
}
