namespace MirrorHop;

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
