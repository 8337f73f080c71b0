namespace MirrorHop;

/// <summary>
/// How much more one method gets than another at one point of a sweep. The difference is taken drop by drop, so the
/// luck of the room, which both share, does not widen its interval (a paired t interval).
/// </summary>
public sealed record PairedDifference
{
    internal PairedDifference() { }

    /// <summary>The method whose figures are subtracted.</summary>
    public string Versus { get; internal init; } = "";

    /// <summary>The number of drops in which both gave a plan. The means are over these.</summary>
    public int Drops { get; internal init; }

    /// <summary>The mean difference in secrecy; NaN if there is no such drop.</summary>
    public Estimate SecrecyMbps { get; internal init; }

    /// <summary>The mean difference in rate; NaN if there is no such drop.</summary>
    public Estimate RateMbps { get; internal init; }
}
