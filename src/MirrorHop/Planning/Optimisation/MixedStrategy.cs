using MirrorHop.Attackers;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Optimisation;

/// <summary>A move with its weight in the attackers' mixed strategy, in any scale.</summary>
internal sealed record WeightedMove(Move Move, double Weight);

/// <summary>
/// Weights w on the attackers' moves, and a price μ on each user's rate floor: the duals of the master programme.
/// </summary>
/// <remarks>
/// Take any w ≥ 0 that sum to 1, any μ ≥ 0, and any plan p that keeps the floor. A least is at most a mean, and each
/// rate's surplus over the floor is not negative, so
/// <code>
/// secrecy(p) = duty · min over moves of payoff(p)
///            ≤ duty · Σ w·payoff(p) + Σ μ·(duty · rate(p) − floor)
///            = duty · Σ over configurations c of p[c]·value(c) − floor·Σμ
///            ≤ duty · (the highest value) − floor·Σμ
/// </code>
/// where value(c) = Σ w·payoff(c) + Σ μ·rate(c). This is the Lagrangian bound. It asks nothing else of w and μ, so it
/// holds however accurate the solver that suggested them was, and whichever dwell they were solved for.
/// </remarks>
/// <param name="features">What payoffs and rates are written in.</param>
/// <param name="moves">The moves that have a weight.</param>
/// <param name="floorPrices">Each rate's feature with its μ.</param>
/// <param name="floorMbps">The rate floor, pauses included.</param>
internal sealed class MixedStrategy(
    Features features,
    List<WeightedMove> moves,
    List<Term> floorPrices,
    double floorMbps
)
{
    private readonly double floorCharge = floorPrices.Sum(price => price.Weight) * floorMbps;

    /// <summary>The prices of the features that add up to value(c).</summary>
    public Prices PricesAt(SlotTiming timing)
    {
        double[] byFeature = new double[features.Count];
        double totalWeight = moves.Sum(move => move.Weight);
        foreach (WeightedMove move in moves)
        {
            foreach (Term term in move.Move.Payoff(timing))
                byFeature[term.Index] += term.Weight * move.Weight / totalWeight;
        }
        foreach (Term price in floorPrices)
            byFeature[price.Index] += price.Weight;
        return new(features, byFeature);
    }

    /// <summary>A secrecy that no plan exceeds at this dwell, if no plan's mean value exceeds the one given.</summary>
    public double Bound(double dwell, double highestValue) => SlotTiming.DutyOf(dwell) * highestValue - floorCharge;

    /// <summary>The inverse of <see cref="Bound"/>: the value that a plan must exceed to beat this secrecy.</summary>
    public double ValueToBeat(double dwell, double secrecy) => (secrecy + floorCharge) / SlotTiming.DutyOf(dwell);
}
