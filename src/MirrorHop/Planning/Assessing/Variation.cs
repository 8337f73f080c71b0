using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Spots;

namespace MirrorHop.Planning.Assessing;

/// <summary>A plan's figures in a room that differs from its own, or why there are none.</summary>
internal sealed record Variation(Plan? Plan, string? WhyNot)
{
    /// <param name="plan">Its tickets, dwell and settings are used.</param>
    /// <param name="other">A valid room that allows the same configurations.</param>
    /// <param name="effort">How hard to try, if that room is sampled.</param>
    /// <param name="work">Threads, and when to stop.</param>
    /// <param name="memo">Sums from rooms much like it.</param>
    public static Variation Of(Plan plan, Scenario other, Effort effort, Work work, BeamMemo? memo = null)
    {
        try
        {
            RoomSource room = FigureSources.For(other);
            var assessor = new Assessor(plan, room);
            if (assessor.LeastCost > Math.Min(Budget.MostForSideFigure, work.OperationsLeft))
                return new(Plan: null, "that would take too long in a room of this size");

            // The other room may have quite other spots, and only the secrecy is wanted of it.
            SpotEffort spots = SpotEffort.ForOneFigure.Within(effort.Operations / 2);
            using IDisposable remembering = room.Channel.Remember(memo);
            Plan there = assessor.Assess(effort with { Spots = spots }, work);
            work.Cancellation.ThrowIfCancellationRequested();
            return new(there, WhyNot: null);
        }
        catch (InvalidInputException refusal)
        {
            // The other room may not fit in memory, and the rest of the job is still worth having.
            return new(Plan: null, refusal.Problems[0].Message);
        }
    }
}
