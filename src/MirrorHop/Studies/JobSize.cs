using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Spaces;

namespace MirrorHop;

/// <summary>
/// What the optimal method would cost in a room. The time is a rough guess for two recent cores, from counts of
/// operations and not from a clock.
/// </summary>
public sealed class JobSize
{
    private const double StartUpSeconds = 0.4;

    private const double RuntimeBytes = 70e6;

    internal JobSize(RoomSource room)
    {
        Configurations = room.Count;
        var space = SearchSpace.For(room, PlanSettings.Resolve(new(), room));
        Footprint footprint = space.Footprint();
        IsExhaustive = space.IsExhaustive;
        double operations = footprint.Operations + SideFigures.CostOfAreaEstimate(room.Scenario);
        double limit = TimeLimit.DefaultFor(room, new()) ?? double.PositiveInfinity;
        Seconds = Math.Min(limit, StartUpSeconds + operations / Budget.Second);
        Bytes = RuntimeBytes + footprint.Bytes;
        FitsInMemory = Bytes <= Limits.MemoryBytes;
    }

    /// <summary>How many configurations the room has.</summary>
    public ConfigurationCount Configurations { get; }

    /// <summary>
    /// True if they are few enough to go through and the figures are exact, so that the plan can be proven optimal.
    /// </summary>
    public bool IsExhaustive { get; }

    /// <summary>The time of a proof, or the most that a local search takes by default.</summary>
    public double Seconds { get; }

    /// <summary>The peak memory.</summary>
    public double Bytes { get; }

    /// <summary>Whether this process may use that much.</summary>
    public bool FitsInMemory { get; }
}
