using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spots;

namespace MirrorHop.Planning.Spaces;

/// <summary>A sampled room whose eavesdropper takes its best spot.</summary>
/// <remarks>
/// Each spot is a constraint on the plan, and there are endlessly many. So this is an exchange method for semi-infinite
/// programmes (Hettich and Kortanek, SIAM Review 35, 1993). It plans against a few dozen known spots for each victim,
/// searches for spots that leave less of that plan, exchanges them for the known spots that leave most, and repeats.
/// </remarks>
internal sealed class SpotSpace(RoomSource room, SpacePurpose purpose)
    : SampledSpace(new SampleStages(room, purpose).ForTable(), new(room.At(KnownSpots.Even(room)), purpose), purpose)
{
    /// <summary>The rounds end once new spots cost the plan less than this many times a search's tolerance.</summary>
    private const double Tolerances = 3;

    /// <summary>
    /// Most spots are found on the first stage, where a plan is cheap. Each later stage makes one round.
    /// </summary>
    private const int FirstRounds = 5;

    private const int LastRounds = 3;

    private KnownSpots spots = new(room, purpose.Seed);

    public override Point[][]? SpotsMet => spots.Latest;

    public override Footprint Footprint()
    {
        const double UsualSearches = 8;
        double planSize = Math.Min(room.Count.Value, 2 * room.Costs.Pairs);
        double whilePlanning = UsualSearches * SpotSearch.Cost(room, planSize, SpotEffort.WhilePlanning(room));
        double whileJudging = SpotSearch.Cost(room, planSize, SpotEffort.Thorough);
        Footprint rest = base.Footprint();
        return rest with { Operations = rest.Operations + whilePlanning + whileJudging };
    }

    public override SearchSpace ForCurves(PlanningRun run)
    {
        var curves = (SpotSpace)base.ForCurves(run);
        curves.spots = spots.ForCurves();
        return curves;
    }

    protected override Stage Solve(int level, SearchTask task)
    {
        int rounds = level == 0 && !IsForCurves ? FirstRounds : 1;
        for (int round = 1; ; round++)
        {
            // 1. Plan against the known spots. Under a time limit, leave time for the rounds that may follow.
            Work forRound = round < rounds ? task.Work.LimitedTo(task.Work.SecondsLeft / 3) : task.Work;
            Stage stage = SolveOnKnownSpots(level, task with { Work = forRound });
            stage = stage with { Task = stage.Task with { Work = task.Work } };
            if (task.Work.ShouldStop || !task.Scorer.Floor.IsKeptBy(stage.Found.Score))
                return stage;

            // 2. Look for spots that leave less of that plan, and stop if they take next to nothing.
            double loss = Exchange(level, stage);
            if (loss <= Tolerances * task.Tolerance)
                return stage with { OtherLoss = loss };

            // 3. A point of a curve is not thinned, so this is its last chance to allow for them.
            task = task with { Start = stage.Found.Start, Allowance = task.Allowance / 2 };
            if (round == rounds)
                return IsForCurves ? SolveOnKnownSpots(level, task) : stage with { OtherLoss = loss };
        }
    }

    /// <summary>
    /// A plan with fewer configurations hides worse at the spots that are not known. So a search checks it, and it is
    /// made and thinned again if that finds much.
    /// </summary>
    protected override Stage Thinned(int level, Stage stage)
    {
        SearchTask task = stage.Task;
        WarmStart start = stage.Found.Start;
        start = start with { Shortlist = [.. start.Shortlist.Take(start.Set.Count + 16)] };

        List<Stage> tries = [];
        while (tries.Count < LastRounds && !task.Work.ShouldStop)
        {
            Stage whole = stage;
            if (tries.Count > 0 || stage.OtherLoss > 0)
            {
                SearchTask moved = OnKnownSpots(level, task);
                whole = new(
                    moved,
                    Model.Search(SearchTask.Among(start, moved.Samples!, task.Scorer, task.Tolerance, task.Work))
                );
            }
            Stage thinner = base.Thinned(level, whole);
            double loss = Exchange(level, thinner);
            tries.Add(thinner with { OtherLoss = thinner.OtherLoss + loss });
            if (loss <= Tolerances * task.Tolerance)
                break;
        }
        return tries.MinBy(each => each.OtherLoss) ?? stage;
    }

    /// <summary>The best spots in the beams do for most configurations, and a search checks the leader.</summary>
    protected override FixedScore FindFixed(
        SampleStages stages,
        Scorer scorer,
        Work work,
        double shareOfAllowance,
        int lastLevel
    )
    {
        var goal = SpotGoal.Of(scorer.Settings.PlannedAttackers, scorer.TimingAt(double.PositiveInfinity), wanted: 2);
        Point[][] tried = spots.InBeams(work);
        Configuration? last = null;
        for (int round = 1; ; round++)
        {
            FixedScore leader = base.FindFixed(stages.On(room.At(tried)), scorer, work, shareOfAllowance, lastLevel);
            bool isSettled = leader.Score.SecrecyMbps == 0 || leader.Configuration.Equals(last);
            if (isSettled || round == LastRounds || work.ShouldStop)
                return leader;
            last = leader.Configuration;
            tried = spots.WithNew(tried, WeightedSet.Of(leader.Configuration), goal, work);
        }
    }

    private Stage SolveOnKnownSpots(int level, SearchTask task) => base.Solve(level, OnKnownSpots(level, task));

    private SearchTask OnKnownSpots(int level, SearchTask task)
    {
        // Earlier results still refer to the old stages, and would keep all of their links in memory.
        Stages.ForgetLinks();
        Stages = Stages.On(room.At(spots.Current(task.Work)));
        return Stages.Moved(task, level);
    }

    private double Exchange(int level, Stage stage)
    {
        Scorer scorer = stage.Task.Scorer;
        double loss = spots.Exchange(
            stage.Found.Start.Set,
            scorer.Settings.PlannedAttackers,
            scorer.TimingAt(stage.Found.Score.Dwell),
            onItsDraws: source => Stages.On(source)[level],
            stage.Task.Work
        );
        return loss;
    }
}
