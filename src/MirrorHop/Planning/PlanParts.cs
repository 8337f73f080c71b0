using MirrorHop.Common;

namespace MirrorHop;

/// <summary>Whether a plan is proven best.</summary>
public enum PlanStatus
{
    /// <summary>It keeps the rate floor, within its interval if it has one, and a better plan may exist.</summary>
    Feasible,

    /// <summary>
    /// No plan over any configuration and dwell allowed is better. For optimal-set: no set of that size.
    /// </summary>
    Optimal,

    /// <summary>
    /// It misses the rate floor. Only a set of your own, given to <see cref="Planner.Score"/>, can have this status.
    /// </summary>
    Infeasible,
}

/// <summary>Why a method's search ended. Later releases may add reasons.</summary>
public enum StopReason
{
    /// <summary>It ran to its end. <see cref="Plan.Status"/> says whether that proved anything.</summary>
    Completed,

    /// <summary>Its time ran out.</summary>
    TimeLimit,

    /// <summary>It was cancelled.</summary>
    Interrupted,

    /// <summary>The solver gave up on part of the problem, so that part was not searched.</summary>
    SolverFailure,
}

/// <summary>One configuration of a plan and how often it is used.</summary>
/// <param name="Configuration">Each user's path.</param>
/// <param name="Tickets">Its share of the slots, out of <see cref="Plan.TotalTickets"/>.</param>
public sealed record PlanEntry(Configuration Configuration, long Tickets)
{
    /// <summary>The probability that a slot uses it.</summary>
    public double Probability => (double)Tickets / Plan.TotalTickets;
}

/// <summary>The best that can be done without hopping.</summary>
/// <param name="Configuration">Of those found that keep the rate floor, the one that keeps most secret.</param>
/// <param name="RateMbps">Its worst user's rate.</param>
/// <param name="SecrecyMbps">Its worst user's secrecy against the attackers that the plan was made for.</param>
public sealed record FixedChoice(Configuration Configuration, double RateMbps, double SecrecyMbps)
{
    /// <summary>
    /// Whether every other configuration was ruled out, which a local search or a time limit prevents.
    /// </summary>
    public bool IsProvenBest { get; init; }

    /// <summary>In a sampled room, the 95% interval of its secrecy.</summary>
    public Interval? SecrecyIntervalMbps { get; init; }

    /// <summary>The same as <see cref="Plan.BestSpots"/>, against this configuration.</summary>
    public IReadOnlyList<BestSpot?>? BestSpots
    {
        get;
        internal init => field = ValueList.Of(value);
    }

    internal Plan AsPlanBeside(Plan hopping) =>
        hopping.StayingIn(Configuration) with
        {
            RateMbps = RateMbps,
            SecrecyMbps = SecrecyMbps,
            SecrecyIntervalMbps = SecrecyIntervalMbps,
            BestSpots = BestSpots,
        };

    internal static FixedChoice Of(Plan still, bool isProvenBest) =>
        new(still.Configurations[0].Configuration, still.RateMbps, still.SecrecyMbps)
        {
            IsProvenBest = isProvenBest,
            SecrecyIntervalMbps = still.SecrecyIntervalMbps,
            BestSpots = still.BestSpots,
        };
}

/// <summary>A user whose secrecy against one attacker is as low as the plan's.</summary>
/// <param name="User">From 1.</param>
/// <param name="Attacker">One that was planned for.</param>
public sealed record PlanLimit(int User, Attacker Attacker);
