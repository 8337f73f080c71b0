using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning;

/// <summary>Runs methods on one search space, under one set of settings.</summary>
internal sealed class PlanningRun(SearchSpace space, PlanSettings settings, Work work)
{
    private readonly Dictionary<IPlanningMethod, Outcome> latest = new(ReferenceEqualityComparer.Instance);

    public SearchSpace Space => space;

    public PlanSettings Settings => settings;

    public Work Work => work;

    public Scorer Scorer => field ??= new(space.Features, settings);

    public PlanningRun WithoutTimeLimit =>
        field ??= settings.TimeLimitSeconds is null ? this : With(settings with { TimeLimitSeconds = null });

    /// <summary>A run on a search space of its own.</summary>
    public static PlanningRun Start(
        FigureSource source,
        PlanOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation
    ) => Start(source, options, Work.With(options.Threads, progress, cancellation));

    public static PlanningRun Start(FigureSource source, PlanOptions options, Work work)
    {
        var settings = PlanSettings.Resolve(options, source);
        return new(new SearchSpace(source, settings.Search, settings.Seed), settings, work);
    }

    public PlanningRun With(PlanSettings other) => new(space, other, work);

    public PlanningRun Quiet() => new(space, settings, work.Quiet());

    /// <param name="defaultSeconds">The time limit if the settings have none, in place of the search space's.</param>
    public PlanningProblem NewProblem(double? defaultSeconds = null) =>
        new(space, settings, work, settings.TimeLimitSeconds ?? defaultSeconds ?? space.DefaultSeconds);

    /// <summary>Computes the table now if any of the methods will need it, so that all of them use it.</summary>
    /// <returns>Its number of rows, or 0 if it is not needed.</returns>
    public int PrepareFor(IEnumerable<IPlanningMethod> methods) =>
        methods.Any(method => MethodTraits.Of(method).NeedsTable) ? space.Table(work).Count : 0;

    /// <summary>
    /// The optimal method's plan, which is made only once. Null if it found none that keeps the floor.
    /// </summary>
    public Plan? Optimum() =>
        latest.TryGetValue(Methods.Optimal, out Outcome? known) ? known.Plan : Attempt(Methods.Optimal);

    /// <summary>Why the method's latest attempt ended, whether or not it found a plan.</summary>
    public StopReason StopReasonOf(IPlanningMethod method) => latest[method].StopReason;

    /// <summary>The method's plan with its bound and the best fixed choice.</summary>
    /// <exception cref="NoFeasiblePlanException">It found none that keeps the floor.</exception>
    public Plan Plan(IPlanningMethod method)
    {
        Plan plan = Attempt(method) ?? throw new MissedFloor(this, method, StopReasonOf(method)).ToException();
        try
        {
            return Yardsticks.AddBoth(this, plan);
        }
        catch (OperationCanceledException)
        {
            throw new PlanInterruptedException(plan, work.Cancellation);
        }
    }

    /// <summary>The method's plan and nothing beside it, or null if it finds none that keeps the floor.</summary>
    /// <param name="method">Any method.</param>
    /// <param name="defaultSeconds">The time limit if the settings have none, in place of the method's own.</param>
    public Plan? Attempt(IPlanningMethod method, double? defaultSeconds = null)
    {
        PlanningProblem problem = NewProblem(defaultSeconds ?? MethodTraits.Of(method).DefaultSeconds);
        Proposal? proposal = method.Propose(problem);
        StopReason reason = WhyItStopped(proposal, problem);
        Plan? plan = proposal is null ? null : FeasiblePlanFrom(proposal, problem, method, reason);
        if (work.Cancellation.IsCancellationRequested && plan is not null)
            throw new PlanInterruptedException(plan, work.Cancellation);
        work.Cancellation.ThrowIfCancellationRequested();
        latest[method] = new(plan, reason);
        return plan;
    }

    private static Plan? FeasiblePlanFrom(
        Proposal proposal,
        PlanningProblem problem,
        IPlanningMethod method,
        StopReason reason
    )
    {
        if (problem.SolverFailed && !proposal.IsProven)
            problem.Note(new PlanNote.SolverFailed());
        if (reason == StopReason.TimeLimit)
            problem.Note(new PlanNote.EndedByTimeLimit());
        if (reason == StopReason.Interrupted)
            problem.Note(new PlanNote.Interrupted());
        Plan plan = PlanBuilder.Build(problem, method.Name, proposal, PlanBuilder.RowOrder.MostUsedFirst);
        return plan.Status == PlanStatus.Infeasible ? null : plan with { StopReason = reason };
    }

    /// <summary>A proof is complete whatever happened on the way to it.</summary>
    private StopReason WhyItStopped(Proposal? proposal, PlanningProblem problem)
    {
        if (proposal is { IsProven: true })
            return StopReason.Completed;
        if (work.Cancellation.IsCancellationRequested)
            return StopReason.Interrupted;
        if (problem.ShouldStop)
            return StopReason.TimeLimit;
        return problem.SolverFailed ? StopReason.SolverFailure : StopReason.Completed;
    }

    /// <param name="Plan">Null if the method found none that keeps the floor.</param>
    /// <param name="StopReason">Why its search ended.</param>
    private sealed record Outcome(Plan? Plan, StopReason StopReason);
}
