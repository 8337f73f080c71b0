using System.Diagnostics;
using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;
using MirrorHop.Samples;

namespace MirrorHop.Planning.Assessing;

/// <summary>What kept an assessment from its precision.</summary>
internal enum Shortfall
{
    Time,
    Memory,
    Work,
}

/// <summary>
/// Works out a plan's figures in a room of any kind. In a sampled room it draws until they are precise.
/// </summary>
internal sealed class Assessor
{
    public const int Runs = 32;

    private const string Stage = "Judging the plan on fresh samples";

    // One round takes no more than this memory, and this many multiply-adds, so that a request to stop is soon heard.
    private const double RoundBytes = 50e6;
    private const double RoundCost = 1e10;

    private readonly Plan plan;
    private readonly RoomSource room;
    private readonly SampleSizes sizes;
    private readonly Sampler[] samplers;

    /// <param name="plan">Its tickets, dwell and settings are used. The room need not be its own.</param>
    /// <param name="room">The room to judge it in.</param>
    /// <param name="attempt">Each has its own samples, for a plan that was chosen after seeing the last one's.</param>
    public Assessor(Plan plan, RoomSource room, int attempt = 0)
    {
        this.plan = plan with { SecrecyIntervalMbps = null, RateIntervalMbps = null, CombinedSecrecyByUserMbps = null };
        this.room = room.WithDigitalArray(plan.Settings.NeedsDigitalArray);
        sizes = new(this.room);
        IEnumerable<int> runs = Enumerable.Range(attempt * Runs, room.Scenario.IsSampled ? Runs : 0);
        samplers = [.. runs.Select(run => room.Sampler(plan.Settings.Seed, SamplePurpose.Judging, run))];
    }

    /// <summary>Roughly the multiply-adds of the least that an assessment does.</summary>
    public double LeastCost =>
        room.Scenario.IsSampled
            ? DrawsToPickFrom(Effort.UsualSamplesPicked) * CostADraw
            : sizes.CostOfDraw(plan.Configurations.Count, room.Samples.MostPositionsADraw);

    /// <summary>One more draw in every run.</summary>
    private double CostADraw => Runs * sizes.CostOfDraw(plan.Configurations.Count);

    private int SamplesADraw => Runs * sizes.PositionsADraw;

    private int MostDrawsARound =>
        (int)Math.Max(1, RoundBytes / (SamplesADraw * VictimSamples.BytesASample(room.Layout)));

    /// <summary>The samples on which an assessment of this size was made, for another use of the same.</summary>
    public SampleSet SamplesOf(int count) => room.Scenario.IsSampled ? SampleSet.Join(FirstRuns(count)) : room.Samples;

    /// <summary>The mean figures of the plan's configurations, on those samples.</summary>
    public FigureTable MeanFigures(int? samples, Work work)
    {
        if (!room.Scenario.IsSampled)
            return room.Of(plan.ConfigurationsAlone, work);

        ushort[] paths = Configuration.Pack(plan.ConfigurationsAlone);
        var means = FigureTable.Zeros(room.Layout, paths);
        room.Engine.ForEachSet(FirstRuns(samples ?? 0), paths, work, (_, run) => means.AddScaled(1.0 / Runs, run));
        return means;
    }

    /// <summary>The plan's figures at other dwells, all on the same samples, and with no intervals.</summary>
    public Plan[] AtEachDwell(double[] dwells, Work work)
    {
        int samples = Math.Min(plan.Samples ?? 0, MostDrawsARound * SamplesADraw);
        if (plan.Settings.WorstShareIn(room.Scenario) is not { } share)
        {
            FigureTable figures = MeanFigures(samples, work);
            return Array.ConvertAll(dwells, dwell => PlanScoring.Scored(plan with { Dwell = dwell }, figures));
        }

        var sampled = new SampledPlan(room.Engine, SamplesOf(samples), plan.Set, work);
        return Array.ConvertAll(dwells, ScoredAt);

        Plan ScoredAt(double dwell)
        {
            var assessment = new LocatedAssessment(room.Engine, plan with { Dwell = dwell }, share, runs: 1);
            assessment.Add(sampled, work);
            return assessment.Scored();
        }
    }

    /// <summary>The plan with its figures. It always makes one round, even if the work should have stopped.</summary>
    public Plan Assess(Effort effort, Work work)
    {
        if (room.Scenario.IsSampled)
            return Estimated(effort, work);

        if (plan.Settings.WorstShareIn(room.Scenario) is null)
            return PlanScoring.Scored(plan, MeanFigures(samples: null, work)) with { Samples = null };

        var exact = Assessment.Of(room.Engine, plan, runs: 1);
        exact.Add([room.Samples], work);
        return exact.Scored() with { Samples = null };
    }

    private static double ShareOf(Interval? interval, double figure) =>
        interval!.Value.HalfWidth > 0 ? interval.Value.HalfWidth / figure : 0;

    /// <summary>The draws a run that put this many samples into the part that the eavesdropper picks from.</summary>
    private int DrawsToPickFrom(int samples)
    {
        double share = plan.Settings.WorstShareIn(room.Scenario) ?? 1;
        return (int)Math.Ceiling(samples / share / SamplesADraw);
    }

    private SampleSet[] FirstRuns(int samples) => Take(new(0, Math.Max(1, samples / SamplesADraw)));

    private SampleSet[] Take(Batch draws) =>
        Array.ConvertAll(samplers, sampler => sampler.Take(draws, sizes.PositionsADraw));

    private Plan Estimated(Effort effort, Work work)
    {
        var assessment = Assessment.Of(room.Engine, plan, Runs);
        int mostARound = (int)Math.Clamp(RoundCost / CostADraw, 1, MostDrawsARound);
        int fewestDraws = DrawsToPickFrom(effort.FewestSamplesPicked);
        int firstDraws = Math.Max(fewestDraws, FirstDraws(effort));
        int draws = 0;
        int wanted = work.HasTimeLimit || work.ShouldStop ? fewestDraws : firstDraws;
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            while (draws < wanted && (draws < fewestDraws || !work.ShouldStop))
            {
                var round = new Batch(draws, Math.Min(mostARound, wanted - draws));
                work.Report(Stage, (double)draws / wanted);
                assessment.Add(Take(round), work.Quiet().Uncancellable());
                draws = round.End;
            }

            Plan scored = assessment.Scored() with { Samples = draws * SamplesADraw };
            double reached = Math.Max(
                ShareOf(
                    scored.SecrecyIntervalMbps,
                    Math.Max(scored.SecrecyMbps, effort.SmallSecrecy * scored.RateMbps)
                ),
                ShareOf(scored.RateIntervalMbps, scored.RateMbps)
            );
            if (reached <= effort.Precision && (draws >= firstDraws || work.ShouldStop))
                return scored;

            double needed = Math.Max(firstDraws, DrawsToReach(effort.Precision, reached, draws));
            double drawsASecond = draws / Stopwatch.GetElapsedTime(start).TotalSeconds;
            Allowance allowed = Allowances(
                    needed,
                    effort,
                    assessment,
                    timeAllows: draws + drawsASecond * work.SecondsLeft
                )
                .MinBy(allowance => allowance.Draws);
            wanted = (int)Math.Min(needed, allowed.Draws);
            if (wanted > draws && !work.ShouldStop)
                continue;
            if (reached <= effort.Precision)
                return scored;

            Shortfall cause = work.ShouldStop ? Shortfall.Time : allowed.Limit;
            return Imprecise(scored, new(reached, effort.Precision, cause));
        }
    }

    /// <summary>
    /// Too few draws could miss the rare bad ones altogether, and their spread would then claim too narrow an interval.
    /// So there are some 500 if a thirtieth of the budget pays for them, and more where they are cheap.
    /// </summary>
    private int FirstDraws(Effort effort)
    {
        double affordable = effort.Budget / CostADraw;
        double forRareDraws = room.Scenario.Uncertainty.HasDraws ? Math.Min(16, affordable / 30) : 0;
        double whereCheap = Math.Min(MostDrawsARound, affordable / 1000);
        return (int)Math.Max(forRareDraws, whereCheap);
    }

    /// <summary>
    /// The half-width falls at least as 1/√samples. A little extra saves a further round, and a cap on the growth lets
    /// evenly spread positions show that they do better than that.
    /// </summary>
    private static double DrawsToReach(double precision, double reached, int draws) =>
        Math.Ceiling(draws * Math.Clamp(1.1 * Math.Pow(reached / precision, 2), 1.2, 4));

    private Allowance[] Allowances(double needed, Effort effort, Assessment assessment, double timeAllows)
    {
        double bytesADraw = assessment.BytesASample * SamplesADraw;
        bool isSmall = needed * bytesADraw < RoundBytes;
        return
        [
            new(Math.Min(effort.Budget / CostADraw, Limits.Samples / SamplesADraw), Shortfall.Work),
            new(isSmall ? needed : Limits.MemoryBytes / 2 / bytesADraw, Shortfall.Memory),
            new(timeAllows, Shortfall.Time),
        ];
    }

    private static Plan Imprecise(Plan plan, PlanNote.Imprecise note) =>
        plan with
        {
            Notes = [.. plan.Notes, NoteWording.Of(note)],
            StopReason = note.Cause == Shortfall.Time ? StopReason.TimeLimit : plan.StopReason,
        };

    /// <summary>The most draws a run that one limit allows.</summary>
    private readonly record struct Allowance(double Draws, Shortfall Limit);
}
