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

    /// <summary>Whether it needs the figure for a digital array, which only a room has, and only when asked.</summary>
    bool NeedsDigitalArray => false;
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
    /// <summary>False for one that is played only against a plan that was made for it.</summary>
    bool IsPlayedUnasked => true;

    /// <summary>Prepares to listen to one victim. It may study the plan, which is public, but has no key.</summary>
    /// <param name="figures">The plan's configurations.</param>
    /// <param name="probabilities">One for each of them.</param>
    /// <param name="victim">From 0.</param>
    /// <returns>What it does in each slot.</returns>
    Action<Airtime> Listener(FigureTable figures, IReadOnlyList<double> probabilities, int victim);
}
