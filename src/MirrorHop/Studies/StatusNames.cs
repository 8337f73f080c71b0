using MirrorHop.Wording;

namespace MirrorHop.Studies;

/// <summary>How a method's attempt ended, as tables of results spell it.</summary>
internal static class StatusNames
{
    /// <summary>A search that was cut short says nothing of whether the floor can be kept.</summary>
    public static string Of(Plan? plan, StopReason stopReason) =>
        (plan, stopReason) switch
        {
            (not null, _) => EnumNames.Of(plan.Status),
            (_, StopReason.TimeLimit) => "out-of-time",
            (_, StopReason.SolverFailure) => "solver-failure",
            _ => EnumNames.Of(PlanStatus.Infeasible),
        };
}
