using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Optimisation;

/// <summary>The mixed-integer programme for the best equally weighted set of one size at one dwell, with every move written out.</summary>
internal sealed class SetProgramme : IPayoffModel
{
    private const double Free = LinearProgramme.Infinity;

    private readonly FigureTable table;
    private readonly Features features;
    private readonly int[] rows;
    private readonly double perRow;
    private readonly SparseBatch columns = new(),
        constraints = new(),
        definitions = new();
    private readonly Dictionary<int, int> means = [];

    /// <summary>Column i is 1 if rows[i] is chosen, and the next column is the on-air secrecy.</summary>
    private SetProgramme(PlanningProblem problem, int[] rows, int size, double scale, double least)
    {
        (table, features, this.rows, perRow) = (problem.Figures, problem.Scorer.Features, rows, 1 / (scale * size));
        constraints.Begin(size, size);
        for (int i = 0; i < rows.Length; i++)
        {
            columns.Begin(0, 1);
            constraints.Put(i, 1);
        }
        columns.Begin(least / scale, Free, cost: 1);
    }

    /// <summary>The best set found among the rows whose secrecy is at least <paramref name="toBeat"/>, if any, and a secrecy that no set of them exceeds.</summary>
    public static (int[]? Set, double Bound) Solve(
        PlanningProblem problem,
        int[] rows,
        int size,
        double dwell,
        double toBeat,
        Work work
    )
    {
        Pace pace = problem.Scorer.PaceAt(dwell);

        // The solver's tolerances are absolute, so typical figures are made near 100.
        double scale = Math.Max(rows.Max(problem.Figures.WorstRateMbps), 1e-100) / 100;
        var model = new SetProgramme(problem, rows, size, scale, Math.Max(0, toBeat) / pace.Duty);
        foreach (Adversary adversary in problem.Scorer.Adversaries)
            for (int victim = 0; victim < adversary.Victims(model.features); victim++)
                adversary.WriteOut(model, model.features, victim, pace);
        foreach (int rate in problem.Settings.MinRateMbps > 0 ? problem.Scorer.Rates : [])
            model.AddRow(problem.Settings.MinRateMbps / pace.Duty / scale, [new(rate, 1)]);

        using var lp = new LinearProgramme();
        lp.AddColumns(model.columns);
        lp.AddRows(model.definitions);
        lp.AddRows(model.constraints);
        for (int i = 0; i < rows.Length; i++)
            lp.MakeInteger(i);
        SolveOutcome outcome = lp.Solve(work);
        if (outcome == SolveOutcome.Infeasible)
            return (null, toBeat);

        // A solver that was stopped has proven nothing final, whatever bound it reports.
        double bound = lp.IntegerBound * scale * pace.Duty;
        bound =
            outcome == SolveOutcome.Stopped && bound <= Math.Max(0, toBeat)
                ? double.PositiveInfinity
                : Math.Max(toBeat, bound);
        return (lp.Values.Length == 0 ? null : [.. rows.Where((_, i) => lp.Values[i] > 0.5)], bound);
    }

    public int NewVariable() => features.Count + columns.Begin(-Free, Free).Count - 1;

    public void BoundSecrecy(IEnumerable<Term> sum) => AddRow(0, sum.Append(new(features.Count + rows.Length, -1)));

    public void RequireNonNegative(IEnumerable<Term> sum) => AddRow(0, sum);

    private void AddRow(double least, IEnumerable<Term> sum)
    {
        constraints.Begin(least, Free);
        foreach (Term term in sum)
            constraints.Put(
                term.Index >= features.Count ? term.Index - features.Count : MeanOf(term.Index),
                term.Weight
            );
    }

    private int MeanOf(int feature)
    {
        if (means.TryGetValue(feature, out int column))
            return column;
        column = means[feature] = NewVariable() - features.Count;
        definitions.Begin(0, 0).Put(column, -1);
        for (int i = 0; i < rows.Length; i++)
            definitions.Put(i, features.Of(table, rows[i], feature) * perRow);
        return column;
    }
}
