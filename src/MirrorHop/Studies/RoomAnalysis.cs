using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Spaces;
using MirrorHop.Simulation;
using MirrorHop.Studies;
using MirrorHop.Studies.Maps;

namespace MirrorHop;

/// <summary>Everything that a report shows about one room. <see cref="PlanningSession.Analyse"/> makes it.</summary>
public sealed class RoomAnalysis
{
    private const int DemonstrationSlots = 24;
    private const int Colluders = 3;

    /// <summary>Enough for the samples that judge a sketch, in a room with reflections.</summary>
    private const double MemoBytes = 256e6;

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

        // The plan comes first, with nothing left over from other searches, so that it is the one that planning gives.
        run.PrepareFor([method]);
        MethodResult chosen = Comparison.Attempt(run, method, isRival: false);
        Plan = SideFigures.AddAll(run, chosen.Plan ?? throw MissedFloor.By(method, run, chosen.StopReason));

        // The rest are many plans and attackers, which are judged on the same samples. But each plan has best spots of
        // its own, so against those there is little to remember.
        run.Sketches = true;
        using (room.Channel.Remember(Plan.BestSpots is null ? new(MemoBytes) : null))
        {
            Methods = CompareAll(run, new(method, chosen));

            var tradeOffs = new TradeOffs(run);
            double[] dwells = TradeOffs.DwellLadder(Plan);
            CurvesAreExhaustive = tradeOffs.IsExhaustive;
            Frontier = tradeOffs.Frontier();
            OptimumByDwell = tradeOffs.ByDwell(dwells);

            var audit = AuditJob.ForReport(Plan, room, Colluders, run.Work);
            PlanByDwell = AtEachDwell(run, new(Plan, audit.Opposed), dwells);
            Audit = Auditor.Audit(Plan, room, audit, run.Work);
        }

        Plan[] mapped = Plan is { Dwell: not null, NotHopping: { } still } ? [Plan, still] : [Plan];
        SecrecyMap[] maps = new RoomMapper(Plan, room, new(), Budget.MapInReport).Map(mapped, run.Work);
        Map = maps[0];
        FixedMap = maps.ElementAtOrDefault(1);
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

    private static List<MethodResult> CompareAll(PlanningRun run, Comparison.DoneMethod chosen)
    {
        List<IPlanningMethod> methods = [.. MirrorHop.Methods.All.Union([chosen.Method])];
        if (!run.Space.IsExhaustive || !TradeOffs.IsLarge(run.Space))
            return Comparison.Compare(run, methods, done: chosen);

        List<IPlanningMethod> onSample = methods.FindAll(method => method.Traits.NeedsTable && method != chosen.Method);
        List<IPlanningMethod> onRoom = [.. methods.Except(onSample)];
        PlanSettings local = run.Settings with { Search = Search.Local };
        var sample = new PlanningRun(SearchSpace.For(run.Space.Source, local), local, run.Work) { Sketches = true };

        List<IPlanningMethod> asRun = [.. onRoom, .. onSample];
        List<MethodResult> results =
        [
            .. Comparison.Compare(run, onRoom, done: chosen),
            .. Comparison.Compare(sample, onSample, reference: run),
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
