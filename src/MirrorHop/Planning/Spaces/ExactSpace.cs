using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.OnMeans;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Outcomes;

namespace MirrorHop.Planning.Spaces;

/// <summary>
/// A table, or a room with a finite list of samples. Its figures are exact, so one search does, and a search that goes
/// through every configuration proves its plan.
/// </summary>
internal sealed class ExactSpace(FigureSource source, SpacePurpose purpose) : SearchSpace(source, purpose)
{
    /// <summary>Up to this many configurations, computing everything is quicker than bounding.</summary>
    private const int SmallRoom = 2000;

    private const double QuickTable = 100_000;
    private const int ShortlistForCurves = 1000;

    private PricingOracle? oracle;

    public override bool IsExhaustive => Purpose.ListsAll;

    /// <summary>A local search by sample ends by its allowance instead.</summary>
    public override double? DefaultSeconds =>
        !IsExhaustive && Model.FollowsFromMeans ? TimeLimit.LocalSearchSeconds : null;

    public override bool HasQuickProof => HoldsTable && Model.FollowsFromMeans && Source.Count.Value <= QuickTable;

    /// <summary>It does if there are no bounds, or few rows.</summary>
    protected override bool SearchNeedsTable =>
        IsExhaustive && (HoldsTable || !Samples!.HasBounds || Samples.Count.Value <= SmallRoom);

    private bool HoldsTable => Samples is null || HeldTable is not null;

    /// <summary>Where column generation looks for configurations by their mean figures.</summary>
    public PricingOracle Oracle(Work work) => oracle ??= NewOracle(work);

    public override Proposal? BestMixture(PlanningProblem problem)
    {
        if (!IsExhaustive)
            problem.Note(PlanNotes.MixtureFromLocalSearch(Source.Count));
        SearchTask task = TaskFor(problem) with { Shortlist = Model.FollowsFromMeans ? 0 : ShortlistForCurves };
        Latest = Model.Search(task);
        problem.SolverFailed |= Latest.SolverFailed;
        return problem.Settings.Floor.IsKeptBy(Latest.Score) ? Latest.Proposal : null;
    }

    public override Proposal? BestFixed(PlanningProblem problem)
    {
        if (!IsExhaustive)
            problem.Note(PlanNotes.FixedFromLocalSearch);
        FixedChoice? best = FixedChoiceOf(TaskFor(problem));
        return best is null ? null : StayingIn(best.Configuration, Source, problem.Work);
    }

    public override FixedChoice? FixedRivalOf(Plan plan, PlanningRun run) =>
        FixedChoiceOf(SideTask(run, run.Limit.ForRival(DefaultSeconds)) with { Start = null });

    public override WeightedSet FastestSet(PlanningRun run, Work work) =>
        FastestIn((TaskFor(run.NewProblem()) with { Start = null, Work = work }).OpenOracle(), run.Scorer, work);

    public override Plan Build(Draft draft) => Model.FollowsFromMeans ? PlanBuilder.Build(draft) : base.Build(draft);

    public override Reach ReachOfHopping(PlanningRun run)
    {
        SearchTask task = TaskFor(run.Quiet().NewProblem());
        var fastest = FastestMixture.Find(task.OpenOracle(), task.Scorer, task.Work);
        double duty = SlotTiming.DutyOf(run.Settings.Dwells(run.Settings.Size)[^1]);
        return new(duty * fastest.RateMbps, IsExhaustive ? duty * fastest.BoundMbps : double.PositiveInfinity);
    }

    public override Reach ReachOfFixed(PlanningRun run)
    {
        FixedRanking fastest = MeanModel.RankByRate(SideTask(run, run.Limit.ForExplaining(DefaultSeconds)));
        double rate = fastest.Leaders[0].Score.LevelledMbps;
        return new(rate, fastest.IsProven ? rate : double.PositiveInfinity);
    }

    /// <summary>The curves choose among the configurations that the search met, or near those.</summary>
    public override SearchSpace ForCurves(PlanningRun run) =>
        Model.FollowsFromMeans
            ? For(new TableSource(Oracle(run.Work).Pool), run.Settings)
            : new ExactSpace(Source, Purpose with { ListsAll = false })
            {
                DefaultStart = Latest?.Start,
                IsForCurves = true,
            };

    public override Footprint Footprint()
    {
        const double LocalSearchBytes = 100e6;
        const double PassesBySample = 8;
        SampleSource room = Samples!;
        double allOnce = room.Count.Value * room.CostOfOne;
        if (!Model.FollowsFromMeans)
        {
            Footprint search = Model.FootprintOfSearch(room);
            double pricing = room.Costs.SearchAllowance + (IsExhaustive ? PassesBySample * allOnce : 0);
            return new(room.CostOfTracing + search.Operations + pricing, room.Bytes + search.Bytes);
        }
        if (!IsExhaustive)
            return new(
                room.CostOfTracing + TimeLimit.LocalSearchSeconds * Budget.Second,
                room.Bytes + LocalSearchBytes
            );

        // Most configurations are bounded and then computed once. The direct path needs the slower kernel.
        double passes = (room.HasBounds, room.Layout.HasDirect) switch
        {
            (true, true) => 4,
            (true, false) => 1.2,
            _ => 1,
        };
        double digestBytes = room.Count.Value * room.Layout.Users * (room.Layout.Pointings + 1);
        return new(room.CostOfTracing + passes * allOnce, BoundingOracle.Bytes(room) + digestBytes);
    }

    private FixedChoice? FixedChoiceOf(SearchTask task)
    {
        FixedRanking ranking = Model.RankFixed(task);
        if (ranking.Leaders is not [var (best, score), ..] || !task.Scorer.Floor.IsKeptBy(score))
            return null;
        return new(best, score.RateMbps, score.SecrecyMbps) { IsProvenBest = ranking.IsProven };
    }

    private SearchTask TaskFor(PlanningProblem problem)
    {
        // The oracle may need the whole table, and a method's clock starts only once that is ready.
        PricingOracle ready = Oracle(problem.Run.Work);
        return new(Samples, _ => ready, problem.Scorer, problem.Work)
        {
            Start = problem.Run.Start ?? DefaultStart,
            IsExhaustive = IsExhaustive,
            Allowance = IsForCurves ? Budget.LeastSearch / 16 : double.PositiveInfinity,
        };
    }

    private SearchTask SideTask(PlanningRun run, double? seconds) =>
        TaskFor(run.NewProblem()) with
        {
            Work = run.Work.Quiet().LimitedTo(seconds),
        };

    private PricingOracle NewOracle(Work work)
    {
        if (Samples?.Space.Listed is not null)
            return new TableOracle(Table(work));
        if (!IsExhaustive)
            return new LocalSearchOracle(Samples!, Purpose.Seed, work);
        return SearchNeedsTable ? new TableOracle(Table(work)) : BoundingOracle.For(Samples!, Purpose.Seed, work);
    }
}
