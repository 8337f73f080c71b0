using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Scenarios;

namespace MirrorHop.Planning.Outcomes;

/// <summary>
/// Sets a plan beside what it should be measured against: the optimum's bound, not hopping at all, and a real room.
/// </summary>
internal static class SideFigures
{
    /// <summary>The share of a sampled plan's usual work that is spent on trying it against the best spot.</summary>
    private const double ShareForBestSpot = 0.1;

    public static Plan AddAll(PlanningRun run, Plan plan) =>
        AddRealRoomFigures(run, AddNotHopping(run, AddUpperBound(run, plan)));

    /// <summary>
    /// Gives the optimum's bound to a hopping plan that has none of its own, where one can be proven.
    /// </summary>
    public static Plan AddUpperBound(PlanningRun run, Plan plan)
    {
        if (plan.UpperBoundMbps is not null || plan.Dwell is null || !run.Space.IsExhaustive)
            return plan;

        // On a small table that is held the optimum takes a moment, so a short time limit need not cost the bound.
        PlanningRun prover = run.Space.HasQuickProof ? run.WithoutTimeLimit : run;
        return plan.WithUpperBound(prover.Optimum()?.UpperBoundMbps);
    }

    /// <summary>
    /// The figures that say how far a plan's own can be relied on: at the best spot, on a bad day, and off the grid.
    /// </summary>
    public static Plan AddRealRoomFigures(PlanningRun run, Plan plan)
    {
        if (run.SkipsSideEstimates || run.Space.Samples is not { } source)
            return plan;

        Work work = run.Work.LimitedTo(run.Limit.ForSideFigures);
        if (source is { IsSampled: true, Scenario: { } room } && plan.BestSpots is null)
            plan = plan with { AtBestSpot = CheckBestSpot(run, plan, room, work) };
        if (source.HasDraws)
            plan = plan with { BadDay = BadDayEstimate.Of(plan, source, work) };
        if (OnWholeSquare(source.Scenario) is not { } onSquare)
            return plan;

        Plan? there = Variation.Of(plan, onSquare, Effort.SideFigure(source.Precision), work.Quiet()).Plan;
        return plan with { AreaSecrecyMbps = there?.SecrecyMbps, AreaSecrecyIntervalMbps = there?.SecrecyIntervalMbps };
    }

    /// <summary>Roughly the multiply-adds of a grid room's estimate for its whole square, or 0.</summary>
    public static double CostOfAreaEstimate(Scenario room)
    {
        const int UsualSamples = 2048;
        if (OnWholeSquare(room) is not { } onSquare || RoomSource.ProblemsOf(new(onSquare)).Any())
            return 0;
        CostModel costs = FigureSources.For(onSquare).Costs;
        double operations = costs.CostOfDraw(costs.Pairs / 2.0) * UsualSamples / costs.PositionsADraw;
        return operations <= Budget.MostForSideFigure ? operations : 0;
    }

    public static Plan AddNotHopping(PlanningRun run, Plan plan)
    {
        bool isProven = run.Space.IsExhaustive && plan.StopReason == StopReason.Completed;
        FixedChoice? best = plan.Dwell is null
            ? FixedChoice.Of(plan, isProven)
            : run.Space.WithoutTurns(run.Settings)?.FixedRivalOf(plan, run);
        return plan with { BestFixed = best, PlainTurns = PlainTurnsRival.Of(plan, run) };
    }

    private static SpotCheck? CheckBestSpot(PlanningRun run, Plan plan, Scenario room, Work work)
    {
        // No command takes less than half a second, however small its room.
        double operations = ShareForBestSpot * (run.Space.Footprint().Operations + Budget.Second / 2);
        Scenario other = room with { Eavesdropper = room.Eavesdropper.AtItsBestSpot() };
        Plan worstCase = plan with { Settings = plan.Settings.AsWorstCase };
        var effort = Effort.SpotCheck(room.Goal.Precision, operations);
        if (Variation.Of(worstCase, other, effort, work.Quiet()).Plan is not { } there)
            return null;
        int victim = room.Victims.MinBy(k => there.CombinedSecrecyByUserMbps![k]);
        return new()
        {
            SecrecyMbps = there.SecrecyMbps,
            SecrecyIntervalMbps = there.SecrecyIntervalMbps,
            User = victim + 1,
            Position = there.BestSpots![victim]!.Position,
        };
    }

    /// <summary>Null unless the room's eavesdropper stands on a grid.</summary>
    private static Scenario? OnWholeSquare(Scenario? room) =>
        room?.Eavesdropper.Whereabouts == Whereabouts.Grid ? room.OnWholeSquare() : null;
}
