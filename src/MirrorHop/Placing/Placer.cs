using MirrorHop.Common;
using MirrorHop.Placing;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// Chooses where surfaces hang, and how many are needed. The same input and seed give the same result on any number of
/// threads, unless a time limit ends the search.
/// </summary>
public static class Placer
{
    /// <summary>Moves the surfaces that are not pinned to the sites at which the optimal plan keeps most.</summary>
    /// <param name="scenario">The room. Its <see cref="Scenario.Placement"/> says where surfaces may hang.</param>
    /// <param name="options">How many to hang; by default, as many as the scenario says.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">
    /// Stops the work, with <see cref="PlacementInterruptedException"/> if a placement had been found.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The room or the options are not valid, there are too few sites, or no site can serve one of the users.
    /// </exception>
    /// <exception cref="NoFeasiblePlanException">
    /// No placement was found that serves everyone and keeps the floors.
    /// </exception>
    public static PlacementResult Place(
        Scenario scenario,
        PlaceOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ScenarioValidator.Require(scenario);
        options ??= new();
        options.RequireValid();
        PlanOptions planning = options.Planning;
        PlanSettings.Resolve(planning, scenario.Timing, scenario.Goal, scenario.Pointings);

        var work = Work.With(planning.Threads, progress, cancellationToken);
        var run = new PlacementRun(
            scenario,
            options,
            work.LimitedTo(planning.TimeLimitSeconds - planning.SecondsSpent)
        );
        PlacementResult result = run.Finish();
        return cancellationToken.IsCancellationRequested
            ? throw new PlacementInterruptedException(result, cancellationToken)
            : result;
    }
}
