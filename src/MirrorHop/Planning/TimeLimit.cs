using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Spaces;
using MirrorHop.Wording;

namespace MirrorHop.Planning;

/// <summary>
/// The one owner of time limits: how many seconds each part of a plan's work gets. Null stands for no limit. Nothing
/// else in planning ends by the clock.
/// </summary>
internal sealed class TimeLimit
{
    /// <summary>The limit of a search that cannot go through every configuration, unless the user sets one.</summary>
    public const double LocalSearchSeconds = 60;

    /// <summary>The share of a limit on a whole job that is kept back for the figures beside the plan.</summary>
    private const double ShareForSideFigures = 0.12;

    private readonly double? limitSeconds;

    /// <summary>The clock of the whole job; null if the limit applies to each search by itself.</summary>
    private readonly Work? job;

    private TimeLimit(double? limitSeconds, Work? job)
    {
        this.limitSeconds = limitSeconds;
        this.job = job;
    }

    /// <summary>The multiply-adds that can surely be done by shortly after the job's limit.</summary>
    public double OperationsLeft => job?.OperationsLeft ?? double.PositiveInfinity;

    /// <summary>For the figures that stand beside a plan.</summary>
    public double? ForSideFigures => job?.SecondsLeft ?? limitSeconds * ShareForSideFigures;

    /// <summary>For a search and the judging of its plan together.</summary>
    public double? ForPlan => job?.SecondsLeft - ShareForSideFigures * limitSeconds ?? limitSeconds;

    /// <summary>
    /// The limit on a whole plan that the user has not limited. Only a large floor has one, since its search would go
    /// on finding small gains for many minutes.
    /// </summary>
    public static double? DefaultFor(FigureSource source, PlanOptions options)
    {
        const int MostPairsWithoutLimit = 150;
        if (source is not SampleSource { TakesTurns: true, Costs.Pairs: > MostPairsWithoutLimit } floor)
            return null;
        bool endsInProof =
            !floor.IsSampled && floor.Space.ExhaustiveCount is not null && options.Search != Search.Local;
        return endsInProof || options.Search == Search.Exhaustive ? null : LocalSearchSeconds;
    }

    public static TimeLimit OnEachSearch(double? seconds) => new(seconds, job: null);

    /// <summary>A limit on all that goes into one plan, of which the caller may have used a part.</summary>
    public static TimeLimit OnWholeJob(double seconds, double secondsSpent) =>
        new(seconds, new Work(Threads: 1).LimitedTo(seconds - (secondsSpent > 0 ? secondsSpent : 0)));

    /// <param name="shareForJudging">The share of the limit that is kept back for judging the plan.</param>
    public double? ForSearch(double shareForJudging) => ForPlan - shareForJudging * limitSeconds;

    /// <summary>The best fixed configuration is only a comparison, so its search gets little of the time.</summary>
    public double? ForRival(double? defaultSeconds) =>
        limitSeconds is { } limit ? Math.Max(0.1, limit / 40) : defaultSeconds / 6;

    /// <summary>For finding the rate that can be reached, when a floor has been missed.</summary>
    public double? ForExplaining(double? defaultSeconds) => job?.SecondsLeft ?? limitSeconds ?? defaultSeconds / 10;

    /// <summary>
    /// If the whole table would outlast the limit, a set method gets a part of it, and one that needs the table only
    /// for want of bounds searches locally.
    /// </summary>
    public PlanOptions Suited(PlanOptions options, FigureSource source)
    {
        if (options.Search != Search.Auto || source is not SampleSource { IsSampled: false } room)
            return options;
        bool hasShortCut = options.Method.Traits.NeedsTable
            ? room.Count.Value > SearchSpace.PartialTableRows
            : !room.HasBounds;
        bool isTooSlow = room.Space.ExhaustiveCount * room.CostOfOne > OperationsLeft;
        return hasShortCut && isTooSlow ? options with { Search = Search.Local } : options;
    }

    /// <summary>Runs a step without which there is no plan.</summary>
    /// <param name="done">What has happened once it has run.</param>
    /// <param name="operations">Roughly its multiply-adds.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    /// <param name="step">It must use the work that it is given.</param>
    /// <exception cref="NoFeasiblePlanException">The job's time ran out first.</exception>
    public T Require<T>(string done, double operations, Work work, Func<Work, T> step)
        where T : class =>
        work.LimitedTo(job?.SecondsLeft).OrAbandon(operations, step)
        ?? throw new NoFeasiblePlanException(
            $"The time limit of {NumberText.Exact(limitSeconds!.Value)} s ran out before {done}. "
                + "A plan may exist: raise the limit.",
            reachableRateMbps: 0,
            noPlanExists: false
        );
}
