using System.Diagnostics;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Studies;

namespace MirrorHop;

/// <summary>How one method did.</summary>
/// <param name="Method">Its name.</param>
/// <param name="Plan">Its plan, or null if it found none that keeps the rate floor.</param>
/// <param name="ShareOfOptimum">
/// Its secrecy over the optimal method's; null if a time limit or the solver cut that search short. It can pass 1 for a
/// plan that never hops, or when the search is local.
/// </param>
/// <param name="Elapsed">The time of its search, without the figures, which all methods share.</param>
public sealed record MethodResult(string Method, Plan? Plan, double? ShareOfOptimum, TimeSpan Elapsed)
{
    /// <summary>Why its search ended, whether or not it found a plan.</summary>
    public StopReason StopReason { get; init; }

    /// <summary>
    /// Its plan's status: "optimal" or "feasible". With no plan it is "out-of-time", "solver-failure", or else
    /// "infeasible", which says only that this method found none.
    /// </summary>
    public string Status => StatusNames.Of(Plan, StopReason);

    /// <summary>Whether <see cref="ShareOfOptimum"/> is of a proven optimum, and not only of the best found.</summary>
    public bool OptimumIsProven { get; init; }

    /// <summary>
    /// Whether it has no plan because it cannot let users wait, and no configuration serves them all.
    /// </summary>
    public bool NeedsEveryoneServed { get; init; }
}

/// <summary>Runs methods side by side on the same figures and the same score.</summary>
public static class Comparison
{
    /// <summary>Compares methods on a room.</summary>
    /// <param name="scenario">The room.</param>
    /// <param name="methods">
    /// All the built-in ones by default. Add your own <see cref="IPlanningMethod"/> to <see cref="Methods.All"/>.
    /// </param>
    /// <param name="options">
    /// Its method is not used. A time limit applies to each method; without one, optimal-set does a
    /// short and fixed amount of work, so that the result is repeatable.
    /// </param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The room or the options are not valid, or the job would not fit in memory.
    /// </exception>
    public static IReadOnlyList<MethodResult> Run(
        Scenario scenario,
        IEnumerable<IPlanningMethod>? methods = null,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var run = PlanningRun.Begin(FigureSources.For(scenario), options ?? new(), progress, cancellationToken);
        return Compare(run, [.. methods ?? Methods.All]);
    }

    /// <summary>Compares methods on a table of figures. Otherwise as for a room.</summary>
    public static IReadOnlyList<MethodResult> RunFromFigures(
        FigureTable figures,
        IEnumerable<IPlanningMethod>? methods = null,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var run = PlanningRun.Begin(FigureSources.For(figures), options ?? new(), progress, cancellationToken);
        return Compare(run, [.. methods ?? Methods.All]);
    }

    /// <param name="run">Where the methods run.</param>
    /// <param name="methods">In the order of the results.</param>
    /// <param name="reference">The run whose optimum the shares are of, if it is another.</param>
    /// <param name="done">The result of a method that has been run already.</param>
    internal static List<MethodResult> Compare(
        PlanningRun run,
        IReadOnlyList<IPlanningMethod> methods,
        PlanningRun? reference = null,
        DoneMethod? done = null
    )
    {
        run.PrepareFor(methods);
        MethodResult ResultOf(IPlanningMethod method) =>
            method == done?.Method ? done.Result : Attempt(run, method, isRival: method != Methods.Optimal);
        List<MethodResult> results = [.. methods.Select(ResultOf)];

        Plan? optimal = (reference ?? run).Optimum();
        double? optimum = optimal?.StopReason == StopReason.Completed ? optimal.SecrecyMbps : null;
        return results.ConvertAll(BesideOptimum);

        MethodResult BesideOptimum(MethodResult result)
        {
            if (result.Plan is not { } plan)
                return result;
            double? share = optimum > 0 ? plan.SecrecyMbps / optimum : null;
            return result with
            {
                Plan = SideFigures.AddUpperBound(run, plan),
                ShareOfOptimum = share,
                OptimumIsProven = optimal?.Status == PlanStatus.Optimal,
            };
        }
    }

    /// <summary>One method's result, with no share of the optimum yet.</summary>
    internal static MethodResult Attempt(PlanningRun run, IPlanningMethod method, bool isRival)
    {
        long start = Stopwatch.GetTimestamp();
        Plan? plan = run.Attempt(method, isRival);
        var result = new MethodResult(method.Name, plan, ShareOfOptimum: null, Stopwatch.GetElapsedTime(start));
        bool isUnfit = plan is null && MissedFloor.CannotServeEveryone(method, run);
        return result with { StopReason = run.StopReasonOf(method), NeedsEveryoneServed = isUnfit };
    }

    /// <summary>A method that was run before a comparison, and how it did.</summary>
    internal sealed record DoneMethod(IPlanningMethod Method, MethodResult Result);
}
