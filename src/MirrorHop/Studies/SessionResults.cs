using MirrorHop.Planning;
using MirrorHop.Planning.Outcomes;

namespace MirrorHop;

/// <summary>A set of your own, beside the optimum.</summary>
public sealed class ScoreResult
{
    internal ScoreResult(Plan plan, PlanningRun run)
    {
        Plan = plan;
        Optimum = run.Optimum();
        OptimumAtAnyDwell = run.Settings.Dwell is null
            ? Optimum
            : run.With(run.Settings with { Dwell = null }).Optimum();
        IsExhaustive = run.Space.IsExhaustive;
    }

    /// <summary>The set as a plan, as <see cref="Planner.Score"/> gives it.</summary>
    public Plan Plan { get; }

    /// <summary>
    /// The optimal method's plan under the same settings; null if it found none that keeps the floor.
    /// </summary>
    public Plan? Optimum { get; }

    /// <summary>The same with the dwell left free, if the settings fix it; and otherwise the same plan.</summary>
    public Plan? OptimumAtAnyDwell { get; }

    /// <summary>False if those two come from a local search.</summary>
    public bool IsExhaustive { get; }
}

/// <summary>Methods side by side.</summary>
public sealed class ComparisonResult
{
    internal ComparisonResult(PlanningRun run, IReadOnlyList<IPlanningMethod> methods)
    {
        Settings = run.Settings;
        Methods = Comparison.Compare(run, methods);
        if (methods.Count > 0 && Methods.All(result => result.Plan is null))
            NoPlan = MissedFloor.By(methods[0], run, Methods[0].StopReason);
    }

    /// <summary>How each method did, in the order asked for.</summary>
    public IReadOnlyList<MethodResult> Methods { get; }

    /// <summary>The settings that all of them worked under.</summary>
    public PlanSettings Settings { get; }

    /// <summary>
    /// If no method found a plan: what planning with the first would have thrown, with the rate that can be reached.
    /// </summary>
    public NoFeasiblePlanException? NoPlan { get; }
}
