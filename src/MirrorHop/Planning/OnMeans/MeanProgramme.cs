using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.OnMeans;

/// <summary>
/// The linear programme for one dwell on mean figures, over the configurations (its columns) and the attackers' moves
/// (its cuts) that have been met so far.
/// </summary>
/// <remarks>
/// <code>
/// maximise    z                                    the on-air secrecy
/// subject to  Σ p[c] = 1,  0 ≤ p[c] ≤ cap          convexity
///             Σ p[c]·feature(c, f) − mean[f] = 0   for each feature f that a cut or a floor uses
///             level·mean[f] ≥ floor / duty         for each rate f
///             z − Σ payoff[f]·mean[f] ≤ 0          a cut for each move
/// </code>
/// With the means as variables, a cut is a short row, a configuration is a sparse column, and a new dwell changes a few
/// coefficients and keeps the basis. Figures are in the units of a <see cref="FigureScale"/>.
/// </remarks>
internal sealed class MeanProgramme : IDisposable
{
    private const double Infinity = LinearProgramme.Infinity;

    /// <summary>Smaller probabilities are the solver's rounding.</summary>
    private const double SmallestProbability = 1e-11;

    /// <summary>Patience grows by this with each pruning, so that nothing can come and go for ever.</summary>
    private const double PatienceGrowth = 0.02;

    private readonly LinearProgramme lp = new();
    private readonly Features features;
    private readonly FigureTable pool;
    private readonly FigureScale scale;
    private readonly double cap;

    /// <summary>
    /// The starting mixture's rate as the solver sees it. No floor is set higher, so there is always a solution.
    /// </summary>
    private readonly double highestFloor;

    private readonly Numbering columns = new();
    private readonly Numbering rows = new();
    private readonly Numbering.Place secrecyColumn;
    private readonly Numbering.Place convexityRow;

    private readonly List<ConfigurationColumn> configurations = [];
    private readonly List<Cut> cuts = [];
    private readonly List<Floor> floors = [];
    private readonly SortedDictionary<int, Mean> meanOf = [];
    private readonly HashSet<int> poolRowsIn = [];
    private readonly HashSet<string> movesIn = [];

    private SlotTiming timing = new(Dwell: 1, ScanTime: 0);
    private double onAirFloor;
    private SimplexMethod restartWith = SimplexMethod.Dual;

    /// <summary>The number of prunings that an idle column or cut survives.</summary>
    private double patience = 8;

    /// <param name="features">What cuts and floors are written in.</param>
    /// <param name="pool">Where its configurations' figures are.</param>
    /// <param name="scale">A typical rate.</param>
    /// <param name="cap">No probability exceeds this.</param>
    /// <param name="flooredRates">The features that must keep the floor, with the factors that level them.</param>
    /// <param name="start">
    /// A mixture within the cap. Its columns stay for good, and keep the programme feasible.
    /// </param>
    public MeanProgramme(
        Features features,
        FigureTable pool,
        FigureScale scale,
        double cap,
        Term[] flooredRates,
        Mixture start
    )
    {
        this.features = features;
        this.pool = pool;
        this.scale = scale;
        this.cap = cap;

        secrecyColumn = columns.Append();
        lp.AddColumns(new SparseBatch().Begin(-Infinity, Infinity, cost: 1));
        convexityRow = rows.Append();
        lp.AddRows(new SparseBatch().Begin(1, 1));

        DefineMeans(flooredRates.Select(rate => rate.Index));
        foreach (Term rate in flooredRates)
        {
            floors.Add(new(rate, rows.Append()));
            lp.AddRows(new SparseBatch().Begin(0, Infinity).Put(meanOf[rate.Index].Column.Index, rate.Weight));
        }

        AddColumns(start.Rows, permanent: true);
        Support = start.Rows;
        Probabilities = start.Probabilities;
        double MeanAtStart(Term rate) =>
            rate.Weight * start.Rows.Zip(start.Probabilities, (row, p) => p * ScaledFeature(row, rate.Index)).Sum();
        highestFloor = flooredRates.Select(MeanAtStart).DefaultIfEmpty().Min();
    }

    /// <summary>z: the on-air secrecy against the moves known so far.</summary>
    public double Value { get; private set; }

    /// <summary>The rows of the pool with a positive probability: the start's, until a solve succeeds.</summary>
    public List<int> Support { get; private set; }

    /// <summary>One for each row of the support.</summary>
    public List<double> Probabilities { get; private set; }

    public bool Has(int poolRow) => poolRowsIn.Contains(poolRow);

    public void SetDwell(SlotTiming newTiming, double newOnAirFloor)
    {
        if (newTiming == timing && newOnAirFloor == onAirFloor)
            return;
        timing = newTiming;
        onAirFloor = newOnAirFloor;
        restartWith = SimplexMethod.Dual;
        foreach (Floor floor in floors)
            lp.SetRowBounds(floor.Row.Index, Math.Min(highestFloor, onAirFloor / scale.Mbps), Infinity);
        foreach (Cut cut in cuts)
            UpdatePayoff(cut);
    }

    /// <summary>Adds those of the rows that it does not have yet. A permanent one is never pruned.</summary>
    public void AddColumns(IEnumerable<int> poolRows, bool permanent = false)
    {
        var batch = new SparseBatch();
        foreach (int poolRow in poolRows)
        {
            if (!poolRowsIn.Add(poolRow))
                continue;
            configurations.Add(new(poolRow, columns.Append(), permanent));
            batch.Begin(0, cap).Put(convexityRow.Index, 1);
            foreach (var (feature, mean) in meanOf)
                batch.Put(mean.Row.Index, ScaledFeature(poolRow, feature));
        }
        lp.AddColumns(batch);
        restartWith = SimplexMethod.Primal;
    }

    /// <summary>Adds a cut for each of the moves that has none yet, and returns how many that was.</summary>
    public int AddCuts(IEnumerable<Move> moves)
    {
        List<Move> unseen = [.. moves.Where(move => movesIn.Add(move.Key))];
        if (unseen.Count == 0)
            return 0;

        List<Term[]> payoffs = unseen.ConvertAll(move => move.Payoff(timing));
        DefineMeans(payoffs.SelectMany(payoff => payoff).Select(term => term.Index));
        var batch = new SparseBatch();
        for (int i = 0; i < unseen.Count; i++)
        {
            cuts.Add(new(unseen[i], rows.Append()) { Payoff = payoffs[i] });
            batch.Begin(-Infinity, 0).Put(secrecyColumn.Index, 1);
            foreach (Term term in payoffs[i])
                batch.Put(meanOf[term.Index].Column.Index, -term.Weight);
        }
        lp.AddRows(batch);
        restartWith = SimplexMethod.Dual;
        return unseen.Count;
    }

    /// <summary>Unless the outcome is optimal, the last solution stands.</summary>
    public SolveOutcome Solve(Work work)
    {
        SolveOutcome outcome = lp.Solve(work, restartWith);
        if (outcome != SolveOutcome.Optimal)
            return outcome;

        Value = lp.Values[secrecyColumn.Index] * scale.Mbps;
        Support = [];
        Probabilities = [];
        foreach (ConfigurationColumn configuration in configurations)
        {
            double probability = lp.Values[configuration.Column.Index];
            if (probability <= SmallestProbability)
                continue;
            configuration.IdleRounds = 0;
            Support.Add(configuration.PoolRow);
            Probabilities.Add(probability);
        }
        foreach (Cut cut in cuts.Where(IsBinding))
            cut.IdleRounds = 0;
        return outcome;
    }

    /// <summary>The duals of the last solution.</summary>
    public MixedStrategy Duals(double floorMbps)
    {
        List<WeightedMove> moves =
        [
            .. cuts.Where(IsBinding).Select(cut => new WeightedMove(cut.Move, DualOf(cut.Row))),
        ];
        List<Term> floorPrices = floors.ConvertAll(each =>
            each.Rate with
            {
                Weight = each.Rate.Weight * DualOf(each.Row),
            }
        );
        return new(features, moves, floorPrices, floorCharge: floorMbps * floors.Sum(each => DualOf(each.Row)));
    }

    /// <summary>
    /// After a solve, drops the columns and cuts that have long been idle, where that keeps the basis.
    /// </summary>
    public void Prune()
    {
        configurations.ForEach(configuration => configuration.IdleRounds++);
        cuts.ForEach(cut => cut.IdleRounds++);

        Basis basis = lp.LastBasis();
        bool IsSpareColumn(ConfigurationColumn each) =>
            !each.IsPermanent && each.IdleRounds > patience && !basis.HasColumn[each.Column.Index];
        bool IsSpareCut(Cut each) => each.IdleRounds > patience && basis.HasRow[each.Row.Index];
        List<ConfigurationColumn> spareColumns = configurations.FindAll(IsSpareColumn);
        List<Cut> spareCuts = cuts.FindAll(IsSpareCut);

        configurations.RemoveAll(IsSpareColumn);
        poolRowsIn.ExceptWith(spareColumns.Select(each => each.PoolRow));
        lp.DeleteColumns(columns.Remove(spareColumns.ConvertAll(each => each.Column)));

        cuts.RemoveAll(IsSpareCut);
        movesIn.ExceptWith(spareCuts.Select(each => each.Move.Key));
        lp.DeleteRows(rows.Remove(spareCuts.ConvertAll(each => each.Row)));

        patience += PatienceGrowth;
    }

    public void Dispose() => lp.Dispose();

    private double DualOf(Numbering.Place row) => Math.Abs(lp.RowDuals[row.Index]);

    private bool IsBinding(Cut cut) => DualOf(cut.Row) > 0;

    private double ScaledFeature(int poolRow, int feature) => scale.Of(features, pool, poolRow, feature);

    private void UpdatePayoff(Cut cut)
    {
        Term[] payoff = cut.Move.Payoff(timing);
        for (int i = 0; i < payoff.Length; i++)
        {
            if (payoff[i].Weight != cut.Payoff[i].Weight)
                lp.SetCoefficient(cut.Row.Index, meanOf[payoff[i].Index].Column.Index, -payoff[i].Weight);
        }
        cut.Payoff = payoff;
    }

    /// <summary>Gives each feature that has none yet a variable for its mean, and the row that defines it.</summary>
    private void DefineMeans(IEnumerable<int> needed)
    {
        var variables = new SparseBatch();
        var definitions = new SparseBatch();
        foreach (int feature in needed)
        {
            if (meanOf.ContainsKey(feature))
                continue;
            var mean = new Mean(columns.Append(), rows.Append());
            meanOf.Add(feature, mean);
            variables.Begin(-Infinity, Infinity);
            definitions.Begin(0, 0).Put(mean.Column.Index, -1);
            foreach (ConfigurationColumn configuration in configurations)
                definitions.Put(configuration.Column.Index, ScaledFeature(configuration.PoolRow, feature));
        }
        if (variables.Count == 0)
            return;
        lp.AddColumns(variables);
        lp.AddRows(definitions);
    }

    private sealed record Mean(Numbering.Place Column, Numbering.Place Row);

    private sealed record Floor(Term Rate, Numbering.Place Row);

    private sealed record ConfigurationColumn(int PoolRow, Numbering.Place Column, bool IsPermanent)
    {
        /// <summary>The prunings since it last had a probability.</summary>
        public int IdleRounds { get; set; }
    }

    private sealed record Cut(Move Move, Numbering.Place Row)
    {
        /// <summary>The move's payoff as the solver has it now.</summary>
        public required Term[] Payoff { get; set; }

        /// <summary>The prunings since it was last binding.</summary>
        public int IdleRounds { get; set; }
    }
}
