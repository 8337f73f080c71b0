using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Planning;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Simulation;
using MirrorHop.Wording;

namespace MirrorHop.Studies;

/// <summary>Runs methods on one drop. A room that cannot be planned gives a result too, which says why.</summary>
internal sealed class DropPlanner(Study study, SweepDrop drop, Work work)
{
    private RoomSource Room => field ??= FigureSources.For(drop.Scenario);

    /// <summary>One result for each of the study's built-in methods.</summary>
    public List<DropResult> RunBuiltIn()
    {
        PlanningRun run;
        try
        {
            if (!ConfigurationSpace.Exists(drop.Scenario))
                return [.. study.Methods.Select(method => DropResult.NoConfiguration(method.Name))];
            run = NewRun();
        }
        catch (Exception refusal) when (DropResult.IsRoomsFault(refusal))
        {
            return [.. study.Methods.Select(method => DropResult.NotPlanned(method.Name, refusal))];
        }
        PrepareTable(run);
        return [.. study.Methods.Select(method => Attempt(run, method))];
    }

    /// <summary>
    /// It gets a run of its own, so that its result does not depend on which methods a resumed sweep still had to run.
    /// </summary>
    /// <exception cref="InvalidInputException">The method's set is not valid.</exception>
    public DropResult RunOwn(SweepMethod method)
    {
        PlanningRun run;
        FigureTable figures;
        try
        {
            if (!ConfigurationSpace.Exists(drop.Scenario))
                return DropResult.NoConfiguration(method.Name);
            run = NewRun();
            figures = run.Space.Table(work);
        }
        catch (Exception refusal) when (DropResult.IsRoomsFault(refusal))
        {
            return DropResult.NotPlanned(method.Name, refusal);
        }

        Plan? plan = ScoreChoice(method, run, figures);
        try
        {
            return ResultOf(method.Name, run, plan, StopReason.Completed);
        }
        catch (Exception refusal) when (DropResult.IsRoomsFault(refusal))
        {
            return DropResult.NotPlanned(method.Name, refusal);
        }
    }

    private PlanningRun NewRun() => PlanningRun.Begin(Room, study.Options with { Seed = drop.Seed }, work);

    private void PrepareTable(PlanningRun run)
    {
        try
        {
            run.PrepareFor(study.Methods);
        }
        catch (Exception refusal) when (DropResult.IsRoomsFault(refusal))
        {
            // The methods that need the table meet this refusal again and record it. The others can still plan.
        }
    }

    private DropResult Attempt(PlanningRun run, IPlanningMethod method)
    {
        try
        {
            Plan? plan = run.Attempt(method);
            return ResultOf(method.Name, run, plan, run.StopReasonOf(method));
        }
        catch (Exception refusal) when (DropResult.IsRoomsFault(refusal))
        {
            return DropResult.NotPlanned(method.Name, refusal);
        }
    }

    /// <summary>Null if the method chose nothing, or if its set misses the rate floor.</summary>
    private Plan? ScoreChoice(SweepMethod method, PlanningRun run, FigureTable figures)
    {
        try
        {
            if (method.Choose(drop, figures) is not { } set)
                return null;
            Plan plan = OwnSet.Alone(run, set);
            return plan.Status == PlanStatus.Infeasible ? null : plan;
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException($"method {UserText.Quote(method.Name)}, in {drop}: {refusal.Problems[0]}");
        }
    }

    private DropResult ResultOf(string method, PlanningRun run, Plan? plan, StopReason stopReason)
    {
        var result = DropResult.Of(method, plan, stopReason);
        if (plan is null)
            return result;
        return result with { Columns = Measure(run, plan) };
    }

    private List<double?> Measure(PlanningRun run, Plan plan)
    {
        // Sampling a plan takes about as long as making it, so all the targets share one spread.
        var spread = new Lazy<SecrecySpread>(() => StudyFigures.Spread(plan, Room, work));
        double? FigureOf(SweepColumn column) =>
            column.Kind switch
            {
                SweepColumnKind.Outage => spread.Value.Outage(column.TargetMbps!.Value),
                SweepColumnKind.Colluders => StudyFigures.Colluders(plan, Room, column.Colluders!.Value, work),
                _ => SideFigures.AddNotHopping(run, plan).NotHoppingSecrecyMbps,
            };
        return [.. study.Columns.Select(FigureOf)];
    }
}
