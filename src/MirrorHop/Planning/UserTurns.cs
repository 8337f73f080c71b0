namespace MirrorHop;

/// <summary>How often a plan with turns serves one user, and how long that user waits.</summary>
public sealed record UserTurns
{
    /// <summary>The share of the gaps that may be as long as the longest wait, or longer.</summary>
    private const double RareGaps = 0.01;

    internal UserTurns() { }

    /// <summary>The share of the slots in which it is served.</summary>
    public double AirShare { get; private init; }

    /// <summary>
    /// The wait that 99 of 100 gaps between its slots stay under. The order is random, so no wait is impossible. It is
    /// 0 for a user who never waits, and null for one who is never served.
    /// </summary>
    public long? LongestWaitSlots { get; private init; }

    /// <summary>The same in time units, pauses included. Null also for a plan that never hops.</summary>
    public double? LongestWaitTimeUnits { get; private init; }

    /// <summary>The same in microseconds, if the room gives <see cref="Timing.TimeUnitUs"/>.</summary>
    public double? LongestWaitUs { get; private init; }

    /// <summary>
    /// Slots are drawn independently, so a gap lasts n slots or more with the probability (1 − share)ⁿ.
    /// </summary>
    internal static UserTurns Of(Plan plan, int user)
    {
        long waiting = plan.Configurations.Sum(entry =>
            entry.Configuration.Paths[user] == Configuration.Waits ? entry.Tickets : 0
        );
        double idleShare = (double)waiting / Plan.TotalTickets;
        long? slots = idleShare < 1 ? (long)Math.Ceiling(Math.Log(RareGaps) / Math.Log(idleShare)) : null;
        double? timeUnits = slots * (plan.Dwell + 1);
        return new()
        {
            AirShare = 1 - idleShare,
            LongestWaitSlots = slots,
            LongestWaitTimeUnits = timeUnits,
            LongestWaitUs = timeUnits * plan.Scenario?.Timing.TimeUnitUs,
        };
    }
}
