using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spots;
using MirrorHop.Samples;

namespace MirrorHop.Planning.Rough;

/// <summary>A room with a rough plan.</summary>
/// <param name="Room">With its surfaces in place.</param>
/// <param name="Merit">
/// Its secrecy if it keeps the floors. If not, it is minus the shortfall, or −∞ if the room has no configuration.
/// </param>
internal sealed record Trial(Scenario Room, double Merit)
{
    /// <summary>The plan's mixture and dwell. Null if the room has no configuration.</summary>
    public WarmStart? Start { get; init; }

    /// <summary>[victim][spot]: the best spots that are known against it, if the eavesdropper looks for one.</summary>
    public Point[][]? Spots { get; init; }

    /// <summary>Whether it was given up before its spots were settled. Its merit is then too high.</summary>
    public bool WasCutOff { get; init; }
}

/// <summary>
/// Plans one room after another in some hundredths of a second each, for a search among similar rooms. All meet the
/// same few samples, and each starts from the plan and the best spots of the room that it was changed from.
/// </summary>
/// <remarks>
/// A plan against some of the eavesdropper's spots keeps more than one against all of them. So a room that falls short
/// against the spots that it inherits is given up at once, and only the others pay for a search for new spots.
/// </remarks>
internal sealed class RoughPlanner(PlanOptions options)
{
    private const int Samples = 256;
    private const int DrawsAtSpots = 6;

    /// <summary>A plan is not improved by less than this share.</summary>
    private const double Tolerance = 0.005;

    /// <summary>The rounds of planning and looking for spots end once new spots take no more than this share.</summary>
    private const double SettledLoss = 0.01;

    private const int MostRounds = 3;

    /// <summary>Of rooms with equal secrecy, which is often none, the one with the higher rate leads further.</summary>
    private const double WeightOfRate = 1e-9;

    private const int Shortlist = 50;

    /// <summary>
    /// The multiply-adds for finding configurations, unless a room is so large that they would find none.
    /// </summary>
    private const double UsualAllowance = 1.5e8;

    /// <summary>Roughly the multiply-adds that a room like this one takes, on average.</summary>
    public double CostOf(Scenario scenario)
    {
        if (Open(scenario) is not { } room)
            return Budget.Second / 1000;
        var model = PayoffModel.For(PlanSettings.Resolve(options, room), room.Eavesdropper);
        bool searchesSpots = model is BestSpotModel && room.IsSampled;
        SampleSource samples = OnSamples(searchesSpots ? room.At(KnownSpots.Even(room)) : room, model);

        // The master's programmes are not counted in multiply-adds. These are their times for 20 pairs, on one core.
        double masterSeconds = (model.FollowsFromMeans ? 0.004 : 0.015) * Math.Pow(room.Costs.Pairs / 20.0, 1.5);
        double figures = Math.Min(AllowanceFor(samples), room.Count.Value * samples.CostOfOne);
        double plan = masterSeconds * Budget.Second / 2 + samples.CostOfTracing + figures;
        return searchesSpots ? 1.5 * plan + SpotSearch.Cost(room, room.Costs.Pairs, SpotEffort.Rough) : plan;
    }

    /// <param name="scenario">The room.</param>
    /// <param name="parent">A similar room that has been planned, if there is one.</param>
    /// <param name="toBeat">A merit up to this is of no interest.</param>
    /// <param name="work">It works on one thread, and heeds a cancellation but no time limit.</param>
    public Trial Plan(Scenario scenario, Trial? parent, double toBeat, Work work)
    {
        if (Open(scenario) is not { } room)
            return new(scenario, double.NegativeInfinity);
        work = work.Quiet().LimitedTo(null) with { Threads = 1 };
        var settings = PlanSettings.Resolve(options, room);
        room = room.WithDigitalArray(settings.NeedsDigitalArray);
        var model = PayoffModel.For(settings, room.Eavesdropper);
        var scorer = new Scorer(new(room.Layout), settings);
        WarmStart? start = parent is null ? null : Inherited(parent, room);
        if (model is not BestSpotModel || !room.IsSampled)
            return Solve(room);

        var spots = KnownSpots.Rough(room, options.Seed, parent?.Spots);
        for (int round = 0; ; round++)
        {
            Trial trial = Solve(room.At(spots.Current(work))) with { Spots = spots.Latest };
            if (trial.Merit <= Math.Max(0, toBeat) || round == MostRounds)
                return trial with { WasCutOff = round < MostRounds && trial.Merit > 0 };

            start = trial.Start!;
            SlotTiming timing = scorer.TimingAt(start.Dwell);
            double loss = spots.Exchange(
                start.Set,
                settings.PlannedAttackers,
                timing,
                at => OnSamples(at, model),
                work
            );

            // Planning again would win back about half of so small a loss.
            if (loss <= SettledLoss)
                return trial with { Merit = trial.Merit * (1 - loss / 2), Spots = spots.Latest };
        }

        Trial Solve(RoomSource source)
        {
            Finding found = model.Search(TaskFor(OnSamples(source, model), scorer, work) with { Start = start });
            double merit = scorer.Floor.MeritOf(found.Score) + WeightOfRate * found.Score.RateMbps;
            return new(scenario, merit) { Start = found.Start };
        }
    }

    /// <summary>A rough plan with rough figures, from a few fresh samples. Null if it misses the floors.</summary>
    public Plan? PlanWithFigures(RoomSource room, Work work)
    {
        Trial trial = Plan(room.Scenario, parent: null, double.NegativeInfinity, work);
        work.Cancellation.ThrowIfCancellationRequested();
        if (trial.Merit < 0)
            return null;
        Assessor assessor = AssessorOf(trial);
        Plan scored = room.IsSampled
            ? assessor.Opposed(SpotEffort.Rough, work).AssessOn(Samples, UsualAllowance, work)
            : assessor.Exactly(work);
        work.Cancellation.ThrowIfCancellationRequested();
        return scored.WithNote("This is a rough plan, and a full one may keep much more or less.");
    }

    /// <summary>What works out the figures of a trial that has a plan.</summary>
    public Assessor AssessorOf(Trial trial)
    {
        RoomSource source = FigureSources.For(trial.Room);
        WarmStart start = trial.Start!;
        long[] tickets = Apportionment.Of([.. start.Set.Probabilities], MirrorHop.Plan.TotalTickets);
        IEnumerable<PlanEntry> entries = start.Set.Configurations.Zip(tickets, (each, count) =>
            new PlanEntry(each, count)
        );
        var plan = new Plan
        {
            Method = Methods.Optimal.Name,
            Status = PlanStatus.Feasible,
            Dwell = start.Dwell,
            Configurations = [.. entries.Where(entry => entry.Tickets > 0).OrderByDescending(entry => entry.Tickets)],
            Settings = PlanSettings.Resolve(options, source),
            Scenario = trial.Room,
        };
        return new(plan, source) { KnownSpots = trial.Spots };
    }

    /// <summary>Null for a room that has no configuration, or cannot be planned for another reason.</summary>
    public static RoomSource? TryOpen(Scenario scenario)
    {
        try
        {
            return FigureSources.For(scenario);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>
    /// The precision sets how hard spots are looked for, and the user's is meant for the final figure.
    /// </summary>
    private static RoomSource? Open(Scenario scenario) =>
        TryOpen(scenario with { Goal = scenario.Goal with { Precision = Goal.DefaultPrecision } });

    private static double AllowanceFor(SampleSource samples) =>
        Math.Max(UsualAllowance, 4 * samples.Costs.Pairs * samples.CostOfOne);

    /// <summary>The parent's plan, in which each new surface does the work of one that has gone.</summary>
    private static WarmStart? Inherited(Trial parent, RoomSource room)
    {
        if (parent.Start is not { } start)
            return null;
        List<Surface> now = [.. room.Scenario.Surfaces];
        var added = new Queue<Surface>(now.Except(parent.Room.Surfaces));
        int PathFor(Surface old) => 1 + now.IndexOf(now.Contains(old) || added.Count == 0 ? old : added.Dequeue());
        int[] paths = [.. parent.Room.Surfaces.Select(PathFor)];

        Configuration? Moved(Configuration old)
        {
            if (old.Surfaces.Any(path => path > 0 && paths[path - 1] == 0))
                return null;
            var moved = new Configuration([.. old.Surfaces.Select(path => path > 0 ? paths[path - 1] : path)]);
            return room.WhyNot(moved) is null ? moved : null;
        }
        Configuration?[] mixture = [.. start.Set.Configurations.Select(Moved)];
        int[] kept = [.. Enumerable.Range(0, mixture.Length).Where(i => mixture[i] is not null)];
        double share = kept.Sum(i => start.Set.Probabilities[i]);

        // What is left of a mixture that has lost much may not serve everyone, and a search makes no headway from
        // there.
        const double LeastShare = 0.999;
        if (share < LeastShare)
            return null;
        var set = new WeightedSet(
            [.. kept.Select(i => mixture[i]!)],
            [.. kept.Select(i => start.Set.Probabilities[i] / share)]
        );
        return new(set, start.Dwell, [.. start.Shortlist.Select(Moved).OfType<Configuration>()]);
    }

    private SampleSource OnSamples(RoomSource room, PayoffModel model)
    {
        const int MostSamples = 1024;
        double samples = room.FixedSpots is null
            ? Math.Min(MostSamples, Samples / Math.Sqrt(model.ShareOfSamplesUsed))
            : DrawsAtSpots;
        return room.OnFirst(samples, options.Seed, SamplePurpose.Choosing);
    }

    private SearchTask TaskFor(SampleSource samples, Scorer scorer, Work work)
    {
        double allowance = AllowanceFor(samples);
        PricingOracle? oracle = null;
        PricingOracle NewOracle(Work time) =>
            samples.Space.ExhaustiveCount * samples.CostOfOne <= allowance
                ? new TableOracle(samples.All("use the local search", time), Tolerance / 50)
                : new LocalSearchOracle(samples, options.Seed, time);
        return new(samples, time => oracle ??= NewOracle(time), scorer, work)
        {
            Allowance = allowance,
            Tolerance = Tolerance,
            TriesAllDwells = false,
            Shortlist = Shortlist,
        };
    }
}
