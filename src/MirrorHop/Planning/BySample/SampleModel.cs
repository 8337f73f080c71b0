using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.OnMeans;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.BySample;

/// <summary>
/// The eavesdropper knows where it stands. It makes its best move in each sample, so the secrecy is worked out sample
/// by sample. A subclass says how the samples are weighed.
/// </summary>
internal abstract record SampleModel : PayoffModel
{
    public const double GapOfProof = 1e-4;

    /// <summary>Of its time and its allowance, a search from nothing spends this share on finding a start.</summary>
    private const double ShareForStart = 0.25;

    /// <summary>What reading one figure of the pool costs, over all the cutting planes of a search.</summary>
    private const double CostAFigure = 700;

    public override bool FollowsFromMeans => false;

    public override double ProofGap => GapOfProof;

    /// <summary>
    /// One victim's secrecy, from its secrecy in each sample. The bounds rely on one rule: the weights must be those
    /// that give the least mean, among some set of weights that is the same for every plan.
    /// </summary>
    public abstract IWeightedMean Weigh(ReadOnlySpan<double> secrecies);

    public override Finding Search(SearchTask task) =>
        base.Search(task is { Start: null, Samples.TakesTurns: true } ? task with { Start = BestRota(task) } : task);

    public override Func<double, Score> ScoreOn(SampleSource source, Scorer scorer, WeightedSet set, Work work)
    {
        var sampled = new SampledPlan(source, set, work) { Weigh = secrecies => Weigh(secrecies) };
        PlannableAttacker[] attackers = scorer.Settings.PlannedAttackers;
        return dwell =>
        {
            SlotTiming timing = scorer.TimingAt(dwell);
            double secrecy = scorer.Features.Victims.Min(k => sampled.Secrecy(attackers, k, timing));
            return scorer.WithSecrecy(sampled.Mean, dwell, secrecy);
        };
    }

    public override FixedRanking RankFixed(SearchTask task)
    {
        SampleSource source = task.Samples!;
        var search = new ValueSearch(source.Space, task.Scorer.Settings.Seed, task.Work);
        List<FixedScore> met = [];
        double MeritOf(FixedScore each) => task.Scorer.Floor.MeritOf(each.Score);

        Configuration first = source.Space.FirstGuesses()[0];
        List<Valued> known = [new(first, Evaluate([first])[0])];
        if (task.IsExhaustive)
        {
            met.Clear();
            foreach (Configuration[] step in search.AllInSteps().DefaultIfEmpty([first]))
                Evaluate(step);
        }
        else
        {
            int evaluations = (int)Math.Clamp(AllowanceOf(task) / source.CostOfOne, 16, 1e6);
            search.Climb(known, task.Start?.Configurations ?? [], Evaluate, evaluations);
        }
        return new(met, IsProven: task.IsExhaustive && !task.Work.ShouldStop);

        double[] Evaluate(Configuration[] some)
        {
            Score[] scores = ScoreFixed(source, task.Scorer, some, task.Work);
            FixedScore[] scored = [.. some.Zip(scores, (configuration, score) => new FixedScore(configuration, score))];
            met = [.. met.Concat(scored).OrderByDescending(MeritOf).Take(Math.Max(1, task.Shortlist))];
            return Array.ConvertAll(scored, MeritOf);
        }
    }

    public override Score[] ScoreFixed(SampleSource source, Scorer scorer, Configuration[] configurations, Work work)
    {
        var scores = new Score[configurations.Length];
        FixedReader ReaderFor(Batch batch) => new(this, source, scorer, scores.AsMemory(batch.First, batch.Count));
        source.ReadSamples(Configuration.Pack(configurations), work, ReaderFor);
        return scores;
    }

    public override Assessment NewAssessment(SampleSource source, Plan plan, int runs) =>
        new SampleAssessment(this, source, plan, runs);

    public override Footprint FootprintOfSearch(SampleSource source)
    {
        double held = Math.Min(source.Count.Value, CandidatePool.CapacityFor(source));
        double figures = Candidate.FiguresFor(source);
        return new(held * (source.CostOfOne + CostAFigure * figures), held * Candidate.BytesFor(source));
    }

    protected override Master NewMaster(SearchTask task)
    {
        // Under a time limit, the rounds of the search are made smaller so that there are still several.
        task = task with { Allowance = Math.Min(AllowanceOf(task), task.Work.OperationsLeft / 4) };

        // The plan against an eavesdropper that does not know its position is a fair start.
        SearchTask onMeans = task with { Allowance = ShareForStart * task.Allowance, Shortlist = 1000 };
        Work timeForStart = task.Work.LimitedTo(ShareForStart * task.Work.SecondsLeft);
        WarmStart start = task.Start ?? new MeanModel().Search(onMeans with { Work = timeForStart }).Start;
        if (!task.Scorer.Floor.IsSet && !task.IsExhaustive)
            return new SampleMaster(this, task, start, new(start.Set, FirstPhase: null));

        PricingOracle oracle = (onMeans with { Start = start }).OpenOracle();
        var fastest = FastestMixture.Find(oracle, task.Scorer, task.Work);
        return new SampleMaster(this, task, start, new(fastest.Mixture.In(oracle.Pool), fastest));
    }

    /// <summary>
    /// Where to start if users take turns. The plan on means may serve a user on one path alone, who then keeps
    /// nothing, and a search makes no headway from there. A rota serves everyone on several paths, and costs next to
    /// nothing.
    /// </summary>
    private WarmStart BestRota(SearchTask task)
    {
        int[] pathsEach = [2, 3, 4, 6];
        SampleSource source = task.Samples!;
        Configuration[] rotas = [.. pathsEach.SelectMany(source.Space.FirstGuesses).Distinct()];
        var even = new WarmStart(WeightedSet.Evenly(rotas), Dwell: 1, Shortlist: []);
        SearchTask amongThem = SearchTask.Among(even, source, task.Scorer, task.Tolerance, task.Work);
        return base.Search(amongThem with { Scorer = task.Scorer, TriesAllDwells = false }).Start;
    }

    /// <summary>A local search by sample never runs out of small gains, so it always has a limit.</summary>
    private static double AllowanceOf(SearchTask task) =>
        double.IsFinite(task.Allowance) ? task.Allowance : task.Samples!.Costs.SearchAllowance;
}
