using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spots;

namespace MirrorHop.Planning.Spaces;

/// <summary>
/// A room with endless samples. A plan is chosen on some of them, and judged on others. This is sample average
/// approximation (Kleywegt, Shapiro and Homem-de-Mello, SIAM Journal on Optimization 12, 2002).
/// </summary>
/// <param name="forTable">The room on the samples from which the set methods choose.</param>
/// <param name="stages">The samples on which the optimum is searched.</param>
/// <param name="purpose">What it is for.</param>
internal class SampledSpace(SampleSource forTable, SampleStages stages, SpacePurpose purpose)
    : SearchSpace(forTable, purpose)
{
    /// <summary>
    /// Rates on samples are estimates, so a plan that seems to miss the floor is still judged, unless it misses by far.
    /// </summary>
    private const double HopelessShareOfFloor = 0.5;

    /// <summary>A stage gets this share of the time that is left, if another may follow.</summary>
    private const double ShareOfTimeForAStage = 0.55;

    private const int FewestFinalists = 16;

    /// <summary>The stage on which the last search ended.</summary>
    private int latestLevel;

    public override bool IsExhaustive => false;

    public override double ShareOfTimeForJudging => 0.25;

    protected SampleStages Stages { get; set; } = stages;

    protected override SampleSource FirstSamples => Stages[0];

    public override void RequireReachable()
    {
        Samples!.Costs.RequireReachablePrecision();
        Assessor.RequireMemory(Samples, Model);
    }

    public override Proposal? BestMixture(PlanningProblem problem)
    {
        Finding found = Search(problem);
        return IsHopeless(problem.Settings.Floor, found.Score) ? null : found.Proposal;
    }

    public override Proposal? BestFixed(PlanningProblem problem)
    {
        double shareOfAllowance = problem.IsSketch ? 0.25 : 2;
        int lastLevel = problem.IsSketch ? latestLevel : Stages.Count - 1;
        var (best, score) = FindFixed(Stages, problem.Scorer, problem.Work, shareOfAllowance, lastLevel);
        return IsHopeless(problem.Settings.Floor, score) ? null : StayingIn(best, Stages[latestLevel], problem.Work);
    }

    /// <summary>It is judged on the plan's own samples, so that chance favours neither.</summary>
    public override FixedChoice? FixedRivalOf(Plan plan, PlanningRun run)
    {
        Work work = run.Work.Quiet().LimitedTo(run.Limit.ForRival(defaultSeconds: null));
        int lastLevel = Latest is null && !work.HasTimeLimit ? Math.Min(2, Stages.Count - 1) : latestLevel;
        var (best, score) = FindFixed(Stages, run.Scorer, work, shareOfAllowance: 0.1, lastLevel);
        var assessor = new Assessor(plan.StayingIn(best), Samples!, run.AttemptThatMade(plan));
        if (IsHopeless(run.Scorer.Floor, score) || assessor.LeastCost > run.Limit.OperationsLeft)
            return null;

        // One that is far behind needs only the first of those samples.
        int samples = (plan.Samples ?? 0) / (score.SecrecyMbps < plan.SecrecyMbps / 2 ? 4 : 1);
        Plan still = assessor.Opposed(SpotEffort.ForOneFigure, work).AssessOn(samples, Budget.SideFigure, work);
        bool keepsFloor = still.MayKeepFloor;
        return keepsFloor ? FixedChoice.Of(still, isProvenBest: false) : null;
    }

    public override WeightedSet FastestSet(PlanningRun run, Work work)
    {
        PricingOracle oracle = Stages.OracleForRates(Samples!, work);
        oracle.Include(Latest?.Start.Set.Configurations.ToArray() ?? [], work);
        return FastestIn(oracle, run.Scorer, work);
    }

    public override Reach ReachOfHopping(PlanningRun run)
    {
        PlanningProblem problem = run.Quiet()
            .With(run.Settings with { Floor = run.Settings.Floor.OutOfReach() })
            .NewProblem();
        return SafeReach(problem, Search(problem).Proposal);
    }

    public override Reach ReachOfFixed(PlanningRun run)
    {
        PlanningProblem problem = run.Quiet()
            .With(run.Settings with { Floor = run.Settings.Floor.OutOfReach() })
            .NewProblem();
        FixedScore fastest = FindFixed(Stages, problem.Scorer, problem.Work, shareOfAllowance: 0.5, latestLevel);
        return SafeReach(problem, StayingIn(fastest.Configuration, Stages[latestLevel], problem.Work));
    }

    /// <summary>A search by sample is dear, so its curves use the stage before the last.</summary>
    public override SearchSpace ForCurves(PlanningRun run)
    {
        // A copy shares the traced samples, and is of the same kind as this space.
        var curves = (SampledSpace)MemberwiseClone();
        curves.DefaultStart = Latest?.Start;
        curves.Latest = null;
        curves.IsForCurves = true;
        curves.latestLevel = Math.Max(0, latestLevel - (Model.FollowsFromMeans ? 0 : 1));
        return curves;
    }

    /// <summary>It supposes that the gap closes once the secrecy rests on some hundreds of samples.</summary>
    public override Footprint Footprint()
    {
        const double UsualSamplesUsed = 400;
        const double Passes = 6;
        double operations = Assessor.UsualCost(Samples!, Model);
        double bytes = 0;
        for (int level = 0; level < Stages.Count; level++)
        {
            SampleSource stage = Stages[level];
            Footprint search = Model.FootprintOfSearch(stage);
            double pricing = Math.Min(Stages.AllowanceAt(level), Passes * stage.Count.Value * stage.CostOfOne);
            operations += (Stages.IsTrusted(level) ? 2 : 1) * stage.CostOfTracing + search.Operations + pricing;
            bytes = 1.5 * stage.Bytes + search.Bytes;
            if (stage.Samples.Size * Model.ShareOfSamplesUsed >= UsualSamplesUsed * stage.Costs.Fineness)
                break;
        }
        return new(operations, bytes);
    }

    /// <summary>Searches on one stage. The task that it hands back is the one that gave the result.</summary>
    protected virtual Stage Solve(int level, SearchTask task) => new(task, Model.Search(task));

    protected virtual Stage Thinned(int level, Stage stage)
    {
        Finding thinner = Thinning.Apply(Model, stage.Task, stage.Found);
        double before = stage.Found.Score.SecrecyMbps;
        double after = thinner.Score.SecrecyMbps;
        return stage with { Found = thinner, OtherLoss = after < before ? 1 - after / before : 0 };
    }

    private static bool IsHopeless(RateFloor floor, Score score) => !floor.Times(HopelessShareOfFloor).IsKeptBy(score);

    private Finding Search(PlanningProblem problem)
    {
        // A point of a curve, or a second try under a slightly higher floor, keeps the samples of the last search.
        bool keepsSamples = IsForCurves || (problem.Attempt > 0 && Latest is not null);
        Finding found = keepsSamples ? SearchAgain(problem) : GrowSamples(problem);
        problem.SolverFailed |= found.SolverFailed;
        return Latest = found;
    }

    private Finding SearchAgain(PlanningProblem problem)
    {
        SearchTask task = Stages.TaskAt(latestLevel, problem.Scorer, problem.Work);
        task = task with
        {
            Start = DefaultStart ?? Latest?.Start,
            Allowance = task.Allowance / (IsForCurves ? 16 : 4),
            TriesAllDwells = IsForCurves,
        };
        Stage stage = Solve(latestLevel, task);
        return IsForCurves ? stage.Found : Finished(stage, Latest!.Proposal.OptimalityGap);
    }

    /// <summary>Searches on ever more samples, until the measured gap closes or the budget allows no more.</summary>
    private Finding GrowSamples(PlanningProblem problem)
    {
        Stage? done = null;
        for (int level = 0; level < Stages.Count && (done is null || !problem.ShouldStop); level++)
        {
            if (TrySearch(problem, level, done) is not { } stage)
                break;
            done = stage;
            latestLevel = level;
            double? atMost = stage.Gap?.Share + 2 * stage.Gap?.StandardError;
            if (level + 1 < Stages.Count && atMost <= GapToReach(Stages[level + 1]))
                break;
        }
        Stage last = done! with { Task = done.Task with { Work = problem.Work.Quiet() } };
        return Finished(last, Stages.SeesAll ? last.Gap?.Share : null);
    }

    /// <summary>Null if it was cut short. Only a stage that has an earlier one to fall back on can be.</summary>
    private Stage? TrySearch(PlanningProblem problem, int level, Stage? earlier)
    {
        bool isLast = level == Stages.Count - 1;
        Work time = problem.Work.LimitedTo(problem.Work.SecondsLeft * (isLast ? 1 : ShareOfTimeForAStage));
        SampleSource samples = Stages[level];
        double unavoidable = earlier is null ? 0 : samples.CostOfTracing + Model.FootprintOfSearch(samples).Operations;
        try
        {
            return time.OrAbandon(unavoidable, SearchAndMeasure);
        }
        catch (OperationCanceledException) when (earlier is not null)
        {
            // The caller sees the cancellation too, and passes the earlier plan on with it.
            return null;
        }
        finally
        {
            problem.RanOutOfTime |= time.SecondsLeft <= 0;
        }

        Stage SearchAndMeasure(Work work)
        {
            SearchTask task = Stages.TaskAt(level, problem.Scorer, work) with
            {
                Start = earlier?.Found.Start ?? problem.Run.Start,
            };
            Stage stage = Solve(level, task);

            // On the last stage the gap decides nothing, so it is measured only if it will be reported.
            bool needsGap = isLast ? Stages.SeesAll : Stages.IsTrusted(level);
            return stage with
            {
                Gap = needsGap ? SampleGap.Measure(Stages, Model, stage.Task, stage.Found, work) : null,
            };
        }
    }

    /// <summary>
    /// Thinning and the error of the gap itself must fit into the precision too. While more samples take only a moment,
    /// the margin is wider.
    /// </summary>
    private double GapToReach(SampleSource next)
    {
        double cost = next.CostOfTracing + Model.FootprintOfSearch(next).Operations;
        return next.Precision * (cost <= Budget.LargerSample / 2 ? 0.5 : 0.75);
    }

    /// <summary>Thins a plan that keeps the floor, and gives it its gap, with what the thinning has cost.</summary>
    private Finding Finished(Stage stage, double? gap)
    {
        try
        {
            if (stage.Task.Scorer.Floor.IsKeptBy(stage.Found.Score))
                stage = Thinned(latestLevel, stage);
        }
        catch (OperationCanceledException)
        {
            // The caller sees the cancellation too, and passes the plan on as it is.
        }
        return stage.Found with { Proposal = stage.Found.Proposal with { OptimalityGap = gap + stage.OtherLoss } };
    }

    /// <summary>
    /// Many configurations are tried on the first stage, and ever fewer of the best on each later one, until the leader
    /// stays the same. If none keeps the floor, it is the one that comes nearest.
    /// </summary>
    protected virtual FixedScore FindFixed(
        SampleStages stages,
        Scorer scorer,
        Work work,
        double shareOfAllowance,
        int lastLevel
    )
    {
        SearchTask first = stages.TaskAt(0, scorer, work) with
        {
            Start = Latest?.Start,
            Allowance = shareOfAllowance * stages.AllowanceAt(0),
            IsExhaustive = Purpose.Search == MirrorHop.Search.Exhaustive,
        };
        IReadOnlyList<FixedScore> leaders = Model.RankFixed(first).Leaders;
        for (int level = 1; level <= lastLevel && !work.ShouldStop; level++)
        {
            double affordable = shareOfAllowance * stages.AllowanceAt(level) / 4 / stages[level].CostOfOne;
            int count = (int)Math.Clamp(affordable, FewestFinalists, int.MaxValue);
            Configuration[] finalists = [.. leaders.Take(count).Select(each => each.Configuration)];
            Score[] scores = Model.ScoreFixed(stages[level], scorer, finalists, work.Quiet());
            IEnumerable<FixedScore> scored = finalists.Zip(scores, (each, score) => new FixedScore(each, score));
            leaders = [.. scored.OrderByDescending(each => scorer.Floor.MeritOf(each.Score))];
            if (stages.IsTrusted(level - 1) && leaders[0].Configuration.Equals(finalists[0]))
                break;
        }
        return leaders[0];
    }

    /// <summary>The rate on fresh samples less its margin of error, so that asking for it gives a plan.</summary>
    private Reach SafeReach(PlanningProblem problem, Proposal proposal)
    {
        Plan chosen = PlanBuilder.Build(new(problem, Method: "", proposal));

        // Only the rate is wanted, so a sketch hardly looks for the eavesdropper's spots.
        Effort effort = problem.IsSketch
            ? Effort.Sketch(Samples!.Precision) with
            {
                Spots = SpotEffort.Rough.Within(0),
            }
            : Effort.SideFigure(Samples!.Precision);
        Plan judged = new Assessor(chosen, Samples).Assess(effort, problem.Work);
        return new(judged.LevelledIntervalMbps!.Value.Low, double.PositiveInfinity);
    }

    /// <param name="Task">The search on one stage.</param>
    /// <param name="Found">Its result.</param>
    protected sealed record Stage(SearchTask Task, Finding Found)
    {
        /// <summary>Null if it was not measured.</summary>
        public SampleGap? Gap { get; init; }

        /// <summary>
        /// The share of the secrecy that it has lost to thinning, and to spots that were found too late.
        /// </summary>
        public double OtherLoss { get; init; }
    }
}
