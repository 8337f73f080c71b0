using MirrorHop.Common;
using MirrorHop.Planning;
using MirrorHop.Planning.Scoring;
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

    // A report's charts are small, so there a few points of the frontier and every third dwell are enough.
    private const int FrontierPointsInASketch = 5;
    private const int StepInASketch = 3;

    private const double SecondsAPointOnPool = 3;

    private readonly Work work;

    /// <summary>Where each point is searched, under the settings that all points share.</summary>
    private readonly PlanningRun curves;

    /// <summary>
    /// In a sketch, the optimal method's own plan. It is searched in full, so it is each curve's best point.
    /// </summary>
    private readonly Plan? known;

    public TradeOffs(PlanningRun run)
    {
        work = run.Work;
        IsExhaustive = run.Space is { IsExhaustive: true, Model.FollowsFromMeans: true } && !IsLarge(run.Space);
        SearchSpace space = IsExhaustive ? run.Space : ConfigurationsMet(run);
        double? seconds = IsExhaustive || space.IsForCurves ? null : SecondsAPointOnPool;
        curves = new(space, run.Settings with { Size = null, TimeLimitSeconds = seconds }, work.Quiet())
        {
            Sketches = run.Sketches,
        };
        known = IsSketch ? run.Optimum() : null;
    }

    /// <summary>False if the curves cover only the configurations that the search for the optimum met.</summary>
    public bool IsExhaustive { get; }

    private bool IsSketch => curves.Sketches && curves.Space.IsForCurves;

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
        bool knowsUnfloored = known is not null && curves.Settings.MinRateMbps == 0;
        if ((knowsUnfloored ? known : unfloored.Optimum()) is not { RateMbps: var slowest } safest)
            return [];

        // Users keep any higher floors of their own, so the last few points may be out of reach, and are then left out.
        PlanningRun even = curves.With(curves.Settings with { Floor = new(0) });
        double fastest = Math.Max(slowest, curves.Space.ReachOfHopping(even).RateMbps * (1 - 1e-7));

        // The points crowd towards the fast end, where the frontier is steepest.
        List<RateFloor> floors = [];
        int points = IsSketch ? FrontierPointsInASketch : FrontierPoints;
        for (int i = 0; i < points; i++)
        {
            double towardsSlowest = Math.Pow(1 - i / (points - 1.0), 1.5);
            floors.Add(curves.Settings.Floor.ForEveryone(double.Lerp(fastest, slowest, towardsSlowest)));
        }

        const string Stage = "Tracing the frontier";
        if (IsSketch)
        {
            // The first floor is the rate of the safest plan, which needs no second search.
            List<Plan> faster = Optima(Stage, floors[1..], unfloored.OptimumAimingAt);
            return Undominated([safest, known ?? safest, .. faster]);
        }
        List<Plan> optima = Optima(Stage, Thinned(floors), floor =>
            OptimumUnder(curves.Settings with { Floor = floor })
        );
        return IsExhaustive ? optima : Undominated(optima);
    }

    public List<Plan> ByDwell(double[] dwells)
    {
        List<double> tried = Thinned([.. dwells]);
        if (known?.Dwell is { } own)
            tried = [.. tried.Union([own]).Order()];
        return Optima("Trying each dwell", tried, OptimumAt);

        Plan? OptimumAt(double dwell) =>
            dwell == known?.Dwell ? known : OptimumUnder(curves.Settings with { Dwell = dwell, CycleTime = null });
    }

    /// <summary>
    /// The plans that no other matches in both rate and secrecy, the slowest first. A hasty search can fall short of a
    /// faster plan, and a plan can be far faster than its floor, so the order of the floors will not do.
    /// </summary>
    internal static List<Plan> Undominated(IEnumerable<Plan> plans)
    {
        List<Plan> kept = [];
        foreach (Plan plan in plans.OrderByDescending(plan => plan.RateMbps).ThenByDescending(plan => plan.SecrecyMbps))
        {
            if (kept is [] || plan.SecrecyMbps > kept[0].SecrecyMbps)
                kept.Insert(0, plan);
        }
        return kept;
    }

    private static SearchSpace ConfigurationsMet(PlanningRun run)
    {
        // Searching for the optimum is what fills the pool.
        run.Optimum();
        return run.Space.ForCurves(run);
    }

    /// <summary>The points that are worth a search. The last always is.</summary>
    private List<T> Thinned<T>(List<T> points)
    {
        if (!curves.Space.IsForCurves)
            return points;
        int step = IsSketch ? StepInASketch : StepOnSamples;
        return [.. points.Where((_, i) => i % step == 0 || i == points.Count - 1)];
    }

    private Plan? OptimumUnder(PlanSettings settings) => curves.With(settings).Optimum();

    /// <summary>A point at which no plan keeps the floor is left out.</summary>
    private List<Plan> Optima<T>(string stage, List<T> points, Func<T, Plan?> optimumAt)
    {
        List<Plan> optima = [];
        for (int i = 0; i < points.Count; i++)
        {
            work.Report(stage, (double)i / points.Count);
            if (optimumAt(points[i]) is { } optimum)
                optima.Add(optimum);
        }
        return optima;
    }
}
