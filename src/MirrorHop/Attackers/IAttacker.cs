using MirrorHop.Figures;
using MirrorHop.Wording;

namespace MirrorHop.Attackers;

/// <summary>
/// An eavesdropper's strategy. The interfaces that it has besides decide where it appears: in the audit, in the
/// simulator, or in planning as a <see cref="PlannableAttacker"/>.
/// </summary>
internal interface IAttacker
{
    /// <summary>Its name in output, such as "full-scan".</summary>
    string Name { get; }

    /// <summary>What it does, in a few words that can follow its name.</summary>
    string Description { get; }

    /// <summary>Whether it needs each pointing's figures, which someone's own table may lack.</summary>
    bool NeedsPointed { get; }
}

/// <summary>An attacker that the audit tries.</summary>
internal interface IAuditedAttacker : IAttacker
{
    /// <summary>The victim's on-air secrecy.</summary>
    double Secrecy(SampledPlan plan, int victim);
}

/// <summary>An attacker that the simulator plays.</summary>
internal interface ISimulatedAttacker : IAttacker
{
    /// <summary>Prepares to listen to one victim. It may study the plan, which is public, but has no key.</summary>
    /// <param name="figures">The plan's configurations.</param>
    /// <param name="probabilities">One for each of them.</param>
    /// <param name="victim">From 0.</param>
    /// <returns>What it does in each slot.</returns>
    Action<Airtime> Listener(FigureTable figures, IReadOnlyList<double> probabilities, int victim);
}

/// <summary>An attacker that plans can be made for. Its payoff serves the audit too.</summary>
internal abstract class PlannableAttacker : IPayoff, IAuditedAttacker
{
    /// <summary>How users ask for it.</summary>
    public abstract Attacker Kind { get; }

    public string Name => EnumNames.Of(Kind);

    public abstract string Description { get; }

    public abstract bool NeedsPointed { get; }

    public int Victims(Features features) => features.Users;

    public double Secrecy(SampledPlan plan, int victim) => Math.Max(0, Secrecy(plan.Mean, victim, plan.Timing));

    public abstract double Secrecy(FeatureSums plan, int victim, SlotTiming timing);

    /// <summary>
    /// What it leaves a victim who stays in one configuration: <see cref="Secrecy(FeatureSums, int, SlotTiming)"/> at
    /// an infinite dwell, from one row. It must not exceed the secrecy at the serving pointing.
    /// </summary>
    public abstract double SecrecyWithoutHopping(VictimFigures figures, int servingPointing);

    public abstract Move BestReply(FeatureSums plan, int victim);

    public abstract void WriteOut(IPayoffModel model, Features features, int victim, SlotTiming timing);
}
