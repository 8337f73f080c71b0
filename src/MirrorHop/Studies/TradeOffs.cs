using MirrorHop.Common;
using MirrorHop.Planning;
using MirrorHop.Planning.Spaces;

namespace MirrorHop.Studies;

/// <summary>
/// Curves of the optimum: against the rate floor, and against the dwell. Each point is a whole search.
/// </summary>
internal sealed class TradeOffs
{
    /// <summary>Above this many configurations, so many searches over all of them would take too long.</summary>
    public const int LargestExhaustive = 500_000;

    private const int FrontierPoints = 14;
    private const int DwellPoints = 18;

    /// <summary>Where each point must be judged on samples, every other one is left out.</summary>
    private const int StepOnSamples = 2;

    private const double SecondsAPointOnPool = 3;

    private readonly Work work;

    /// <summary>Where each point is searched, under the settings that all points share.</summary>
    private readonly PlanningRun curves;

    public TradeOffs(PlanningRun run)
    {
        work = run.Work;
        IsExhaustive = run.Space is { IsExhaustive: true, Model.FollowsFromMeans: true } && !IsLarge(run.Space);
        SearchSpace space = IsExhaustive ? run.Space : ConfigurationsMet(run);
        double? seconds = IsExhaustive || space.IsForCurves ? null : SecondsAPointOnPool;
        curves = new(space, run.Settings with { Size = null, TimeLimitSeconds = seconds }, work.Quiet());
    }

    /// <summary>False if the curves cover only the configurations that the search for the optimum met.</summary>
    public bool IsExhaustive { get; }

    public static bool IsLarge(SearchSpace space) => space.Samples?.Count.Value > LargestExhaustive;

    /// <summary>Whole dwells evenly spaced on a logarithmic scale, and the plan's own.</summary>
    public static double[] DwellLadder(Plan plan)
    {
        double longest = Math.Max(Math.Max(2, plan.Settings.MaxDwell), plan.Dwell ?? 0);
        IEnumerable<double> rungs = Enumerable
            .Range(0, DwellPoints)
            .Select(i => Math.Round(Math.Pow(longest, i / (DwellPoints - 1.0))));
        return [.. rungs.Append(plan.Dwell ?? 1).Distinct().Order()];
    }

    /// <summary>From the rate of the optimum with no floor to just below the highest rate that can be kept.</summary>
    public List<Plan> Frontier()
    {
        PlanningRun unfloored = curves.With(curves.Settings with { MinRateMbps = 0 });
        if (unfloored.Optimum()?.RateMbps is not { } slowest)
            return [];

        // Users keep any higher floors of their own, so the last few points may be out of reach, and are then left out.
        PlanningRun even = curves.With(curves.Settings with { Floor = new(0) });
        double fastest = Math.Max(slowest, curves.Space.ReachOfHopping(even).RateMbps * (1 - 1e-7));

        // The points crowd towards the fast end, where the frontier is steepest.
        List<PlanSettings> points = [];
        for (int i = 0; i < FrontierPoints; i++)
        {
            double towardsSlowest = Math.Pow(1 - i / (FrontierPoints - 1.0), 1.5);
            points.Add(
                curves.Settings with
                {
                    Floor = curves.Settings.Floor.ForEveryone(double.Lerp(fastest, slowest, towardsSlowest)),
                }
            );
        }
        List<Plan> optima = Optima("Tracing the frontier", points);

        // A hasty search can fall short of a faster plan, which would have done under its floor too.
        bool IsDominated(Plan plan) =>
            optima.Exists(other => other.RateMbps >= plan.RateMbps && other.SecrecyMbps > plan.SecrecyMbps);
        return IsExhaustive ? optima : optima.FindAll(plan => !IsDominated(plan));
    }

    public List<Plan> ByDwell(double[] dwells) =>
        Optima(
            "Trying each dwell",
            [.. dwells.Select(dwell => curves.Settings with { Dwell = dwell, CycleTime = null })]
        );

    private static SearchSpace ConfigurationsMet(PlanningRun run)
    {
        // Searching for the optimum is what fills the pool.
        run.Optimum();
        return run.Space.ForCurves(run);
    }

    /// <summary>A point at which no plan keeps the floor is left out.</summary>
    private List<Plan> Optima(string stage, List<PlanSettings> points)
    {
        if (curves.Space.IsForCurves)
            points = [.. points.Where((_, i) => i % StepOnSamples == 0 || i == points.Count - 1)];
        List<Plan> optima = [];
        for (int i = 0; i < points.Count; i++)
        {
            work.Report(stage, (double)i / points.Count);
            if (curves.With(points[i]).Optimum() is { } optimum)
                optima.Add(optimum);
        }
        return optima;
    }
}
