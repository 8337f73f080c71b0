namespace MirrorHop;

/// <summary>The figures of one configuration, in Mbit/s while on air. Lists are indexed by user, from 0.</summary>
/// <param name="Configuration">Whose figures these are.</param>
/// <param name="RateMbps">Each user's rate.</param>
/// <param name="TrackedMbps">Each user's secrecy against an eavesdropper that always takes its best pointing.</param>
/// <param name="PointedMbps">
/// Each user's secrecy for each pointing: the surfaces in order, then the base station if the direct path is on.
/// Null if they are not known.
/// </param>
public sealed record ConfigurationFigures(
    Configuration Configuration,
    IReadOnlyList<double> RateMbps,
    IReadOnlyList<double> TrackedMbps,
    IReadOnlyList<IReadOnlyList<double>>? PointedMbps
);
