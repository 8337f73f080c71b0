using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Outcomes;

/// <summary>The highest rate floor that a hopping plan is known to keep.</summary>
/// <param name="RateMbps">That floor, at the longest dwell allowed.</param>
/// <param name="FloorIsProvenOutOfReach">
/// Whether it is proven that no hopping plan keeps the floor that was asked for.
/// </param>
internal sealed record HoppingReach(double RateMbps, bool FloorIsProvenOutOfReach)
{
    public static HoppingReach Of(PlanningRun run)
    {
        PlanningProblem problem = run.Quiet().NewProblem();
        using var search = DwellSearch.OverMixtures(problem, problem.Oracle);
        double longestDwell = run.Settings.Dwells(run.Settings.Size)[^1];
        bool isProven = search.HasProof && search.Best is null;
        return new(SlotTiming.DutyOf(longestDwell) * search.HighestRate, isProven);
    }
}

/// <summary>What is known when a method finds no plan that keeps the rate floor.</summary>
/// <param name="Method">The method that found none.</param>
/// <param name="FloorMbps">The floor.</param>
/// <param name="Hopping">What hopping can reach.</param>
/// <param name="FixedRateMbps">The highest floor that one configuration is known to keep, with no pauses.</param>
internal sealed record MissedFloor(IPlanningMethod Method, double FloorMbps, HoppingReach Hopping, double FixedRateMbps)
{
    /// <summary>The share of a local search's time that the search for the fastest configuration gets.</summary>
    private const double FixedSearchShare = 0.1;

    public static MissedFloor Diagnose(PlanningRun run, IPlanningMethod method)
    {
        var hopping = HoppingReach.Of(run);
        PricingOracle oracle = run.Space.Oracle(run.Work);
        Work brief = run.Work.Quiet().LimitedTo(run.Space.DefaultSeconds * FixedSearchShare);
        double fixedRate = new SingleConfigurationSearch(oracle, run.Space.Features, brief).HighestRate();
        return new(method, run.Settings.MinRateMbps, hopping, fixedRate);
    }

    /// <summary>Says which rate can be reached, and whether no plan exists or only this method found none.</summary>
    public NoFeasiblePlanException ToException()
    {
        string wanted = $"every user {NumberText.Exact(FloorMbps)} Mbit/s";
        if (Hopping.RateMbps >= FloorMbps)
            return OnlyThisMethodFailed(wanted);
        return MethodTraits.Of(Method).Hops ? HoppingFailed(wanted) : EveryWayFailed(wanted);
    }

    /// <summary>Rounded down, so that a user who asks for the rate shown gets a plan.</summary>
    private static string Reachable(double rate)
    {
        double shown = rate < 0.01 ? rate * 0.99 : Math.Floor(rate * 1000) / 1000;
        return $"{NumberText.Mbps(shown)} Mbit/s";
    }

    private NoFeasiblePlanException OnlyThisMethodFailed(string wanted)
    {
        string message =
            $"The {Method.Name} method found no plan that gives {wanted}, but one exists: "
            + $"the optimal method can reach {Reachable(Hopping.RateMbps)}.";
        return new(message, Hopping.RateMbps, noPlanExists: false);
    }

    private NoFeasiblePlanException HoppingFailed(string wanted)
    {
        string message = Hopping.FloorIsProvenOutOfReach
            ? $"No hopping plan exists that gives {wanted}: at most"
            : $"The search found no hopping plan that gives {wanted}, though one may exist:";
        message += $" {Reachable(Hopping.RateMbps)} can be reached at the dwells allowed.";
        if (FixedRateMbps >= FloorMbps)
        {
            message +=
                $" The fixed method never pauses and reaches {Reachable(FixedRateMbps)}; "
                + "a longer dwell comes closer to that.";
        }
        return new(message, Hopping.RateMbps, Hopping.FloorIsProvenOutOfReach);
    }

    private NoFeasiblePlanException EveryWayFailed(string wanted)
    {
        string opening = Hopping.FloorIsProvenOutOfReach ? "No plan exists" : "The search found no plan";
        string message = $"{opening} that gives {wanted}. Without hopping, {Reachable(FixedRateMbps)} can be reached.";
        return new(message, Math.Max(FixedRateMbps, Hopping.RateMbps), Hopping.FloorIsProvenOutOfReach);
    }
}
