using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning;

/// <summary>Runs methods on one search space, under one set of settings.</summary>
internal sealed class PlanningRun(SearchSpace space, PlanSettings settings, Work work)
{
    /// <summary>The share of a time limit for the bad-day and area figures.</summary>
    public const double ShareOfTimeForAsides = 0.1;

    // In a sampled room, the shares of a time limit by which the search and then the judging must be done.
    private const double ShareOfTimeForSearch = 0.6;
    private const double ShareOfTimeWithJudging = 0.85;

    /// <summary>
    /// The plans that a method may make in a sampled room, until one keeps the floor on fresh samples.
    /// </summary>
    private const int MostTries = 4;

    private readonly Dictionary<IPlanningMethod, Outcome> latest = new(ReferenceEqualityComparer.Instance);

    public SearchSpace Space => space;

    public PlanSettings Settings => settings;

    public Work Work => work;

    /// <inheritdoc cref="PlanOptions.SkipsSideEstimates"/>
    public bool SkipsSideEstimates { get; init; }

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
        return new(new SearchSpace(source, settings), settings, work)
        {
            SkipsSideEstimates = options.SkipsSideEstimates,
        };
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
            return Yardsticks.AddAll(this, plan);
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
        defaultSeconds ??= MethodTraits.Of(method).DefaultSeconds;
        Outcome outcome = space.MeansSuffice
            ? AttemptOnMeans(method, defaultSeconds)
            : AttemptAndAssess(method, defaultSeconds);
        Plan? plan = outcome.Plan?.Status == PlanStatus.Infeasible ? null : outcome.Plan;
        if (work.Cancellation.IsCancellationRequested && plan is not null)
            throw new PlanInterruptedException(plan, work.Cancellation);
        work.Cancellation.ThrowIfCancellationRequested();
        latest[method] = outcome with { Plan = plan };
        return plan;
    }

    private Outcome AttemptOnMeans(IPlanningMethod method, double? defaultSeconds) =>
        Run(method, NewProblem(defaultSeconds), PlanBuilder.Build);

    /// <summary>
    /// A plan that just keeps the floor on the samples that chose it tends to miss it on others. The method then tries
    /// again, under a floor that is raised by the shortfall.
    /// </summary>
    private Outcome AttemptAndAssess(IPlanningMethod method, double? defaultSeconds)
    {
        bool isSampled = space.Source.Scenario!.IsSampled;
        Work searching = work.LimitedTo(settings.TimeLimitSeconds * (isSampled ? ShareOfTimeForSearch : 1));
        Work judging = work.LimitedTo(settings.TimeLimitSeconds * ShareOfTimeWithJudging);
        double floor = settings.MinRateMbps;
        Outcome? best = null;
        for (int attempt = 0; attempt < MostTries; attempt++)
        {
            double? seconds = searching.HasTimeLimit ? searching.SecondsLeft : defaultSeconds ?? space.DefaultSeconds;
            var problem = new PlanningProblem(space, settings with { MinRateMbps = floor }, work, seconds)
            {
                IsRetry = attempt > 0,
            };
            var builder = new AssessedPlanBuilder(this, judging, attempt);
            Outcome outcome = Run(method, problem, builder.Build);
            if (best is null || outcome.Plan?.Status is PlanStatus.Feasible)
                best = outcome;
            if (!isSampled || outcome.Plan is not { } plan || searching.ShouldStop || ClearlyKeepsFloor(plan))
                break;
            floor = Math.Min(
                Limits.RateMbps,
                Math.Max(floor, builder.RateWhenChosen) * settings.MinRateMbps / plan.RateMbps
            );
        }
        return best!;
    }

    /// <summary>A second try is not worth it for a shortfall of less than a quarter of the interval.</summary>
    private bool ClearlyKeepsFloor(Plan plan) =>
        plan.Status != PlanStatus.Infeasible
        && Scorer.KeepsFloor(plan.RateMbps + plan.RateIntervalMbps!.Value.HalfWidth / 2);

    private Outcome Run(
        IPlanningMethod method,
        PlanningProblem problem,
        Func<PlanningProblem, string, Proposal, PlanBuilder.RowOrder, Plan> build
    )
    {
        Proposal? proposal = method.Propose(problem);
        StopReason reason = WhyItStopped(proposal, problem);
        if (proposal is null)
            return new(Plan: null, reason);

        if (problem.SolverFailed && !proposal.IsProven)
            problem.Note(new PlanNote.SolverFailed());
        if (reason == StopReason.TimeLimit)
            problem.Note(new PlanNote.EndedByTimeLimit());
        if (reason == StopReason.Interrupted)
            problem.Note(new PlanNote.Interrupted());
        Plan plan = build(problem, method.Name, proposal, PlanBuilder.RowOrder.MostUsedFirst);

        // The judging may have run out of time where the search did not.
        reason = reason == StopReason.Completed ? plan.StopReason ?? reason : reason;
        return new(plan with { StopReason = reason }, reason);
    }

    /// <summary>A proof is complete whatever happened on the way to it.</summary>
    private StopReason WhyItStopped(Proposal? proposal, PlanningProblem problem)
    {
        if (proposal is { IsProven: true })
            return StopReason.Completed;
        if (work.Cancellation.IsCancellationRequested)
            return StopReason.Interrupted;
        if (problem.ShouldStop || problem.RanOutOfTime)
            return StopReason.TimeLimit;
        return problem.SolverFailed ? StopReason.SolverFailure : StopReason.Completed;
    }

    /// <param name="Plan">Null if the method found none that keeps the floor.</param>
    /// <param name="StopReason">Why its search ended.</param>
    private sealed record Outcome(Plan? Plan, StopReason StopReason);
}
