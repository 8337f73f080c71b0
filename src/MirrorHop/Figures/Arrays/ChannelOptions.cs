using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>What a scenario would say, for a plan that is made from channels. Each has a scenario's default.</summary>
public sealed record ChannelOptions
{
    /// <summary>The base station's precoder. It must stay as it is if the channels bring their own.</summary>
    public Precoding Precoder { get; init; } = new();

    /// <inheritdoc cref="Eavesdropper.KnowsPosition"/>
    public bool KnowsPosition { get; init; }

    /// <inheritdoc cref="Eavesdropper.WorstShare"/>
    public double? WorstShare { get; init; }

    /// <summary>
    /// Whether the eavesdropper takes its best spot. A spot's index must then mean one place in all draws.
    /// </summary>
    public bool BestSpot { get; init; }

    /// <inheritdoc cref="Goal.TakeTurns"/>
    public bool TakeTurns { get; init; }

    /// <summary>The most users that are served at a time. By default it is the number of antennas.</summary>
    public int? MaxStreams { get; init; }

    /// <summary>Only what it knows counts. Its antennas and its places are in the channels.</summary>
    internal Eavesdropper Eavesdropper =>
        new(Antennas: 1)
        {
            KnowsPosition = KnowsPosition,
            WorstShare = WorstShare,
            BestSpot = BestSpot,
        };

    internal void Check(RangeChecks check, string prefix)
    {
        Precoder.Check(check, prefix + "precoder.");
        check.Number(prefix + "worst_share", WorstShare, EavesdropperValidator.LeastShare, 1);
        check.Whole(prefix + "max_streams", MaxStreams, 1, Limits.Antennas);
        if (BestSpot && WorstShare is not null)
            check.Fail(prefix + "worst_share", "the best spot takes the place of a share, so give one or the other");
    }
}
