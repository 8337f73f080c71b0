using MirrorHop.Wording;

namespace MirrorHop.Planning.Outcomes;

/// <summary>Joins a plan to a bound on it, and refuses to hide it if the two contradict each other.</summary>
internal static class BoundCheck
{
    /// <summary>The integer solver's bounds are good to a tenth of this share.</summary>
    private const double SolverAccuracy = 1e-6;

    /// <summary>A secrecy is a difference of rates, so its rounding error is a share of the highest.</summary>
    public const double RoundingOfRate = 1e-8;

    /// <exception cref="InvalidOperationException">
    /// The plan beats the bound by more than rounding, which is a fault of ours.
    /// </exception>
    public static Plan WithUpperBound(this Plan plan, double? bound)
    {
        if (bound is not { } proven || plan.Status == PlanStatus.Infeasible || proven >= plan.SecrecyMbps)
            return plan with { UpperBoundMbps = bound };

        // A bound covers the plans that keep the floor exactly. Where the frontier is steep, a plan that uses the
        // floor's tolerance can gain more than rounding.
        bool isCovered = plan.LevelledMbps >= plan.Settings.Floor.Mbps;
        if (isCovered && plan.SecrecyMbps - proven > Rounding(plan))
        {
            throw new InvalidOperationException(
                $"The bound of {NumberText.Exact(proven)} Mbit/s is below the plan's secrecy of "
                    + $"{NumberText.Exact(plan.SecrecyMbps)}, so its proof is wrong."
            );
        }
        return plan with { UpperBoundMbps = plan.SecrecyMbps };
    }

    private static double Rounding(Plan plan)
    {
        // Tickets move each of C equal weights by up to C parts in 2³².
        double ticketShare = (double)plan.Configurations.Count / Plan.TotalTickets;
        return (SolverAccuracy + ticketShare) * plan.SecrecyMbps + RoundingOfRate * plan.RateByUserMbps.Max();
    }
}
