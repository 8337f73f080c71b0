using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Scenarios;

namespace MirrorHop.Planning.Outcomes;

/// <summary>The figures that say how far a plan's own can be relied on: off the grid, and on a bad day.</summary>
internal static class RealRoomFigures
{
    public static Plan AddTo(Plan plan, RoomSource room, Work work)
    {
        if (room.Scenario.Uncertainty.HasDraws)
            plan = plan with { BadDay = BadDayEstimate.Of(plan, room, work) };
        if (room.Scenario.Eavesdropper.Whereabouts != Whereabouts.Grid)
            return plan;

        Scenario onSquare = room.Scenario with { Eavesdropper = room.Scenario.Eavesdropper.OnSquare(Sampling.Area) };
        Plan? there = Variation.Of(plan, onSquare, Effort.Aside(onSquare), work.Quiet()).Plan;
        return plan with { AreaSecrecyMbps = there?.SecrecyMbps, AreaSecrecyIntervalMbps = there?.SecrecyIntervalMbps };
    }
}
