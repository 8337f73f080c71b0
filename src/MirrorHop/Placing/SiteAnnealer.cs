using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Rough;

namespace MirrorHop.Placing;

/// <summary>A choice of sites, with the rough plan of its room.</summary>
internal sealed record Layout(int[] Choice, Trial Trial)
{
    public double Merit => Trial.Merit;
}

/// <summary>Looks for the best choice of a given number of sites, by their rough plans.</summary>
/// <remarks>
/// This is simulated annealing (Kirkpatrick, Gelatt and Vecchi, Science 220, 1983). A move takes one surface to a site
/// nearby, or to any other. The merit that a move must reach is drawn before its room is planned, so that a hopeless
/// room can be given up early. Several moves are tried at a time, and always as many, so the threads do not change the
/// result.
/// </remarks>
internal sealed class SiteAnnealer(
    PlacementProblem problem,
    SiteLinks links,
    RoughPlanner planner,
    int count,
    long seed
)
{
    private const int MovesAStep = 6;

    // A move may typically lose this share of the merit, at the start and at the end of each cooling.
    private const double FirstTemperature = 0.02;
    private const double LastTemperature = 0.002;

    /// <summary>Each starts again from the best choice so far.</summary>
    private const int Coolings = 3;

    private const int RandomStarts = 12;
    private const double ShareOfNearMoves = 0.45;
    private const int NearSites = 6;

    /// <summary>
    /// A search that meets only choices that it knows ends after this many steps for each trial allowed.
    /// </summary>
    private const int StepsATrial = 2;

    private readonly SeededRandom random = new(seed, count);
    private readonly OrderedDictionary<string, Layout> known = [];

    /// <summary>Sites that serve no one are used only where there are too few others.</summary>
    private readonly int[] sites =
        links.Useful.Length >= 2 * count ? links.Useful : [.. Enumerable.Range(0, problem.Candidates.Length)];

    private int trials;

    /// <summary>The layouts that were planned to the end, the best first.</summary>
    public IEnumerable<Layout> Ranking =>
        known.Values.Where(layout => !layout.Trial.WasCutOff).OrderByDescending(layout => layout.Merit);

    /// <summary>More trials than this would only repeat the neighbours of the same few choices.</summary>
    public int TrialsWorthMaking => 10 * count * sites.Length;

    /// <summary>A promising choice that has these sites in it, as far as they fit. Null if too few sites fit.</summary>
    public int[]? Completed(IEnumerable<int> begun, bool isRandom = false)
    {
        List<int> choice = [];
        foreach (int site in begun.Where(site => choice.Count < count && problem.Fits(site, choice)))
            choice.Add(site);
        while (choice.Count < count)
        {
            int[] free = Array.FindAll(sites, site => problem.Fits(site, choice));
            if (free is [])
                free = [.. Enumerable.Range(0, problem.Candidates.Length).Where(site => problem.Fits(site, choice))];
            if (free is [])
                return null;

            // The best sites are neighbours, and an eavesdropper hears neighbours together. Chance spreads them out.
            IEnumerable<int> offered = isRandom ? Enumerable.Range(0, 4).Select(_ => random.Pick(free)) : free;
            choice.Add(offered.MaxBy(site => links.Promise([.. choice, site])));
        }
        return [.. choice.Order()];
    }

    /// <param name="hints">Choices, or parts of them, that are likely to be good.</param>
    /// <param name="mostTrials">The number of rooms to plan.</param>
    /// <param name="onProgress">Told what share of them has been planned.</param>
    /// <param name="work">Once it must stop, the search ends after the step in hand. The first is always made.</param>
    public void Run(IEnumerable<int[]> hints, int mostTrials, Action<double> onProgress, Work work)
    {
        int[]?[] firsts =
        [
            .. hints.Append([]).Select(hint => Completed(hint)),
            .. Enumerable.Range(0, RandomStarts).Select(_ => Completed([], isRandom: true)),
        ];
        foreach (int[][] some in firsts.OfType<int[]>().Chunk(MovesAStep))
        {
            Try([.. some.Select(choice => new Move(choice, double.NegativeInfinity))], parent: null, work);
            if (work.ShouldStop)
                break;
        }
        if (count == 0 || known.Count == 0)
            return;

        int steps = 0;
        for (int cooling = 1; cooling <= Coolings; cooling++)
        {
            Layout current = Ranking.First();
            int first = trials;
            int last = mostTrials * cooling / Coolings;
            while (trials < last && steps++ < StepsATrial * mostTrials && !work.ShouldStop)
            {
                onProgress((double)trials / mostTrials);
                double cooled = (double)(trials - first) / (last - first);
                current = Step(current, FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, cooled), work);
            }
        }
    }

    private static string KeyOf(int[] choice) => string.Join(',', choice);

    private Layout Step(Layout current, double temperature, Work work)
    {
        double toBeat = current.Merit - temperature * Math.Abs(current.Merit) * random.NextExponential();
        Move[] moves = [.. Enumerable.Range(0, MovesAStep).Select(_ => new Move(Neighbour(current.Choice), toBeat))];
        IEnumerable<Layout> tried = Try(moves, current.Trial, work).Where(layout => layout != current);
        return tried.Where(layout => layout.Merit >= toBeat).MaxBy(layout => layout.Merit) ?? current;
    }

    /// <summary>Plans the rooms that are new, and those that were given up and now have a chance.</summary>
    private Layout[] Try(Move[] moves, Trial? parent, Work work)
    {
        bool NeedsPlan(Move move) =>
            !known.TryGetValue(KeyOf(move.Choice), out Layout? old)
            || (old.Trial.WasCutOff && old.Merit >= move.ToBeat);
        Move[] fresh = [.. moves.DistinctBy(move => KeyOf(move.Choice)).Where(NeedsPlan)];
        var planned = new Trial[fresh.Length];
        work.Uncancellable()
            .For(fresh.Length, null, (i, _) =>
                planned[i] = planner.Plan(
                    problem.RoomWith(fresh[i].Choice),
                    parent,
                    fresh[i].ToBeat,
                    work.Uncancellable()
                )
            );
        trials += fresh.Length;
        foreach (var (move, trial) in fresh.Zip(planned))
            known[KeyOf(move.Choice)] = new(move.Choice, trial);
        return Array.ConvertAll(moves, move => known[KeyOf(move.Choice)]);
    }

    /// <summary>One move in ten takes two surfaces, since a pair may be good only together.</summary>
    private int[] Neighbour(int[] choice) =>
        random.Next(10) == 0 ? WithOneMoved(WithOneMoved(choice)) : WithOneMoved(choice);

    /// <summary>A far move takes the more promising of two random sites.</summary>
    private int[] WithOneMoved(int[] choice)
    {
        int leaving = random.Pick(choice);
        int[] others = [.. choice.Where(site => site != leaving)];
        bool isNear = random.NextDouble() < ShareOfNearMoves;
        int[] offered = isNear ? [random.Pick(SitesNear(leaving))] : [random.Pick(sites), random.Pick(sites)];
        int[] free = [.. offered.Where(site => site != leaving && problem.Fits(site, others))];
        return free is [] ? choice : [.. others.Append(free.MaxBy(site => links.Promise([.. others, site]))).Order()];
    }

    private int[] SitesNear(int site)
    {
        double DistanceTo(int other) =>
            problem.Candidates[other].Position.Minus(problem.Candidates[site].Position).Length;
        return [.. sites.OrderBy(DistanceTo).Take(1 + NearSites)];
    }

    private sealed record Move(int[] Choice, double ToBeat);
}
