using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning;

/// <summary>Runs methods on one search space, under one set of settings.</summary>
internal sealed class PlanningRun(SearchSpace space, PlanSettings settings, Work work)
{
    // The shares of a time limit by which the search must be done, and in a sampled room the judging. The rest is for
    // the figures that stand beside a plan.
    private const double ShareOfTimeForExactSearch = 0.88;
    private const double ShareOfTimeForSampledSearch = 0.6;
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

    /// <summary>Null if the time limit applies to each search by itself, or there is none.</summary>
    public Deadline? Deadline { get; private set; }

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

    /// <summary>Makes one plan, with all of the work under the options' time limit.</summary>
    /// <exception cref="NoFeasiblePlanException">It found none that keeps the floor, or none in time.</exception>
    public static Plan PlanInTime(
        FigureSource source,
        PlanOptions options,
        Work work,
        Func<PlanOptions, PlanningRun> start
    )
    {
        if (options.TimeLimitSeconds is not { } limit)
            return start(options).Plan(options.Method);

        var deadline = new Deadline(work, limit, options.SecondsSpent);
        PlanningRun run = start(deadline.Suited(options, source));
        run.Deadline = deadline;
        deadline.Prepare(run.Space, options.Method);
        return run.Plan(options.Method);
    }

    public PlanningRun With(PlanSettings other) => new(space, other, work);

    public PlanningRun Quiet() => new(space, settings, work.Quiet()) { Deadline = Deadline };

    /// <summary>The seconds until this share of the time limit has passed; null if there is none.</summary>
    public double? SecondsUntil(double share) => Deadline?.SecondsUntil(share) ?? settings.TimeLimitSeconds * share;

    /// <param name="defaultSeconds">The time limit if the settings have none, in place of the search space's.</param>
    public PlanningProblem NewProblem(double? defaultSeconds = null)
    {
        double? seconds = SecondsUntil(Deadline is null ? 1 : ShareOfTimeForExactSearch);
        return new(space, settings, work, seconds ?? defaultSeconds ?? space.DefaultSeconds);
    }

    /// <summary>Computes the table now if any of the methods will need it, so that all of them use it.</summary>
    public void PrepareFor(IEnumerable<IPlanningMethod> methods)
    {
        if (methods.Any(method => MethodTraits.Of(method).NeedsTable))
            space.Table(work);
    }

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
        Plan plan = Attempt(method) ?? throw NoPlanBy(method);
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
    /// <param name="isRival">Whether it is only compared with, and so gets a short and fixed amount of work.</param>
    public Plan? Attempt(IPlanningMethod method, bool isRival = false)
    {
        bool isBrief = isRival && settings.TimeLimitSeconds is null;
        double? defaultSeconds = isBrief ? null : MethodTraits.Of(method).DefaultSeconds;
        Outcome outcome = space.MeansSuffice
            ? AttemptOnMeans(method, defaultSeconds, isBrief)
            : AttemptAndAssess(method, defaultSeconds, isBrief);
        Plan? plan = outcome.Plan?.Status == PlanStatus.Infeasible ? null : outcome.Plan;
        if (work.Cancellation.IsCancellationRequested && plan is not null)
            throw new PlanInterruptedException(plan, work.Cancellation);
        work.Cancellation.ThrowIfCancellationRequested();
        latest[method] = outcome with { Plan = plan };
        return plan;
    }

    /// <summary>
    /// Finding the rate that can be reached is a search of its own, which must keep to the limit too.
    /// </summary>
    private NoFeasiblePlanException NoPlanBy(IPlanningMethod method)
    {
        NoFeasiblePlanException Explained(Work within) =>
            new MissedFloor(
                new(space, settings, within) { Deadline = Deadline },
                method,
                StopReasonOf(method)
            ).ToException();

        if (Deadline is null || space.MeansSuffice)
            return Explained(work);
        double tracing = space.Refinement.Ladder.Sum(rung => rung.Room.CostOfTracing);
        return Deadline.Require("a plan that keeps the floor was found", tracing, Explained);
    }

    private Outcome AttemptOnMeans(IPlanningMethod method, double? defaultSeconds, bool isBrief)
    {
        PlanningProblem problem = NewProblem(defaultSeconds);
        problem.IsBrief = isBrief;
        return Run(method, problem, PlanBuilder.Build);
    }

    /// <summary>
    /// A plan that just keeps the floor on the samples that chose it tends to miss it on others. The method then tries
    /// again, under a floor that is raised by the shortfall.
    /// </summary>
    private Outcome AttemptAndAssess(IPlanningMethod method, double? defaultSeconds, bool isBrief)
    {
        bool isSampled = space.Source.Scenario!.IsSampled;
        Work searching = work.LimitedTo(
            SecondsUntil(isSampled ? ShareOfTimeForSampledSearch : ShareOfTimeForExactSearch)
        );
        Work judging = work.LimitedTo(SecondsUntil(ShareOfTimeWithJudging));
        double floor = settings.MinRateMbps;
        Outcome? best = null;
        for (int attempt = 0; attempt < MostTries; attempt++)
        {
            double? seconds = searching.HasTimeLimit ? searching.SecondsLeft : defaultSeconds ?? space.DefaultSeconds;
            var problem = new PlanningProblem(space, settings with { MinRateMbps = floor }, work, seconds)
            {
                IsRetry = attempt > 0,
                IsBrief = isBrief,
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
