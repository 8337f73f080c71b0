using MirrorHop.Common;

namespace MirrorHop;

/// <summary>
/// Serving users in turns without hopping: the shares that give the highest least rate, in a public order and with no
/// pauses. The eavesdropper knows that order, so it always points the right way.
/// </summary>
public sealed record PlainTurns
{
    internal const string MethodName = "plain-turns";

    internal PlainTurns() { }

    /// <summary>The configurations, with their shares of the time.</summary>
    public IReadOnlyList<PlanEntry> Configurations
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<PlanEntry>();

    /// <summary>The worst user's rate.</summary>
    public double RateMbps { get; internal init; }

    /// <summary>The worst protected user's secrecy. A digital array counts too, if the plan was made for one.</summary>
    public double SecrecyMbps { get; internal init; }

    /// <summary>In a sampled room, the 95% interval of that secrecy.</summary>
    public Interval? SecrecyIntervalMbps { get; internal init; }

    /// <summary>Whether they keep every user's rate floor. They are chosen without regard to the floors.</summary>
    public bool KeepsFloors { get; internal init; }

    /// <summary>The same as <see cref="Plan.BestSpots"/>, against these turns.</summary>
    public IReadOnlyList<BestSpot?>? BestSpots
    {
        get;
        internal init => field = ValueList.Of(value);
    }

    internal static PlainTurns Of(Plan scored) =>
        new()
        {
            Configurations = scored.Configurations,
            RateMbps = scored.RateMbps,
            SecrecyMbps = scored.SecrecyMbps,
            SecrecyIntervalMbps = scored.SecrecyIntervalMbps,
            KeepsFloors = scored.MayKeepFloor,
            BestSpots = scored.BestSpots,
        };

    internal Plan AsPlanBeside(Plan hopping) =>
        hopping.InPlainTurns(Configurations) with
        {
            RateMbps = RateMbps,
            SecrecyMbps = SecrecyMbps,
            SecrecyIntervalMbps = SecrecyIntervalMbps,
            BestSpots = BestSpots,
        };
}
