using System.Reflection;
using System.Runtime.InteropServices;

namespace MirrorHop.Numerics;

/// <summary>
/// The part of the HiGHS C API that <see cref="LinearProgramme"/> needs. <c>HighsInt</c> is 32-bit in this build.
/// </summary>
internal static unsafe partial class Highs
{
    // The values of highs_c_api.h, grouped by the call that takes or returns them.
    public const int StatusOk = 0;
    public const int StatusError = -1;

    public const int SenseMaximise = -1;
    public const int ColumnInteger = 1;
    public const int SolutionFeasible = 2;
    public const int BasisBasic = 1;

    public const int ModelOptimal = 7;
    public const int ModelInfeasible = 8;
    public const int ModelUnboundedOrInfeasible = 9;
    public const int ModelTimeLimit = 13;

    public const int CallbackSimplexInterrupt = 1;
    public const int CallbackMipInterrupt = 6;

    public const int StrategyDualSimplex = 1;
    public const int ScaleByEquilibration = 2;
    public const int StrategyPrimalSimplex = 4;

    private const string Library = "highs";

    private static nint loaded;

    static Highs() => NativeLibrary.SetDllImportResolver(typeof(Highs).Assembly, Resolve);

    [LibraryImport(Library)]
    public static partial nint Highs_create();

    [LibraryImport(Library)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_clearSolver(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_changeObjectiveSense(nint highs, int sense);

    [LibraryImport(Library)]
    public static partial int Highs_changeCoeff(nint highs, int row, int column, double value);

    [LibraryImport(Library)]
    public static partial int Highs_changeRowBounds(nint highs, int row, double lower, double upper);

    [LibraryImport(Library)]
    public static partial int Highs_changeColIntegrality(nint highs, int column, int integrality);

    [LibraryImport(Library)]
    public static partial int Highs_deleteColsBySet(nint highs, int count, ReadOnlySpan<int> columns);

    [LibraryImport(Library)]
    public static partial int Highs_deleteRowsBySet(nint highs, int count, ReadOnlySpan<int> rows);

    [LibraryImport(Library)]
    public static partial int Highs_startCallback(nint highs, int type);

    [LibraryImport(Library)]
    public static partial int Highs_getBasis(nint highs, Span<int> columnStatus, Span<int> rowStatus);

    [LibraryImport(Library)]
    public static partial int Highs_addCols(
        nint highs,
        int count,
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        int entries,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int Highs_addRows(
        nint highs,
        int count,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        int entries,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> columns,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int Highs_getSolution(
        nint highs,
        Span<double> columnValues,
        Span<double> columnDuals,
        Span<double> rowValues,
        Span<double> rowDuals
    );

    [LibraryImport(Library)]
    public static partial int Highs_setCallback(
        nint highs,
        delegate* unmanaged<int, byte*, void*, int*, nint, void> callback,
        nint state
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setStringOptionValue(nint highs, string option, string value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setIntOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setDoubleOptionValue(nint highs, string option, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(nint highs, string info, out int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getDoubleInfoValue(nint highs, string info, out double value);

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath) =>
        name == Library ? Handle(assembly, searchPath) : 0;

    /// <summary>The runtime asks once for each function.</summary>
    private static nint Handle(Assembly assembly, DllImportSearchPath? searchPath)
    {
        if (loaded == 0)
            loaded = HighsLoader.Load(AppContext.BaseDirectory, assembly, searchPath);
        return loaded;
    }
}
