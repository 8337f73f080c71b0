using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.OnMeans;

/// <summary>
/// The eavesdropper does not know where it stands. It makes one move for all samples, so only mean figures matter.
/// </summary>
internal sealed record MeanModel : PayoffModel
{
    /// <summary>The best rows so far, from which a local search climbs.</summary>
    private const int Leaders = 16;

    public override bool FollowsFromMeans => true;

    public override double ProofGap => 5e-7;

    /// <summary>The configurations with the highest levelled rate.</summary>
    public static FixedRanking RankByRate(SearchTask task) =>
        Rank(task, task.OpenOracle(), Prices.OfRateAlone(task.Scorer));

    /// <summary>In a large room a local search goes first, which saves passes over all configurations.</summary>
    public override Finding Search(SearchTask task)
    {
        if (task.OracleFor(task.Work).Heuristic is not { } heuristic)
            return base.Search(task);

        RateFloor floor = task.Scorer.Floor;
        Finding quick = base.Search(task with { OracleFor = _ => heuristic });
        if (task.Work.ShouldStop && floor.IsKeptBy(quick.Score))
            return quick;

        // An exact search that was cut short may not have caught up yet. Its bound holds all the same.
        Finding exact = base.Search(task);
        if (exact.Proposal.IsProven || floor.MeritOf(exact.Score) >= floor.MeritOf(quick.Score))
            return exact;
        return quick with { Proposal = quick.Proposal with { UpperBound = exact.Proposal.UpperBound } };
    }

    public override Func<double, Score> ScoreOn(SampleSource source, Scorer scorer, WeightedSet set, Work work)
    {
        FigureTable means = source.Of(set.Configurations, work);
        FeatureSums sums = scorer.SumsOf(means, [.. Enumerable.Range(0, set.Count)], set.Probabilities);
        return dwell => scorer.At(sums, dwell);
    }

    public override FixedRanking RankFixed(SearchTask task)
    {
        // Below the floor all values are −∞, which gives a local search no way up. So it climbs by rate first.
        PricingOracle oracle = task.OpenOracle();
        bool needsFastest = task.Scorer.Floor.IsSet && !oracle.IsExact;
        IReadOnlyList<FixedScore> fastest = needsFastest ? RankByRate(task).Leaders : [];
        FixedRanking ranking = Rank(task, oracle, Prices.OfFixedSecrecy(task.Scorer));
        return ranking with { Leaders = [.. ranking.Leaders.Union(fastest)] };
    }

    public override Score[] ScoreFixed(SampleSource source, Scorer scorer, Configuration[] configurations, Work work)
    {
        FigureTable means = source.Of(configurations, work);
        return [.. Enumerable.Range(0, means.Count).Select(row => scorer.WithoutHopping(means, row))];
    }

    public override Assessment NewAssessment(SampleSource source, Plan plan, int runs) =>
        new MeanAssessment(source.Engine, plan, runs);

    public override Footprint FootprintOfSearch(SampleSource source) =>
        new(Math.Min(source.Count.Value, source.Costs.Shortlist) * source.CostOfOne, Bytes: 0);

    protected override Master NewMaster(SearchTask task)
    {
        PricingOracle oracle = task.OpenOracle();
        var fastest = FastestMixture.Find(oracle, task.Scorer, task.Work);
        return new MeanMaster(oracle, task.Scorer, fastest, task.Work) { Start = task.Start };
    }

    /// <summary>Asks the oracle for a better configuration until it has none.</summary>
    private static FixedRanking Rank(SearchTask task, PricingOracle oracle, Prices prices)
    {
        FigureTable pool = oracle.Pool;
        var values = new RowValues(pool, task.Work);
        double outsidePool = double.PositiveInfinity;
        double? lastBest = null;
        while (true)
        {
            int[] leaders = values.Reprice(prices).Top(Leaders);
            double best = leaders.Length > 0 ? values[leaders[0]] : Scorer.AnySecrecy;
            if (best == lastBest || (task.Work.ShouldStop && lastBest is not null))
                return new([.. BestFirst().Select(ScoreOf)], IsProven: oracle.IsExact && outsidePool <= best);

            lastBest = best;
            int[] support = leaders.Length > 0 ? leaders : [0];
            outsidePool = oracle.Explore(new(prices, Threshold: best, support), task.Work);
        }

        // A pool is in no order, so ties go by the configurations themselves.
        IEnumerable<int> BestFirst() =>
            values
                .Top(Math.Max(Leaders, task.Shortlist))
                .OrderByDescending(row => values[row])
                .ThenBy(row => row, Comparer<int>.Create(pool.CompareConfigurations));

        FixedScore ScoreOf(int row) => new(pool.ConfigurationAt(row), task.Scorer.WithoutHopping(pool, row));
    }
}
