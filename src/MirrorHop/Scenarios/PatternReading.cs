namespace MirrorHop.Scenarios;

/// <summary>What a pattern's file was found to mean.</summary>
/// <param name="GainDbi">The gain at an azimuth and an elevation of the antenna's own frame, in degrees.</param>
internal sealed record PatternReading(Func<double, double, double> GainDbi)
{
    /// <summary>
    /// Whether theta is read from the normal in a table that older releases accepted, with theta as an elevation.
    /// Figures that they stored for it are wrong.
    /// </summary>
    public bool CorrectsOlderReleases { get; init; }
}
