using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spots;
using MirrorHop.Samples;

namespace MirrorHop.Planning.Assessing;

/// <summary>
/// Turns a proposal into a plan where the table that it was chosen from does not give its score: in a sampled room, or
/// against attackers that know their position.
/// </summary>
internal static class AssessedPlanBuilder
{
    /// <summary>
    /// In a sampled room, this many of a larger set's configurations choose its dwell. All of them are then judged.
    /// </summary>
    private const int MostToChooseADwell = 1024;

    /// <summary>A set's dwell is chosen on samples of which the secrecy rests on this many.</summary>
    private const int SamplesUsedForADwell = 400;

    /// <summary>
    /// The same for a sketch. The secrecy changes slowly near the best dwell, so a rough choice loses little.
    /// </summary>
    private const int SamplesUsedForASketch = 50;

    /// <summary>A sketch of a larger set is judged on a balanced selection of at most this many.</summary>
    private const int MostInASketch = 1500;

    public static Plan Build(Draft draft, SampleSource source)
    {
        var (problem, _, proposal) = draft;
        PayoffModel model = problem.Space.Model;
        if (proposal.IsSet && !model.FollowsFromMeans)
            problem.Note(PlanNotes.ChosenByMeans);
        Proposal plain = proposal with
        {
            Dwell = proposal.Dwell ?? BestDwell(draft, source),
            UpperBound = null,
            IsProven = false,
        };
        Plan onMeans = PlanBuilder.Build(draft with { Proposal = plain }) with { Settings = problem.Run.Settings };
        problem.RateWhenChosen = onMeans.LevelledMbps;

        Plan judged = problem.IsSketch && source.IsSampled ? StandInFor(onMeans) : onMeans;
        var assessor = new Assessor(judged, source, problem.Attempt) { KnownSpots = problem.Space.SpotsMet };
        Effort effort = EffortFor(problem, source.Precision);
        Plan plan = problem.Run.Limit.Require("the plan was judged", assessor.LeastCost, problem.Run.Work, work =>
            assessor.Assess(effort, work.LimitedTo(problem.Judging.SecondsLeft))
        );
        plan = plan with { Configurations = onMeans.Configurations };

        RateFloor floor = plan.Settings.Floor;
        bool keepsFloor = plan.MayKeepFloor;
        if (keepsFloor && !floor.IsKeptBy(plan.LevelledMbps))
            plan = plan.WithNote(PlanNotes.FloorInDoubt(floor));

        // A set's bound is about the mean figures, and not about these attackers.
        double? bound = proposal.IsSet ? null : proposal.UpperBound;
        bool isProven = model.Proves(bound, plan.SecrecyMbps, plan.RateMbps);
        return (plan with { Status = PlanBuilder.StatusOf(keepsFloor, isProven) }).WithUpperBound(bound);
    }

    /// <summary>Some methods use every configuration of the room, which makes each sample dear.</summary>
    private static Plan StandInFor(Plan plan)
    {
        if (plan.Configurations.Count <= MostInASketch)
            return plan;
        PlanEntry[] selection = BalancedSelection.Of(plan.Configurations, MostInASketch, plan.Settings.Seed);
        return plan.WithNote(PlanNotes.JudgedOnSelection) with { Configurations = selection };
    }

    private static Effort EffortFor(PlanningProblem problem, double precision)
    {
        if (problem.IsSketch)
            return Effort.Sketch(precision);
        if (problem.Space.IsForCurves)
            return Effort.CurvePoint(precision);
        return problem.IsBrief ? Effort.Rival(precision) : Effort.Full(precision);
    }

    /// <summary>Null where the mean figures decide, or the settings do.</summary>
    private static double? BestDwell(Draft draft, SampleSource source)
    {
        var (problem, _, proposal) = draft;
        PayoffModel model = problem.Space.Model;
        if (model.FollowsFromMeans || problem.Settings.DwellFor(proposal.Size) is not null)
            return null;

        // This checks the proposal too.
        Plan onMeans = PlanBuilder.Unnoted(draft);
        double onAirRate = onMeans.LevelledMbps / onMeans.Duty;
        WeightedSet set = onMeans.Set;
        if (source.IsSampled)
        {
            var opposition = new Opposition(onMeans, problem.IsSketch ? SpotEffort.OneOfMany : SpotEffort.Quick);
            source = model.Against(opposition, source, problem.Judging.Quiet());
            set = set.ThinnedTo(MostToChooseADwell);
            double affordable = Budget.Audit / source.Costs.CostOfDraw(set.Count) * source.Costs.SamplesADraw;
            int used = problem.IsSketch ? SamplesUsedForASketch : SamplesUsedForADwell;
            double wanted = Math.Min(used / model.ShareOfSamplesUsed, 32_768);
            source = source.OnFirst(Math.Min(affordable, wanted), problem.Settings.Seed, SamplePurpose.Choosing);
        }
        Func<double, Score> scoreAt = model.ScoreOn(source, problem.Scorer, set, problem.Run.Work.Uncancellable());

        // On-air secrecy never rises with the dwell, so the last value says whether the next dwell has any hope.
        Score? best = null;
        double onAirSecrecy = double.PositiveInfinity;
        foreach (double dwell in problem.Settings.Dwells(size: null))
        {
            double duty = SlotTiming.DutyOf(dwell);
            if (!problem.Scorer.Floor.IsKeptBy(duty * onAirRate) || duty * onAirSecrecy <= best?.SecrecyMbps)
                continue;
            Score score = scoreAt(dwell);
            onAirSecrecy = score.SecrecyMbps / duty;
            if (score.Beats(best))
                best = score;
        }
        return best?.Dwell;
    }
}
