using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Scoring;

/// <summary>What each user needs: a mean rate, pauses included. Every test of a rate against it is made here.</summary>
/// <remarks>
/// Users may have different floors. To compare them with one number, each user's rate is <em>levelled</em>: multiplied
/// by the highest floor over its own. A user with no floor is left out. Everyone then keeps their floor exactly when
/// the least levelled rate keeps the highest floor. Where all floors are the same, that is the worst user's rate.
/// </remarks>
internal sealed record RateFloor
{
    /// <summary>A rate may miss it by this share, which is what rounding probabilities to tickets can cost.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>[user]: its own floor, if it has one. It is empty if nobody has.</summary>
    private readonly IReadOnlyList<double?> own;

    /// <param name="commonMbps">The floor of a user who has none of its own.</param>
    /// <param name="ownMbps">[user]: its own, or null.</param>
    public RateFloor(double commonMbps, IEnumerable<double?>? ownMbps = null)
    {
        CommonMbps = commonMbps;
        double?[] given = [.. ownMbps ?? []];
        own = ValueList.Of(given.Any(floor => floor is not null) ? given : []);
        Mbps = own.Max(floor => floor ?? (double?)commonMbps) ?? commonMbps;
        IsEven = own.All(floor => (floor ?? commonMbps) == Mbps);
    }

    public double CommonMbps { get; }

    /// <summary>The highest floor.</summary>
    public double Mbps { get; }

    /// <summary>Whether every user has the same floor.</summary>
    public bool IsEven { get; }

    public bool IsSet => Mbps > 0;

    public double LowestAllowedMbps => Mbps * (1 - Tolerance);

    /// <summary>
    /// No plan keeps these floors, which are in the same proportions. So a search that is given them looks for the
    /// highest levelled rate.
    /// </summary>
    public RateFloor OutOfReach() => IsEven ? new(Limits.RateMbps) : Times(Limits.RateMbps / Mbps);

    public double Of(int user) => own.Count == 0 ? CommonMbps : own[user] ?? CommonMbps;

    /// <summary>The users whose rates count, each with the factor that levels its rate.</summary>
    public Term[] Levels(int users) =>
        [
            .. Enumerable
                .Range(0, users)
                .Where(k => IsEven || Of(k) > 0)
                .Select(k => new Term(k, IsEven ? 1 : Mbps / Of(k))),
        ];

    /// <summary>The least levelled rate.</summary>
    public double Levelled(IReadOnlyList<double> rateByUser) =>
        Levels(rateByUser.Count).Min(level => level.Weight * rateByUser[level.Index]);

    /// <summary>A score from each user's rate, pauses included.</summary>
    public Score ScoreOf(double dwell, IReadOnlyList<double> rateByUser, double secrecyMbps) =>
        new Score(dwell, rateByUser.Min(), secrecyMbps).WithLevelled(Levelled(rateByUser));

    public bool IsKeptBy(double levelledMbps) => levelledMbps >= LowestAllowedMbps;

    public bool IsKeptBy(Score score) => IsKeptBy(score.LevelledMbps);

    /// <summary>The levelled rate that is needed while on air, to make up for the pauses.</summary>
    public double OnAirAt(SlotTiming timing) => Mbps / timing.Duty;

    public double ShortfallOf(Score score) => Math.Max(0, Mbps - score.LevelledMbps);

    /// <summary>
    /// One number to rank plans by. It is the secrecy if the floor is kept, and otherwise minus the shortfall.
    /// </summary>
    public double MeritOf(Score score) => IsKeptBy(score) ? score.SecrecyMbps : -ShortfallOf(score);

    /// <summary>What the floors cost in a Lagrangian bound, at these prices on the users' own rates.</summary>
    public double ChargeAt(IEnumerable<Term> pricesByUser) => pricesByUser.Sum(price => price.Weight * Of(price.Index));

    public RateFloor WithCommon(double mbps) => new(mbps, own);

    /// <summary>A common floor that also lifts any user's own that is lower.</summary>
    public RateFloor ForEveryone(double mbps) => new(mbps, own.Select(floor => floor < mbps ? mbps : floor));

    public RateFloor Times(double factor)
    {
        factor = Math.Min(factor, Limits.RateMbps / Mbps);
        return IsSet ? new(CommonMbps * factor, own.Select(floor => floor * factor)) : this;
    }
}
