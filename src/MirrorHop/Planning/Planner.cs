using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Rough;
using MirrorHop.Planning.Spots;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>A configuration of your own choosing, and how often to use it.</summary>
/// <param name="Configuration">Each user's path.</param>
/// <param name="Weight">Not negative, in any scale.</param>
public sealed record WeightedConfiguration(Configuration Configuration, double Weight = 1);

/// <summary>
/// Makes plans. The same input and seed give the same plan on any number of threads, unless a time limit ends the
/// search.
/// </summary>
public static class Planner
{
    /// <summary>Chooses the configurations, their probabilities and the dwell for a room.</summary>
    /// <param name="scenario">The room.</param>
    /// <param name="options">
    /// The method and its settings; by default the proven optimum for the scenario's own goal.
    /// </param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">
    /// Stops the work, with <see cref="PlanInterruptedException"/> if a plan had been found.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The room or the options are not valid, or the job would not fit in memory.
    /// </exception>
    /// <exception cref="NoFeasiblePlanException">No plan was found that keeps the rate floor.</exception>
    public static Plan Plan(
        Scenario scenario,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        return PlanFrom(FigureSources.For(scenario), options ?? new(), progress, cancellationToken);
    }

    /// <summary>
    /// A rough plan with rough figures, in a small part of the time that <see cref="Plan"/> takes. It is for showing
    /// something at once while a room is being changed. It has no bound, and none of the figures that stand beside a
    /// full plan's, such as that of not hopping.
    /// </summary>
    /// <param name="scenario">The room.</param>
    /// <param name="options">Its goal, timing, seed and threads are used, and not its method or time limit.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Null if it misses the rate floors, which a full plan may still keep.</returns>
    /// <exception cref="InvalidInputException">The room or the options are not valid.</exception>
    public static Plan? RoughPlan(
        Scenario scenario,
        PlanOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        var work = Work.With(options.Threads, progress: null, cancellationToken);
        return new RoughPlanner(options).PlanWithFigures(FigureSources.For(scenario), work);
    }

    /// <summary>Plans from a table of figures, with no physics. Otherwise as <see cref="Plan"/>.</summary>
    public static Plan PlanFromFigures(
        FigureTable figures,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        return PlanFrom(FigureSources.For(figures), options ?? new(), progress, cancellationToken);
    }

    /// <summary>
    /// Scores a set of your own at the dwell in the options, or at its best dwell. The plan's bound is the optimum
    /// under the same settings. A set that misses the rate floor is scored too, with the status
    /// <see cref="PlanStatus.Infeasible"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The room, the options or the set are not valid.</exception>
    public static Plan Score(
        Scenario scenario,
        IEnumerable<WeightedConfiguration> set,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var run = PlanningRun.Begin(FigureSources.For(scenario), options ?? new(), progress, cancellationToken);
        return OwnSet.Score(run, [.. set]);
    }

    /// <summary>Scores a set of your own against a table of figures. Otherwise as <see cref="Score"/>.</summary>
    public static Plan ScoreFromFigures(
        FigureTable figures,
        IEnumerable<WeightedConfiguration> set,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var run = PlanningRun.Begin(FigureSources.For(figures), options ?? new(), progress, cancellationToken);
        return OwnSet.Score(run, [.. set]);
    }

    /// <summary>
    /// A plan as it stands, in a room that differs from its own. The result holds that room and the plan's figures
    /// there, so it can be audited, mapped and simulated. A user whose path the room blocks gets nothing from that
    /// configuration, and the notes say so.
    /// </summary>
    /// <param name="scenario">
    /// The room. Where its attackers, floor or scan time differ from the plan's room's, they apply.
    /// </param>
    /// <param name="plan">Its configurations, probabilities and dwell are kept.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The room is not valid, lacks some of the plan's users or paths, or asks for another dwell.
    /// </exception>
    public static Plan ScoreIn(
        Scenario scenario,
        Plan plan,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        return RoomChange.Apply(plan, scenario, Work.With(threads, progress, cancellationToken));
    }

    /// <summary>
    /// A rough score of a plan in any room that allows its configurations, with no interval. Calls with
    /// the same samples and seed meet the same luck, so they tell similar rooms or plans apart more finely than they
    /// measure either. In a room that is not sampled the score is exact.
    /// </summary>
    /// <param name="scenario">The room, which need not be the plan's own.</param>
    /// <param name="plan">Its configurations, probabilities, dwell and attackers are used.</param>
    /// <param name="samples">In a sampled room, how many to use. They are rounded up to a whole round.</param>
    /// <param name="seed">Picks the samples.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The room does not allow the plan, or a count is not valid.</exception>
    public static Score QuickScore(
        Scenario scenario,
        Plan plan,
        int samples = 1024,
        long seed = 0,
        int? threads = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        var check = new RangeChecks();
        check.Whole("samples", samples, 1, Limits.Samples);
        InvalidInputException.ThrowIfAny(check.Problems);

        RoomSource room = FigureSources.For(scenario);
        room.Require(plan.ConfigurationsAlone);
        var assessor = new Assessor(
            plan with
            {
                Settings = plan.Settings.WithFloorsOf(scenario) with { Seed = seed },
            },
            room
        );
        var work = Work.With(threads, progress: null, cancellationToken);
        Plan scored = room.IsSampled
            ? assessor.Opposed(SpotEffort.ForOneFigure, work).AssessOn(samples, double.PositiveInfinity, work)
            : assessor.Exactly(work);
        cancellationToken.ThrowIfCancellationRequested();
        return new(plan.Timing.Dwell, scored.RateMbps, scored.SecrecyMbps);
    }

    private static Plan PlanFrom(
        FigureSource source,
        PlanOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation
    )
    {
        var work = Work.With(options.Threads, progress, cancellation);
        return PlanningRun.PlanInTime(source, options, work, suited => PlanningRun.Begin(source, suited, work));
    }
}
