using MirrorHop.Channel.Tracing;
using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Planning.Rough;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Placing;

/// <summary>One call of <see cref="Placer.Place"/>: it goes through the counts, and shares out the time.</summary>
internal sealed class PlacementRun
{
    // The shares of the time that is left, under a limit.
    private const double ShareForGiven = 0.15;
    private const double ShareForCounts = 0.85;
    private const double ShareForSearch = 0.75;
    private const double ShareForWorths = 0.6;

    /// <summary>A target may be reached at any count, so the time that is left is shared among this many.</summary>
    private const int CountsAheadForTarget = 3;

    /// <summary>
    /// Secrecy cannot pass a user's rate. Several paths together may give this much more than the best.
    /// </summary>
    private const double GainOverBestLink = 1.2;

    /// <summary>Where there are several counts, each gets at least this share of the usual effort.</summary>
    private const double LeastEffort = 1 / 3.0;

    private readonly PlaceOptions options;
    private readonly PlanOptions planning;
    private readonly Work work;
    private readonly List<string> notes = [];
    private readonly PlacementProblem problem;
    private readonly SiteLinks links;
    private readonly CountRange counts;
    private readonly RoomJudge judge;

    /// <summary>Whether the rules would let every surface stay where it is written.</summary>
    private readonly bool mayStay;

    private readonly List<CountResult> results = [];
    private Layout? latest;
    private bool ranOutOfTime;

    /// <param name="written">A valid room.</param>
    /// <param name="options">Valid options.</param>
    /// <param name="work">Its time limit is that of the whole job.</param>
    public PlacementRun(Scenario written, PlaceOptions options, Work work)
    {
        this.options = options;
        this.work = work;
        planning = options.Planning with { TimeLimitSeconds = null, SecondsSpent = 0, StartFrom = null };
        judge = new(planning);

        var finder = new SiteFinder(written, notes.Add);
        problem = PlacementProblem.Of(written, finder.Find(work));
        mayStay = written.Surfaces.All(surface => surface.Pinned || finder.Allows(surface));
        counts = CountRange.Of(problem, options);
        LoadRays();
        links = new(problem, work);
        RequireAllSeen();
    }

    private Scenario Written => problem.Written;

    public PlacementResult Finish()
    {
        Plan? given = FinalPlanOf(Written, ShareOf(work, ShareForGiven));
        PlaceEachCount(given, ShareOf(work, ShareForCounts));
        CountResult best = results.Where(result => result.Plan is not null).MaxBy(result => result.SecrecyMbps)
            ?? throw NoPlacement();
        Plan plan = best.Plan!;

        double?[] worths = new SurfaceWorth(planning).OfEach(plan, ShareOf(work, ShareForWorths));
        PlacementCheck[] checks = [.. PlacementChecks.Of(plan, given, work)];
        ranOutOfTime |= work.ShouldStop || worths.Contains(null);
        StopReason reason =
            work.Cancellation.IsCancellationRequested ? StopReason.Interrupted
            : ranOutOfTime && work.HasTimeLimit ? StopReason.TimeLimit
            : StopReason.Completed;
        return new(plan)
        {
            Status =
                best.SecrecyMbps < options.TargetMbps ? PlanStatus.Infeasible
                : best.IsProven ? PlanStatus.Optimal
                : PlanStatus.Feasible,
            StopReason = reason,
            Surfaces = [.. plan.Scenario!.Surfaces.Zip(worths, (surface, worth) => new PlacedSurface(surface, worth))],
            GivenPlan = given,
            SiteCount = problem.Candidates.Length,
            TargetMbps = options.TargetMbps,
            ByCount = results,
            Checks = checks,
            Notes = [.. notes, .. PlacementNotes.For(Written, plan, given, mayStay, reason)],
        };
    }

    private static Work ShareOf(Work whole, double share) => whole.LimitedTo(share * whole.SecondsLeft);

    /// <summary>One reading of the file serves all sites.</summary>
    private void LoadRays()
    {
        if (Written.Propagation.Rays is not { } rays)
            return;
        IEnumerable<Point> surfaces = problem.Candidates.Concat(Written.Surfaces).Select(surface => surface.Position);
        RayCache.Of(rays).Load([.. surfaces, Written.BaseStation.Position], Cover.NeededBy(Written), work);
    }

    private void RequireAllSeen()
    {
        string sites = Phrase.Count(problem.Candidates.Length, "site");
        string remedy =
            Written.Room is null && Written.Propagation.Rays is null
                ? "add a [room], whose walls have sites"
                : "allow more sites";
        InputProblem Unseen(int k) =>
            new(
                $"no site can see {new Labels(Written).User(k)}: of the {sites}, none has a path both to the base "
                    + $"station and to that user; {remedy}, or move the user or the base station",
                $"users[{k + 1}].position"
            );
        InvalidInputException.ThrowIfAny(links.Unseen.Select(Unseen));
    }

    private Plan? FinalPlanOf(Scenario room, Work time) =>
        judge.Final(
            new RoughPlanner(planning).Plan(room, parent: null, double.NegativeInfinity, time.Uncancellable()),
            time
        );

    private void PlaceEachCount(Plan? given, Work time)
    {
        for (int count = counts.Least; count <= counts.Most; count++)
        {
            int left = counts.Most - count + 1;
            if (options.TargetMbps is not null)
                left = Math.Min(left, CountsAheadForTarget);
            if (Place(count, given, ShareOf(time, 1.0 / left)) is not { } result)
            {
                if (results.Count == 0)
                    throw new InvalidInputException(
                        $"there are too few sites for {count} surfaces of this size that do not overlap",
                        "count"
                    );
                notes.Add($"No {count} surfaces of this size were found to fit on the sites without overlapping.");
                return;
            }
            results.Add(result);
            bool hasPlan = results.Exists(each => each.Plan is not null);
            if (work.Cancellation.IsCancellationRequested || (time.ShouldStop && hasPlan) || IsTargetSettled())
                return;
        }
    }

    /// <summary>Null if that many surfaces do not fit.</summary>
    private CountResult? Place(int count, Plan? given, Work time)
    {
        double effort = Math.Max(LeastEffort, 1.0 / (counts.Most - counts.Least + 1));
        int[][] hints = latest is null ? [NearestToWritten()] : [latest.Choice, NearestToWritten()];
        var search = new CountSearch(problem, links, options, planning);
        Winner? winner = search.Run(count - problem.Staying.Length, hints, effort, ShareOf(time, ShareForSearch));
        if (winner is null)
            return null;
        ranOutOfTime |= winner.RanOutOfTime;
        latest = winner.Layout;
        Plan? plan = judge.Final(winner.Layout.Trial, time);
        ranOutOfTime |= plan?.StopReason == StopReason.TimeLimit;
        bool isProven = winner.IsProven && plan?.Status != PlanStatus.Feasible;
        if (!mayStay || count < Written.Surfaces.Count || given is null || plan?.SecrecyMbps > given.SecrecyMbps)
            return new(count, plan, isProven);

        // The room as written is no worse, although its surfaces need not be on sites. So they stay.
        if (count == Written.Surfaces.Count)
            return new(count, given, isProven);
        Plan? added = AddedToWritten(count - Written.Surfaces.Count, effort, time);
        return new(count, added?.SecrecyMbps >= (plan?.SecrecyMbps ?? 0) ? added : plan, isProven);
    }

    private Plan? AddedToWritten(int more, double effort, Work time)
    {
        PlacementProblem adding = problem.KeepingAll();
        var search = new CountSearch(adding, new(adding, time.Uncancellable()), options, planning);
        return search.Run(more, hints: [], effort, ShareOf(time, ShareForSearch)) is { } winner
            ? judge.Final(winner.Layout.Trial, time)
            : null;
    }

    private int[] NearestToWritten()
    {
        int Nearest(Surface surface) =>
            problem.Candidates.Index().MinBy(site => site.Item.Position.Minus(surface.Position).Length).Index;
        return problem.Candidates is [] ? [] : [.. Written.Surfaces.Where(surface => !surface.Pinned).Select(Nearest)];
    }

    /// <summary>
    /// Each further surface adds less. So the search gives a target up if even the better of the last two gains, at
    /// every count that is left, would not reach it.
    /// </summary>
    private bool IsTargetSettled()
    {
        if (options.TargetMbps is not { } target)
            return false;
        if (results[^1] is { Plan: not null } last && last.SecrecyMbps >= target)
            return true;
        if (results is not [.., { SecrecyMbps: > 0 } first, var second, var third])
            return results[^1].Plan is not null && target > GainOverBestLink * links.WeakestBestMbps;
        double gain = Math.Max(second.SecrecyMbps - first.SecrecyMbps, third.SecrecyMbps - second.SecrecyMbps);
        return third.SecrecyMbps + gain * (counts.Most - third.Count) < target;
    }

    /// <summary>The planner explains what is wrong with the most promising room.</summary>
    private NoFeasiblePlanException NoPlacement()
    {
        work.Cancellation.ThrowIfCancellationRequested();
        CountResult last = results[^1];
        string surfaces = Phrase.Count(last.Count, "surface");
        string claim = last.IsProven
            ? $"No placement of {surfaces} on these sites has a plan."
            : $"No placement of {surfaces} was found that has a plan.";
        Scenario room = latest!.Trial.Room;
        try
        {
            double? seconds = work.HasTimeLimit ? Math.Max(1, work.SecondsLeft) : null;
            Planner.Plan(room, planning with { TimeLimitSeconds = seconds }, progress: null, work.Cancellation);
            return new($"{claim} A longer time limit may find one.", reachableRateMbps: 0, noPlanExists: false);
        }
        catch (NoFeasiblePlanException missed)
        {
            return new(
                $"{claim} At the most promising sites: {missed.Message}",
                missed.ReachableRateMbps,
                last.IsProven
            );
        }
        catch (InvalidInputException refusal) when (!ConfigurationSpace.Exists(room))
        {
            return new(
                $"{claim} At the most promising sites, {refusal.Problems[0].Message}.",
                reachableRateMbps: 0,
                last.IsProven
            );
        }
    }
}
