using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.OnMeans;

namespace MirrorHop.Planning.Sets;

/// <param name="Set">The best set that was found, if it reaches the secrecy to beat.</param>
/// <param name="Bound">A secrecy that no set of these rows exceeds, and never less than the one to beat.</param>
/// <param name="SolverFailed">Whether the solver gave up with time to spare.</param>
internal sealed record SetSolution(int[]? Set, double Bound, bool SolverFailed = false);

/// <param name="Dwell">The dwell at which to look.</param>
/// <param name="ToBeat">The secrecy that a set must reach.</param>
/// <param name="TypicalRate">Roughly the on-air rate of a good set.</param>
internal sealed record SetTarget(double Dwell, double ToBeat, double TypicalRate);

/// <summary>The mixed-integer programme for the best equally weighted set of one size C at one dwell.</summary>
/// <remarks>
/// <code>
/// maximise    z,  with z ≥ (the secrecy to beat) / duty
/// subject to  Σ y[c] = C,  each y[c] 0 or 1
///             Σ y[c]·feature(c, f) / C − mean[f] = 0     for each feature f in use
///             level·mean[f] ≥ floor / duty               for each rate f
///             every move of every attacker, as each writes them out
/// </code>
/// The columns are the y, then z, then means and the attackers' own variables as they are asked for. In a term, an
/// index below the number of features stands for that feature's mean, and a higher one for a column.
/// </remarks>
internal sealed class SetProgramme : ISecrecyProgramme
{
    private const double Infinity = LinearProgramme.Infinity;

    private readonly FigureTable table;
    private readonly Features features;
    private readonly int[] rows;
    private readonly int size;

    /// <summary>It brings figures near 100.</summary>
    private readonly FigureScale scale;

    private readonly int secrecyColumn;
    private readonly SparseBatch columns = new();
    private readonly SparseBatch definitions = new();
    private readonly SparseBatch constraints = new();
    private readonly Dictionary<int, int> meanColumns = [];

    private SetProgramme(PlanningProblem problem, int[] rows, int size, SlotTiming timing, SetTarget target)
    {
        table = problem.Figures;
        features = problem.Scorer.Features;
        this.rows = rows;
        this.size = size;
        double typicalRate = Math.Max(rows.Max(table.WorstRateMbps), target.TypicalRate);
        scale = new(Math.Max(typicalRate, 1e-100) / 100);

        constraints.Begin(size, size);
        foreach (int _ in rows)
            constraints.Put(NewColumn(0, 1), 1);
        secrecyColumn = NewColumn(Math.Max(0, target.ToBeat) / timing.Duty / scale.Mbps, Infinity, cost: 1);

        foreach (IPayoff payoff in problem.Scorer.Payoffs)
        {
            foreach (int victim in payoff.Victims(features))
                payoff.WriteOut(this, features, victim, timing);
        }
        if (!problem.Settings.Floor.IsSet)
            return;
        foreach (Term rate in problem.Scorer.FlooredRates)
            RequireAtLeast(problem.Settings.Floor.OnAirAt(timing) / scale.Mbps, [rate]);
    }

    /// <summary>Looks among these rows of the problem's table for a set that reaches the secrecy to beat.</summary>
    public static SetSolution Solve(PlanningProblem problem, int[] rows, int size, SetTarget target, Work work)
    {
        double toBeat = target.ToBeat;
        if (rows.Length < size)
            return new(Set: null, toBeat);
        SlotTiming timing = problem.Scorer.TimingAt(target.Dwell);
        var model = new SetProgramme(problem, rows, size, timing, target);
        using var lp = new LinearProgramme();
        model.LoadInto(lp);

        SolveOutcome outcome = lp.Solve(work);
        int[]? set = lp.Values.Length == 0 ? null : [.. rows.Where((_, column) => lp.Values[column] > 0.5)];
        double bound = outcome == SolveOutcome.Infeasible ? toBeat : lp.IntegerBound * model.scale.Mbps * timing.Duty;

        // A solver that was stopped has proven nothing final, whatever bound it reports. One that gave up has proven
        // nothing at all, and one that saw only cut figures has proven nothing of the true ones.
        bool isUnfinished = outcome == SolveOutcome.Unfinished;
        bool gaveUp = isUnfinished && !lp.WasStopped;
        bool claimsTooMuch = gaveUp || (isUnfinished && bound <= Math.Max(0, toBeat)) || model.CutsFigures();
        return new(set, claimsTooMuch ? double.PositiveInfinity : Math.Max(toBeat, bound), gaveUp);
    }

    public int NewVariable() => features.Count + NewColumn(-Infinity, Infinity);

    public void BoundSecrecy(IEnumerable<Term> sum) =>
        RequireAtLeast(0, sum.Append(new(features.Count + secrecyColumn, -1)));

    public void RequireNonNegative(IEnumerable<Term> sum) => RequireAtLeast(0, sum);

    /// <summary>No figure exceeds its victim's rate.</summary>
    private bool CutsFigures()
    {
        IEnumerable<int> victims = Enumerable.Range(0, table.Users);
        return rows.Any(row => victims.Any(k => table.Victim(row, k).Rate > scale.CeilingMbps));
    }

    private void LoadInto(LinearProgramme lp)
    {
        lp.AddColumns(columns);
        lp.AddRows(definitions);
        lp.AddRows(constraints);
        for (int column = 0; column < rows.Length; column++)
            lp.MakeInteger(column);
    }

    private int NewColumn(double least, double most, double cost = 0)
    {
        columns.Begin(least, most, cost);
        return columns.Count - 1;
    }

    private void RequireAtLeast(double least, IEnumerable<Term> sum)
    {
        constraints.Begin(least, Infinity);
        foreach (Term term in sum)
        {
            int column = term.Index < features.Count ? MeanColumn(term.Index) : term.Index - features.Count;
            constraints.Put(column, term.Weight);
        }
    }

    /// <summary>A mean gets its column and its definition at first use.</summary>
    private int MeanColumn(int feature)
    {
        if (meanColumns.TryGetValue(feature, out int known))
            return known;
        int mean = NewColumn(-Infinity, Infinity);
        meanColumns.Add(feature, mean);
        definitions.Begin(0, 0).Put(mean, -1);
        for (int column = 0; column < rows.Length; column++)
            definitions.Put(column, scale.Of(features, table, rows[column], feature) / size);
        return mean;
    }
}
