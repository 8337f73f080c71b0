using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Wording;

namespace MirrorHop.Planning;

/// <summary>
/// A time limit on all that goes into one plan: tracing, the search, judging, and the figures beside it.
/// </summary>
/// <param name="work">Threads, progress and cancellation.</param>
/// <param name="limitSeconds">The whole limit.</param>
/// <param name="secondsSpent">The part of it that has passed already.</param>
internal sealed class Deadline(Work work, double limitSeconds, double secondsSpent)
{
    /// <summary>The work, with the whole limit.</summary>
    public Work Work { get; } = work.LimitedTo(limitSeconds - (secondsSpent > 0 ? secondsSpent : 0));

    /// <summary>It is negative once that share of the limit has passed.</summary>
    public double SecondsUntil(double share) => Work.SecondsLeft - (1 - share) * limitSeconds;

    /// <summary>
    /// If the whole table would outlast the limit, a set method gets a sample of it, and one that needs the table only
    /// for want of bounds searches locally.
    /// </summary>
    public PlanOptions Suited(PlanOptions options, FigureSource source)
    {
        if (options.Search != Search.Auto || source is not RoomSource { Scenario.IsSampled: false } room)
            return options;
        bool hasShortCut = MethodTraits.Of(options.Method).NeedsTable
            ? room.Count.Value > SearchSpace.SampleSize
            : !room.HasBounds;
        bool isTooSlow = room.Space.ExhaustiveCount * room.CostOfOne > Work.OperationsLeft;
        return hasShortCut && isTooSlow ? options with { Search = Search.Local } : options;
    }

    /// <summary>Does what the method needs before it can have any plan.</summary>
    /// <exception cref="NoFeasiblePlanException">That takes longer than the limit.</exception>
    public void Prepare(SearchSpace space, IPlanningMethod method)
    {
        if (space.Source is not RoomSource room)
            return;
        bool needsTable = MethodTraits.Of(method).NeedsTable;
        RoomSource first = needsTable || space.MeansSuffice ? room : space.Refinement.Ladder[0].Room;
        Require("the links were traced", first.CostOfTracing, first.Traced);
        if (needsTable || space.OracleNeedsTable)
            Require("the table of figures was ready", space.TableRows * room.CostOfOne, space.Table);
    }

    /// <summary>Runs a step without which there is no plan.</summary>
    /// <param name="done">What has happened once it has run.</param>
    /// <param name="operations">Roughly its multiply-adds.</param>
    /// <param name="step">It must use the work that it is given.</param>
    public T Require<T>(string done, double operations, Func<Work, T> step)
        where T : class =>
        Work.OrAbandon(operations, step)
        ?? throw new NoFeasiblePlanException(
            $"The time limit of {NumberText.Exact(limitSeconds)} s ran out before {done}. "
                + "A plan may exist: raise the limit.",
            reachableRateMbps: 0,
            noPlanExists: false
        );
}
