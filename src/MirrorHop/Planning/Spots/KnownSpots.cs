using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Planning.Spots;

/// <summary>The few dozen spots for each victim that stand in for its whole region while a plan is made.</summary>
/// <param name="room">A sampled room.</param>
/// <param name="seed">Of the searches.</param>
internal sealed class KnownSpots(RoomSource room, long seed)
{
    /// <summary>The spots that one search hands in for each victim.</summary>
    private const int SpotsASearch = 12;

    /// <summary>Two spots that are closer than this are as good as one, since the eavesdropper shakes.</summary>
    private const double ApartM = 0.015;

    private Point[][]? inBeams;
    private int searches;

    /// <summary>How hard each search looks.</summary>
    private SpotEffort Effort { get; init; } = SpotEffort.WhilePlanning(room);

    /// <summary>[victim][spot]. Null until they have been asked for.</summary>
    public Point[][]? Latest { get; private set; }

    /// <summary>
    /// [victim][spot]: evenly spread ones, as many as are known at a time. That is whole vectors of them.
    /// </summary>
    public static Point[][] Even(RoomSource room)
    {
        int count = 8 * Math.Clamp(Batch.CountFor(4 * room.Layout.Pointings, 8), 3, 8);
        return [.. room.Channel.Users.Select(user => room.Region.EvenSpots(user.Position).Take(count).ToArray())];
    }

    /// <summary>With the lightest searches, and with the spots of a similar room if there is one.</summary>
    public static KnownSpots Rough(RoomSource room, long seed, Point[][]? inherited) =>
        new(room, seed) { Effort = SpotEffort.Rough, Latest = inherited };

    /// <summary>A copy to go on from, with lighter searches.</summary>
    public KnownSpots ForCurves() =>
        new(room, seed)
        {
            Effort = SpotEffort.OneOfMany,
            Latest = Latest,
            inBeams = inBeams,
            searches = searches,
        };

    /// <summary>[victim][spot]: those against which to make the next plan.</summary>
    public Point[][] Current(Work work) =>
        Latest ??= [.. InBeams(work).Zip(Even(room), (best, even) => FilledUp(best, even, even.Length))];

    /// <summary>[victim][spot]: the best in each of its beams, and some that hear all of them.</summary>
    public Point[][] InBeams(Work work)
    {
        const int ConfigurationsAPointing = 6;
        if (inBeams is not null)
            return inBeams;

        // The mixture uses each beam. A beam's leak is what is overheard while it serves the victim.
        int pointings = room.Layout.Pointings;
        Configuration[] some = room.TakesTurns
            ? room.Space.FirstGuesses(pathsEach: pointings)
            : [.. room.Space.Random(new(seed)).Take(ConfigurationsAPointing * pointings).Distinct()];
        var mixture = WeightedSet.Evenly(some);
        static double[] MinusLeak(VictimSamples victim, int pointing) =>
            Array.ConvertAll(victim[victim.Features.Leak(victim: 0, pointing)].ToArray(), leak => -leak);

        SpotGoal[] goals =
        [
            SpotGoal.Of([AttackerCatalogue.For(Attacker.KnowsSchedule)], timing: default, SpotsASearch),
            .. Enumerable.Range(0, pointings).Select(j => new SpotGoal(victim => MinusLeak(victim, j), Wanted: 2)),
        ];
        return inBeams = NewSearch(mixture, work).Run(goals, known: null, Effort);
    }

    /// <summary>[victim][spot]: these, and after them the best that a search finds against a mixture.</summary>
    public Point[][] WithNew(Point[][] spots, WeightedSet mixture, SpotGoal goal, Work work)
    {
        Point[][] found = NewSearch(mixture, work).Run([goal], spots, Effort);
        return [.. spots.Zip(found, (old, more) => old.Union(more).ToArray())];
    }

    /// <summary>Looks for new spots against a plan, and keeps the lowest of those and of the known ones.</summary>
    /// <param name="mixture">The plan's.</param>
    /// <param name="attackers">Those that it was made for.</param>
    /// <param name="timing">Its dwell.</param>
    /// <param name="onItsDraws">Puts a source on the draws that the plan was made on.</param>
    /// <param name="work">Threads, and when to stop.</param>
    /// <returns>The share of the plan's secrecy that the new spots take.</returns>
    public double Exchange(
        WeightedSet mixture,
        PlannableAttacker[] attackers,
        SlotTiming timing,
        Func<RoomSource, SampleSource> onItsDraws,
        Work work
    )
    {
        var goal = SpotGoal.Of(attackers, timing, SpotsASearch);
        Point[][] old = Current(work);
        Point[][] all = WithNew(old, mixture, goal, work);
        var scored = new SampledPlan(onItsDraws(room.At(all)), mixture, work.Uncancellable());

        double before = double.PositiveInfinity;
        double after = double.PositiveInfinity;
        Point[][] kept = [.. old];
        foreach (int k in room.Layout.Victims)
        {
            double[] secrecies = goal.BySpot(scored[k]);
            before = Math.Min(before, secrecies.Take(old[k].Length).Min());
            after = Math.Min(after, secrecies.Min());
            List<Point> lowest = SpotSearch.LowestApart(all[k], secrecies, old[k].Length, ApartM);
            kept[k] = FilledUp(lowest, all[k], old[k].Length);
        }
        Latest = kept;
        return before > 0 ? 1 - after / before : 0;
    }

    private static Point[] FilledUp(IEnumerable<Point> best, Point[] others, int count) =>
        [.. best.Union(others).Take(count)];

    private SpotSearch NewSearch(WeightedSet mixture, Work work)
    {
        // A plan in the making has many rare configurations. They cost as much as any, and hardly move a spot.
        WeightedSet most = mixture.MostUsedUpTo(share: 0.98);

        // Number 0 is the search that judges a plan.
        searches++;

        // Under a time limit, most of the time must be left for planning against what it finds.
        return new(room, most, seed, searches, work.LimitedTo(work.SecondsLeft / 4));
    }
}
