using MirrorHop.Channel;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Spaces;
using MirrorHop.Planning.Spots;
using MirrorHop.Studies;

namespace MirrorHop;

/// <summary>Everything that a report shows about one room. <see cref="PlanningSession.Analyse"/> makes it.</summary>
public sealed class RoomAnalysis
{
    private const int DemonstrationSlots = 24;
    private const int Colluders = 3;

    internal RoomAnalysis(
        RoomSource room,
        PlanningRun run,
        IPlanningMethod method,
        IReadOnlyList<ModelWarning> warnings
    )
    {
        Scenario = room.Scenario;
        Warnings = warnings;
        LinkBudget = new LinkBudgetBuilder(room.Channel).Build(run.Work);

        List<IPlanningMethod> methods = [.. MirrorHop.Methods.All.Union([method])];
        Methods = CompareAll(run, methods, method);
        MethodResult chosenResult = Methods[methods.IndexOf(method)];
        Plan chosen = chosenResult.Plan ?? throw MissedFloor.By(method, run, chosenResult.StopReason);
        Plan = SideFigures.AddAll(run, chosen);

        var tradeOffs = new TradeOffs(run);
        double[] dwells = TradeOffs.DwellLadder(Plan);
        CurvesAreExhaustive = tradeOffs.IsExhaustive;
        Frontier = tradeOffs.Frontier();
        OptimumByDwell = tradeOffs.ByDwell(dwells);
        PlanByDwell = AtEachDwell(run, new Assessor(Plan, room).Opposed(SpotEffort.Quick, run.Work), dwells);

        Audit = Auditor.Audit(Plan, room, run.Work, Colluders);
        Map = new(Plan, room, new(), run.Work);
        if (Plan is { Dwell: not null, NotHopping: not null })
            FixedMap = new(Plan, room, new() { NotHopping = true }, run.Work);
        Leakage = new(Plan, room, run.Work);
        DemonstrationSchedule = FirstSlots(Plan);
    }

    /// <summary>The room.</summary>
    public Scenario Scenario { get; }

    /// <summary>Where the channel model would mislead in it.</summary>
    public IReadOnlyList<ModelWarning> Warnings { get; }

    /// <summary>Every link's geometry, gain and rays.</summary>
    public LinkBudget LinkBudget { get; }

    /// <summary>The chosen method's plan.</summary>
    public Plan Plan { get; }

    /// <summary>That plan against stronger attackers, and against up to three colluders.</summary>
    public AuditResult Audit { get; }

    /// <summary>
    /// Every built-in method under the same settings, then the chosen one if it is your own. Above 500,000
    /// configurations, those that need the table of all figures choose from a sample.
    /// </summary>
    public IReadOnlyList<MethodResult> Methods { get; }

    /// <summary>The optimum as the rate floor rises; see <see cref="PlanningSession.Frontier"/>.</summary>
    public IReadOnlyList<Plan> Frontier { get; }

    /// <summary>The optimum at each of a ladder of dwells, less those at which the floor cannot be kept.</summary>
    public IReadOnlyList<Plan> OptimumByDwell { get; }

    /// <summary>False if those two curves choose only among the configurations that the search met.</summary>
    public bool CurvesAreExhaustive { get; }

    /// <summary>The plan's own configurations and probabilities, scored at each dwell of the ladder.</summary>
    public IReadOnlyList<Plan> PlanByDwell { get; }

    /// <summary>The plan's secrecy, with the eavesdropper at each place in the room.</summary>
    public SecrecyMap Map { get; }

    /// <summary>
    /// The same without hopping: in its best fixed configuration, or in plain turns if those keep more. Null if it
    /// names none, or does not hop itself.
    /// </summary>
    public SecrecyMap? FixedMap { get; }

    /// <summary>What is overheard around each user.</summary>
    public LeakageMaps Leakage { get; }

    /// <summary>
    /// The plan's first slots, as indices from 0 into its configurations. The key comes from the seed and is no secret.
    /// </summary>
    public IReadOnlyList<int> DemonstrationSchedule { get; }

    private static List<MethodResult> CompareAll(PlanningRun run, List<IPlanningMethod> methods, IPlanningMethod chosen)
    {
        if (!run.Space.IsExhaustive || !TradeOffs.IsLarge(run.Space))
            return Comparison.Compare(run, methods, chosen: chosen);

        List<IPlanningMethod> onSample = methods.FindAll(method => method.Traits.NeedsTable);
        List<IPlanningMethod> onRoom = [.. methods.Except(onSample)];
        PlanSettings local = run.Settings with { Search = Search.Local };
        var sample = new PlanningRun(SearchSpace.For(run.Space.Source, local), local, run.Work);

        List<IPlanningMethod> asRun = [.. onRoom, .. onSample];
        List<MethodResult> results =
        [
            .. Comparison.Compare(run, onRoom, chosen: chosen),
            .. Comparison.Compare(sample, onSample, reference: run, chosen),
        ];
        return methods.ConvertAll(method => results[asRun.IndexOf(method)]);
    }

    /// <summary>What was proven of the plan holds at its own dwell alone, so these claim nothing.</summary>
    private static Plan[] AtEachDwell(PlanningRun run, Assessor assessor, double[] dwells)
    {
        return Array.ConvertAll(assessor.AtEachDwell(dwells, run.Work.Quiet()), WithoutClaims);

        Plan WithoutClaims(Plan scored) =>
            scored with
            {
                Status = run.Scorer.Floor.IsKeptBy(scored.LevelledMbps) ? PlanStatus.Feasible : PlanStatus.Infeasible,
                UpperBoundMbps = null,
                StopReason = null,
                Notes = [],
                BadDay = null,
                AtBestSpot = null,
                OptimalityGap = null,
                AreaSecrecyMbps = null,
                AreaSecrecyIntervalMbps = null,
            };
    }

    private static int[] FirstSlots(Plan plan)
    {
        using HopSchedule schedule = new SimulationOptions { Seed = plan.Settings.Seed }.Schedule(plan);
        return [.. Enumerable.Range(0, DemonstrationSlots).Select(_ => schedule.Next())];
    }
}
