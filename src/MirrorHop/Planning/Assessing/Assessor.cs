using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.BySample;
using MirrorHop.Planning.OnMeans;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Spots;
using MirrorHop.Samples;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Assessing;

/// <summary>
/// Works out a plan's figures in a room of any kind. In a sampled room it draws until they are precise.
/// </summary>
internal sealed class Assessor
{
    private const int Runs = 32;
    private const string Stage = "Judging the plan on fresh samples";

    /// <summary>The most memory that one round takes.</summary>
    private const double RoundBytes = 50e6;

    private readonly Plan plan;
    private readonly SampleSource source;
    private readonly PayoffModel model;
    private readonly IndependentRuns runs;
    private readonly int attempt;

    /// <param name="plan">Its tickets, dwell and settings are used. The room need not be its own.</param>
    /// <param name="source">The room to judge it in.</param>
    /// <param name="attempt">Each has its own samples, for a plan that was chosen after seeing the last one's.</param>
    public Assessor(Plan plan, SampleSource source, int attempt = 0)
    {
        this.attempt = attempt;
        this.source = source.WithDigitalArray(plan.Settings.NeedsDigitalArray);
        model = PayoffModel.For(plan.Settings, source.Eavesdropper);
        this.plan = plan with
        {
            SecrecyIntervalMbps = null,
            RateIntervalMbps = null,
            OwnFloorsIntervalMbps = null,
            CombinedSecrecyByUserMbps = null,

            // Its old spots are where the search for new ones starts.
            BestSpots = model is BestSpotModel ? plan.BestSpots : null,
        };
        runs = new(this.source, plan.Settings.Seed, SamplePurpose.Judging, new(attempt * Runs, Runs));
    }

    /// <inheritdoc cref="Opposition.KnownSpots"/>
    public Point[][]? KnownSpots { get; init; }

    /// <summary>Roughly the multiply-adds of the least that an assessment does.</summary>
    public double LeastCost =>
        source.IsSampled
            ? DrawsToPickFrom(Effort.UsualSamplesPicked) * CostADraw + CostOfOpposing(SpotEffort.Quick.Within(0))
            : source.Costs.CostOfDraw(plan.Configurations.Count, source.Samples.MostPositionsADraw);

    private double CostADraw => runs.CostADraw(plan.Configurations.Count);

    private int MostDrawsARound =>
        (int)Math.Max(1, RoundBytes / (runs.SamplesADraw * VictimSamples.BytesASample(source.Layout)));

    /// <summary>Roughly the multiply-adds of judging a typical sampled plan, and of finding its bad day.</summary>
    public static double UsualCost(SampleSource source, PayoffModel model)
    {
        const double UsualSamples = 30_000;
        CostModel costs = source.Costs;
        double planSize = Math.Min(source.Count.Value, costs.Pairs * (model.FollowsFromMeans ? 0.5 : 2));
        return UsualSamples * Math.Pow(costs.Fineness, 2) / costs.PositionsADraw * costs.CostOfDraw(planSize);
    }

    /// <summary>Refuses, before any search, a room in which not even the fewest samples would fit in memory.</summary>
    public static void RequireMemory(SampleSource source, PayoffModel model)
    {
        // The samples that chose the plan are still held, and may take as much again.
        double samples = Effort.UsualSamplesPicked / model.ShareOfSamplesUsed;
        Limits.RequireMemory(
            2 * samples * SampleAssessment.BytesASampleOf(source.Layout.Users, Goal.DefaultAttackers.Count),
            $"the {NumberText.Count(samples)} samples that judge a plan",
            "raise eavesdropper.worst_share"
        );
    }

    /// <summary>
    /// The same with the eavesdropper where it would stand against the plan, if it looks for its spot and has not yet.
    /// </summary>
    public Assessor Opposed(SpotEffort effort, Work work)
    {
        bool isHurried = CostOfOpposing(SpotSearch.InTime(effort, work)) < CostOfOpposing(effort) / 2;
        SampleSource placed = model.Against(new(plan, effort) { KnownSpots = KnownSpots }, source, work);
        if (placed == source)
            return this;
        return new(isHurried || work.ShouldStop ? plan.WithNote(PlanNotes.SpotsInHaste) : plan, placed, attempt);
    }

    /// <summary>The source on the samples of an assessment of this size, for another use of the same.</summary>
    public SampleSource OnSamples(int count) =>
        source.IsSampled ? source.On(SampleSet.Merge(FirstRuns(count))) : source;

    /// <summary>The mean figures of the plan's configurations, on those samples.</summary>
    public FigureTable MeanFigures(int? samples, Work work)
    {
        var means = new MeanAssessment(source.Engine, plan, source.IsSampled ? Runs : 1);
        means.Add(FirstRuns(samples ?? 0), work);
        return means.Means();
    }

    /// <summary>The plan's figures at other dwells, all on the same samples, and with no intervals.</summary>
    public Plan[] AtEachDwell(double[] dwells, Work work)
    {
        // They are for a chart, which cannot show the last halving of the plan's interval.
        int samples = Math.Max((plan.Samples ?? 0) / 4, DrawsToPickFrom(Effort.UsualSamplesPicked) * runs.SamplesADraw);
        SampleSet[] sets = FirstRuns(Math.Min(samples, MostDrawsARound * runs.SamplesADraw));
        return model.NewAssessment(source, plan, sets.Length).AtEachDwell(sets, dwells, work);
    }

    /// <summary>The plan with its figures. It always makes one round, even if the work should have stopped.</summary>
    public Plan Assess(Effort effort, Work work) =>
        source.IsSampled ? Opposed(effort.Spots, work).Estimated(effort, work) : Exactly(work);

    /// <summary>The plan with its figures, in a room that is not sampled.</summary>
    public Plan Exactly(Work work)
    {
        Assessment exact = model.NewAssessment(source, plan, runs: 1);
        exact.Add([source.Samples], work);
        return exact.Scored() with { Samples = null };
    }

    /// <summary>The plan's figures on the samples of any assessment of this size, as far as a budget goes.</summary>
    public Plan AssessOn(int samples, double mostOperations, Work work)
    {
        double draws = Math.Min(Math.Ceiling((double)samples / runs.SamplesADraw), mostOperations / CostADraw);
        Assessment assessment = model.NewAssessment(source, plan, Runs);
        int added = AddDraws(assessment, new(0, (int)Math.Max(1, draws)), fewest: 1, work);
        return assessment.Scored() with { Samples = added * runs.SamplesADraw };
    }

    private double CostOfOpposing(SpotEffort effort) => model.CostOfOpposing(source, plan.Configurations.Count, effort);

    private static double ShareOf(Interval? interval, double figure) =>
        interval!.Value.HalfWidth > 0 ? interval.Value.HalfWidth / figure : 0;

    /// <summary>The draws a run that put this many samples into the part that the eavesdropper picks from.</summary>
    private int DrawsToPickFrom(int samples) =>
        (int)Math.Ceiling(samples / model.ShareOfSamplesUsed / runs.SamplesADraw);

    private SampleSet[] FirstRuns(int samples) =>
        source.IsSampled ? runs.Take(new(0, Math.Max(1, samples / runs.SamplesADraw))) : [source.Samples];

    private Plan Estimated(Effort effort, Work work)
    {
        Assessment assessment = model.NewAssessment(source, plan, Runs);
        int fewest = DrawsToPickFrom(effort.FewestSamplesPicked);
        int first = Math.Max(fewest, FirstDraws(effort));
        int draws = AddDraws(assessment, new(0, first), fewest, work);
        while (true)
        {
            Plan scored = assessment.Scored() with { Samples = draws * runs.SamplesADraw };
            double secrecy = Math.Max(scored.SecrecyMbps, effort.SmallSecrecy * scored.RateMbps);
            double ofRate = ShareOf(scored.RateIntervalMbps, scored.RateMbps);
            double reached = Math.Max(ShareOf(scored.SecrecyIntervalMbps, secrecy), ofRate);
            if (reached <= effort.Precision)
                return scored;

            double needed = IndependentRuns.DrawsToNarrow(reached / effort.Precision, draws);
            double bytesADraw = assessment.BytesASample * runs.SamplesADraw;
            double byMemory = needed * bytesADraw < RoundBytes ? needed : Limits.MemoryBytes / 2 / bytesADraw;
            double byWork = Math.Min(effort.Operations / CostADraw, runs.MostDraws);
            int wanted = (int)Math.Min(needed, Math.Min(byMemory, byWork));
            if (work.ShouldStop)
                return Imprecise("The time limit or an interruption ended the sampling") with
                {
                    StopReason = StopReason.TimeLimit,
                };
            if (wanted <= draws && byMemory < byWork)
                return Imprecise("The memory here allows no more samples");
            if (wanted <= draws)
                return Imprecise("More samples would take too long");
            assessment.Narrow(effort.Precision * secrecy);
            draws = AddDraws(assessment, new(draws, wanted - draws), fewest, work);

            Plan Imprecise(string cause) => scored.WithNote(PlanNotes.Imprecise(cause, reached, effort.Precision));
        }
    }

    /// <summary>
    /// Adds these draws of every run, in rounds, and returns how many each run then has. Once it has the fewest that
    /// will do, it heeds a request to stop.
    /// </summary>
    private int AddDraws(Assessment assessment, Batch wanted, int fewest, Work work)
    {
        int mostARound = (int)Math.Clamp(Budget.Step / CostADraw, 1, MostDrawsARound);
        int draws = wanted.First;
        while (draws < wanted.End && (draws < fewest || !work.ShouldStop))
        {
            // Under a time limit the rounds start small, since even a full one may be too long.
            int size =
                work.HasTimeLimit || work.ShouldStop ? Math.Min(mostARound, Math.Max(fewest, draws)) : mostARound;
            var round = new Batch(draws, Math.Min(size, wanted.End - draws));
            work.Report(Stage, (double)draws / wanted.End);
            assessment.Add(runs.Take(round), work.Quiet().Uncancellable());
            draws = round.End;
        }
        return draws;
    }

    /// <summary>
    /// Too few draws could miss the rare bad ones altogether, and their spread would then claim too narrow an interval.
    /// So there are some 500 if a thirtieth of the budget pays for them, and more where they are cheap.
    /// </summary>
    private int FirstDraws(Effort effort)
    {
        double affordable = effort.Operations / CostADraw;
        double forRareDraws = source.HasDraws ? Math.Min(16, affordable / 30) : 0;
        double whereCheap = Math.Min(MostDrawsARound, affordable / 1000);
        return (int)Math.Max(forRareDraws, whereCheap);
    }
}
