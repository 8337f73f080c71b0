namespace MirrorHop;

/// <summary>What a simulation measured, pauses included. Each figure is the worst user's.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(
        Plan plan,
        Estimate rate,
        IReadOnlyDictionary<string, Estimate> secrecy,
        IReadOnlyDictionary<string, int> worstUser
    )
    {
        Plan = plan;
        RateMbps = rate;
        SecrecyMbps = secrecy;
        WorstUser = worstUser;
    }

    /// <summary>The plan, with its closed-form figures recomputed to set beside these.</summary>
    public Plan Plan { get; }

    /// <summary>The mean rate.</summary>
    public Estimate RateMbps { get; }

    /// <summary>
    /// The secrecy against each attacker that was played, such as "static" or "learning". If the eavesdropper knows its
    /// position, so do all but "learning", and "combined" picks the best of those planned for at each spot.
    /// </summary>
    public IReadOnlyDictionary<string, Estimate> SecrecyMbps { get; }

    /// <summary>For each attacker, the user that it hurt most, from 1.</summary>
    public IReadOnlyDictionary<string, int> WorstUser { get; }
}

/// <summary>One slot of a simulation. Its figures are means over the slot and its pause, by user from 0.</summary>
public sealed class SimulatedSlot
{
    internal SimulatedSlot(
        long slot,
        int configuration,
        IReadOnlyList<double> rate,
        IReadOnlyDictionary<string, IReadOnlyList<double>> secrecy
    )
    {
        Slot = slot;
        Configuration = configuration;
        RateMbps = rate;
        SecrecyMbps = secrecy;
    }

    /// <summary>From 0.</summary>
    public long Slot { get; }

    /// <summary>An index from 0 into the plan's configurations.</summary>
    public int Configuration { get; }

    /// <summary>Each user's rate.</summary>
    public IReadOnlyList<double> RateMbps { get; }

    /// <summary>Each user's secrecy against each attacker, in the same order in every slot.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> SecrecyMbps { get; }
}
