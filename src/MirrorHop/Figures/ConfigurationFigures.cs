using MirrorHop.Common;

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
)
{
    /// <summary>Each user's rate.</summary>
    public IReadOnlyList<double> RateMbps
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Of(RateMbps);

    /// <summary>Each user's secrecy against an eavesdropper that always takes its best pointing.</summary>
    public IReadOnlyList<double> TrackedMbps
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Of(TrackedMbps);

    /// <summary>Each user's secrecy for each pointing; null if they are not known.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? PointedMbps
    {
        get;
        init => field = AsValue(value);
    } = AsValue(PointedMbps);

    private static IReadOnlyList<IReadOnlyList<double>>? AsValue(IReadOnlyList<IReadOnlyList<double>>? rows) =>
        ValueList.Of(rows?.Select(row => ValueList.Of(row)));
}
