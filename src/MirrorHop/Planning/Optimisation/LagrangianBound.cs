using MirrorHop.Attackers;

namespace MirrorHop.Planning.Optimisation;

/// <summary>A secrecy that no plan exceeds, from any prices on the attackers' moves and on the users' rates.</summary>
/// <remarks>
/// Take any weights w ≥ 0 on the moves that sum to 1, any prices μ ≥ 0 on the levelled rates, and any plan p that keeps
/// the floor. A least is at most a mean, and each rate's surplus over the floor is not negative, so
/// <code>
/// secrecy(p) = duty · min over moves of payoff(p)
///            ≤ duty · Σ w·payoff(p) + Σ μ·(duty · rate(p) − floor)
///            = duty · Σ over configurations c of p[c]·value(c) − floor·Σμ
///            ≤ duty · (the highest value) − floor·Σμ
/// </code>
/// where value(c) = Σ w·payoff(c) + Σ μ·rate(c). This asks nothing else of w and μ, so it holds however accurate the
/// solver that suggested them was. No payoff rises with the dwell, so it also holds at every longer dwell.
/// </remarks>
/// <param name="Dwell">The dwell at which the configurations were valued.</param>
/// <param name="HighestValue">A value that no configuration exceeds.</param>
/// <param name="FloorCharge">floor·Σμ.</param>
internal readonly record struct LagrangianBound(double Dwell, double HighestValue, double FloorCharge)
{
    /// <summary>It is infinite at a shorter dwell, of which it says nothing.</summary>
    public double At(double dwell) =>
        dwell >= Dwell ? SlotTiming.DutyOf(dwell) * HighestValue - FloorCharge : double.PositiveInfinity;
}
