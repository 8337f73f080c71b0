using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// A room and what is wanted of it. Immutable: change it with <c>with</c>. It is checked when it is first used,
/// and docs/scenario.md gives every range.
/// </summary>
public sealed record Scenario
{
    /// <summary>A title for summaries and reports.</summary>
    public string? Name { get; init; }

    /// <summary>The outline, for drawing only.</summary>
    public Room? Room { get; init; }

    /// <summary>Frequency, bandwidth, power and noise.</summary>
    public required Radio Radio { get; init; }

    /// <summary>The transmitter.</summary>
    public required BaseStation BaseStation { get; init; }

    /// <summary>The reflecting surfaces, 1 to 256. Surface n of a configuration is entry n − 1.</summary>
    public required IReadOnlyList<Surface> Surfaces { get; init; }

    /// <summary>The users, 1 to 64.</summary>
    public required IReadOnlyList<User> Users { get; init; }

    /// <summary>The walls; none by default.</summary>
    public IReadOnlyList<Obstacle> Obstacles { get; init; } = [];

    /// <summary>The channel model; the paper's by default.</summary>
    public Propagation Propagation { get; init; } = new();

    /// <summary>The eavesdropper's antenna and where it may stand.</summary>
    public required Eavesdropper Eavesdropper { get; init; }

    /// <summary>The scan time and the dwells allowed.</summary>
    public Timing Timing { get; init; } = new();

    /// <summary>The rate floor and the attackers to plan for.</summary>
    public Goal Goal { get; init; } = new();

    /// <summary>A study's random extra loss in dB between two nodes, or null.</summary>
    internal Func<NodeId, NodeId, double>? ShadowingDb { get; init; }

    /// <summary>J: every surface, then the base station if the direct path is on.</summary>
    internal int Pointings => Surfaces.Count + (Propagation.DirectPath ? 1 : 0);
}

/// <summary>The room's outline, from the origin. It blocks nothing.</summary>
/// <param name="WidthM">Its extent in x.</param>
/// <param name="DepthM">Its extent in y.</param>
public sealed record Room(double WidthM, double DepthM);

/// <summary>The carrier, the power and the noise.</summary>
/// <param name="FrequencyGhz">The carrier frequency.</param>
/// <param name="BandwidthGhz">The signal's bandwidth.</param>
/// <param name="TransmitPowerDbm">The base station's total power over all streams.</param>
public sealed record Radio(double FrequencyGhz, double BandwidthGhz, double TransmitPowerDbm)
{
    /// <summary>Thermal noise; −174 by default.</summary>
    public double NoiseDensityDbmHz { get; init; } = -174;

    /// <summary>Every receiver's noise figure, the eavesdropper's too; 0 by default.</summary>
    public double NoiseFigureDb { get; init; }

    internal double WavelengthM => 299_792_458 / (FrequencyGhz * 1e9);

    internal double NoiseDbm => NoiseDensityDbmHz + 10 * Math.Log10(BandwidthGhz * 1e9) + NoiseFigureDb;
}

/// <summary>How a wave arrives across a surface.</summary>
public enum Wavefront
{
    /// <summary>Plane waves, as in the paper: right beyond the far-field distance.</summary>
    Plane,

    /// <summary>The true distance to every element.</summary>
    Spherical,
}

/// <summary>The channel model. The defaults are the paper's.</summary>
public sealed record Propagation
{
    /// <summary>Plane by default.</summary>
    public Wavefront Wavefront { get; init; }

    /// <summary>Whether a surface seen at an angle looks smaller.</summary>
    public bool ProjectedArea { get; init; }

    /// <summary>Whether the base station also reaches receivers without a surface.</summary>
    public bool DirectPath { get; init; }

    /// <summary>Absorption by the air; 0 by default.</summary>
    public double AbsorptionDbPerKm { get; init; }
}

/// <summary>Times, in units of one switch between configurations.</summary>
public sealed record Timing
{
    /// <summary>The time an eavesdropper needs to try every pointing; by default one unit a pointing.</summary>
    public double? ScanTime { get; init; }

    /// <summary>A fixed dwell, at least 1; by default the dwell is searched.</summary>
    public double? Dwell { get; init; }

    /// <summary>The search covers the whole dwells from 1 to this; 64 by default.</summary>
    public int MaxDwell { get; init; } = 64;

    /// <summary>If set, a set of C configurations has the dwell CycleTime / C − 1.</summary>
    public double? CycleTime { get; init; }

    /// <summary>The length of a time unit, only to show real times.</summary>
    public double? TimeUnitUs { get; init; }
}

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
    public IReadOnlyList<Attacker> Attackers { get; init; } = [Attacker.Static, Attacker.FullScan, Attacker.EarlyStop];
}
