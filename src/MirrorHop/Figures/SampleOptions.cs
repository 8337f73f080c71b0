using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// What a scenario would say, for a plan that is made from channels or from measured powers. Each has a scenario's
/// default.
/// </summary>
public abstract record SampleOptions
{
    private protected SampleOptions() { }

    /// <inheritdoc cref="Eavesdropper.KnowsPosition"/>
    public bool KnowsPosition { get; init; }

    /// <inheritdoc cref="Eavesdropper.WorstShare"/>
    public double? WorstShare { get; init; }

    /// <summary>
    /// Whether the eavesdropper takes its best spot. In channels, a spot's index must then mean one place in all draws.
    /// </summary>
    public bool BestSpot { get; init; }

    /// <inheritdoc cref="Goal.TakeTurns"/>
    public bool TakeTurns { get; init; }

    /// <summary>
    /// The most users that are served at a time. By default, channels allow one for each antenna, and measured powers
    /// one for each surface.
    /// </summary>
    public int? MaxStreams { get; init; }

    /// <summary>Only what it knows counts. Its antennas and its places are in the samples.</summary>
    internal Eavesdropper Eavesdropper =>
        new(Antennas: 1)
        {
            KnowsPosition = KnowsPosition,
            WorstShare = WorstShare,
            BestSpot = BestSpot,
        };

    internal virtual void Check(RangeChecks check)
    {
        check.Number("worst_share", WorstShare, EavesdropperValidator.LeastShare, 1);
        check.Whole("max_streams", MaxStreams, 1, Limits.Antennas);
        if (BestSpot && WorstShare is not null)
            check.Fail("worst_share", "the best spot takes the place of a share, so give one or the other");
    }
}
