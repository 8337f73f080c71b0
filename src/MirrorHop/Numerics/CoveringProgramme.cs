using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>
/// Minimises Σ x over x ≥ 0, subject to rows a·x ≥ b that come and go between solves. A matrix game has this form.
/// </summary>
/// <remarks>
/// It is the dual simplex method on a dense tableau. Cutting planes solve thousands of small, wholly dense programmes,
/// on which a general sparse solver spends most of its time in bookkeeping. No proof rests on its accuracy.
/// <code>
/// basic[i] = constant[i] + Σ over j of entry[i,j] · nonbasic[j]       a row of the tableau, with its constant last
/// Σ x      = constant    + Σ over j of cost[j] · nonbasic[j]          every cost stays at 0 or above
/// </code>
/// The variables are the x and each row's slack a·x − b. With all x nonbasic every cost is 1, so it needs no first
/// phase.
/// </remarks>
internal sealed class CoveringProgramme
{
    private const double Tolerance = 1e-10;
    private const double SmallestPivot = 1e-9;

    /// <summary>Rounding has gone too far once the solution or the duals miss by this much.</summary>
    private const double Drift = 1e-7;

    private readonly int columns;
    private readonly List<Row> rows = [];
    private readonly List<TableauRow> tableau = [];
    private readonly Variable[] nonbasic;
    private readonly double[] costs;

    public CoveringProgramme(int columns)
    {
        this.columns = columns;
        nonbasic = new Variable[columns];
        costs = new double[columns + 1];
        Values = new double[columns];
        StartAfresh();
    }

    /// <summary>[column]: x after a solve.</summary>
    public double[] Values { get; }

    public void Add(Row row)
    {
        rows.Add(row);
        AddToTableau(row);
    }

    /// <summary>Takes a row out, unless it is binding. Returns whether it did.</summary>
    public bool TryRemove(Row row) => tableau.RemoveAll(each => each.Basic.SlackOf == row) > 0 && rows.Remove(row);

    public SolveOutcome Solve()
    {
        if (Iterate() == SolveOutcome.Optimal && ReadSolutionAndCheck())
            return SolveOutcome.Optimal;

        StartAfresh();
        SolveOutcome outcome = Iterate();
        return outcome == SolveOutcome.Optimal && !ReadSolutionAndCheck() ? SolveOutcome.Unfinished : outcome;
    }

    private void StartAfresh()
    {
        for (int column = 0; column < columns; column++)
            nonbasic[column] = new(column, SlackOf: null);
        Array.Fill(costs, 1);
        costs[columns] = 0;
        tableau.Clear();
        rows.ForEach(AddToTableau);
    }

    /// <summary>Writes the row's slack in terms of the nonbasic variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToTableau(Row row)
    {
        double[] entries = new double[columns + 1];
        entries[columns] = -row.Least;
        for (int j = 0; j < columns; j++)
            entries[j] = nonbasic[j].SlackOf is null ? row.Coefficients[nonbasic[j].Column] : 0;
        foreach (TableauRow other in tableau)
        {
            if (other.Basic.SlackOf is null)
                Spans.AddScaled(entries, row.Coefficients[other.Basic.Column], other.Entries);
        }
        tableau.Add(new(entries) { Basic = new(Column: -1, row) });
    }

    private SolveOutcome Iterate()
    {
        int mostPivots = 20 * (rows.Count + columns);
        for (int pivots = 0; pivots < mostPivots; pivots++)
        {
            if (Leaving() is not { } leaving)
                return SolveOutcome.Optimal;
            if (Entering(leaving.Entries) is not { } entering)
                return SolveOutcome.Infeasible;
            Pivot(leaving, entering);
        }
        return SolveOutcome.Unfinished;
    }

    /// <summary>Of the negative basic variables, the one whose row is furthest away: the steepest edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TableauRow? Leaving()
    {
        TableauRow? steepest = null;
        double highest = 0;
        foreach (TableauRow row in tableau)
        {
            double value = row.Entries[columns];
            if (value >= -Tolerance)
                continue;
            double steepness = value * value / (1 + Spans.Dot(row.Entries, row.Entries));
            if (steepness > highest)
                (steepest, highest) = (row, steepness);
        }
        return steepest;
    }

    /// <summary>
    /// Harris's ratio test: of the columns whose cost reaches zero first, within the tolerance, the one with the
    /// largest pivot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? Entering(double[] entries)
    {
        double longestStep = double.PositiveInfinity;
        for (int j = 0; j < columns; j++)
        {
            if (entries[j] > SmallestPivot)
                longestStep = double.MinNative(longestStep, (costs[j] + Tolerance) / entries[j]);
        }

        int? entering = null;
        double largest = SmallestPivot;
        for (int j = 0; j < columns; j++)
        {
            if (entries[j] > largest && costs[j] <= longestStep * entries[j])
                (entering, largest) = (j, entries[j]);
        }
        return entering;
    }

    /// <summary>Solves the leaving row for the entering variable, and substitutes that everywhere else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(TableauRow leaving, int entering)
    {
        double[] solved = leaving.Entries;
        double inverse = 1 / solved[entering];
        for (int j = 0; j <= columns; j++)
            solved[j] *= -inverse;
        solved[entering] = inverse;
        (leaving.Basic, nonbasic[entering]) = (nonbasic[entering], leaving.Basic);

        foreach (TableauRow row in tableau)
        {
            if (row != leaving)
                Substitute(row.Entries, entering, solved);
        }
        Substitute(costs, entering, solved);
        for (int j = 0; j < columns; j++)
            costs[j] = double.MaxNative(costs[j], 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Substitute(double[] entries, int column, double[] solved)
    {
        double factor = entries[column];
        entries[column] = 0;
        Spans.AddScaled(entries, factor, solved);
    }

    /// <summary>Returns whether the solution keeps the rows as they were given, and has the duals' value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ReadSolutionAndCheck()
    {
        Array.Clear(Values);
        foreach (TableauRow row in tableau)
        {
            if (row.Basic.SlackOf is null)
                Values[row.Basic.Column] = Math.Max(0, row.Entries[columns]);
        }

        rows.ForEach(row => row.Dual = 0);
        double dualValue = 0;
        for (int j = 0; j < columns; j++)
        {
            if (nonbasic[j].SlackOf is not { } binding)
                continue;
            binding.Dual = costs[j];
            dualValue += costs[j] * binding.Least;
        }
        bool keepsRows = rows.TrueForAll(row => Spans.Dot(Values, row.Coefficients) >= row.Least - Drift);
        return keepsRows && Math.Abs(Spans.Sum(Values) - dualValue) <= Drift;
    }

    /// <summary>The constraint a·x ≥ b. Its coefficients should be of the order of 1.</summary>
    internal sealed class Row(double[] coefficients, double least)
    {
        public double[] Coefficients => coefficients;

        public double Least => least;

        /// <summary>After a solve: how much Σ x rises for each unit that b does.</summary>
        public double Dual { get; set; }
    }

    /// <summary>An x, or else a row's slack.</summary>
    private readonly record struct Variable(int Column, Row? SlackOf);

    private sealed class TableauRow(double[] entries)
    {
        public double[] Entries => entries;

        public required Variable Basic { get; set; }
    }
}
