using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Planning.Spots;

/// <summary>One thing to look for: the spots at which some figure of a victim is lowest.</summary>
/// <param name="BySpot">[spot]: that figure, from the victim's features.</param>
/// <param name="Wanted">The number of spots to hand in. It is also the goal's share of the search.</param>
internal sealed record SpotGoal(Func<VictimSamples, double[]> BySpot, int Wanted)
{
    /// <summary>The on-air secrecy that the best move of any of these attackers leaves.</summary>
    public static SpotGoal Of(IEnumerable<PlannableAttacker> attackers, SlotTiming timing, int wanted) =>
        new(victim => victim.SecrecyBySample(attackers, timing), wanted);
}

/// <summary>How hard to look for spots.</summary>
/// <param name="Starts">
/// The points to start from, for each victim. There are more where they cost next to nothing.
/// </param>
/// <param name="Operations">There are fewer if they would take more multiply-adds than this.</param>
internal readonly record struct SpotEffort(int Starts, double Operations)
{
    /// <summary>For a plan's own figure.</summary>
    public static SpotEffort Thorough => new(Starts: 4096, Budget.SpotSearch) { IsThorough = true };

    /// <summary>For a plan that is about to change, or is only compared with another.</summary>
    public static SpotEffort Quick => new(Starts: 1024, Budget.SpotSearch / 16);

    /// <summary>
    /// For one of many similar plans, such as the points of a curve, whose known spots are a good start.
    /// </summary>
    public static SpotEffort OneOfMany => new(Starts: 512, Budget.SpotSearch / 32);

    /// <summary>For one of thousands of rooms that are each much like the last.</summary>
    public static SpotEffort Rough => new(Starts: 256, Budget.SpotSearch / 512);

    /// <summary>For a secrecy that stands beside another, and needs no figure for each attacker.</summary>
    public static SpotEffort ForOneFigure => Quick with { IsForEachAttacker = false };

    public bool IsThorough { get; private init; }

    /// <summary>Whether each attacker that the plan lists gets a spot of its own.</summary>
    public bool IsForEachAttacker { get; private init; } = true;

    /// <summary>
    /// For the rounds of a plan in the making. On a floor with many desks, each is served by few of the plan's
    /// configurations, so a spot that is missed costs more. There the search looks harder.
    /// </summary>
    public static SpotEffort WhilePlanning(SampleSource room)
    {
        const double UsualVictims = 8;
        double factor = room.TakesTurns ? Math.Clamp(room.Layout.Victims.Length / UsualVictims, 1, 2.5) : 1;
        return new((int)(factor * Quick.Starts), factor * Quick.Operations);
    }

    public SpotEffort Within(double operations) => this with { Operations = Math.Min(Operations, operations) };
}

/// <summary>Looks for the spots at which an eavesdropper leaves each victim least of one plan.</summary>
/// <remarks>
/// A spot's figure is a mean over draws, and it has many local minima. So this is a multi-start random search with
/// successive halving (Jamieson and Talwalkar, AISTATS 2016). It scores thousands of likely spots on two draws. Each
/// later pass keeps half as many, tries random steps from each, and scores them all on twice as many fresh draws. All
/// spots of a pass share its draws, so that the luck of the draws hardly changes their order. Nothing is proven.
/// </remarks>
internal sealed class SpotSearch
{
    private const string Stage = "Looking for the eavesdropper's best spots";
    private const int FewestStarts = 96;
    private const int StepsALeader = 5;

    /// <summary>Larger draws would only take more memory.</summary>
    private const int SpotsADraw = 256;

    /// <summary>A draw has fewer spots where its links would take more memory than this.</summary>
    private const double BytesADraw = 64e6;

    /// <summary>Each spot of a large set is dear, so an even selection of this many configurations stands in.</summary>
    private const int MostConfigurations = 400;

    private readonly RoomSource room;
    private readonly WeightedSet set;
    private readonly Work work;
    private readonly Sampler states;
    private readonly LikelySpots[] likely;

    /// <param name="room">A sampled room.</param>
    /// <param name="set">The plan's mixture.</param>
    /// <param name="seed">The plan's.</param>
    /// <param name="number">Each search of one seed has its own points and draws.</param>
    /// <param name="work">Once it must stop, the search hands in the leaders of its last pass.</param>
    public SpotSearch(RoomSource room, WeightedSet set, long seed, int number, Work work)
    {
        this.room = room;
        this.set = set.ThinnedTo(MostConfigurations);
        this.work = work;
        states = new(room.Channel, room.Region, seed, SamplePurpose.FindingSpots, number);
        SeededRandom RandomFor(int victim) => new(seed, (long)SamplePurpose.FindingSpots, number, victim);
        likely = [.. room.Channel.Users.Select((_, k) => new LikelySpots(room.Channel, room.Region, k, RandomFor(k)))];
    }

    /// <summary>Roughly the multiply-adds of a search against a plan of this many configurations.</summary>
    public static double Cost(SampleSource room, double configurations, SpotEffort effort) =>
        StartsFor(room, configurations, effort) * CostOfStart(room, configurations, effort);

    /// <summary>The effort that there is time for.</summary>
    public static SpotEffort InTime(SpotEffort effort, Work work) =>
        effort.Within(work.ShouldStop ? 0 : work.OperationsLeft / 2);

    /// <summary>[victim][spot]: the best of each goal in turn.</summary>
    /// <param name="goals">What to look for.</param>
    /// <param name="known">[victim][spot]: points that were good against a similar plan, or in a similar room.</param>
    /// <param name="effort">How hard to look.</param>
    public Point[][] Run(SpotGoal[] goals, Point[][]? known, SpotEffort effort)
    {
        int starts = StartsFor(room, set.Count, InTime(effort, work));
        Point[][] hints = [.. likely.Select((each, k) => each.InRegion(known?[k] ?? []).ToArray())];
        Point[][] spots = room.Scenario.Eavesdropper.HasArea
            ? Array.ConvertAll(likely, each => each.Take(starts))
            : room.AllSpots();
        int wanted = goals.Sum(goal => goal.Wanted);
        SpotPass[] passes = SpotPasses.For(room, effort).Each;
        int firstDraw = 0;
        for (int number = 0; ; number++)
        {
            work.Report(Stage, (double)number / passes.Length);
            SpotPass pass = passes[number];

            // A small search cannot pay for the many draws of the last passes.
            bool isLast =
                number == passes.Length - 1 || (number > 1 && pass.Draws * wanted * StepsALeader > starts / 2);

            // A known spot may be unlucky in the first few draws, so it gets a second chance.
            if (number == 0 || isLast)
                spots = [.. spots.Zip(hints, (own, more) => own.Union(more).ToArray())];
            SampledPlan scored = Score(spots, new(firstDraw, pass.Draws));
            firstDraw += pass.Draws;
            if (isLast || work.ShouldStop)
                return ForEachVictim(k => Leaders(spots[k], scored[k], goals, multiple: 1, pass.ApartM));

            double multiple = Math.Max(1, (double)starts / pass.StartsALeader / wanted);
            spots = ForEachVictim(k => WithSteps(k, Leaders(spots[k], scored[k], goals, multiple, pass.ApartM), pass));
        }
    }

    /// <summary>Up to this many spots from the lowest value up, each at least this far from those before it.</summary>
    public static List<Point> LowestApart(Point[] spots, double[] values, int count, double apartM)
    {
        List<Point> kept = [];
        foreach (int i in Enumerable.Range(0, spots.Length).OrderBy(i => values[i]).TakeWhile(_ => kept.Count < count))
        {
            if (kept.TrueForAll(other => other.Minus(spots[i]).Length >= apartM))
                kept.Add(spots[i]);
        }
        return kept;
    }

    private static int StartsFor(SampleSource room, double configurations, SpotEffort effort)
    {
        const double ShareThatIsNextToNothing = 1 / 64.0;
        const double UsualVictims = 2.5;
        double affordable = effort.Operations / CostOfStart(room, configurations, effort);

        // Turns leave the victims about alike, so the lowest spot of any will do, and many victims are many chances.
        double share = effort.IsThorough ? Math.Clamp(UsualVictims / room.Layout.Victims.Length, 1 / 3.0, 1) : 0.5;
        double fewest = effort.Starts * (room.TakesTurns ? share : 1);
        double wanted = Math.Clamp(ShareThatIsNextToNothing * affordable, fewest, 4 * effort.Starts);

        // A finer precision asks for a closer search too, and a coarser one for less.
        double scale = Math.Min(4, Math.Pow(room.Costs.Fineness, 0.75));
        double starts = scale > 1 ? Math.Min(scale * wanted, affordable) : scale * Math.Min(wanted, affordable);
        return (int)Math.Max(FewestStarts, starts);
    }

    private static double CostOfStart(SampleSource room, double configurations, SpotEffort effort)
    {
        const int UsualSpots = 64;
        return SpotPasses.For(room, effort).EvaluationsAStart
            * room.Costs.CostOfDraw(Math.Min(configurations, MostConfigurations), UsualSpots)
            / UsualSpots;
    }

    private static Point[] Leaders(
        Point[] spots,
        VictimSamples scored,
        SpotGoal[] goals,
        double multiple,
        double apartM
    ) =>
        [
            .. goals
                .SelectMany(goal => LowestApart(spots, goal.BySpot(scored), (int)(multiple * goal.Wanted), apartM))
                .Distinct(),
        ];

    private Point[] WithSteps(int victim, Point[] leaders, SpotPass pass)
    {
        int steps = pass.StepM > 0 ? StepsALeader : 0;
        return [.. leaders.Union(leaders.SelectMany(leader => likely[victim].Around(leader, pass.StepM, steps)))];
    }

    private Point[][] ForEachVictim(Func<int, Point[]> spotsOf)
    {
        var spots = new Point[likely.Length][];
        work.Uncancellable().For(spots.Length, null, (k, _) => spots[k] = spotsOf(k));
        return spots;
    }

    /// <summary>A victim's first samples are its spots, in order. Any others only fill up the draws.</summary>
    private SampledPlan Score(Point[][] spots, Batch draws)
    {
        int most = spots.Max(own => own.Length);
        double bytesASpot = room.Engine.BytesOf(SpotsADraw) / SpotsADraw;
        int spotsADraw = Math.Clamp(CostModel.PowerOfTwoBelow(BytesADraw / bytesASpot), 8, SpotsADraw);
        int groups = Batch.CountFor(most, spotsADraw);
        int size = Batch.CountFor(most, groups);
        SampleSet SetOf(int group)
        {
            Point[] PartOf(Point[] own) => [.. Enumerable.Range(group * size, size).Select(i => own[i % own.Length])];
            return new SpotSampler(states, Array.ConvertAll(spots, PartOf)).Take(draws, size);
        }
        return new(
            room.On(SampleSet.Join([.. Enumerable.Range(0, groups).Select(SetOf)])),
            set,
            work.Quiet().Uncancellable()
        );
    }
}
