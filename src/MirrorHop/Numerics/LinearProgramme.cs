using System.Runtime.InteropServices;
using MirrorHop.Common;
using static MirrorHop.Numerics.Highs;

namespace MirrorHop.Numerics;

/// <summary>One entry of a sparse vector.</summary>
internal readonly record struct Term(int Index, double Weight);

internal enum SolveOutcome
{
    Optimal,
    Infeasible,
    Stopped,
}

/// <summary>Rows or columns waiting to be added in one call.</summary>
internal sealed class SparseBatch
{
    public List<double> Costs { get; } = [];
    public List<double> Lower { get; } = [];
    public List<double> Upper { get; } = [];
    public List<int> Starts { get; } = [];
    public List<int> Indices { get; } = [];
    public List<double> Values { get; } = [];

    public int Count => Starts.Count;

    /// <summary>Begins the next row or column.</summary>
    public SparseBatch Begin(double lower, double upper, double cost = 0)
    {
        Costs.Add(cost);
        Lower.Add(lower);
        Upper.Add(upper);
        Starts.Add(Indices.Count);
        return this;
    }

    public SparseBatch Put(int index, double value)
    {
        if (value != 0)
        {
            Indices.Add(index);
            Values.Add(value);
        }
        return this;
    }
}

/// <summary>A maximisation problem in HiGHS that can grow between solves and restarts from its last basis.</summary>
internal sealed unsafe class LinearProgramme : IDisposable
{
    public const double Infinity = double.PositiveInfinity;

    private readonly nint highs = Highs_create();
    private GCHandle self;
    private Work? running;
    private bool hasIntegers;

    public LinearProgramme()
    {
        self = GCHandle.Alloc(this);
        Check(Highs_setStringOptionValue(highs, "output_flag", "false"));
        Check(Highs_setStringOptionValue(highs, "presolve", "off"));
        Check(Highs_setIntOptionValue(highs, "threads", 1));

        // Callers scale their own figures to near 1.
        Check(Highs_setIntOptionValue(highs, "simplex_scale_strategy", 0));
        Check(Highs_setDoubleOptionValue(highs, "primal_feasibility_tolerance", 1e-9));
        Check(Highs_setDoubleOptionValue(highs, "dual_feasibility_tolerance", 1e-9));
        Check(Highs_setDoubleOptionValue(highs, "small_matrix_value", 1e-12));
        Check(Highs_changeObjectiveSense(highs, Maximise));
        Check(Highs_setCallback(highs, &Interrupt, GCHandle.ToIntPtr(self)));
        Check(Highs_startCallback(highs, SimplexInterrupt));
        Check(Highs_startCallback(highs, MipInterrupt));
    }

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>The columns' values after a solve; empty if it found no solution.</summary>
    public double[] Values { get; private set; } = [];

    /// <summary>The gain in the objective for each unit that a row's active bound rises.</summary>
    public double[] RowDuals { get; private set; } = [];

    /// <summary>With integer columns: a value that no solution exceeds.</summary>
    public double IntegerBound { get; private set; } = Infinity;

    /// <summary>Adds the batch and returns the index of its first column.</summary>
    public int AddColumns(SparseBatch b)
    {
        Check(
            Highs_addCols(
                highs,
                b.Count,
                Span(b.Costs),
                Span(b.Lower),
                Span(b.Upper),
                b.Indices.Count,
                Span(b.Starts),
                Span(b.Indices),
                Span(b.Values)
            )
        );
        return (Columns += b.Count) - b.Count;
    }

    /// <summary>Adds the batch and returns the index of its first row.</summary>
    public int AddRows(SparseBatch b)
    {
        Check(
            Highs_addRows(
                highs,
                b.Count,
                Span(b.Lower),
                Span(b.Upper),
                b.Indices.Count,
                Span(b.Starts),
                Span(b.Indices),
                Span(b.Values)
            )
        );
        return (Rows += b.Count) - b.Count;
    }

    /// <summary>Deletes columns, given in ascending order. Later columns move up.</summary>
    public void DeleteColumns(List<int> columns)
    {
        Check(Highs_deleteColsBySet(highs, columns.Count, Span(columns)));
        Columns -= columns.Count;
    }

    /// <summary>Deletes rows, given in ascending order. Later rows move up.</summary>
    public void DeleteRows(List<int> rows)
    {
        Check(Highs_deleteRowsBySet(highs, rows.Count, Span(rows)));
        Rows -= rows.Count;
    }

    public void SetCoefficient(int row, int column, double value) =>
        Check(Highs_changeCoeff(highs, row, column, value));

    public void SetRowBounds(int row, double lower, double upper) =>
        Check(Highs_changeRowBounds(highs, row, lower, upper));

    public void MakeInteger(int column)
    {
        Check(Highs_changeColIntegrality(highs, column, Integer));
        hasIntegers = true;
    }

    /// <summary>Which columns and rows are in the last basis. Deleting only the other columns, and only these rows, keeps it.</summary>
    public (bool[] Columns, bool[] Rows) Basis()
    {
        const int Basic = 1;
        int[] columns = new int[Columns],
            rows = new int[Rows];
        Check(Highs_getBasis(highs, columns, rows));
        return (
            Array.ConvertAll(columns, status => status == Basic),
            Array.ConvertAll(rows, status => status == Basic)
        );
    }

    /// <param name="work">Stops the solver when it is cancelled or out of time.</param>
    /// <param name="primal">True after new columns, which leave the last basis primal feasible; new rows leave it dual feasible.</param>
    public SolveOutcome Solve(Work work, bool primal = false)
    {
        running = work;
        if (hasIntegers)
        {
            Check(Highs_setStringOptionValue(highs, "presolve", "choose"));
            Check(Highs_setDoubleOptionValue(highs, "mip_rel_gap", 1e-8));
            Check(Highs_setDoubleOptionValue(highs, "mip_abs_gap", 1e-9));
            Check(Highs_setDoubleOptionValue(highs, "mip_feasibility_tolerance", 1e-8));
            Check(Highs_setDoubleOptionValue(highs, "time_limit", Math.Max(0.01, work.SecondsLeft)));
        }

        int status = Run(primal);
        if (status != ModelOptimal && !hasIntegers && !work.ShouldStop)
        {
            // An ill-conditioned old basis can defeat a solver that succeeds from scratch.
            Check(Highs_clearSolver(highs));
            status = Run(primal: false);
        }

        Check(Highs_getIntInfoValue(highs, "primal_solution_status", out int solution));
        Values = [];
        if (status == ModelOptimal || (hasIntegers && solution == FeasibleSolution))
        {
            (Values, RowDuals) = (new double[Columns], new double[Rows]);
            Check(Highs_getSolution(highs, Values, default, default, hasIntegers ? default : RowDuals));
        }
        if (
            hasIntegers
            && Highs_getDoubleInfoValue(highs, "mip_dual_bound", out double bound) == 0
            && double.IsFinite(bound)
        )
            IntegerBound = bound;
        return status switch
        {
            ModelOptimal => SolveOutcome.Optimal,
            ModelInfeasible or ModelUnboundedOrInfeasible => SolveOutcome.Infeasible,
            _ => SolveOutcome.Stopped,
        };
    }

    public void Dispose()
    {
        if (!self.IsAllocated)
            return;
        Highs_destroy(highs);
        self.Free();
    }

    private int Run(bool primal)
    {
        Check(Highs_setIntOptionValue(highs, "simplex_strategy", primal ? PrimalSimplex : DualSimplex));
        using NativeSilence? silence = hasIntegers ? new() : null;
        _ = Highs_run(highs);
        return Highs_getModelStatus(highs);
    }

    [UnmanagedCallersOnly]
    private static void Interrupt(int type, byte* message, void* output, int* interrupt, nint state) =>
        *interrupt = ((LinearProgramme)GCHandle.FromIntPtr(state).Target!).running!.ShouldStop ? 1 : 0;

    private static ReadOnlySpan<T> Span<T>(List<T> list) => CollectionsMarshal.AsSpan(list);

    private static void Check(int status)
    {
        if (status == Error)
            throw new InvalidOperationException("HiGHS rejected a call.");
    }
}
