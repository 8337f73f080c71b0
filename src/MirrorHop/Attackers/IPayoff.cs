using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>
/// The on-air secrecy that an opponent leaves: the least over its moves, each of which is linear in the features.
/// </summary>
/// <remarks>
/// The planners' bounds rely on two rules. A longer dwell never raises the on-air secrecy under any move. A higher
/// rate or secrecy in any configuration never lowers it.
/// </remarks>
internal interface IPayoff
{
    /// <summary>The victims that it tells apart.</summary>
    int[] Victims(Features features);

    /// <summary>The victim's on-air secrecy under the best reply. This is the inner loop of the set methods.</summary>
    double Secrecy(FeatureSums plan, int victim, SlotTiming timing);

    /// <summary>The move that leaves the victim least. It must be the best at every dwell.</summary>
    Move BestReply(FeatureSums plan, int victim);

    /// <summary>Writes out all of its moves at once, for a solver that cannot take them one by one.</summary>
    void WriteOut(ISecrecyProgramme programme, Features features, int victim, SlotTiming timing);
}

/// <summary>One thing that an attacker can do to one victim.</summary>
/// <param name="Key">Equal for equal moves, and different for those of different attackers.</param>
/// <param name="Payoff">
/// The on-air secrecy that it leaves, as weights on features. It names the same features, in the same order, for every
/// timing.
/// </param>
internal sealed record Move(string Key, Func<SlotTiming, Term[]> Payoff);

/// <summary>A mathematical programme in which the on-air secrecy is to be maximised.</summary>
internal interface ISecrecyProgramme
{
    /// <summary>A new free variable. Its index can stand in a term beside those of features.</summary>
    int NewVariable();

    /// <summary>The on-air secrecy is at most this sum.</summary>
    void BoundSecrecy(IEnumerable<Term> sum);

    void RequireNonNegative(IEnumerable<Term> sum);
}
