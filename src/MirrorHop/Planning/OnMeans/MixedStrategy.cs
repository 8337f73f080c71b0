using MirrorHop.Attackers;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.OnMeans;

/// <summary>A move with its weight in the attackers' mixed strategy, in any scale.</summary>
internal sealed record WeightedMove(Move Move, double Weight);

/// <summary>
/// Weights w on the attackers' moves, and a price μ on each user's rate floor: the duals of the master programme.
/// </summary>
/// <remarks><see cref="LagrangianBound"/> shows why they bound every plan, whichever dwell they are from.</remarks>
/// <param name="features">What payoffs and rates are written in.</param>
/// <param name="moves">The moves that have a weight.</param>
/// <param name="floorPrices">Each rate's feature with its μ, times the factor that levels it.</param>
/// <param name="floorCharge">floor·Σμ.</param>
internal sealed class MixedStrategy(
    Features features,
    List<WeightedMove> moves,
    List<Term> floorPrices,
    double floorCharge
)
{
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
    public LagrangianBound Bound(double dwell, double highestValue) => new(dwell, highestValue, floorCharge);

    /// <summary>The inverse of <see cref="Bound"/>: the value that a plan must exceed to beat this secrecy.</summary>
    public double ValueToBeat(double dwell, double secrecy) => (secrecy + floorCharge) / SlotTiming.DutyOf(dwell);
}
