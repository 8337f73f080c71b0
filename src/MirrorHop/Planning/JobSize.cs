using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning;

/// <summary>What the optimal method would cost in a room. The time is a rough guess for two recent cores, from counts of operations and not from a clock.</summary>
internal sealed record JobSize(double Count, bool Exact, string Description, double Seconds, double Bytes)
{
    private const double OperationsASecond = 3e10,
        ElementsASecond = 1.5e8,
        RuntimeBytes = 70e6;

    /// <summary>For a room that has a configuration.</summary>
    public static JobSize Of(Scenario s)
    {
        var room = new RoomEvaluator(s, new Work(1));
        var (count, exact) = room.Space.Size();
        double elements = s
            .Surfaces.Select(
                (surface, n) => new SurfaceBeams(s, n).SumsOverElements ? Math.Pow(surface.ElementsPerSide, 2) : 20
            )
            .Sum();
        double tracing = elements * s.Users.Count * (1 + s.Eavesdropper.Positions) / ElementsASecond;
        return count > Limits.Exhaustive
            ? new(
                count,
                exact,
                room.Space.Describe(),
                tracing + PlanningRun.LocalSeconds,
                RuntimeBytes + 100e6 + LinkTables.Bytes(s)
            )
            : new(
                count,
                exact,
                room.Space.Describe(),
                0.4 + tracing + count * room.CostOfOne * (s.Propagation.DirectPath ? 4 : 1.5) / OperationsASecond,
                RuntimeBytes + BoundedCandidates.Bytes(room, count) + count * s.Users.Count * (s.Pointings + 1)
            );
    }
}
