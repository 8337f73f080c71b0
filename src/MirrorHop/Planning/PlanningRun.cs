using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spaces;

namespace MirrorHop.Planning;

/// <summary>Runs methods on one search space, under one set of settings.</summary>
internal sealed class PlanningRun(SearchSpace space, PlanSettings settings, Work work)
{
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

    /// <summary>
    /// Whether its rivals and the points of its curves are only for a report to show. They then get
    /// <see cref="Assessing.Effort.Sketch"/>.
    /// </summary>
    public bool Sketches { get; set; }

    /// <summary>From <see cref="PlanOptions.StartFrom"/>.</summary>
    public WarmStart? Start { get; private init; }

    public TimeLimit Limit { get; private set; } = TimeLimit.OnEachSearch(settings.TimeLimitSeconds);

    public Scorer Scorer => field ??= new(space.Features, settings);

    public PlanningRun WithoutTimeLimit =>
        field ??= settings.TimeLimitSeconds is null ? this : With(settings with { TimeLimitSeconds = null });

    /// <summary>A run on a search space of its own.</summary>
    public static PlanningRun Begin(
        FigureSource source,
        PlanOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation
    ) => Begin(source, options, Work.With(options.Threads, progress, cancellation));

    public static PlanningRun Begin(FigureSource source, PlanOptions options, Work work)
    {
        var settings = PlanSettings.Resolve(options, source);
        return Begin(SearchSpace.For(source, settings), settings, options, work);
    }

    public static PlanningRun Begin(SearchSpace space, PlanSettings settings, PlanOptions options, Work work)
    {
        space.RequireReachable();
        return new(space, settings, work)
        {
            SkipsSideEstimates = options.SkipsSideEstimates,
            Start = options.StartFrom is { } plan ? WarmStart.From(plan, space.Source) : null,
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
        options = options with { TimeLimitSeconds = options.TimeLimitSeconds ?? TimeLimit.DefaultFor(source, options) };
        if (options.TimeLimitSeconds is not { } seconds)
            return start(options).Plan(options.Method);

        var limit = TimeLimit.OnWholeJob(seconds, options.SecondsSpent);
        PlanningRun run = start(limit.Suited(options, source));
        run.Limit = limit;
        run.Space.Prepare(limit, options.Method, work);
        return run.Plan(options.Method);
    }

    /// <summary>The same run under other settings. It keeps its clock, unless they have another time limit.</summary>
    public PlanningRun With(PlanSettings other)
    {
        var run = new PlanningRun(space, other, work) { Sketches = Sketches };
        if (other.TimeLimitSeconds == settings.TimeLimitSeconds)
            run.Limit = Limit;
        return run;
    }

    public PlanningRun Quiet() => new(space, settings, work.Quiet()) { Limit = Limit, Sketches = Sketches };

    public PlanningProblem NewProblem() =>
        new(this, settings, Limit.ForSearch(space.ShareOfTimeForJudging) ?? space.DefaultSeconds)
        {
            Judging = work.LimitedTo(Limit.ForPlan),
        };

    /// <summary>The number of the attempt, from 0, whose fresh samples judged a plan of this run.</summary>
    public int AttemptThatMade(Plan plan) =>
        latest.Values.LastOrDefault(outcome => outcome.Plan?.Method == plan.Method)?.Attempt ?? 0;

    /// <summary>Computes the table now if any of the methods will need it, so that all of them use it.</summary>
    public void PrepareFor(IEnumerable<IPlanningMethod> methods)
    {
        if (methods.Any(method => method.Traits.NeedsTable))
            space.Table(work);
    }

    /// <summary>
    /// The optimal method's plan, which is made only once. Null if it found none that keeps the floor.
    /// </summary>
    public Plan? Optimum() =>
        latest.TryGetValue(Methods.Optimal, out Outcome? known) ? known.Plan : Attempt(Methods.Optimal);

    /// <summary>
    /// The optimal method's plan for a higher floor than the run's own, in a single try. On fresh samples it may fall a
    /// little short of that floor, which does no harm to a point that is plotted at its own rate.
    /// </summary>
    public Plan? OptimumAimingAt(RateFloor floor)
    {
        var problem = new PlanningProblem(this, settings with { Floor = floor }, space.DefaultSeconds)
        {
            Judging = work,
        };
        Plan? plan = Run(Methods.Optimal, problem).Plan;
        work.Cancellation.ThrowIfCancellationRequested();
        return plan?.Status == PlanStatus.Infeasible ? null : plan;
    }

    /// <summary>Why the method's latest attempt ended, whether or not it found a plan.</summary>
    public StopReason StopReasonOf(IPlanningMethod method) => latest[method].StopReason;

    /// <summary>The method's plan with its bound and the best fixed choice.</summary>
    /// <exception cref="NoFeasiblePlanException">It found none that keeps the floor.</exception>
    public Plan Plan(IPlanningMethod method)
    {
        Plan plan = Attempt(method) ?? throw NoPlanBy(method);
        try
        {
            return SideFigures.AddAll(this, plan);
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
        double? defaultSeconds = isBrief ? null : method.Traits.DefaultSeconds;
        Outcome outcome = TryToKeepFloor(method, defaultSeconds ?? space.DefaultSeconds, isBrief);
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
        NoFeasiblePlanException Explained(Work within)
        {
            var run = new PlanningRun(space, settings, within.LimitedTo(null)) { Limit = Limit };
            return MissedFloor.By(method, run, StopReasonOf(method));
        }

        // Only a sampled room traces more than it has already.
        double operations = space.Samples is { IsSampled: true } ? space.Footprint().Operations : 0;
        return Limit.Require("a plan that keeps the floor was found", operations, work, Explained);
    }

    /// <summary>
    /// A plan that just keeps the floor on the samples that chose it tends to miss it on others. The method then tries
    /// again, under a floor that is raised by the shortfall.
    /// </summary>
    private Outcome TryToKeepFloor(IPlanningMethod method, double? defaultSeconds, bool isBrief)
    {
        Work searching = work.LimitedTo(Limit.ForSearch(space.ShareOfTimeForJudging));
        Work judging = work.LimitedTo(Limit.ForPlan);
        RateFloor floor = settings.Floor;
        Outcome? best = null;
        for (int attempt = 0; attempt < MostTries; attempt++)
        {
            double? seconds = searching.HasTimeLimit ? searching.SecondsLeft : defaultSeconds;
            var problem = new PlanningProblem(this, settings with { Floor = floor }, seconds)
            {
                Attempt = attempt,
                IsBrief = isBrief,
                Judging = judging,
            };
            Outcome outcome = Run(method, problem) with { Attempt = attempt };
            if (best is null || outcome.Plan?.Status is PlanStatus.Feasible)
                best = outcome;

            // A method that could not keep this floor on its own samples would do no better under a higher one.
            bool mayDoBetter = floor.IsKeptBy(problem.RateWhenChosen) && !searching.ShouldStop;
            if (outcome.Plan is not { LevelledIntervalMbps: { } interval } plan || !mayDoBetter)
                break;

            // A second try is not worth it for a shortfall of less than a quarter of the interval.
            if (
                settings.Floor.IsKeptBy(plan.LevelledMbps + interval.HalfWidth / 2)
                && plan.Status != PlanStatus.Infeasible
            )
                break;
            floor = settings.Floor.Times(problem.RateWhenChosen / plan.LevelledMbps);
        }
        return best!;
    }

    private Outcome Run(IPlanningMethod method, PlanningProblem problem)
    {
        Proposal? proposal = method.Propose(problem);
        StopReason reason = WhyItStopped(proposal, problem);
        if (proposal is null)
            return new(Plan: null, reason);

        if (problem.SolverFailed && !proposal.IsProven)
            problem.Note(PlanNotes.SolverFailed);
        if (reason == StopReason.TimeLimit)
            problem.Note(PlanNotes.EndedByTimeLimit);
        if (reason == StopReason.Interrupted)
            problem.Note(PlanNotes.Interrupted);
        Plan plan = space.Build(new(problem, method.Name, proposal));
        if (method == Methods.Optimal)
            plan = NoSecrecy.ServingEveryone(plan, new(problem, method.Name, proposal));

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
    /// <param name="Attempt">The number of plans that were turned down before it.</param>
    private sealed record Outcome(Plan? Plan, StopReason StopReason, int Attempt = 0);
}
