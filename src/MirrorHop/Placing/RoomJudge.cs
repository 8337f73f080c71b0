using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Rough;
using MirrorHop.Planning.Spaces;

namespace MirrorHop.Placing;

/// <summary>What the optimal method makes of one room.</summary>
/// <param name="SecrecyMbps">Null if it has no configuration, or no plan was found that keeps the floors.</param>
/// <param name="IsProven">Whether that is certain.</param>
internal sealed record Verdict(double? SecrecyMbps, bool IsProven);

/// <summary>Gives rooms their real plans: coarse ones to tell the best few apart, and a full one to report.</summary>
/// <param name="options">With no time limit.</param>
internal sealed class RoomJudge(PlanOptions options)
{
    /// <summary>The precision of a plan that is only compared with others.</summary>
    private const double CoarsePrecision = 0.02;

    /// <summary>With less time than this, a real plan would be worse than the rough one.</summary>
    private const double LeastSeconds = 0.5;

    /// <summary>Rooms are compared on other samples than those that judge the winner.</summary>
    private readonly PlanOptions comparing = options with { Seed = options.Seed == 0 ? 1 : -options.Seed };

    /// <summary>Roughly the multiply-adds of <see cref="Compare"/>, for a room that has a configuration.</summary>
    public double CostOfComparing(Scenario room)
    {
        RoomSource source = FigureSources.For(Coarse(room));
        var settings = PlanSettings.Resolve(comparing, source);
        var space = SearchSpace.For(source, settings);
        if (!space.IsExhaustive)
            return space.Footprint().Operations;

        // A small room's time goes into its master's programmes and its dwells. These are seconds of one core.
        bool isOnMeans = PayoffModel.For(settings, source.Eavesdropper).FollowsFromMeans;
        double masterSeconds = (isOnMeans ? 0.008 : 0.05) * source.Costs.Pairs / 9;
        double passes = isOnMeans ? 1.2 : 8;
        return masterSeconds * Budget.Second / 2
            + source.CostOfTracing
            + passes * source.Count.Value * source.CostOfOne;
    }

    /// <summary>It works on one thread. Null if the work had to stop first.</summary>
    public Verdict? Compare(Scenario room, Work work)
    {
        if (work.ShouldStop)
            return null;
        if (RoughPlanner.TryOpen(Coarse(room)) is not { } source)
            return new(SecrecyMbps: null, IsProven: true);
        try
        {
            PlanOptions limited = comparing with { TimeLimitSeconds = SecondsOf(work) };
            var run = PlanningRun.Begin(source, limited, work.Quiet().LimitedTo(null) with { Threads = 1 });
            Plan? plan = run.Attempt(Methods.Optimal);
            StopReason reason = run.StopReasonOf(Methods.Optimal);
            if (reason is StopReason.TimeLimit or StopReason.Interrupted)
                return null;
            bool isProven = plan is null
                ? run.Space.IsExhaustive && reason == StopReason.Completed
                : plan.Status == PlanStatus.Optimal;
            return new(plan?.SecrecyMbps, isProven);
        }
        catch (NoFeasiblePlanException)
        {
            return new(SecrecyMbps: null, IsProven: !room.IsSampled);
        }
        catch (OperationCanceledException)
        {
            // The caller sees the cancellation too, and hands in the best that it has.
            return null;
        }
    }

    /// <summary>
    /// The plan that <see cref="Planner.Plan"/> makes of a room, or its rough plan if there is no time for a better
    /// one. Null if neither keeps the floors.
    /// </summary>
    public Plan? Final(Trial trial, Work work)
    {
        if (trial.Start is null)
            return null;
        if (!work.HasTimeLimit && !work.ShouldStop)
            return Planned(trial, options, work);

        // The rough plan comes first, since a search that is cut short may have found nothing as good.
        Plan? rough = Assessed(trial, work.LimitedTo(work.SecondsLeft / 4));
        if (work.ShouldStop || work.SecondsLeft < LeastSeconds)
            return rough;
        Plan? planned = Planned(trial, options with { TimeLimitSeconds = SecondsOf(work), StartFrom = rough }, work);
        return planned?.StopReason == StopReason.Completed || planned?.SecrecyMbps >= (rough?.SecrecyMbps ?? 0)
            ? planned
            : rough;
    }

    private static double? SecondsOf(Work work) =>
        work.HasTimeLimit ? Math.Max(Limits.LeastSeconds, work.SecondsLeft) : null;

    private static Scenario Coarse(Scenario room) =>
        room with
        {
            Goal = room.Goal with { Precision = Math.Max(room.Goal.Precision, CoarsePrecision) },
        };

    private Plan? Planned(Trial trial, PlanOptions planning, Work work)
    {
        try
        {
            return Planner.Plan(trial.Room, planning, work.Progress, work.Cancellation);
        }
        catch (NoFeasiblePlanException)
        {
            return null;
        }
        catch (OperationCanceledException)
        {
            return Assessed(trial, work);
        }
    }

    /// <summary>
    /// The rough plan with its figures on fresh samples. It takes a moment even if the work must stop.
    /// </summary>
    private Plan? Assessed(Trial trial, Work work)
    {
        Assessor assessor = new RoughPlanner(options).AssessorOf(trial);
        Work brief = work.Quiet().Uncancellable().LimitedTo(work.ShouldStop ? LeastSeconds : work.SecondsLeft);
        Plan assessed = assessor.Assess(Effort.SideFigure(trial.Room.Goal.Precision), brief);
        StopReason reason = work.Cancellation.IsCancellationRequested ? StopReason.Interrupted : StopReason.TimeLimit;
        return assessed.MayKeepFloor ? assessed with { StopReason = reason } : null;
    }
}
