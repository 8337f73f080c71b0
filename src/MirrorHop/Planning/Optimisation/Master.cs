using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Optimisation;

/// <summary>Rows of a pool with their probabilities.</summary>
internal sealed record Mixture(List<int> Rows, List<double> Probabilities)
{
    public WeightedSet In(FigureTable pool) => new(Rows.ConvertAll(pool.ConfigurationAt), Probabilities);
}

/// <summary>The best mixture so far, and what it scores.</summary>
internal sealed record Incumbent(Mixture Mixture, Score Score);

/// <param name="SecrecyMbps">Roughly the most that the master's columns give, pauses included.</param>
/// <param name="NeedsMoreCuts">Whether it stopped before it had heard all of the attackers' replies.</param>
internal readonly record struct MasterSolution(double SecrecyMbps, bool NeedsMoreCuts);

/// <param name="Columns">Rows of the pool that would improve the master's solution.</param>
/// <param name="Bounds">What the prices have shown. These are proofs only if the master is exact.</param>
internal sealed record Pricing(int[] Columns, IReadOnlyList<LagrangianBound> Bounds);

/// <summary>
/// The restricted master problem of column generation: the best mixture of the configurations met so far. Each payoff
/// model has its own, since the programme that suits mean figures is not the one that suits figures by sample.
/// </summary>
/// <param name="scorer">The attackers, the floor and the timing.</param>
/// <param name="work">Threads, and when to stop.</param>
internal abstract class Master(Scorer scorer, Work work) : IDisposable
{
    /// <summary>Plans at different dwells are equal within this share, which is about a solver's accuracy.</summary>
    public const double Accuracy = 1e-9;

    public Scorer Scorer => scorer;

    public Work Work => work;

    /// <summary>The mean figures of the configurations met so far. Rows are added but never removed.</summary>
    public abstract FigureTable Pool { get; }

    /// <summary>A mixture of the pool that always stays in the master, so that it can always keep the floor.</summary>
    public abstract FastestMixture Fastest { get; }

    /// <summary>A typical rate, against which small differences are measured.</summary>
    public abstract double Scale { get; }

    /// <summary>Whether pricing covers every configuration, so that its bounds are proofs.</summary>
    public abstract bool IsExact { get; }

    /// <summary>A gain of less than this share is not worth pursuing.</summary>
    public abstract double Tolerance { get; }

    /// <summary>A heuristic ends when this many rounds together gain less than that.</summary>
    public abstract int StallRounds { get; }

    /// <summary>Whether pricing the solutions of several dwells together costs little more than pricing one.</summary>
    public virtual bool PricesDwellsTogether => false;

    /// <summary>Null until <see cref="Begin"/>.</summary>
    public Incumbent? Best { get; private set; }

    /// <summary>Whether the solver has given up at any dwell.</summary>
    public bool SolverFailed { get; protected set; }

    /// <summary>Offers a first plan, so that there is one however soon the work must stop.</summary>
    /// <param name="dwells">Those at which the floor can be kept, in ascending order. There is at least one.</param>
    public abstract void Begin(double[] dwells);

    /// <summary>Solves one dwell over the columns that it has. Null if the solver was stopped or gave up.</summary>
    /// <param name="dwell">One at which the floor can be kept.</param>
    /// <param name="cutoff">It may end once it is clear that this secrecy is out of reach.</param>
    /// <param name="toTheEnd">If not, a rough solution will do, since new columns are about to change it.</param>
    public abstract MasterSolution? Solve(double dwell, double cutoff, bool toTheEnd);

    /// <summary>After a solve of this dwell: looks for configurations that are worth more at its duals.</summary>
    public abstract Pricing Price(double dwell, double cutoff);

    /// <summary>Before a solve: what the duals of other dwells show of this one, where that is worth asking.</summary>
    public virtual IReadOnlyList<LagrangianBound> BoundFromOldPrices(double dwell, double cutoff) => [];

    /// <summary>Adds columns, and drops some that have long been of no use.</summary>
    public abstract void Add(int[] columns);

    /// <summary>A secrecy that no mixture of the pool exceeds, as far as earlier solves show.</summary>
    public abstract double BoundOverPool(double dwell);

    /// <summary>The configurations that are worth most at this dwell, the best first.</summary>
    public abstract IEnumerable<Configuration> MostValuable(double dwell, int count);

    public abstract void Dispose();

    /// <summary>Keeps a plan if it is the best so far. Its score must be against the true attackers.</summary>
    protected void Offer(Mixture mixture, Score score)
    {
        double tolerance = score.Dwell == Best?.Score.Dwell ? Score.Tie : Accuracy;
        if (Best is null || (scorer.Floor.IsKeptBy(score) && score.Beats(Best.Score, tolerance)))
            Best = new(mixture, score);
    }
}
