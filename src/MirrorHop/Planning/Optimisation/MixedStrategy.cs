using MirrorHop.Attackers;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// Weights on the attackers' moves, and a price on each rate floor. Any such strategy bounds every dwell, so a bound
/// holds however accurate the solver that suggested it was, and whichever dwell it was solved for.
/// </summary>
internal sealed class MixedStrategy(Features features, List<Move> moves, List<double> weights, List<Term> floors)
{
    public double FloorPrice { get; } = floors.Sum(floor => floor.Weight);

    /// <summary>No plan's secrecy exceeds duty · (the highest value at these prices) − <see cref="FloorPrice"/> · floor.</summary>
    public Prices At(Pace pace)
    {
        double[] prices = new double[features.Count];
        double total = weights.Sum();
        for (int i = 0; i < moves.Count; i++)
            foreach (Term term in moves[i].Payoff(pace))
                prices[term.Index] += term.Weight * weights[i] / total;
        foreach (Term floor in floors)
            prices[floor.Index] += floor.Weight;
        return new(features, prices);
    }
}
