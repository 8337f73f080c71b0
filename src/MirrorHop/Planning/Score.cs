namespace MirrorHop;

/// <summary>What a choice of configurations achieves at one dwell, pauses included.</summary>
/// <param name="Dwell">The time units spent in each configuration.</param>
/// <param name="RateMbps">The worst user's mean rate.</param>
/// <param name="SecrecyMbps">The objective.</param>
public readonly record struct Score(double Dwell, double RateMbps, double SecrecyMbps)
{
    /// <summary>Secrecies closer than this share are equal.</summary>
    internal const double Tie = 1e-12;

    /// <summary>The rate to hold against the highest floor; see <see cref="Planning.Scoring.RateFloor"/>.</summary>
    internal double LevelledMbps => OtherLevelledMbps ?? RateMbps;

    /// <summary>Null where it is the rate, so that such a score equals one that a user makes.</summary>
    private double? OtherLevelledMbps { get; init; }

    internal Score WithLevelled(double mbps) => this with { OtherLevelledMbps = mbps == RateMbps ? null : mbps };

    /// <summary>Higher secrecy wins, and of equal plans the shorter dwell. Any score beats none.</summary>
    internal bool Beats(Score? rival, double tolerance = Tie)
    {
        if (rival is not { } other || SecrecyMbps > other.SecrecyMbps * (1 + tolerance))
            return true;
        return SecrecyMbps >= other.SecrecyMbps * (1 - tolerance) && Dwell < other.Dwell;
    }

    /// <summary>
    /// The highest secrecy that loses to this one even at a shorter dwell. It is negative for a secrecy of 0.
    /// </summary>
    internal double JustBelow(double tolerance = Tie) => SecrecyMbps * (1 - tolerance) - double.Epsilon;
}
