using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Located;
using MirrorHop.Planning.Outcomes;

namespace MirrorHop.Planning.Assessing;

/// <summary>
/// Turns a proposal into a plan where the table that it was chosen from does not give its score: in a sampled room, or
/// against attackers that know their position.
/// </summary>
/// <param name="run">Its settings are the plan's. Those of the problem may have a higher floor.</param>
/// <param name="time">What is left of the time limit.</param>
/// <param name="attempt">The number of plans that have been judged and turned down already.</param>
internal sealed class AssessedPlanBuilder(PlanningRun run, Work time, int attempt = 0)
{
    /// <summary>
    /// In a sampled room, this many of a larger set's configurations choose its dwell. All of them are then judged.
    /// </summary>
    private const int MostToChooseADwell = 1024;

    private readonly RoomSource room = (RoomSource)run.Space.Source;

    /// <summary>The worst user's rate on the samples that the last plan was chosen from, pauses included.</summary>
    public double RateWhenChosen { get; private set; }

    public Plan Build(PlanningProblem problem, string method, Proposal proposal, PlanBuilder.RowOrder order)
    {
        if (proposal.Table is null && run.Space.WorstShare is not null)
            problem.Note(new PlanNote.ChosenByMeans());

        // Only a mixture's bound is about these attackers. That of a set is about the mean figures.
        double? bound = proposal.Table is not null && !room.Scenario.IsSampled ? proposal.UpperBound : null;
        Proposal plain = proposal with
        {
            Dwell = proposal.Dwell ?? BestDwell(problem, proposal),
            UpperBound = null,
            IsProven = false,
        };
        Plan onMeans = PlanBuilder.Build(problem, method, plain, order) with { Settings = run.Settings };
        RateWhenChosen = onMeans.RateMbps;

        Plan plan = Judged(new Assessor(onMeans, room, attempt), EffortFor(problem));
        bool keepsFloor = run.Scorer.KeepsFloor(plan.RateIntervalMbps?.High ?? plan.RateMbps);
        bool isProven =
            bound - plan.SecrecyMbps
            <= LocatedSearch.ProofGap * plan.SecrecyMbps + BoundCheck.RoundingOfRate * plan.RateMbps;
        return (plan with { Status = PlanBuilder.StatusOf(keepsFloor, isProven) }).WithUpperBound(bound);
    }

    private Effort EffortFor(PlanningProblem problem)
    {
        if (run.Space.IsSketch)
            return Effort.Sketch(room.Scenario);
        return problem.IsBrief ? Effort.Rival(room.Scenario) : Effort.Full(room.Scenario);
    }

    private Plan Judged(Assessor assessor, Effort effort) =>
        run.Deadline?.Require("the plan was judged", assessor.LeastCost, work =>
            assessor.Assess(effort, work.LimitedTo(time.SecondsLeft))
        )
        ?? assessor.Assess(effort, time);

    /// <summary>Null where the mean figures decide, or the settings do.</summary>
    private double? BestDwell(PlanningProblem problem, Proposal proposal)
    {
        PlanSettings settings = problem.Settings;
        if (run.Space.WorstShare is not { } share || settings.DwellFor(proposal.Size) is not null)
            return null;

        // This checks the proposal too.
        Score onMeans = problem.ScoreWhateverItsRate(proposal);
        double onAirRate = onMeans.RateMbps / SlotTiming.DutyOf(onMeans.Dwell);
        WeightedSet set = SetOf(problem, proposal);
        var sampled = new SampledPlan(
            room.Engine,
            run.Space.Refinement.Ladder[^1].Room.Samples,
            room.Scenario.IsSampled ? set.ThinnedTo(MostToChooseADwell) : set,
            time.Uncancellable()
        )
        {
            WorstShare = share,
        };

        // On-air secrecy never rises with the dwell, so the last value says whether the next dwell has any hope.
        Score? best = null;
        double onAirSecrecy = double.PositiveInfinity;
        foreach (double dwell in settings.Dwells(size: null))
        {
            SlotTiming timing = problem.Scorer.TimingAt(dwell);
            if (!problem.Scorer.KeepsFloor(timing.Duty * onAirRate) || timing.Duty * onAirSecrecy <= best?.SecrecyMbps)
                continue;
            onAirSecrecy = Enumerable
                .Range(0, room.Layout.Users)
                .Min(k => sampled.Secrecy(settings.PlannedAttackers, k, timing));
            var score = new Score(dwell, timing.Duty * onAirRate, timing.Duty * onAirSecrecy);
            if (score.Beats(best))
                best = score;
        }
        return best?.Dwell;
    }

    private static WeightedSet SetOf(PlanningProblem problem, Proposal proposal)
    {
        FigureTable table = proposal.Table ?? problem.Figures;
        IReadOnlyList<double> weights = proposal.Weights ?? [.. proposal.Rows.Select(_ => 1.0)];
        double total = weights.Sum();
        return new([.. proposal.Rows.Select(table.ConfigurationAt)], [.. weights.Select(weight => weight / total)]);
    }
}
