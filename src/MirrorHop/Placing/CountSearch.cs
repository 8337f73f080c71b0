using MirrorHop.Common;
using MirrorHop.Planning.Rough;
using MirrorHop.Wording;

namespace MirrorHop.Placing;

/// <summary>The best that was found for one number of surfaces.</summary>
/// <param name="Layout">If no choice keeps the floors, it is the one that comes nearest.</param>
/// <param name="IsProven">Whether every choice was planned, and each plan proven.</param>
/// <param name="RanOutOfTime">Whether a time limit left some of the search undone.</param>
internal sealed record Winner(Layout Layout, bool IsProven, bool RanOutOfTime);

/// <summary>Finds the best sites for a given number of surfaces: among all choices, or by annealing.</summary>
internal sealed class CountSearch(PlacementProblem problem, SiteLinks links, PlaceOptions options, PlanOptions planning)
{
    private const int MostFinalists = 8;

    /// <summary>The coarse plans of the best few layouts get this share as much as the search did.</summary>
    private const double ShareForFinalists = 0.5;

    /// <summary>Under a time limit, the annealing leaves the rest of the time to the finalists.</summary>
    private const double ShareOfTimeForAnnealing = 0.75;

    private const int FewestTrials = 60;
    private const double MostChoices = 2e6;

    private readonly RoughPlanner rough = new(planning);
    private readonly RoomJudge judge = new(planning);

    /// <summary>Null if that many surfaces do not fit on the sites.</summary>
    /// <param name="count">Of the surfaces that do not stay.</param>
    /// <param name="hints">Choices, or parts of them, that are likely to be good.</param>
    /// <param name="effort">The share of the usual budget that it gets.</param>
    /// <param name="work">Threads, progress, and when to stop.</param>
    public Winner? Run(int count, IEnumerable<int[]> hints, double effort, Work work)
    {
        var annealer = new SiteAnnealer(problem, links, rough, count, planning.Seed);
        if ((annealer.Completed([]) ?? problem.FirstThatFit(count)) is not { } likely)
            return null;
        Scenario typical = problem.RoomWith(likely);
        string stage = $"Placing {Phrase.Count(typical.Surfaces.Count, "surface")}";
        work.Report(stage, 0);
        if (ShouldTryAll(count, typical, work))
            return BestOfAll(count, likely, stage, work);

        double budget = effort * Budget.Placing;
        int trials = (int)Math.Min(annealer.TrialsWorthMaking, Math.Max(FewestTrials, budget / rough.CostOf(typical)));
        Work searching = work.LimitedTo(ShareOfTimeForAnnealing * work.SecondsLeft);
        annealer.Run(
            [.. hints, likely],
            trials,
            share => work.Report(stage, Math.Max(share, searching.TimeSpent)),
            searching
        );
        bool wasCutShort = searching.ShouldStop;
        Layout best = BestOfFew(annealer.Ranking, ShareForFinalists * budget, work);
        return new(best, IsProven: false, RanOutOfTime: wasCutShort || work.ShouldStop);
    }

    private bool ShouldTryAll(int count, Scenario typical, Work work)
    {
        double choices = problem.CountChoices(count);
        if (options.Search == Search.Exhaustive)
        {
            if (typical.IsSampled)
                throw new InvalidInputException(
                    "a sampled room has no exact figures, so it cannot be searched in full",
                    "search"
                );
            if (choices > MostChoices)
                throw new InvalidInputException(
                    $"there are {NumberText.Count(choices)} placements, and the limit for trying all of them is "
                        + $"{NumberText.Count(MostChoices)}; raise placement.spacing_m",
                    "search"
                );
            return true;
        }
        if (options.Search == Search.Local || typical.IsSampled)
            return false;

        // A room with no configuration is settled at once, but others among the choices may have one.
        double costOfOne = RoughPlanner.TryOpen(typical) is null
            ? Budget.Second / 1000
            : judge.CostOfComparing(typical);
        return choices * costOfOne <= Math.Min(2 * Budget.Placing, work.SecondsLeft * Budget.Second);
    }

    /// <summary>Of equal choices the first wins. The likely one goes first, in case there is no time for all.</summary>
    private Winner BestOfAll(int count, int[] likely, string stage, Work work)
    {
        int[][] choices = [likely, .. problem.AllChoices(count).Where(choice => !choice.SequenceEqual(likely))];
        var verdicts = new Verdict?[choices.Length];
        work.Uncancellable()
            .For(choices.Length, stage, (i, _) => verdicts[i] = judge.Compare(problem.RoomWith(choices[i]), work));

        int[] best = choices[Enumerable.Range(0, choices.Length).MaxBy(i => verdicts[i]?.SecrecyMbps ?? -1)];
        Trial trial = rough.Plan(problem.RoomWith(best), parent: null, double.NegativeInfinity, work.Uncancellable());
        bool isProven = Array.TrueForAll(verdicts, verdict => verdict is { IsProven: true });
        return new(new(best, trial), isProven, RanOutOfTime: verdicts.Contains(null));
    }

    /// <summary>A search picks out the rough plans that flatter most, so the best few get real ones.</summary>
    private Layout BestOfFew(IEnumerable<Layout> ranking, double budget, Work work)
    {
        Layout leader = ranking.First();
        if (leader.Trial.Start is null)
            return leader;
        int affordable = (int)Math.Min(MostFinalists, budget / judge.CostOfComparing(leader.Trial.Room));
        Layout[] finalists = [.. ranking.Take(affordable)];
        if (finalists.Length < 2)
            return leader;

        var verdicts = new Verdict?[finalists.Length];
        work.Uncancellable()
            .For(finalists.Length, "Comparing the best placements", (i, _) =>
                verdicts[i] = judge.Compare(finalists[i].Trial.Room, work)
            );
        return finalists[Enumerable.Range(0, finalists.Length).MaxBy(i => verdicts[i]?.SecrecyMbps ?? -1)];
    }
}
