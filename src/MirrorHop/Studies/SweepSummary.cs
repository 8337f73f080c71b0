namespace MirrorHop;

/// <summary>
/// One method at one point of a sweep, over all drops. The means are over the drops that gave a plan.
/// </summary>
public sealed record SweepSummary
{
    internal SweepSummary() { }

    /// <summary>The point: one value for each of the varied keys, as text.</summary>
    public IReadOnlyList<string> Values { get; internal init; } = [];

    /// <summary>The method's name.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The number of drops.</summary>
    public int Drops { get; internal init; }

    /// <summary>The number of them that gave no plan.</summary>
    public int Infeasible { get; internal init; }

    /// <summary>The mean secrecy; NaN if no drop gave a plan.</summary>
    public Estimate SecrecyMbps { get; internal init; }

    /// <summary>The mean rate; NaN if no drop gave a plan.</summary>
    public Estimate RateMbps { get; internal init; }

    /// <summary>The mean of each of <see cref="Sweep.Columns"/>, in their order.</summary>
    public IReadOnlyList<Estimate> Columns { get; internal init; } = [];

    /// <summary>This method less each of those that come before it in the study.</summary>
    public IReadOnlyList<PairedDifference> Differences { get; internal init; } = [];

    /// <summary>The bandwidth at this point, which turns its rates into bit/s/Hz.</summary>
    public double BandwidthGhz { get; internal init; }
}
