using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spots;

namespace MirrorHop.Planning.Outcomes;

/// <summary>Finds and scores the <see cref="PlainTurns"/> that a plan with turns is set beside.</summary>
internal static class PlainTurnsRival
{
    /// <summary>Null if the users do not take turns, or there is no time to judge them.</summary>
    public static PlainTurns? Of(Plan plan, PlanningRun run)
    {
        if (!run.Space.Source.TakesTurns)
            return null;
        Work work = run.Work.Quiet().LimitedTo(run.Limit.ForRival(run.Space.DefaultSeconds));
        Plan turns = plan.InPlainTurns(WithTickets(run.Space.FastestSet(run, work)));
        if (run.Space.Samples is not { } source)
        {
            FigureTable figures = run.Space.Source.Of(turns.ConfigurationsAlone, work);
            return PlainTurns.Of(PlanScoring.Scored(turns, figures));
        }

        var assessor = new Assessor(turns, source, run.AttemptThatMade(plan));
        if (!source.IsSampled)
            return PlainTurns.Of(assessor.Exactly(work));
        if (assessor.LeastCost > run.Limit.OperationsLeft)
            return null;

        // They are judged on the plan's own samples, so that chance favours neither. The first few will do if they are
        // far behind, as they mostly are.
        Assessor opposed = assessor.Opposed(SpotEffort.ForOneFigure, work);
        int samples = plan.Samples ?? 0;
        Plan rough = opposed.AssessOn(samples / 16, Budget.SideFigure, work);
        bool isFarBehind = rough.SecrecyIntervalMbps!.Value.High < plan.SecrecyMbps / 2;
        return PlainTurns.Of(isFarBehind ? rough : opposed.AssessOn(samples, Budget.SideFigure, work));
    }

    private static PlanEntry[] WithTickets(WeightedSet set)
    {
        long[] tickets = Apportionment.Of([.. set.Probabilities], Plan.TotalTickets);
        IEnumerable<PlanEntry> entries = set.Configurations.Zip(tickets, (each, own) => new PlanEntry(each, own));
        return [.. entries.Where(entry => entry.Tickets > 0).OrderByDescending(entry => entry.Tickets)];
    }
}
