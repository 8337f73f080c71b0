using System.Runtime.CompilerServices;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Attackers;

/// <summary>An attacker that plans can be made for. Its payoff serves the audit too.</summary>
/// <remarks>A move is written as up to J whole numbers, whose meaning is the attacker's own.</remarks>
internal abstract class PlannableAttacker : IPayoff, IAuditedAttacker
{
    /// <summary>How users ask for it.</summary>
    public abstract Attacker Kind { get; }

    public string Name => EnumNames.Of(Kind);

    public abstract string Description { get; }

    public abstract bool NeedsPointed { get; }

    public virtual bool NeedsDigitalArray => false;

    /// <summary>The one that leaves least of one victim's features. Of equals it is the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlannableAttacker Strongest(PlannableAttacker[] attackers, FeatureSums sample, SlotTiming timing)
    {
        PlannableAttacker strongest = attackers[0];
        double least = double.PositiveInfinity;
        foreach (PlannableAttacker attacker in attackers)
        {
            double secrecy = attacker.Secrecy(sample, victim: 0, timing);
            if (secrecy < least)
                (strongest, least) = (attacker, secrecy);
        }
        return strongest;
    }

    public int[] Victims(Features features) => features.Victims;

    public double Secrecy(SampledPlan plan, int victim) => plan.Secrecy([this], victim);

    public abstract double Secrecy(FeatureSums plan, int victim, SlotTiming timing);

    /// <summary>
    /// What it leaves a victim who stays in one configuration: <see cref="Secrecy(FeatureSums, int, SlotTiming)"/> at
    /// an infinite dwell, from one row. It must not exceed the secrecy at the serving pointing.
    /// </summary>
    public abstract double SecrecyWithoutHopping(VictimFigures figures, int servingPointing);

    /// <summary>Writes the move that leaves the victim least. An attacker with one move writes nothing.</summary>
    public virtual void ChooseMove(FeatureSums plan, int victim, Span<int> move) { }

    /// <summary>The pointings that its best move tries, in order. An attacker with one move names none.</summary>
    public virtual IEnumerable<int> PointingsTried(FeatureSums plan, int victim, SlotTiming timing) => [];

    /// <summary>Appends the on-air secrecy that a move leaves, as <see cref="Move.Payoff"/> describes it.</summary>
    public abstract void AddPayoff(int[] move, Features features, int victim, SlotTiming timing, List<Term> payoff);

    public Move BestReply(FeatureSums plan, int victim)
    {
        int[] move = new int[plan.Features.Pointings];
        ChooseMove(plan, victim, move);
        return new($"{Kind} {victim} {string.Join(',', move)}", timing =>
            PayoffOf(move, plan.Features, victim, timing)
        );
    }

    /// <summary>As it stands, for an attacker with one move.</summary>
    public virtual void WriteOut(ISecrecyProgramme programme, Features features, int victim, SlotTiming timing) =>
        programme.BoundSecrecy(PayoffOf([], features, victim, timing));

    /// <summary>
    /// Writes what its best reply to each sample leaves, which is its secrecy if it knows its position.
    /// </summary>
    public virtual void SecrecyBySample(VictimSamples plan, SlotTiming timing, Span<double> secrecy)
    {
        var sample = new FeatureSums(plan.Features, weight: 1);
        for (int s = 0; s < secrecy.Length; s++)
            secrecy[s] = Secrecy(plan.Read(s, sample), victim: 0, timing);
    }

    private Term[] PayoffOf(int[] move, Features features, int victim, SlotTiming timing)
    {
        List<Term> payoff = [];
        AddPayoff(move, features, victim, timing, payoff);
        return [.. payoff];
    }
}
