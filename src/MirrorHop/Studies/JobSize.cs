using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Refining;

namespace MirrorHop;

/// <summary>
/// What the optimal method would cost in a room. The time is a rough guess for two recent cores, from counts of
/// operations and not from a clock.
/// </summary>
public sealed class JobSize
{
    private const double StartUpSeconds = 0.4;
    private const double OperationsASecond = 3e10;
    private const double RuntimeBytes = 70e6;
    private const double LocalSearchBytes = 100e6;

    internal JobSize(RoomSource room)
    {
        Configurations = room.Count;
        IsExhaustive = room.Space.ExhaustiveCount is not null && !room.Scenario.IsSampled;
        if (room.Scenario.IsSampled || room.Scenario.Eavesdropper.ShareItPicks is not null)
        {
            var refining = RefiningCost.Of(room);
            Seconds = StartUpSeconds + refining.Operations / OperationsASecond;
            Bytes = RuntimeBytes + refining.Bytes;
        }
        else if (IsExhaustive)
        {
            // Most configurations are bounded and then computed once. The direct path needs the slower kernel.
            double passes = (room.HasBounds, room.Layout.HasDirect) switch
            {
                (true, true) => 4,
                (true, false) => 1.2,
                _ => 1,
            };
            double digestBytes = Configurations.Value * room.Layout.Users * (room.Layout.Pointings + 1);
            Seconds =
                StartUpSeconds
                + TracingSeconds(room)
                + Configurations.Value * room.CostOfOne * passes / OperationsASecond;
            Bytes = RuntimeBytes + BoundingOracle.Bytes(room) + digestBytes;
        }
        else
        {
            Seconds = TracingSeconds(room) + SearchSpace.LocalSearchSeconds;
            Bytes = RuntimeBytes + LocalSearchBytes + room.Bytes;
        }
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

    private static double TracingSeconds(RoomSource room) => room.CostOfTracing / OperationsASecond;
}
