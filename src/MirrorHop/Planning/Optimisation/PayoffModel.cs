using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.BySample;
using MirrorHop.Planning.OnMeans;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;
using MirrorHop.Planning.Spots;

namespace MirrorHop.Planning.Optimisation;

/// <summary>A configuration with its score if the network stays in it.</summary>
internal readonly record struct FixedScore(Configuration Configuration, Score Score);

/// <param name="Leaders">The best configurations to stay in, the best first. Some may miss the floor.</param>
/// <param name="IsProven">Whether the search covered every configuration, and ran to its end.</param>
internal sealed record FixedRanking(IReadOnlyList<FixedScore> Leaders, bool IsProven);

/// <summary>
/// How a plan's secrecy follows from its configurations' figures, which depends on what the eavesdropper knows. It is
/// all that the searches and the judging know of that.
/// </summary>
internal abstract record PayoffModel
{
    /// <summary>Whether a table of mean figures gives a plan's score, so that the set methods see the truth.</summary>
    public abstract bool FollowsFromMeans { get; }

    /// <summary>The share of the samples that the secrecy rests on. A smaller share needs more samples.</summary>
    public virtual double ShareOfSamplesUsed => 1;

    /// <summary>A plan is proven optimal if the bound is above its secrecy by no more than this share.</summary>
    public abstract double ProofGap { get; }

    /// <summary>Chooses the model that suits an eavesdropper. A new model is registered here.</summary>
    public static PayoffModel For(PlanSettings settings, Eavesdropper? eavesdropper) =>
        eavesdropper switch
        {
            _ when settings.Objective == Objective.Simplified => new MeanModel(),
            { BestSpot: true } => new BestSpotModel(),
            { ShareItPicks: { } share } => new WorstShareModel(share),
            _ => new MeanModel(),
        };

    /// <summary>The best mixture and dwell. A cancellation leaves the best so far, if there is any.</summary>
    public virtual Finding Search(SearchTask task)
    {
        using Master master = NewMaster(task);
        var search = new DwellSearch(master, task.Scorer.Settings.Size);
        try
        {
            search.Run(task.Start?.Dwell, task.TriesAllDwells);
        }
        catch (OperationCanceledException)
        {
            // The caller sees the cancellation too, and passes the best so far on with it.
        }

        var (mixture, score) = search.Best ?? AtLongestDwell(master);
        var proposal = new Proposal(mixture.Rows)
        {
            Weights = mixture.Probabilities,
            Dwell = score.Dwell,
            Table = master.Pool,
            IsSet = false,
            UpperBound = search.UpperBound,
            IsProven = Proves(search.UpperBound, score.SecrecyMbps, master.Scale),
        };

        // A later search under a floor needs the fast configurations too.
        IEnumerable<Configuration> shortlist = master.Fastest.Mixture.In(master.Pool).Configurations;
        if (task.Shortlist > 0)
            shortlist = shortlist.Union(master.MostValuable(score.Dwell, task.Shortlist));
        return new(proposal, score, new(mixture.In(master.Pool), score.Dwell, [.. shortlist]), search.SolverFailed);
    }

    /// <summary>Whether a bound is close enough to a plan's secrecy to call the plan optimal.</summary>
    public bool Proves(double? bound, double secrecyMbps, double rateMbps) =>
        bound - secrecyMbps <= ProofGap * secrecyMbps + BoundCheck.RoundingOfRate * rateMbps;

    /// <summary>
    /// The source with the eavesdropper where it would stand against one plan. Unless it looks for its spot, that is
    /// the source as it is.
    /// </summary>
    public virtual SampleSource Against(Opposition opposition, SampleSource source, Work work) => source;

    /// <summary>Roughly the multiply-adds of that, for a plan of this many configurations.</summary>
    public virtual double CostOfOpposing(SampleSource source, int configurations, SpotEffort effort) => 0;

    /// <summary>The quick score: what a mixture gives on the source's own samples, at any dwell.</summary>
    public abstract Func<double, Score> ScoreOn(SampleSource source, Scorer scorer, WeightedSet set, Work work);

    /// <summary>Looks for the best configurations to stay in.</summary>
    public abstract FixedRanking RankFixed(SearchTask task);

    /// <summary>What staying in each of these configurations gives, on the source's own samples.</summary>
    public abstract Score[] ScoreFixed(SampleSource source, Scorer scorer, Configuration[] configurations, Work work);

    /// <param name="source">It must give the figures that the plan's attackers need.</param>
    /// <param name="plan">Its tickets, dwell and settings are used, and not its own room.</param>
    /// <param name="runs">With one run there is no interval.</param>
    public abstract Assessment NewAssessment(SampleSource source, Plan plan, int runs);

    /// <summary>Roughly what a search on the source's samples takes, besides tracing and its allowance.</summary>
    public abstract Footprint FootprintOfSearch(SampleSource source);

    protected abstract Master NewMaster(SearchTask task);

    private static Incumbent AtLongestDwell(Master master)
    {
        PlanSettings settings = master.Scorer.Settings;
        double longest = settings.Dwells(settings.Size)[^1];
        Mixture fastest = master.Fastest.Mixture;
        FeatureSums sums = master.Scorer.SumsOf(master.Pool, fastest.Rows, fastest.Probabilities);
        Score score = master.Scorer.WithSecrecy(sums, longest, onAirSecrecy: 0);
        return new(fastest, score.WithLevelled(SlotTiming.DutyOf(longest) * master.Fastest.RateMbps));
    }
}
