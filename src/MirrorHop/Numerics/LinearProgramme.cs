using System.Runtime.InteropServices;
using MirrorHop.Common;
using static MirrorHop.Numerics.Highs;

namespace MirrorHop.Numerics;

internal enum SolveOutcome
{
    Optimal,
    Infeasible,

    /// <summary>The solver was cancelled, ran out of time, or gave up. It has proven nothing.</summary>
    Unfinished,
}

/// <summary>New columns leave the last basis primal feasible, and new rows or bounds leave it dual feasible.</summary>
internal enum SimplexMethod
{
    Dual,
    Primal,
}

/// <summary>Which columns and rows are basic. Deleting only the other columns, and only these rows, keeps it.</summary>
internal sealed record Basis(bool[] HasColumn, bool[] HasRow);

/// <summary>A maximisation problem in HiGHS that can grow between solves and restarts from its last basis.</summary>
internal sealed unsafe class LinearProgramme : IDisposable
{
    public const double Infinity = double.PositiveInfinity;

    private readonly nint highs = Highs_create();

    /// <summary>Lets the solver's callback find this object.</summary>
    private GCHandle self;

    private Work? running;
    private bool hasIntegers;
    private int rows;
    private int columns;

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
        Check(Highs_changeObjectiveSense(highs, SenseMaximise));

        Check(Highs_setCallback(highs, &PollForStop, GCHandle.ToIntPtr(self)));
        Check(Highs_startCallback(highs, CallbackSimplexInterrupt));
        Check(Highs_startCallback(highs, CallbackMipInterrupt));
    }

    /// <summary>The columns' values after a solve; empty if it found no solution.</summary>
    public double[] Values { get; private set; } = [];

    /// <summary>The gain in the objective for each unit that a row's active bound rises.</summary>
    public double[] RowDuals { get; private set; } = [];

    /// <summary>With integer columns: a value that no solution exceeds.</summary>
    public double IntegerBound { get; private set; } = Infinity;

    /// <summary>Whether the last solve was ended by its time limit or by a cancellation.</summary>
    public bool WasStopped { get; private set; }

    public void AddColumns(SparseBatch batch)
    {
        int status = Highs_addCols(
            highs,
            batch.Count,
            batch.Costs,
            batch.Lower,
            batch.Upper,
            batch.Indices.Length,
            batch.Starts,
            batch.Indices,
            batch.Values
        );
        Check(status);
        columns += batch.Count;
    }

    public void AddRows(SparseBatch batch)
    {
        int status = Highs_addRows(
            highs,
            batch.Count,
            batch.Lower,
            batch.Upper,
            batch.Indices.Length,
            batch.Starts,
            batch.Indices,
            batch.Values
        );
        Check(status);
        rows += batch.Count;
    }

    /// <summary>Later columns move up.</summary>
    public void DeleteColumns(ReadOnlySpan<int> ascending)
    {
        if (ascending.IsEmpty)
            return;
        Check(Highs_deleteColsBySet(highs, ascending.Length, ascending));
        columns -= ascending.Length;
    }

    /// <summary>Later rows move up.</summary>
    public void DeleteRows(ReadOnlySpan<int> ascending)
    {
        if (ascending.IsEmpty)
            return;
        Check(Highs_deleteRowsBySet(highs, ascending.Length, ascending));
        rows -= ascending.Length;
    }

    public void SetCoefficient(int row, int column, double value) =>
        Check(Highs_changeCoeff(highs, row, column, value));

    public void SetRowBounds(int row, double least, double most) =>
        Check(Highs_changeRowBounds(highs, row, least, most));

    public void MakeInteger(int column)
    {
        Check(Highs_changeColIntegrality(highs, column, ColumnInteger));
        hasIntegers = true;
    }

    public Basis LastBasis()
    {
        int[] columnStatus = new int[columns];
        int[] rowStatus = new int[rows];
        Check(Highs_getBasis(highs, columnStatus, rowStatus));
        return new(Array.ConvertAll(columnStatus, IsBasic), Array.ConvertAll(rowStatus, IsBasic));

        static bool IsBasic(int status) => status == BasisBasic;
    }

    /// <summary>Solves from the last basis, and stops when the work is cancelled or out of time.</summary>
    public SolveOutcome Solve(Work work, SimplexMethod method = SimplexMethod.Dual)
    {
        running = work;
        int status = hasIntegers ? RunBranchAndBound(work) : RunSimplex(work, method);
        ReadSolution(status);
        WasStopped = status == ModelTimeLimit || work.ShouldStop;
        return status switch
        {
            ModelOptimal => SolveOutcome.Optimal,
            ModelInfeasible or ModelUnboundedOrInfeasible => SolveOutcome.Infeasible,
            _ => SolveOutcome.Unfinished,
        };
    }

    public void Dispose()
    {
        if (!self.IsAllocated)
            return;
        Highs_destroy(highs);
        self.Free();
    }

    [UnmanagedCallersOnly]
    private static void PollForStop(int type, byte* message, void* output, int* interrupt, nint state)
    {
        var programme = (LinearProgramme)GCHandle.FromIntPtr(state).Target!;
        *interrupt = programme.running!.ShouldStop ? 1 : 0;
    }

    private static void Check(int status)
    {
        if (status == StatusError)
            throw new InvalidOperationException("HiGHS rejected a call.");
    }

    private int RunSimplex(Work work, SimplexMethod method)
    {
        int status = Run(method);
        if (status == ModelOptimal || work.ShouldStop)
            return status;

        // An ill-conditioned old basis can defeat a solver that succeeds from scratch.
        Check(Highs_clearSolver(highs));
        status = Run(SimplexMethod.Dual);
        if (status == ModelOptimal || work.ShouldStop)
            return status;

        // Coefficients of very different sizes can defeat it from scratch too. Its own scaling is slower, and copes.
        Check(Highs_setIntOptionValue(highs, "simplex_scale_strategy", ScaleByEquilibration));
        Check(Highs_clearSolver(highs));
        return Run(SimplexMethod.Primal);
    }

    private int RunBranchAndBound(Work work)
    {
        Check(Highs_setStringOptionValue(highs, "presolve", "choose"));
        Check(Highs_setDoubleOptionValue(highs, "mip_rel_gap", 1e-8));
        Check(Highs_setDoubleOptionValue(highs, "mip_abs_gap", 1e-9));
        Check(Highs_setDoubleOptionValue(highs, "mip_feasibility_tolerance", 1e-8));
        Check(Highs_setDoubleOptionValue(highs, "time_limit", Math.Max(0.01, work.SecondsLeft)));
        return Run(SimplexMethod.Dual);
    }

    private int Run(SimplexMethod method)
    {
        int strategy = method == SimplexMethod.Primal ? StrategyPrimalSimplex : StrategyDualSimplex;
        Check(Highs_setIntOptionValue(highs, "simplex_strategy", strategy));

        // The model's status says all that this call's own does, and more.
        _ = Highs_run(highs);
        return Highs_getModelStatus(highs);
    }

    private void ReadSolution(int status)
    {
        Check(Highs_getIntInfoValue(highs, "primal_solution_status", out int solution));
        bool hasSolution = status == ModelOptimal || (hasIntegers && solution == SolutionFeasible);
        Values = [];
        if (hasSolution)
        {
            Values = new double[columns];
            RowDuals = new double[rows];
            Check(Highs_getSolution(highs, Values, default, default, hasIntegers ? default : RowDuals));
        }
        if (!hasIntegers)
            return;
        int boundStatus = Highs_getDoubleInfoValue(highs, "mip_dual_bound", out double bound);
        if (boundStatus == StatusOk && double.IsFinite(bound))
            IntegerBound = bound;
    }
}
