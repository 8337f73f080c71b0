using MirrorHop.Planning;

namespace MirrorHop;

/// <summary>What a choice of configurations achieves at one dwell, pauses included.</summary>
/// <param name="Dwell">The time units spent in each configuration.</param>
/// <param name="RateMbps">The worst user's mean rate.</param>
/// <param name="SecrecyMbps">The objective.</param>
public readonly record struct Score(double Dwell, double RateMbps, double SecrecyMbps)
{
    /// <summary>Higher secrecy wins, and of equal plans the shorter dwell.</summary>
    internal bool Beats(Score? other, double tolerance = Scorer.Tie) =>
        other is not { } o
        || SecrecyMbps > o.SecrecyMbps * (1 + tolerance)
        || (SecrecyMbps >= o.SecrecyMbps * (1 - tolerance) && Dwell < o.Dwell);
}
