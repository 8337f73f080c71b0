using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;
using MirrorHop.Samples;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Spaces;

/// <summary>
/// The sets of samples on which a sampled room can be searched, each with four times the draws of the one before. The
/// first is small, so that many configurations can be tried on it. The last is the largest that the budget allows.
/// </summary>
internal sealed class SampleStages
{
    public const int Growth = 4;

    /// <summary>The first stage has at least this many samples, and this many that the secrecy rests on.</summary>
    private const int FirstSamples = 32;

    private const int FirstSamplesUsed = 25;

    /// <summary>With fewer draws, or fewer samples that the secrecy rests on, a gap can seem closed by luck.</summary>
    private const int DrawsToTrust = 32;

    private const int SamplesUsedToTrust = 100;

    /// <summary>
    /// The draws that give only a rate, for each that has positions. They must be many, because some configurations are
    /// nearly singular in one draw of fifty, and a search finds any that its draws flatter.
    /// </summary>
    private const int RateDrawsADraw = 15;

    /// <summary>The memory that a stage may take at the default precision.</summary>
    private const double MostBytes = 400e6;

    private readonly SampleSource source;
    private readonly SpacePurpose purpose;
    private readonly ISampler sampler;
    private readonly SampleSource[] stages;
    private readonly double firstAllowance;
    private FigureTable? firstTable;

    public SampleStages(SampleSource source, SpacePurpose purpose)
    {
        this.source = source;
        this.purpose = purpose;
        sampler = source.Sampler(purpose.Seed, SamplePurpose.Choosing);

        double samples = Math.Max(FirstSamples, FirstSamplesUsed / purpose.Model.ShareOfSamplesUsed);
        int fewest = source.HasDraws ? Growth : 1;
        int first = Math.Max(fewest, CostModel.PowerOfTwoBelow(1.5 * samples / source.Costs.PositionsADraw));
        firstAllowance = OnFirstDraws(first).Costs.SearchAllowance;
        int most = 1;
        while (IsAffordable(OnFirstDraws(2 * most)))
            most *= 2;

        // Where even the first size is dear, there are still three stages if the draws allow it.
        List<SampleSource> found = [OnFirstDraws(most)];
        for (int draws = most / Growth; draws >= (found.Count < 3 ? fewest : first); draws /= Growth)
            found.Insert(0, OnFirstDraws(draws));
        stages = [.. found];

        bool canSeeAll = CostOfAll(level: 0) <= Math.Max(firstAllowance, Budget.SeeingAll);
        SeesAll = purpose.Search == Search.Exhaustive || (canSeeAll && purpose.Search != Search.Local);
    }

    private SampleStages(SampleStages like, SampleSource source)
    {
        this.source = source;
        purpose = like.purpose;
        sampler = source.Sampler(purpose.Seed, SamplePurpose.Choosing);
        firstAllowance = like.firstAllowance;
        stages = Array.ConvertAll(like.stages, stage => OnFirstDraws(stage.Samples.Draws));
        SeesAll = like.SeesAll;
    }

    public int Count => stages.Length;

    /// <summary>Whether the first stage goes through every configuration. If not, the search is local.</summary>
    public bool SeesAll { get; }

    public SampleSource this[int level] => stages[level];

    /// <summary>Stages with the same draws, of a source that has the eavesdropper at other spots.</summary>
    public SampleStages On(SampleSource other) => new(this, other);

    /// <inheritdoc cref="SampleSource.ForgetLinks"/>
    public void ForgetLinks() => Array.ForEach(stages, stage => stage.ForgetLinks());

    /// <summary>A search that was set up on other such stages, on this one of these.</summary>
    public SearchTask Moved(SearchTask task, int level)
    {
        PricingOracle? oracle = null;
        return task with { Samples = stages[level], OracleFor = time => oracle ??= NewOracle(level, time) };
    }

    /// <summary>The source on the samples of the table from which the set methods choose.</summary>
    public SampleSource ForTable()
    {
        const int MostSamples = 1024;
        CostModel costs = source.Costs;
        double affordable = Budget.Table / costs.CostOfDraw(purpose.TableRows(source));
        double wanted = costs.Fineness * Math.Min(affordable, (double)MostSamples / costs.PositionsADraw);
        int draws = Math.Max(CostModel.PowerOfTwoBelow(wanted), source.HasDraws ? DrawsToTrust / 8 : 2);
        return On(sampler, Math.Min(draws, stages[^1].Samples.Draws), RateDrawsADraw);
    }

    /// <summary>Whether a stage is large enough for a measured gap to be believed.</summary>
    public bool IsTrusted(int level)
    {
        SampleSet samples = stages[level].Samples;
        bool hasDraws = !source.HasDraws || samples.Draws >= DrawsToTrust;
        return level > 0
            && hasDraws
            && samples.Draws * samples.MostPositionsADraw * purpose.Model.ShareOfSamplesUsed >= SamplesUsedToTrust;
    }

    /// <summary>Samples that are independent of every stage's, and of each other batch's.</summary>
    public SampleSource Batch(int number, int draws) =>
        On(source.Sampler(purpose.Seed, SamplePurpose.MeasuringTheGap, number), draws, RateDrawsOfAStage);

    /// <summary>The multiply-adds for finding new configurations. Most go to the first stage.</summary>
    public double AllowanceAt(int level)
    {
        double usual = firstAllowance * Math.Min(source.Costs.Fineness, 100) / Math.Pow(3, level);
        return SeesAll && level == 0 ? Math.Max(usual, CostOfAll(level)) : usual;
    }

    /// <summary>A search on one stage. It need not be solved finely if it only passes a start on.</summary>
    public SearchTask TaskAt(int level, Scorer scorer, Work work)
    {
        SampleSource samples = stages[level];
        string stage = $"Searching on {Phrase.Count(samples.Samples.Size, "sample")}";
        work.Report(stage, 0);

        double tolerance = 0.2 * Math.Min(source.Precision, 0.01);
        bool mayBeLast = IsTrusted(level) || level == Count - 1;
        PricingOracle? oracle = null;
        return new(samples, time => oracle ??= NewOracle(level, time), scorer, work.Quiet())
        {
            Allowance = AllowanceAt(level),
            OnSpending = share => work.Report(stage, share),
            Tolerance = mayBeLast ? tolerance : 6 * tolerance,
            TriesAllDwells = level == 0,
            Shortlist = source.Costs.Shortlist * (level == 0 ? 2 : 1),
        };
    }

    /// <summary>An oracle for a search that needs only rates. It takes one position a draw from this source.</summary>
    public PricingOracle OracleForRates(SampleSource room, Work work)
    {
        const int Draws = 8;
        const double Tolerance = 1e-4;
        ISampler states = room.Sampler(purpose.Seed, SamplePurpose.Choosing);
        SampleSource rough = room.On(states.Take(new(0, room.HasDraws ? Draws : 1), positions: 1));
        double allowance = firstAllowance / 8;
        if (purpose.Search != Search.Local && room.Space.ExhaustiveCount * rough.CostOfOne <= allowance)
            return new TableOracle(rough.All("use the local search", work), Tolerance);
        return new LocalSearchOracle(rough, purpose.Seed, work) { Allowance = new(allowance) };
    }

    /// <summary>A search by sample needs its rates in the same draws as its other figures.</summary>
    private int RateDrawsOfAStage => purpose.Model.FollowsFromMeans ? RateDrawsADraw : 0;

    private double CostOfAll(int level) => source.Count.Value * stages[level].CostOfOne;

    private bool IsAffordable(SampleSource stage)
    {
        double factor = Math.Max(1, source.Costs.Fineness);
        Footprint search = purpose.Model.FootprintOfSearch(stage);
        return search.Operations <= factor * Math.Max(Budget.LargerSample, 2 * firstAllowance)
            && stage.CostOfTracing <= factor * Budget.Tracing
            && stage.Bytes + search.Bytes <= Math.Min(factor * MostBytes, Limits.MemoryBytes / 2)
            && stage.Samples.Size <= Limits.Samples / 64;
    }

    private PricingOracle NewOracle(int level, Work work)
    {
        const double Tolerance = 1e-4;
        const int DrawsAPreviewDraw = 8;
        SampleSource samples = stages[level];
        if (SeesAll && level == 0)
            return new TableOracle(firstTable ??= samples.All("use the local search", work), Tolerance);
        if (SeesAll && CostOfAll(level) <= AllowanceAt(level))
            return new TableOracle(samples.All("use the local search", work), Tolerance);

        int draws = samples.Samples.Draws;
        return new LocalSearchOracle(samples, purpose.Seed, work)
        {
            Preview = draws < Growth ? null : On(sampler, Math.Max(1, draws / DrawsAPreviewDraw), rateDrawsADraw: 3),
        };
    }

    private SampleSource OnFirstDraws(int draws) => On(sampler, draws, RateDrawsOfAStage);

    private SampleSource On(ISampler from, int draws, int rateDrawsADraw)
    {
        SampleSet samples = from.Take(new(0, draws), source.Costs.PositionsADraw);
        bool refinesRates = source.HasDraws && rateDrawsADraw > 0;
        return source.On(samples, refinesRates ? from.Take(new(draws, rateDrawsADraw * draws), positions: 0) : null);
    }
}
