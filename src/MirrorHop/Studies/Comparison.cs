using System.Diagnostics;
using MirrorHop.Common;
using MirrorHop.Planning;

namespace MirrorHop;

/// <summary>How one method did.</summary>
/// <param name="Method">Its name.</param>
/// <param name="Plan">Its plan, or null if it found none that keeps the rate floor.</param>
/// <param name="ShareOfOptimum">Its secrecy over the optimal method's. It can pass 1 for a plan that never hops, or when the search is local.</param>
/// <param name="Elapsed">The time of its search, without the figures, which all methods share.</param>
public sealed record MethodResult(string Method, Plan? Plan, double? ShareOfOptimum, TimeSpan Elapsed);

/// <summary>Runs methods side by side on the same figures and the same score.</summary>
public static class Comparison
{
    /// <summary>Compares methods on a room.</summary>
    /// <param name="scenario">The room.</param>
    /// <param name="methods">All the built-in ones by default. Add your own <see cref="IPlanningMethod"/> to <see cref="Methods.All"/>.</param>
    /// <param name="options">Its method is not used. A time limit applies to each method; without one, optimal-set gets 4 s, or 15 s above 5000 configurations.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The room or the options are not valid, or the job would not fit in memory.</exception>
    public static IReadOnlyList<MethodResult> Run(
        Scenario scenario,
        IEnumerable<IPlanningMethod>? methods = null,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = Work.With(options?.Threads, progress, cancellationToken);
        return Run(new PlanningRun(new(scenario, options ?? new(), work), work), [.. methods ?? Methods.All]);
    }

    /// <summary>Compares methods on a table of figures. Otherwise as for a room.</summary>
    public static IReadOnlyList<MethodResult> RunFromFigures(
        FigureTable figures,
        IEnumerable<IPlanningMethod>? methods = null,
        PlanOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        Run(
            new PlanningRun(new(figures, options ?? new()), Work.With(options?.Threads, progress, cancellationToken)),
            [.. methods ?? Methods.All]
        );

    internal static List<MethodResult> Run(PlanningRun run, IPlanningMethod[] methods)
    {
        double setSeconds = run.PrepareFor(methods) > 5000 ? 15 : 4;
        var attempts = methods
            .Select(method =>
            {
                long start = Stopwatch.GetTimestamp();
                return (
                    method.Name,
                    Plan: run.Attempt(method, method == Methods.OptimalSet ? setSeconds : null),
                    Time: Stopwatch.GetElapsedTime(start)
                );
            })
            .ToList();
        double? optimum = run.Optimum?.SecrecyMbps;
        return attempts.ConvertAll(a => new MethodResult(
            a.Name,
            a.Plan is null ? null : run.Bounded(a.Plan),
            optimum > 0 ? a.Plan?.SecrecyMbps / optimum : null,
            a.Time
        ));
    }
}
