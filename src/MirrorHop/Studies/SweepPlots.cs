namespace MirrorHop;

/// <summary>How a sweep's plots look, as the study's [plots] table says. It changes no result.</summary>
public sealed record SweepPlots
{
    internal SweepPlots() { }

    /// <summary>Whether the first varied key has a logarithmic axis.</summary>
    public bool LogX { get; internal init; }

    /// <summary>Whether rates, secrecy and outages have a logarithmic axis.</summary>
    public bool LogY { get; internal init; }

    /// <summary>Whether rates are divided by the bandwidth, and shown in bit/s/Hz.</summary>
    public bool PerHertz { get; internal init; }

    /// <summary>The label of the x axis. By default it is the first varied key in words.</summary>
    public string? XLabel { get; internal init; }
}
